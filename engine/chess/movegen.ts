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
import { type Board, KING_SETS, PAWN_SETS } from './board.ts';
import { castledKing, castledRook } from './castling.ts';
import { CASTLING, EN_PASSANT, kindOf, makeMove, NORMAL, PROMOTION, QUEEN_PROMOTION, toOf } from './move.ts';
import { BISHOP, EMPTY, KNIGHT, NO_SQUARE, pawnStep, ROOK, SQUARES, typeOf, WHITE } from './pieces.ts';

const RANK_1 = 0xff;
const RANK_3 = 0xff << 16;
// These two are ranks of the high half.
const RANK_6 = 0xff << 8;
const RANK_8 = 0xff << 24;

/** Captures and promotions. */
export const isNoisy = (board: Board, move: number): boolean =>
  kindOf(move) === NORMAL ? board.squares[toOf(move)] !== EMPTY : kindOf(move) !== CASTLING;

/** What a knight, bishop, rook or queen attacks. The high half is left in HIGH_HALF. */
const pieceAttacks = (type: number, from: number, occupiedLow: number, occupiedHigh: number): number => {
  if (type === KNIGHT) {
    HIGH_HALF[0] = KNIGHT_ATTACKS[from * 2 + 1];
    return KNIGHT_ATTACKS[from * 2];
  }
  let low = 0;
  let high = 0;
  if (type !== ROOK) {
    low = diagonalAttacks(from, occupiedLow, occupiedHigh);
    high = HIGH_HALF[0];
  }
  if (type !== BISHOP) {
    low |= straightAttacks(from, occupiedLow, occupiedHigh);
    high |= HIGH_HALF[0];
  }
  HIGH_HALF[0] = high;
  return low;
};

const addTargets = (list: Int32Array, end: number, from: number, low: number, high: number): number => {
  for (let rest = low; rest !== 0; rest = withoutLowestBit(rest)) list[end++] = makeMove(from, lowestBit(rest), NORMAL);
  for (let rest = high; rest !== 0; rest = withoutLowestBit(rest)) {
    list[end++] = makeMove(from, HALF_SQUARES + lowestBit(rest), NORMAL);
  }
  return end;
};

/** Adds a pawn move to each target, from `step` squares behind it. */
const addPawnTargets = (list: Int32Array, end: number, step: number, low: number, high: number): number => {
  while ((low | high) !== 0) {
    const to = firstSquare(low, high);
    if (low !== 0) low = withoutLowestBit(low);
    else high = withoutLowestBit(high);
    if (to >= 8 && to < SQUARES - 8) list[end++] = makeMove(to - step, to, NORMAL);
    else for (let kind = QUEEN_PROMOTION; kind >= PROMOTION; kind--) list[end++] = makeMove(to - step, to, kind);
  }
  return end;
};

/** Moves of everything but pawns and the king, onto the target squares. */
const addPieceMoves = (board: Board, list: Int32Array, end: number, targetLow: number, targetHigh: number): number => {
  const sets = board.sets;
  const own = board.side * 2;
  const occupiedLow = board.occupiedLow();
  const occupiedHigh = board.occupiedHigh();
  for (let half = 0; half < 2; half++) {
    const pieces = sets[own + half] ^ sets[PAWN_SETS + own + half] ^ sets[KING_SETS + own + half];
    for (let rest = pieces; rest !== 0; rest = withoutLowestBit(rest)) {
      const from = half * HALF_SQUARES + lowestBit(rest);
      const low = pieceAttacks(typeOf(board.squares[from]), from, occupiedLow, occupiedHigh);
      end = addTargets(list, end, from, low & targetLow, HIGH_HALF[0] & targetHigh);
    }
  }
  return end;
};

const addKingMoves = (board: Board, list: Int32Array, end: number, targetLow: number, targetHigh: number): number => {
  const king = board.kingSquare(board.side);
  return addTargets(list, end, king, KING_ATTACKS[king * 2] & targetLow, KING_ATTACKS[king * 2 + 1] & targetHigh);
};

/** Where a piece other than the king may land: anywhere, or in check on the checker or its line. Also HIGH_HALF. */
const allowedSquares = (board: Board): number => {
  const { checkersLow, checkersHigh } = board.state;
  if ((checkersLow | checkersHigh) === 0) {
    HIGH_HALF[0] = -1;
    return -1;
  }
  const single = hasSeveral(checkersLow, checkersHigh) ? 0 : -1;
  const line = (board.kingSquare(board.side) * SQUARES + firstSquare(checkersLow, checkersHigh)) * 2;
  HIGH_HALF[0] = (checkersHigh | BETWEEN[line + 1]) & single;
  return (checkersLow | BETWEEN[line]) & single;
};

/** A set moved one rank forward for `colour`. The high half is left in HIGH_HALF. */
const advance = (colour: number, low: number, high: number): number => {
  HIGH_HALF[0] = colour === WHITE ? (high << 8) | (low >>> 24) : high >>> 8;
  return colour === WHITE ? low << 8 : (low >>> 8) | (high << 24);
};

export const generateNoisy = (board: Board, list: Int32Array, end: number): number => {
  const sets = board.sets;
  const us = board.side;
  const enemyLow = sets[(us ^ 1) * 2];
  const enemyHigh = sets[(us ^ 1) * 2 + 1];
  const allowedLow = allowedSquares(board);
  const allowedHigh = HIGH_HALF[0];
  const targetLow = enemyLow & allowedLow;
  const targetHigh = enemyHigh & allowedHigh;

  const pawnsLow = sets[PAWN_SETS + us * 2];
  const pawnsHigh = sets[PAWN_SETS + us * 2 + 1];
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
  const promotingLow = aheadLow & RANK_1 & ~board.occupiedLow() & allowedLow;
  const promotingHigh = aheadHigh & RANK_8 & ~board.occupiedHigh() & allowedHigh;
  if ((promotingLow | promotingHigh) !== 0) end = addPawnTargets(list, end, step, promotingLow, promotingHigh);

  const passed = board.state.enPassant;
  if (passed !== NO_SQUARE) {
    const behind = ((us ^ 1) * SQUARES + passed) * 2;
    const takers = (PAWN_ATTACKS[behind] & pawnsLow) | (PAWN_ATTACKS[behind + 1] & pawnsHigh);
    for (let rest = takers; rest !== 0; rest = withoutLowestBit(rest)) {
      list[end++] = makeMove((passed & HALF_SQUARES) + lowestBit(rest), passed, EN_PASSANT);
    }
  }
  end = addPieceMoves(board, list, end, targetLow, targetHigh);
  return addKingMoves(board, list, end, enemyLow, enemyHigh);
};

export const generateQuiet = (board: Board, list: Int32Array, end: number): number => {
  const us = board.side;
  const emptyLow = ~board.occupiedLow();
  const emptyHigh = ~board.occupiedHigh();
  const targetLow = allowedSquares(board) & emptyLow;
  const targetHigh = HIGH_HALF[0] & emptyHigh;

  const singleLow = advance(us, board.sets[PAWN_SETS + us * 2], board.sets[PAWN_SETS + us * 2 + 1]) & emptyLow;
  const singleHigh = HIGH_HALF[0] & emptyHigh;
  end = addPawnTargets(list, end, pawnStep(us), singleLow & targetLow & ~RANK_1, singleHigh & targetHigh & ~RANK_8);
  const doubleLow = advance(us, us === WHITE ? singleLow & RANK_3 : 0, us === WHITE ? 0 : singleHigh & RANK_6);
  end = addPawnTargets(list, end, 2 * pawnStep(us), doubleLow & targetLow, HIGH_HALF[0] & targetHigh);

  end = addPieceMoves(board, list, end, targetLow, targetHigh);
  for (let right = us * 2; right < us * 2 + 2; right++) {
    if (castlingIsOpen(board, right))
      list[end++] = makeMove(board.kingSquare(us), board.castlingRooks[right], CASTLING);
  }
  return addKingMoves(board, list, end, emptyLow, emptyHigh);
};

/** Whether the side to move holds that right, is not in check, and has nothing in the way. */
export const castlingIsOpen = (board: Board, right: number): boolean => {
  if (((board.state.castlingRights >> right) & 1) === 0 || board.inCheck()) return false;
  const king = board.kingSquare(board.side);
  const rook = board.castlingRooks[right];
  const kingTo = castledKing(board.side, king, rook);
  const rookTo = castledRook(board.side, king, rook);
  const last = Math.max(king, rook, kingTo, rookTo);
  for (let square = Math.min(king, rook, kingTo, rookTo); square <= last; square++) {
    if (square !== king && square !== rook && board.squares[square] !== EMPTY) return false;
  }
  return true;
};
