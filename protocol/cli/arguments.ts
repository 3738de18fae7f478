import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { MAX_DEPTH, POLICY_NAMES, type PolicyName, SPEEDUP_POSITIONS, type SpeedupPlan } from '../../engine/index.ts';
import { HASH, PARALLEL, THREADS } from '../options.ts';
import { causeOf, InputError, parseChoice, parseInteger, quote } from '../text.ts';

export interface BenchInvocation {
  kind: 'bench';
  depth?: number;
  threads?: number;
  hash?: number;
  parallel?: PolicyName;
}

export interface SpeedupInvocation {
  kind: 'speedup';
  plan: SpeedupPlan;
  json: boolean;
  chartPath?: string;
}

export type Invocation = { kind: 'serve' | 'help' | 'version' } | BenchInvocation | SpeedupInvocation;

export const SPEEDUP_DEFAULTS = { depth: 15, positions: 40, seed: 1, simulatedThreads: [2, 4, 8, 16] } as const;

const DEPTHS = { min: 1, max: MAX_DEPTH };
const SEEDS = { min: 0, max: 2 ** 31 - 1 };

const SEARCH_FLAGS = {
  depth: { type: 'string' },
  threads: { type: 'string' },
  hash: { type: 'string' },
  parallel: { type: 'string' },
} as const;

const SPEEDUP_FLAGS = {
  simulate: { type: 'boolean' },
  positions: { type: 'string' },
  seed: { type: 'string' },
  json: { type: 'boolean' },
  chart: { type: 'string' },
} as const;

const FLAGS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  ...SEARCH_FLAGS,
  ...SPEEDUP_FLAGS,
} as const;

type Values = { [Flag in keyof typeof FLAGS]?: (typeof FLAGS)[Flag]['type'] extends 'string' ? string : boolean };

/** Throws InputError for a command line that it cannot take. */
export function parseArguments(args: string[]): Invocation {
  const { values, positionals } = splitArguments(args);
  if (values.help) return { kind: 'help' };
  if (values.version) return { kind: 'version' };
  const [command, extra] = positionals;
  if (command !== undefined && command !== 'bench' && command !== 'speedup') {
    throw new InputError(`unknown command ${quote(command)}`);
  }
  if (extra !== undefined) throw new InputError(`unexpected argument ${quote(extra)}`);
  if (command === 'speedup') return readSpeedup(values);
  const flags = Object.keys(values);
  const stray = flags.find((flag: string): boolean => flag in SPEEDUP_FLAGS);
  if (stray) throw new InputError(`--${stray} belongs to the speedup command`);
  if (command === 'bench') return readBench(values);
  if (flags.length > 0) {
    throw new InputError(`--${flags[0]} belongs to the bench and speedup commands; over UCI, use setoption or go`);
  }
  return { kind: 'serve' };
}

function readBench(values: Values): BenchInvocation {
  return {
    kind: 'bench',
    depth: integerFlag('--depth', values.depth, DEPTHS),
    threads: integerFlag('--threads', values.threads, THREADS),
    hash: integerFlag('--hash', values.hash, HASH),
    parallel: values.parallel === undefined ? undefined : readPolicy(values.parallel),
  };
}

function readSpeedup(values: Values): SpeedupInvocation {
  const { parallel = PARALLEL.default, threads, simulate = false, json = false } = values;
  const positions = integerFlag('--positions', values.positions, { min: 1, max: SPEEDUP_POSITIONS.length });
  const readCount = (word: string): number => parseInteger('--threads', word, THREADS.min, THREADS.max);
  const threadCounts = threads === undefined ? defaultThreadCounts(simulate) : readList(threads, readCount);
  const plan = {
    policies: parallel.toLowerCase() === 'all' ? POLICY_NAMES : readList(parallel, readPolicy),
    threadCounts: threadCounts.sort((a: number, b: number): number => a - b),
    simulate,
    depth: integerFlag('--depth', values.depth, DEPTHS) ?? SPEEDUP_DEFAULTS.depth,
    positions: SPEEDUP_POSITIONS.slice(0, positions ?? SPEEDUP_DEFAULTS.positions),
    hashMegabytes: integerFlag('--hash', values.hash, HASH) ?? HASH.default,
    seed: integerFlag('--seed', values.seed, SEEDS) ?? SPEEDUP_DEFAULTS.seed,
  };
  return { kind: 'speedup', plan, json, chartPath: values.chart };
}

function defaultThreadCounts(simulate: boolean): number[] {
  if (simulate) return [...SPEEDUP_DEFAULTS.simulatedThreads];
  const counts = [2];
  for (let count = 4; count <= Math.min(availableParallelism(), THREADS.max); count *= 2) counts.push(count);
  return counts;
}

function readPolicy(word: string): PolicyName {
  return parseChoice('--parallel', word, POLICY_NAMES);
}

/** Items are separated by commas, and a repeated one counts once. */
function readList<Item>(text: string, readItem: (word: string) => Item): Item[] {
  return [...new Set(text.split(',').map((word: string): Item => readItem(word.trim())))];
}

function splitArguments(args: string[]): { values: Values; positionals: string[] } {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    // Node's later sentences advise on positional arguments that start with a dash, and we have none.
    throw new InputError(causeOf(error).split(/\.\s/)[0]);
  }
}

function integerFlag(flag: string, text: string | undefined, range: { min: number; max: number }): number | undefined {
  return text === undefined ? undefined : parseInteger(flag, text, range.min, range.max);
}
