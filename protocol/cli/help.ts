import { MAX_DEPTH } from '../../engine/index.ts';
import { NAME_AND_VERSION } from '../identity.ts';
import { HASH, THREADS } from '../options.ts';

export const HELP = `${NAME_AND_VERSION}, a parallel chess engine

Usage:
  splitpoint                  Speak UCI on standard input and output
  splitpoint bench [options]  Search a fixed set of positions; print nodes and speed
  splitpoint --help           Print this text
  splitpoint --version        Print the version

Options of bench:
  --depth N    Plies to search in each position, 1 to ${MAX_DEPTH}
  --threads N  Search threads, ${THREADS.min} to ${THREADS.max} (default ${THREADS.default})
  --hash MB    Size of the table, ${HASH.min} to ${HASH.max} (default ${HASH.default})

Exit codes: 0 success, 1 failure, 2 bad command line.`;
