// The layout of what the search learns. It lives in shared memory and all workers write it without locks: a lost
// update costs a little ordering, and never correctness.
import { PIECE_CODES, SQUARES } from '../pieces.ts';
import { THREAT_BITS } from './threats.ts';

const LIMIT_BITS = 14;
/** Entries stay within this, either way. */
export const ENTRY_LIMIT = 1 << LIMIT_BITS;

const PLAYERS = 2;
const CORRECTION_TABLES = 3;
export const LANDINGS = PIECE_CODES * SQUARES;
export const VICTIM_TYPES = 8;
export const CORRECTION_KEYS = 1 << 14;

// The tables, one after another.
export const MAIN = 0;
export const CAPTURE = MAIN + ((PLAYERS * SQUARES * SQUARES) << THREAT_BITS);
export const CORRECTION = CAPTURE + LANDINGS * VICTIM_TYPES;
export const CONTINUATION = CORRECTION + CORRECTION_TABLES * CORRECTION_KEYS * PLAYERS;
export const HISTORY_ENTRIES = CONTINUATION + LANDINGS * LANDINGS;

/** The nearer an entry is to its limit, the less it moves that way, so old lessons fade and nothing overflows. */
export const nudge = (entries: Int16Array, entry: number, bonus: number): void => {
  const value = entries[entry];
  entries[entry] = value + bonus - (Math.imul(value, Math.abs(bonus)) >> LIMIT_BITS);
};
