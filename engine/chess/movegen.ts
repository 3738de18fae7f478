// Pseudo-legal moves: they may still leave the king in check, which `isLegal` tells. Most are pruned before that.
// Each generator appends to `list` from `end`, and returns the new end.
import { BETWEEN, diagonalAttacks, KING_ATTACKS, KNIGHT_ATTACKS, PAWN_ATTACKS, straightAttacks } from './attacks.ts';
import {
  FILE_A,
  FILE_H,
  firstSquare,
  HALF_SQUARES,
  HIGH_HALF,
  hasSeveral,
  lowestBit,
  withoutLowestBit,
} from './bitboard.ts';
import type { Board } from './board.ts';
import type { BoardState } from './board-state.ts';
import { castledKing, castledRook } from './castling.ts';
import { CASTLING, EN_PASSANT, kindOf, makeMove, NORMAL, PROMOTION, QUEEN_PROMOTION, toOf } from './move.ts';
import { EMPTY, NO_SQUARE, pawnStep, SQUARES, WHITE } from './pieces.ts';
import type { Placement } from './placement.ts';

const RANK_1 = 0xff;
const RANK_3 = 0xff << 16;
// These two are ranks of the high half.
const RANK_6 = 0xff << 8;
const RANK_8 = 0xff << 24;

/** Captures and promotions. */
export const isNoisy = (board: Board, move: number): boolean =>
  kindOf(move) === NORMAL ? board.squares[toOf(move)] !== EMPTY : kindOf(move) !== CASTLING;

const addTargets = (list: Int32Array, end: number, from: number, low: number, high: number): number => {
  for (let rest = low; rest !== 0; rest = withoutLowestBit(rest)) list[end++] = makeMove(from, lowestBit(rest), NORMAL);
  for (let rest = high; rest !== 0; rest = withoutLowestBit(rest)) {
    list[end++] = makeMove(from, HALF_SQUARES + lowestBit(rest), NORMAL);
  }
  return end;
};

const addPawnMove = (list: Int32Array, end: number, step: number, to: number): number => {
  if (to >= 8 && to < SQUARES - 8) list[end++] = makeMove(to - step, to, NORMAL);
  else for (let kind = QUEEN_PROMOTION; kind >= PROMOTION; kind--) list[end++] = makeMove(to - step, to, kind);
  return end;
};

/** Adds a pawn move to each target, from `step` squares behind it. */
const addPawnTargets = (list: Int32Array, end: number, step: number, low: number, high: number): number => {
  for (let rest = low; rest !== 0; rest = withoutLowestBit(rest)) end = addPawnMove(list, end, step, lowestBit(rest));
  for (let rest = high; rest !== 0; rest = withoutLowestBit(rest)) {
    end = addPawnMove(list, end, step, HALF_SQUARES + lowestBit(rest));
  }
  return end;
};

/** Moves of everything but pawns and the king, onto the target squares. */
const addPieceMoves = (
  pieces: Placement,
  list: Int32Array,
  end: number,
  targetLow: number,
  targetHigh: number,
): number => {
  const occupiedLow = pieces.occupiedLow();
  const occupiedHigh = pieces.occupiedHigh();
  for (let first = 0; first < SQUARES; first += HALF_SQUARES) {
    const own = first === 0 ? pieces.ownLow : pieces.ownHigh;
    const knights = own & (first === 0 ? pieces.knightsLow : pieces.knightsHigh);
    const diagonals = own & (first === 0 ? pieces.diagonalsLow : pieces.diagonalsHigh);
    const straights = own & (first === 0 ? pieces.straightsLow : pieces.straightsHigh);
    for (let rest = knights; rest !== 0; rest = withoutLowestBit(rest)) {
      const from = first | lowestBit(rest);
      const low = KNIGHT_ATTACKS[from << 1] & targetLow;
      const high = KNIGHT_ATTACKS[(from << 1) | 1] & targetHigh;
      if ((low | high) !== 0) end = addTargets(list, end, from, low, high);
    }
    for (let rest = diagonals; rest !== 0; rest = withoutLowestBit(rest)) {
      const from = first | lowestBit(rest);
      const low = diagonalAttacks(from, occupiedLow, occupiedHigh) & targetLow;
      const high = HIGH_HALF[0] & targetHigh;
      if ((low | high) !== 0) end = addTargets(list, end, from, low, high);
    }
    for (let rest = straights; rest !== 0; rest = withoutLowestBit(rest)) {
      const from = first | lowestBit(rest);
      const low = straightAttacks(from, occupiedLow, occupiedHigh) & targetLow;
      const high = HIGH_HALF[0] & targetHigh;
      if ((low | high) !== 0) end = addTargets(list, end, from, low, high);
    }
  }
  return end;
};

const addKingMoves = (king: number, list: Int32Array, end: number, targetLow: number, targetHigh: number): number =>
  addTargets(list, end, king, KING_ATTACKS[king * 2] & targetLow, KING_ATTACKS[king * 2 + 1] & targetHigh);

/** Where a piece other than the king may land: anywhere, or in check on the checker or its line. Also HIGH_HALF. */
const allowedSquares = ({ checkersLow, checkersHigh, ownKing }: BoardState): number => {
  if ((checkersLow | checkersHigh) === 0) {
    HIGH_HALF[0] = -1;
    return -1;
  }
  const single = hasSeveral(checkersLow, checkersHigh) ? 0 : -1;
  const line = (ownKing * SQUARES + firstSquare(checkersLow, checkersHigh)) * 2;
  HIGH_HALF[0] = (checkersHigh | BETWEEN[line + 1]) & single;
  return (checkersLow | BETWEEN[line]) & single;
};

/** A set moved one rank forward for `colour`. The high half is left in HIGH_HALF. */
export const advance = (colour: number, low: number, high: number): number => {
  HIGH_HALF[0] = colour === WHITE ? (high << 8) | (low >>> 24) : high >>> 8;
  return colour === WHITE ? low << 8 : (low >>> 8) | (high << 24);
};

export const generateNoisy = (board: Board, list: Int32Array, end: number): number => {
  const state = board.state;
  const { side: us, enemyLow, enemyHigh } = state;
  const allowedLow = allowedSquares(state);
  const allowedHigh = HIGH_HALF[0];
  const targetLow = enemyLow & allowedLow;
  const targetHigh = enemyHigh & allowedHigh;

  const pawnsLow = state.pawnsLow & state.ownLow;
  const pawnsHigh = state.pawnsHigh & state.ownHigh;
  const aheadLow = advance(us, pawnsLow, pawnsHigh);
  const aheadHigh = HIGH_HALF[0];
  const step = pawnStep(us);
  end = addPawnTargets(
    list,
    end,
    step - 1,
    ((aheadLow & ~FILE_A) >>> 1) & targetLow,
    ((aheadHigh & ~FILE_A) >>> 1) & targetHigh,
  );
  end = addPawnTargets(
    list,
    end,
    step + 1,
    ((aheadLow & ~FILE_H) << 1) & targetLow,
    ((aheadHigh & ~FILE_H) << 1) & targetHigh,
  );
  const promotingLow = aheadLow & RANK_1 & ~state.occupiedLow() & allowedLow;
  const promotingHigh = aheadHigh & RANK_8 & ~state.occupiedHigh() & allowedHigh;
  if ((promotingLow | promotingHigh) !== 0) end = addPawnTargets(list, end, step, promotingLow, promotingHigh);

  const passed = state.enPassant;
  if (passed !== NO_SQUARE) {
    const behind = ((us ^ 1) * SQUARES + passed) * 2;
    const takers = (PAWN_ATTACKS[behind] & pawnsLow) | (PAWN_ATTACKS[behind + 1] & pawnsHigh);
    for (let rest = takers; rest !== 0; rest = withoutLowestBit(rest)) {
      list[end++] = makeMove((passed & HALF_SQUARES) + lowestBit(rest), passed, EN_PASSANT);
    }
  }
  end = addPieceMoves(state, list, end, targetLow, targetHigh);
  return addKingMoves(state.ownKing, list, end, enemyLow, enemyHigh);
};

export const generateQuiet = (board: Board, list: Int32Array, end: number): number => {
  const state = board.state;
  const us = state.side;
  const emptyLow = ~state.occupiedLow();
  const emptyHigh = ~state.occupiedHigh();
  const targetLow = allowedSquares(state) & emptyLow;
  const targetHigh = HIGH_HALF[0] & emptyHigh;

  const singleLow = advance(us, state.pawnsLow & state.ownLow, state.pawnsHigh & state.ownHigh) & emptyLow;
  const singleHigh = HIGH_HALF[0] & emptyHigh;
  end = addPawnTargets(list, end, pawnStep(us), singleLow & targetLow & ~RANK_1, singleHigh & targetHigh & ~RANK_8);
  const doubleLow = advance(us, us === WHITE ? singleLow & RANK_3 : 0, us === WHITE ? 0 : singleHigh & RANK_6);
  end = addPawnTargets(list, end, 2 * pawnStep(us), doubleLow & targetLow, HIGH_HALF[0] & targetHigh);

  end = addPieceMoves(state, list, end, targetLow, targetHigh);
  for (let right = us * 2; right < us * 2 + 2 && state.castlingRights !== 0; right++) {
    if (castlingIsOpen(board, right)) list[end++] = makeMove(state.ownKing, board.castlingRooks[right], CASTLING);
  }
  return addKingMoves(state.ownKing, list, end, emptyLow, emptyHigh);
};

/** Whether the side to move holds that right, is not in check, and has nothing in the way. */
export const castlingIsOpen = (board: Board, right: number): boolean => {
  if (((board.state.castlingRights >> right) & 1) === 0 || board.inCheck()) return false;
  const king = board.state.ownKing;
  const rook = board.castlingRooks[right];
  const kingTo = castledKing(board.side, king, rook);
  const rookTo = castledRook(board.side, king, rook);
  const last = Math.max(king, rook, kingTo, rookTo);
  for (let square = Math.min(king, rook, kingTo, rookTo); square <= last; square++) {
    if (square !== king && square !== rook && board.squares[square] !== EMPTY) return false;
  }
  return true;
};
