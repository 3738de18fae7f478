import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readNetworkFile } from '../../engine/chess/network/network-file.ts';
import { packageRoot } from '../../native/paths.ts';
import { formatCount, interruptSignal, numberOption, requiredOption, runCommand, throttledPrinter } from './command.ts';
import { type LabellingJob, type LabellingProgress, labelPositions } from './label/labelling.ts';
import { readStarts } from './label/starts.ts';

const HELP = `Usage: npm run label -- --engine COMMAND --out FILE [options] [START-FILE...]

Plays games with a UCI engine and appends their quiet positions, with its scores, to FILE.
Start files hold a FEN or EPD on each line, and may be gzipped. Run it again to resume.

  --positions N        stop when FILE holds this many (default 1e7)
  --depth N            depth of each search in searched games (default 6)
  --nodes N            a node limit instead of a depth
  --wide-share X       share of games labelled at depth 1 with MultiPV (default 0.98)
  --pilot FILE.nnue    the network that picks the moves of those games (default: the shipped one)
  --option NAME=VALUE  a UCI option for the engine; may be repeated
  --concurrency N      engine processes (default: one for each core)
  --queue N            searches of wide games sent at once, if the engine can queue them (default 1)
  --seed N             give each file its own (default 1)`;

const OPTIONS = {
  engine: { type: 'string' },
  out: { type: 'string' },
  positions: { type: 'string', default: '1e7' },
  depth: { type: 'string' },
  nodes: { type: 'string' },
  'wide-share': { type: 'string', default: '0.98' },
  pilot: { type: 'string', default: join(packageRoot, 'engine/chess/network/default.nnue') },
  option: { type: 'string', multiple: true },
  concurrency: { type: 'string', default: String(availableParallelism()) },
  queue: { type: 'string', default: '1' },
  seed: { type: 'string', default: '1' },
  help: { type: 'boolean', short: 'h' },
} as const;

const DEFAULT_DEPTH = '6';
const MAX_QUEUE = 10_000;
const COUNT = { min: 1, whole: true };

function searchLimit(depth: string | undefined, nodes: string | undefined): string {
  if (nodes === undefined) return `depth ${numberOption('depth', depth ?? DEFAULT_DEPTH, COUNT)}`;
  if (depth !== undefined) throw new Error('give --depth or --nodes, not both');
  return `nodes ${numberOption('nodes', nodes, COUNT)}`;
}

function engineOption(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (name === undefined) throw new Error(`--option must be NAME=VALUE, not "${text}"`);
  return [name.trim(), value.trim()];
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(HELP);
  const job: LabellingJob = {
    engine: requiredOption('engine', values.engine),
    out: requiredOption('out', values.out),
    engineOptions: Object.fromEntries((values.option ?? []).map(engineOption)),
    positions: numberOption('positions', values.positions, COUNT),
    limit: searchLimit(values.depth, values.nodes),
    wideShare: numberOption('wide-share', values['wide-share'], { min: 0, max: 1 }),
    pilotNetwork: readNetworkFile(values.pilot),
    concurrency: numberOption('concurrency', values.concurrency, COUNT),
    queue: numberOption('queue', values.queue, { ...COUNT, max: MAX_QUEUE }),
    seed: numberOption('seed', values.seed, { min: 0, whole: true }),
    starts: readStarts(positionals),
  };
  console.log(`${formatCount(job.starts.length)} start positions`);

  const startedAt = performance.now();
  const describe = ({ positions, games, added }: LabellingProgress): string =>
    `${formatCount(positions)} of ${formatCount(job.positions)} positions, ${formatCount(games)} games, ` +
    `${formatCount((1000 * added) / (performance.now() - startedAt))} a second`;
  const print = throttledPrinter();
  const final = await labelPositions(
    job,
    (progress: LabellingProgress): void => print((): string => describe(progress)),
    interruptSignal(),
  );
  console.log(`${describe(final)}: ${final.positions < job.positions ? 'stopped; run again to resume' : 'done'}`);
}

await runCommand(main);
