// The network's inputs and output buckets. The engine and the trainer both take them from here.
import { colourOf, FLIP_FILES, FLIP_RANKS, fileOf, PAWN, SQUARES, typeOf } from '../pieces.ts';

const PIECE_TYPES = 6;
const FIRST_MIRRORED_FILE = 4;
const PIECES_PER_BUCKET = 4;

export const FEATURE_COUNT = 2 * PIECE_TYPES * SQUARES;
export const OUTPUT_BUCKETS = 8;

/** The XOR that turns the board so that `viewer` plays upwards with its king on the queen's side. */
export const orientation = (viewer: number, kingSquare: number): number =>
  (viewer * FLIP_RANKS) | (fileOf(kingSquare) >= FIRST_MIRRORED_FILE ? FLIP_FILES : 0);

/** The input that `piece` on `square` switches on for `viewer`: own pieces first, then the opponent's. */
export const featureIndex = (viewer: number, turn: number, piece: number, square: number): number =>
  ((colourOf(piece) ^ viewer) * PIECE_TYPES + typeOf(piece) - PAWN) * SQUARES + (square ^ turn);

/** `pieceCount` includes both kings. */
export const outputBucket = (pieceCount: number): number =>
  Math.min(OUTPUT_BUCKETS - 1, ((pieceCount - 1) / PIECES_PER_BUCKET) | 0);
