import {
  ALIGNMENT,
  BETWEEN,
  DIAGONAL,
  DIAGONAL_RAYS,
  KING_ATTACKS,
  KNIGHT_ATTACKS,
  NOT_ALIGNED,
  PAWN_ATTACKS,
  STRAIGHT,
  STRAIGHT_RAYS,
} from './attacks.ts';
import { contains, HIGH_HALF, highBit, lowBit } from './bitboard.ts';
import type { Board } from './board.ts';
import { castledKing, rightIndex } from './castling.ts';
import { CASTLING, EN_PASSANT, fromOf, kindOf, MAX_MOVES, NORMAL, PROMOTION, QUEEN_PROMOTION, toOf } from './move.ts';
import { castlingIsOpen, generateNoisy, generateQuiet } from './movegen.ts';
import {
  BISHOP,
  colourOf,
  EMPTY,
  KING,
  KNIGHT,
  PAWN,
  pawnStep,
  ROOK,
  rankOf,
  relativeSquare,
  SQUARES,
  typeOf,
} from './pieces.ts';
import type { Placement } from './placement.ts';

const PAWN_START_RANK = 1;
const LAST_RANK = 7;

/** Whether `piece`, if it stood on `from`, would attack `to`. */
export const wouldAttack = (board: Board, piece: number, from: number, to: number): boolean => {
  const type = typeOf(piece);
  if (type === PAWN) return contains(PAWN_ATTACKS, colourOf(piece) * SQUARES + from, to);
  if (type === KNIGHT) return contains(KNIGHT_ATTACKS, from, to);
  if (type === KING) return contains(KING_ATTACKS, from, to);
  const pair = from * SQUARES + to;
  const line = ALIGNMENT[pair];
  if (line === NOT_ALIGNED || (type === BISHOP && line !== DIAGONAL) || (type === ROOK && line !== STRAIGHT))
    return false;
  return ((BETWEEN[pair * 2] & board.state.occupiedLow()) | (BETWEEN[pair * 2 + 1] & board.state.occupiedHigh())) === 0;
};

/** Whether the moved piece itself gives check. It misses discovered checks, so it is fit only to guide the search. */
export const givesDirectCheck = (board: Board, move: number): boolean =>
  wouldAttack(board, board.squares[fromOf(move)], toOf(move), board.state.enemyKing);

const isPawnMove = (board: Board, from: number, to: number, kind: number): boolean => {
  const us = board.side;
  const attacks = contains(PAWN_ATTACKS, us * SQUARES + from, to);
  if (kind === EN_PASSANT) return attacks && to === board.state.enPassant;
  const promotes = rankOf(relativeSquare(us, to)) === LAST_RANK;
  if (promotes ? kind < PROMOTION || kind > QUEEN_PROMOTION : kind !== NORMAL) return false;
  if (board.squares[to] !== EMPTY) return attacks;
  const ahead = from + pawnStep(us);
  if (to === ahead) return true;
  return (
    to === ahead + pawnStep(us) &&
    rankOf(relativeSquare(us, from)) === PAWN_START_RANK &&
    board.squares[ahead] === EMPTY
  );
};

/** Vets any 16 bits, as from the table or another position. What passes may go on to `isLegal`. */
export const isPseudoLegal = (board: Board, move: number): boolean => {
  const from = fromOf(move);
  const to = toOf(move);
  const kind = kindOf(move);
  const piece = board.squares[from];
  if (piece === EMPTY || colourOf(piece) !== board.side) return false;
  if (kind === CASTLING) {
    const right = rightIndex(board.side, from, to);
    return typeOf(piece) === KING && board.castlingRooks[right] === to && castlingIsOpen(board, right);
  }
  const target = board.squares[to];
  if (target !== EMPTY && colourOf(target) === board.side) return false;
  if (typeOf(piece) === PAWN) return isPawnMove(board, from, to, kind);
  return kind === NORMAL && wouldAttack(board, piece, from, to);
};

/** Whether the mover's king would be safe on `square`, with the piece on `lifted` off the board. */
const isSafeForKing = (board: Board, square: number, lifted: number): boolean => {
  const occupiedLow = board.state.occupiedLow() ^ lowBit(lifted);
  const occupiedHigh = board.state.occupiedHigh() ^ highBit(lifted);
  return (board.state.enemyAttackers(square, occupiedLow, occupiedHigh) | HIGH_HALF[0]) === 0;
};

const isCastlingSafe = (board: Board, king: number, rook: number): boolean => {
  const target = castledKing(board.side, king, rook);
  const step = target > king ? -1 : 1;
  // In Chess960 the rook may be all that shields the king's new square, even if the king stays put.
  let safe = isSafeForKing(board, target, rook);
  for (let square = target; safe && square !== king; square += step) safe = isSafeForKing(board, square, king);
  return safe;
};

/** Whether an enemy slider stands on the line through the king and `square`, and moves along it. */
const mayBePinned = (pieces: Placement, square: number): boolean => {
  const king = pieces.ownKing;
  const line = ALIGNMENT[king * SQUARES + square];
  if (line === NOT_ALIGNED) return false;
  // The rays of two aligned squares meet only on their common line.
  const rays = line === DIAGONAL ? DIAGONAL_RAYS : STRAIGHT_RAYS;
  const low = (line === DIAGONAL ? pieces.diagonalsLow : pieces.straightsLow) & pieces.enemyLow;
  const high = (line === DIAGONAL ? pieces.diagonalsHigh : pieces.straightsHigh) & pieces.enemyHigh;
  return ((low & rays[king * 2] & rays[square * 2]) | (high & rays[king * 2 + 1] & rays[square * 2 + 1])) !== 0;
};

/** Whether a pseudo-legal move leaves the mover's king safe. */
export const isLegal = (board: Board, move: number): boolean => {
  const from = fromOf(move);
  const to = toOf(move);
  const king = board.state.ownKing;
  if (from === king)
    return kindOf(move) === CASTLING ? isCastlingSafe(board, from, to) : isSafeForKing(board, to, from);
  const enPassant = kindOf(move) === EN_PASSANT;
  if (!enPassant && !board.inCheck() && !mayBePinned(board.state, from)) return true;
  return board.state.kingSafeAfter(from, to, enPassant ? to - pawnStep(board.side) : to);
};

const scratch = new Int32Array(MAX_MOVES);
const generateAll = (board: Board): number => generateQuiet(board, scratch, generateNoisy(board, scratch, 0));

export function hasLegalMove(board: Board): boolean {
  const count = generateAll(board);
  for (let index = 0; index < count; index++) if (isLegal(board, scratch[index])) return true;
  return false;
}

/** Allocates, so the search does not use it. */
export function legalMoves(board: Board): number[] {
  const moves: number[] = [];
  const count = generateAll(board);
  for (let index = 0; index < count; index++) if (isLegal(board, scratch[index])) moves.push(scratch[index]);
  return moves;
}
