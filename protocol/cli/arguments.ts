import { parseArgs } from 'node:util';
import { MAX_DEPTH } from '../../engine/index.ts';
import { HASH, THREADS } from '../options.ts';
import { causeOf, InputError, parseInteger, quote } from '../text.ts';

export interface BenchInvocation {
  kind: 'bench';
  depth?: number;
  threads?: number;
  hash?: number;
}

export type Invocation = { kind: 'serve' | 'help' | 'version' } | BenchInvocation;

const FLAGS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  depth: { type: 'string' },
  threads: { type: 'string' },
  hash: { type: 'string' },
} as const;

interface Words {
  values: { help?: boolean; version?: boolean; depth?: string; threads?: string; hash?: string };
  positionals: string[];
}

/** Throws InputError for a command line that it cannot take. */
export function parseArguments(args: string[]): Invocation {
  const { values, positionals } = splitArguments(args);
  if (values.help) return { kind: 'help' };
  if (values.version) return { kind: 'version' };
  if (positionals.length === 0) {
    const [flag] = Object.keys(values);
    if (flag) throw new InputError(`--${flag} belongs to the bench command; over UCI, use setoption or go`);
    return { kind: 'serve' };
  }
  if (positionals[0] !== 'bench') throw new InputError(`unknown command ${quote(positionals[0])}`);
  if (positionals.length > 1) throw new InputError(`unexpected argument ${quote(positionals[1])}`);
  return {
    kind: 'bench',
    depth: integerFlag('--depth', values.depth, { min: 1, max: MAX_DEPTH }),
    threads: integerFlag('--threads', values.threads, THREADS),
    hash: integerFlag('--hash', values.hash, HASH),
  };
}

function splitArguments(args: string[]): Words {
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
