import { parseArgs } from 'node:util';
import { distFile } from '../../native/paths.ts';
import { parseInteger } from '../match/number-arguments.ts';

export interface SoakSettings {
  command: string;
  searches: number;
  seed: number;
  /** Highest first. */
  threadCounts: number[];
  rounds: number;
  timeoutMs: number;
}

const FLAGS = {
  searches: { type: 'string', default: '20000' },
  seed: { type: 'string', default: '1' },
  threads: { type: 'string', default: '2,8,64' },
  rounds: { type: 'string', default: '2' },
  timeout: { type: 'string', default: '60000' },
  engine: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

export const HELP = `Puts the built engine through many short searches on real threads, and reports every fault.

Usage: npm run soak -- [flags]

Flags:
  --searches N         how many in all (default ${FLAGS.searches.default})
  --seed N             chooses the positions, limits and options (default ${FLAGS.seed.default})
  --threads LIST       the thread counts (default ${FLAGS.threads.default})
  --rounds N           how often each thread count has its turn (default ${FLAGS.rounds.default})
  --timeout MS         how long to wait for an answer before calling it a hang (default ${FLAGS.timeout.default})
  --engine COMMAND     another build of Splitpoint (default: dist/splitpoint.js)
  -h, --help           show this text`;

/** Undefined when help is asked for. */
export function readSoakSettings(args: string[]): SoakSettings | undefined {
  const { values } = parseArgs({ args, options: FLAGS });
  if (values.help) return undefined;
  const counts = new Set(values.threads.split(',').map((word: string): number => parseInteger('--threads', word, 1)));
  const rounds = parseInteger('--rounds', values.rounds, 1);
  return {
    command: values.engine ?? `"${process.execPath}" "${distFile('splitpoint.js')}"`,
    searches: parseInteger('--searches', values.searches, rounds * counts.size),
    seed: parseInteger('--seed', values.seed, 0),
    threadCounts: [...counts].sort((a: number, b: number): number => b - a),
    rounds,
    timeoutMs: parseInteger('--timeout', values.timeout, 1),
  };
}
