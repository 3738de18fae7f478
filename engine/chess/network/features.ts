// The network's inputs and output buckets. The engine and the trainer both take them from here.
import {
  colourOf,
  FLIP_FILES,
  FLIP_RANKS,
  fileOf,
  PAWN,
  PLAYERS,
  rankOf,
  relativeSquare,
  SQUARES,
  typeOf,
} from '../pieces.ts';

const PIECE_TYPES = 6;
const FIRST_MIRRORED_FILE = 4;
const PIECES_PER_BUCKET = 4;

export const FEATURES_PER_KING_BUCKET = PLAYERS * PIECE_TYPES * SQUARES;
export const OUTPUT_BUCKETS = 8;

/** By number of buckets: the bucket of a king on files a to d, from its own back rank up. The last rank repeats. */
const KING_LAYOUTS: Record<number, readonly string[]> = {
  1: ['0000'],
  4: ['0011', '2222', '3333'],
  8: ['0123', '4455', '6666', '6666', '7777'],
};
export const KING_BUCKET_COUNTS = Object.keys(KING_LAYOUTS).map(Number);

/**
 * A player's view, by colour × 64 + the square of its king. A view is the first input of the king's bucket, plus the
 * XOR that turns the board so that the player moves upwards with its king on the queen's side.
 */
export function viewTable(kingBuckets: number): Int32Array {
  const layout = KING_LAYOUTS[kingBuckets];
  return new Int32Array(PLAYERS * SQUARES).map((_: number, index: number): number => {
    const viewer = Math.floor(index / SQUARES);
    const king = relativeSquare(viewer, index % SQUARES);
    const mirror = fileOf(king) >= FIRST_MIRRORED_FILE ? FLIP_FILES : 0;
    const bucket = Number(layout[Math.min(rankOf(king), layout.length - 1)][fileOf(king ^ mirror)]);
    return bucket * FEATURES_PER_KING_BUCKET + ((viewer * FLIP_RANKS) | mirror);
  });
}

/** The input that `piece` on `square` switches on for `viewer`: own pieces first, then the opponent's. */
export const featureIndex = (viewer: number, view: number, piece: number, square: number): number =>
  (view + ((colourOf(piece) ^ viewer) * PIECE_TYPES + typeOf(piece) - PAWN) * SQUARES) ^ square;

/** `pieceCount` includes both kings. */
export const outputBucket = (pieceCount: number): number =>
  Math.min(OUTPUT_BUCKETS - 1, ((pieceCount - 1) / PIECES_PER_BUCKET) | 0);
