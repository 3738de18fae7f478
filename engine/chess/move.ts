// A move is 15 bits: from, to, kind. Castling goes from the king to its rook, which also serves Chess960.
import { KNIGHT } from './pieces.ts';

export const NO_MOVE = 0;
/** The pass of null-move pruning: b1 to b1. */
export const NULL_MOVE = 65;

export const NORMAL = 0;
export const CASTLING = 1;
export const EN_PASSANT = 2;
/** This kind and the three above it promote to knight, bishop, rook and queen. */
export const PROMOTION = 4;
export const QUEEN_PROMOTION = 7;

/** Room for the moves of any arrangement of pieces: at most 420 slides, 168 jumps, 66 under-promotions, 2 castlings. */
export const MAX_MOVES = 656;

export const makeMove = (from: number, to: number, kind: number): number => from | (to << 6) | (kind << 12);
export const fromOf = (move: number): number => move & 63;
export const toOf = (move: number): number => (move >> 6) & 63;
export const kindOf = (move: number): number => move >> 12;
export const fromAndTo = (move: number): number => move & 0xfff;
export const isUnderPromotion = (move: number): boolean =>
  kindOf(move) >= PROMOTION && kindOf(move) !== QUEEN_PROMOTION;
export const promotedType = (move: number): number => kindOf(move) - PROMOTION + KNIGHT;

/** A score above a move, so that comparing two of these compares scores. The score is quartered to fit. */
export const scored = (move: number, score: number): number => ((score >> 2) << 16) | move;
export const moveOf = (entry: number): number => entry & 0xffff;
export const scoreOf = (entry: number): number => (entry >> 16) << 2;
