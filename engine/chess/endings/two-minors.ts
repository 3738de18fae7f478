// A bishop and a partner, which is a knight or the other bishop, against a lone king. These mates end with a run of
// quiet moves in which the king is let out again, so no slope leads there safely. The build solves them, and this reads
// the answers.
import { readFileSync } from 'node:fs';
import { distFile } from '../../../native/paths.ts';
import { KING_ATTACKS } from '../attacks.ts';
import { firstSquare, HIGH_HALF, highBit, lowBit } from '../bitboard.ts';
import type { Board } from '../board.ts';
import { FLIP_FILES, FLIP_RANKS, fileOf, makeSquare, rankOf, SQUARES } from '../pieces.ts';
import type { Army } from './army.ts';

/** The number is the layout's version. Each `entryOf` is a byte: the moves to mate with the pieces to move. */
export const BISHOP_AND_KNIGHT_FILE = 'bishop-and-knight-1.bin';
export const TWO_BISHOPS_FILE = 'two-bishops-1.bin';
/** A draw, or a position that cannot arise. */
export const NO_MATE = 0;
/** Turning and mirroring the board brings the bishop into the triangle a1, d1, d4. */
const BISHOP_SQUARES = 10;
export const TABLE_ENTRIES = BISHOP_SQUARES * SQUARES ** 3;
export const HALF_BOARD = 4;

let bishopAndKnight: Uint8Array | null = null;
let twoBishops: Uint8Array | null = null;

export const transposed = (square: number): number => makeSquare(rankOf(square), fileOf(square));

export function entryOf(bishop: number, king: number, partner: number, loneKing: number): number {
  const turn = (fileOf(bishop) < HALF_BOARD ? 0 : FLIP_FILES) | (rankOf(bishop) < HALF_BOARD ? 0 : FLIP_RANKS);
  const file = fileOf(bishop ^ turn);
  const rank = rankOf(bishop ^ turn);
  if (rank > file) return entryOf(transposed(bishop), transposed(king), transposed(partner), transposed(loneKing));
  const slot = ((file * (file + 1)) >> 1) + rank;
  return ((slot * SQUARES + (king ^ turn)) * SQUARES + (partner ^ turn)) * SQUARES + (loneKing ^ turn);
}

export const hasTwoMatingMinors = (army: Army): boolean =>
  army.minors() === 2 && army.majors + army.pawns === 0 && army.canForceMate();

function tableOf({ knights }: Army): Uint8Array {
  if (knights > 0) {
    bishopAndKnight ??= readFileSync(distFile(BISHOP_AND_KNIGHT_FILE));
    return bishopAndKnight;
  }
  twoBishops ??= readFileSync(distFile(TWO_BISHOPS_FILE));
  return twoBishops;
}

/** NO_MATE if the lone king draws, or is mated already. */
export function pliesToMate({ state }: Board, army: Army, loneKing: number): number {
  const { colour, bishop, king } = army;
  const partner = army.knights > 0 ? army.knight : army.otherBishop;
  const table = tableOf(army);
  if (state.side === colour) return Math.max(2 * table[entryOf(bishop, king, partner, loneKing)] - 1, NO_MATE);
  const occupiedLow = state.occupiedLow() ^ lowBit(loneKing);
  const occupiedHigh = state.occupiedHigh() ^ highBit(loneKing);
  let longest = NO_MATE;
  for (let low = KING_ATTACKS[loneKing * 2], high = KING_ATTACKS[loneKing * 2 + 1]; (low | high) !== 0; ) {
    const to = firstSquare(low, high);
    low ^= lowBit(to);
    high ^= highBit(to);
    if ((state.enemyAttackers(to, occupiedLow, occupiedHigh) | HIGH_HALF[0]) !== 0) continue;
    const moves = table[entryOf(bishop, king, partner, to)];
    if (moves === NO_MATE) return NO_MATE;
    longest = Math.max(longest, moves);
  }
  return 2 * longest;
}
