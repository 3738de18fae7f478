import { parseArgs } from 'node:util';
import { ChessJudge } from '../match/chess-judge.ts';
import { parseInteger } from '../match/number-arguments.ts';
import { chooseOpenings, DEFAULT_OPENING_PLIES } from '../match/openings.ts';
import type { Opening } from '../match/record.ts';
import { ENGINE_FLAGS, ENGINE_KEYS_HELP, type EngineSpec, readEngineSpecs } from '../uci/engine-arguments.ts';
import { installedPeers, PEER_NAMES } from './peers.ts';

export interface SpeedSettings {
  specs: EngineSpec[];
  /** Each is what follows `position` in UCI. */
  positions: string[];
  movetimeMs: number;
  /** 0 when latencies are not wanted. */
  latencySamples: number;
  showsMemory: boolean;
}

const DEFAULT_COUNT = 10;
const DEFAULT_MOVETIME_MS = 1000;

export const HELP = `Measures the nodes a second of UCI engines on the same positions, taking turns.

Usage: npm run speed -- --engine KEY=VALUE... [--engine KEY=VALUE...]... [--each KEY=VALUE...] [flags]

Keys, after --engine for one engine or after --each for all:
${ENGINE_KEYS_HELP}

Flags:
  --peers              also measure the known engines that are installed: ${PEER_NAMES}
  --positions FILE     EPD, FEN or PGN, plain or gzipped (default: the referee's built-in openings)
  --count N            how many of them to search (default ${DEFAULT_COUNT})
  --seed N             chooses which (default 1)
  --movetime MS        the time for each search (default ${DEFAULT_MOVETIME_MS})
  --latency N          also time start to uciok, start to readyok and stop to bestmove, N times each
  --memory             also show resident memory after the searches (Linux only)
  -h, --help           show this text

Example:
  npm run speed -- --each cmd="node dist/splitpoint.js" --engine name=one --engine name=two option.Threads=2`;

const FLAGS = {
  ...ENGINE_FLAGS,
  peers: { type: 'boolean', default: false },
  positions: { type: 'string' },
  count: { type: 'string', default: String(DEFAULT_COUNT) },
  seed: { type: 'string', default: '1' },
  movetime: { type: 'string', default: String(DEFAULT_MOVETIME_MS) },
  latency: { type: 'string', default: '0' },
  memory: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Reads the command line and the positions that it names. Undefined when help is asked for. */
export function readSpeedSettings(args: string[]): SpeedSettings | undefined {
  const { values, tokens } = parseArgs({ args, options: FLAGS, allowPositionals: true, tokens: true });
  if (values.help) return undefined;
  if (values.peers) {
    const peers = installedPeers().map((path: string): string => `--engine=cmd=${path}`);
    return readSpeedSettings([...peers, ...args.filter((word: string): boolean => word !== '--peers')]);
  }
  const specs = readEngineSpecs(tokens);
  if (specs.length === 0) throw new Error('name at least one --engine; see --help');
  if (values.memory && process.platform !== 'linux') throw new Error('--memory reads /proc, so it needs Linux');
  const openings = chooseOpenings({
    path: values.positions,
    count: parseInteger('--count', values.count, 1),
    seed: parseInteger('--seed', values.seed, 0),
    plies: DEFAULT_OPENING_PLIES,
  });
  return {
    specs,
    positions: openings.map(toUciPosition),
    movetimeMs: parseInteger('--movetime', values.movetime, 1),
    latencySamples: parseInteger('--latency', values.latency, 0),
    showsMemory: values.memory,
  };
}

function toUciPosition({ fen, moves }: Opening): string {
  const judge = new ChessJudge(fen);
  for (const move of moves) judge.play(move);
  return judge.uciPosition;
}
