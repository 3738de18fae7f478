import { freemem, totalmem } from 'node:os';
import { adviseLargePages, cacheLineOffset } from '../../native/index.ts';

export const DEFAULT_HASH_MB = 16;
/** The most whose word numbers fit a signed 32-bit integer. */
export const MAX_HASH_MB = 8191;

const BYTES_PER_MB = 2 ** 20;
const CACHE_LINE_BYTES = 64;

/** Only on Linux does the free figure include the caches that the system would give up. */
function availableBytes(): number {
  const machine = process.platform === 'linux' ? freemem() : totalmem();
  return Math.min(machine, process.constrainedMemory() || machine);
}

/** Shared memory with room for `bytes` from `offset` on, where a cache line starts. */
export function allocateAligned(bytes: number): { buffer: SharedArrayBuffer; offset: number } {
  const buffer = new SharedArrayBuffer(bytes + CACHE_LINE_BYTES);
  return { buffer, offset: cacheLineOffset(buffer) };
}

/** The words of an empty table, with each bucket on one cache line. Throws a RangeError if memory is short. */
export function allocateTable(megabytes: number): Int32Array {
  const bytes = megabytes * BYTES_PER_MB;
  // The system promises more than it has, and would kill the process once the pages were written.
  if (bytes > availableBytes()) throw new RangeError('there is not that much free memory');
  const { buffer, offset } = allocateAligned(bytes);
  const words = new Int32Array(buffer, offset, bytes / Int32Array.BYTES_PER_ELEMENT);
  adviseLargePages(words);
  // Writing makes the system hand the pages over now, and not on a game's clock.
  return words.fill(0);
}
