import { adviseLargePages, cacheLineOffset } from '../../native/index.ts';

export const DEFAULT_HASH_MB = 16;
/** The most whose word numbers fit a signed 32-bit integer. */
export const MAX_HASH_MB = 8191;

const BYTES_PER_MB = 2 ** 20;
const CACHE_LINE_BYTES = 64;

/** The words of an empty table, with each bucket on one cache line. Throws a RangeError if memory is short. */
export function allocateTable(megabytes: number): Int32Array {
  const bytes = megabytes * BYTES_PER_MB;
  const buffer = new SharedArrayBuffer(bytes + CACHE_LINE_BYTES);
  const words = new Int32Array(buffer, cacheLineOffset(buffer), bytes / Int32Array.BYTES_PER_ELEMENT);
  adviseLargePages(words);
  // Writing makes the system hand the pages over now, and not on a game's clock.
  return words.fill(0);
}
