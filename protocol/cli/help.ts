import { MAX_DEPTH, SPEEDUP_POSITIONS } from '../../engine/index.ts';
import { NAME_AND_VERSION } from '../identity.ts';
import { HASH, PARALLEL, THREADS } from '../options.ts';
import { SPEEDUP_DEFAULTS } from './arguments.ts';

export const HELP = `${NAME_AND_VERSION}, a parallel chess engine

Usage:
  splitpoint                    Speak UCI on standard input and output
  splitpoint bench [options]    Search a fixed set of positions; print nodes and speed
  splitpoint speedup [options]  Measure how much sooner many threads reach a depth than one
  splitpoint --help             Print this text
  splitpoint --version          Print the version

Options of bench:
  --depth N         Plies to search in each position, 1 to ${MAX_DEPTH}
  --threads N       Search threads, ${THREADS.min} to ${THREADS.max} (default ${THREADS.default})
  --parallel NAME   How they share the work: ${PARALLEL.choices.join(', ')} (default ${PARALLEL.default})
  --hash MB         Size of the table, ${HASH.min} to ${HASH.max} (default ${HASH.default})

Options of speedup:
  --parallel LIST   Policies, such as dts,ybwc, or all (default ${PARALLEL.default})
  --threads LIST    Thread counts (default 2, 4, ... up to the cores; simulated, ${SPEEDUP_DEFAULTS.simulatedThreads.join(',')})
  --simulate        Run virtual workers on a virtual clock, however few the cores
  --depth N         Plies to search in each position (default ${SPEEDUP_DEFAULTS.depth})
  --positions N     Positions to search, 1 to ${SPEEDUP_POSITIONS.length} (default ${SPEEDUP_DEFAULTS.positions})
  --hash MB         Size of the table (default ${HASH.default})
  --seed N          Varies a simulation, or the order of real searches (default ${SPEEDUP_DEFAULTS.seed})
  --json            Print JSON instead of a table
  --chart FILE.svg  Also draw speed-up against workers

Exit codes: 0 success, 1 failure, 2 bad command line.`;
