import { expect, test } from 'vitest';
import { EXCHANGE_VALUES, exchangeAtLeast } from '../../../engine/chess/exchange.ts';
import { parseFen } from '../../../engine/chess/fen.ts';
import { NO_MOVE } from '../../../engine/chess/move.ts';
import { parseMove } from '../../../engine/chess/notation.ts';

const [, pawn, knight, bishop, rook, queen] = EXCHANGE_VALUES;

test.each([
  ['a loose pawn', '6k1/8/8/3p4/8/8/8/3R2K1 w', 'd1d5', pawn],
  ['a defended pawn', '6k1/8/4p3/3p4/8/8/8/3R2K1 w', 'd1d5', pawn - rook],
  ['a pawn takes a defended knight', '6k1/8/4p3/3n4/4P3/8/8/6K1 w', 'e4d5', knight - pawn],
  ['an even trade by Black', '3r2k1/8/8/8/3R4/4P3/8/6K1 b', 'd8d4', 0],
  ['a rook behind a rook', '3r2k1/8/8/3p4/8/8/3R4/3R2K1 w', 'd2d5', pawn],
  ['a battery on each side', '3r2k1/3r4/8/3p4/8/8/3R4/3R2K1 w', 'd2d5', pawn - rook],
  ['a queen behind a bishop', '7k/8/5n2/3p4/8/5B2/6Q1/6K1 w', 'f3d5', pawn - bishop + knight],
  ['a bishop behind a pawn', '6k1/8/4p3/3p4/4P3/5B2/8/6K1 w', 'e4d5', pawn],
  ['the cheapest defender takes first', '3q2k1/8/4p3/3p4/8/2N5/8/3R2K1 w', 'c3d5', pawn - knight],
  ['a queen that had better not take back', '3q2k1/8/8/3p4/8/2N5/8/3R2K1 w', 'c3d5', pawn],
  ['a king takes back', '6k1/5p2/8/8/8/8/8/5RK1 w', 'f1f7', pawn - rook],
  ['a king cannot take a defended piece', '6k1/5p2/8/6N1/8/8/8/5RK1 w', 'f1f7', pawn],
  ['a king takes', '6k1/8/8/8/8/8/5n2/6K1 w', 'g1f2', knight],
  ['a quiet move to a safe square', '6k1/8/4p3/8/8/8/8/3Q2K1 w', 'd1d4', 0],
  ['a quiet move to an attacked square', '6k1/8/4p3/8/8/8/8/3Q2K1 w', 'd1d5', -queen],
  ['a safe promotion', '6k1/P7/8/8/8/8/8/6K1 w', 'a7a8q', queen - pawn],
  ['a promotion on a guarded square', '1r4k1/P7/8/8/8/8/8/6K1 w', 'a7a8q', -pawn],
  ['castling', '4k3/8/8/8/8/8/8/4K2R w K', 'e1g1', 0],
])('static exchange: %s', (_, fen, text, value) => {
  const board = parseFen(fen);
  const move = parseMove(board, text);
  expect(move).not.toBe(NO_MOVE);
  expect([exchangeAtLeast(board, move, value), exchangeAtLeast(board, move, value + 1)]).toEqual([true, false]);
});
