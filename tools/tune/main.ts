import { parseArgs } from 'node:util';
import { MS_PER_SECOND } from '../match/limits.ts';
import {
  formatCount,
  interruptSignal,
  numberOption,
  requiredOption,
  runCommand,
  throttledPrinter,
} from '../training/command.ts';
import { readStarts } from '../training/label/starts.ts';
import { type Effect, estimateEffects } from './effects.ts';
import { runExperiment, setupOf } from './experiment.ts';
import { checkFactors, type Factor, fixedLevel, heuristicFactors, networkFactor, parameterFactor } from './factors.ts';
import { type PairResult, readResults } from './results-file.ts';

const HELP = `Usage: npm run tune -- --out FILE [options] OPENING-FILE...

Plays the chess search against itself with many things varied at once, and prints the Elo of each.
Results are appended to FILE. Run it once for each core, with the same FILE and different seeds.

  --vary NAME=A,B...  compare values of a parameter from engine/parameters.ts with the first
  --off HEURISTIC     switch off a heuristic, several together as A+B, or each of them with "all"
  --network FILE      compare networks with the first; given once, both sides use it
  --set NAME=VALUE    give both sides this value
                      (these four may be repeated)
  --off-share X       the share of pairs in which one side lacks a given heuristic (default 0.25)
  --pairs N           pairs of games to add; 0 only reports (default 500)
  --clock SECONDS     each side's time, with a hundredth of it as the increment (default 0.4)
  --seed N            (default 1)`;

const OPTIONS = {
  out: { type: 'string' },
  vary: { type: 'string', multiple: true },
  off: { type: 'string', multiple: true },
  network: { type: 'string', multiple: true },
  set: { type: 'string', multiple: true },
  'off-share': { type: 'string', default: '0.25' },
  pairs: { type: 'string', default: '500' },
  clock: { type: 'string', default: '0.4' },
  seed: { type: 'string', default: '1' },
  help: { type: 'boolean', short: 'h' },
} as const;

const SHORTEST_CLOCK = 0.001;

function report(factors: readonly Factor[], results: readonly PairResult[]): void {
  const effects = estimateEffects(factors, results);
  console.log(`${formatCount(results.length)} pairs of games${effects ? '' : ', which is too few to estimate from'}`);
  const nameOf = ({ factor, reference, level }: Effect): string => `${factor} ${reference} → ${level}`;
  const width = Math.max(0, ...(effects ?? []).map((effect: Effect): number => nameOf(effect).length));
  for (const effect of effects ?? []) {
    const elo = `${effect.elo > 0 ? '+' : ''}${Math.round(effect.elo)} ± ${Math.round(effect.margin)} Elo`;
    console.log(
      `${nameOf(effect).padEnd(width)}  ${effect.games > 0 ? elo : 'unknown'}, ${formatCount(effect.games)} games`,
    );
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(HELP);
  const { vary = [], off = [], network = [], set = [] } = values;
  const out = requiredOption('out', values.out);
  const offShare = numberOption('off-share', values['off-share'], { min: 0, max: 1 });
  const factors = [
    ...(network.length > 1 ? [networkFactor(network)] : []),
    ...vary.map(parameterFactor),
    ...off.flatMap((name: string): Factor[] => heuristicFactors(name, offShare)),
  ];
  const fixed = [...set.map(fixedLevel), ...(network.length === 1 ? [{ label: network[0], network: network[0] }] : [])];
  checkFactors(factors, fixed);
  const job = {
    out,
    factors,
    fixed,
    pairs: numberOption('pairs', values.pairs, { min: 0, whole: true }),
    clockMs: MS_PER_SECOND * numberOption('clock', values.clock, { min: SHORTEST_CLOCK }),
    seed: numberOption('seed', values.seed, { min: 0, whole: true }),
  };
  if (job.pairs > 0) {
    const openings = readStarts(positionals);
    if (openings.length === 0) throw new Error('name a file with at least one opening, as FEN or EPD; see --help');
    const print = throttledPrinter();
    const showProgress = (done: number): void => print((): string => `${done} of ${job.pairs} pairs`);
    await runExperiment({ ...job, openings }, showProgress, interruptSignal());
  }
  report(factors, readResults(out, setupOf(job)));
}

await runCommand(main);
