import { describe, expect, test } from 'vitest';
import { START_FEN } from '../../../engine/chess/fen.ts';
import { NULL_MOVE } from '../../../engine/chess/move.ts';
import { parseMove } from '../../../engine/chess/notation.ts';
import { gameEnd, isDrawn, isInsufficientMaterial, isRepetition } from '../../../engine/chess/outcome.ts';
import { boardAfter } from './rules-support.ts';

describe('repetition', () => {
  const knights = 'g1f3 g8f6 f3g1 f6g8';
  const kings = 'e8d8 e1d1 d8e8 d1e1';

  test('ends the game at the third occurrence', () => {
    expect(gameEnd(boardAfter(START_FEN, knights))).toBe(null);
    expect(gameEnd(boardAfter(START_FEN, `${knights} ${knights}`))).toBe('repetition');
  });

  test('counts at the second occurrence only if the first lies inside the search', () => {
    const board = boardAfter(START_FEN, knights);
    expect([isRepetition(board, 3), isRepetition(board, 5)]).toEqual([false, true]);
  });

  test.each([
    ['a lost castling right differs', 'r3k3/8/8/8/8/8/8/4K3 b q - 0 1', '', null],
    ['a lapsed en-passant capture differs', '4k3/8/8/8/1p6/8/P7/4K3 w - - 0 1', 'a2a4', null],
    ['an en-passant capture by a pinned pawn does not', '4k3/8/8/8/4p3/8/3PR3/4K3 w - - 0 1', 'd2d4', 'repetition'],
  ])('%s', (_, fen, firstMove, ending) => {
    expect(gameEnd(boardAfter(fen, `${firstMove} ${kings} ${kings}`))).toBe(ending);
  });

  test('is not seen across a pass', () => {
    const board = boardAfter(START_FEN);
    for (const text of ['g1f3', 'f3g1']) {
      board.make(parseMove(board, text));
      board.make(NULL_MOVE);
    }
    expect(isRepetition(board, 10)).toBe(false);
  });

  test('is not invented for the plies before the FEN', () => {
    expect(isRepetition(boardAfter('4k3/8/8/8/8/8/8/R3K3 w - - 60 80'), 10)).toBe(false);
  });
});

test.each([
  ['a quiet move draws', 'a1b1', 'fifty-moves'],
  ['a check draws', 'a1h1', 'fifty-moves'],
  ['a mate stands', 'a1a8', 'checkmate'],
  ['a pawn move plays on', 'c2c3', null],
])('on the hundredth half-move %s', (_, move, ending) => {
  const board = boardAfter('7k/8/6K1/8/8/8/2P5/R7 w - - 99 80', move);
  expect(gameEnd(board)).toBe(ending);
  expect(isDrawn(board, 0)).toBe(ending === 'fifty-moves');
});

test.each([
  ['bare kings', '4k3/8/8/8/8/8/8/4K3', true],
  ['a knight', '4k3/8/8/8/8/8/8/1N2K3', true],
  ['a bishop', '2b1k3/8/8/8/8/8/8/4K3', true],
  ['bishops all on one colour', '2b1k3/8/8/8/8/7B/8/4KB2', true],
  ['bishops on both colours', '2b1k3/8/8/8/8/8/8/2B1K3', false],
  ['two knights', '4k3/8/8/8/8/8/8/1N2K1N1', false],
  ['a knight each', '4k3/8/8/1n6/8/8/8/1N2K3', false],
  ['knight against bishop', '2b1k3/8/8/8/8/8/8/1N2K3', false],
  ['a pawn', '4k3/p7/8/8/8/8/8/4K3', false],
])('insufficient material with %s', (_, placement, isInsufficient) => {
  expect(isInsufficientMaterial(boardAfter(`${placement} w - -`))).toBe(isInsufficient);
});
