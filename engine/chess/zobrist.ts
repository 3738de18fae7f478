// Random 64-bit keys, each as a low and a high word. The seed is fixed so that searches repeat exactly.
import { Random } from '../random.ts';
import { ALL_RIGHTS } from './castling.ts';
import { PIECE_CODES, SQUARES } from './pieces.ts';

const random = new Random(0x5b117);
const randomKeys = (count: number): Int32Array => new Int32Array(count * 2).map((): number => random.next());

/** By piece × 64 + square. The keys of EMPTY are zero, so a quiet move may be taken for a capture of it. */
export const PIECE_KEYS = randomKeys(PIECE_CODES * SQUARES).fill(0, 0, SQUARES * 2);
/** By the set of rights. No rights is zero, like an empty board. */
export const CASTLING_KEYS = randomKeys(ALL_RIGHTS + 1).fill(0, 0, 2);
export const EN_PASSANT_KEYS = randomKeys(SQUARES);
export const BLACK_KEY_LOW = random.next();
export const BLACK_KEY_HIGH = random.next();
