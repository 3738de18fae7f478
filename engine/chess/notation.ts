// Squares, pieces and moves as UCI writes them.
import type { Board } from './board.ts';
import { castledKing } from './castling.ts';
import { legalMoves } from './legality.ts';
import { CASTLING, fromOf, kindOf, NO_MOVE, PROMOTION, promotedType, toOf } from './move.ts';
import { BLACK, fileOf, makePiece, makeSquare, NO_SQUARE, rankOf, WHITE } from './pieces.ts';

export const FILE_LETTERS = 'abcdefgh';
/** By piece code. */
export const PIECE_LETTERS = '..PpNnBbRrQqKk';

export const formatSquare = (square: number): string => `${FILE_LETTERS[fileOf(square)]}${rankOf(square) + 1}`;

export function parseSquare(text: string): number {
  return /^[a-h][1-8]$/.test(text) ? makeSquare(FILE_LETTERS.indexOf(text[0]), Number(text[1]) - 1) : NO_SQUARE;
}

export function formatMove(move: number, chess960: boolean): string {
  const from = fromOf(move);
  let to = toOf(move);
  if (kindOf(move) === CASTLING && !chess960) {
    const target = castledKing(rankOf(from) === 0 ? WHITE : BLACK, from, to);
    // From a shuffled start a shorter step would read as a plain king move, so it stays king-takes-rook.
    if (Math.abs(target - from) > 1) to = target;
  }
  const promotion = kindOf(move) >= PROMOTION ? PIECE_LETTERS[makePiece(BLACK, promotedType(move))] : '';
  return formatSquare(from) + formatSquare(to) + promotion;
}

/** The legal move that `text` names, or NO_MOVE. Castling may be written either way. */
export function parseMove(board: Board, text: string): number {
  const wanted = text.toLowerCase();
  const from = parseSquare(wanted.slice(0, 2));
  const matches = (move: number): boolean =>
    fromOf(move) === from && (formatMove(move, true) === wanted || formatMove(move, false) === wanted);
  return legalMoves(board).find(matches) ?? NO_MOVE;
}
