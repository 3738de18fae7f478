import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAWN_ATTACKS } from '../../../../engine/chess/attacks.ts';
import { contains } from '../../../../engine/chess/bitboard.ts';
import { Army } from '../../../../engine/chess/endings/army.ts';
import { distance } from '../../../../engine/chess/endings/geometry.ts';
import { pawnWins } from '../../../../engine/chess/endings/king-and-pawn.ts';
import { quickestMoves } from '../../../../engine/chess/endings/quickest-mate.ts';
import {
  BISHOP_AND_KNIGHT_FILE,
  hasTwoMatingMinors,
  NO_MATE,
  pliesToMate,
  TWO_BISHOPS_FILE,
} from '../../../../engine/chess/endings/two-minors.ts';
import { formatFen, parseFen } from '../../../../engine/chess/fen.ts';
import { legalMoves } from '../../../../engine/chess/legality.ts';
import { gameEnd } from '../../../../engine/chess/outcome.ts';
import { BLACK, WHITE } from '../../../../engine/chess/pieces.ts';
import { distFile } from '../../../../native/paths.ts';
import { scatteredPosition } from '../../../../tools/training/label/starts.ts';
import { Random } from '../../../../tools/training/random.ts';

test.each([WHITE, BLACK])('the pawn of colour %i wins as many positions as the endgame literature counts', (colour) => {
  const wins = { toMove: 0, notToMove: 0 };
  for (let pawn = 8; pawn < 56; pawn++) {
    for (let king = 0; king < 64; king++) {
      for (let lone = 0; lone < 64; lone++) {
        if (king === pawn || lone === pawn || distance(king, lone) < 2) continue;
        const isCheck = contains(PAWN_ATTACKS, colour * 64 + pawn, lone);
        if (!isCheck && pawnWins(colour, true, pawn, king, lone)) wins.toMove++;
        if (pawnWins(colour, false, pawn, king, lone)) wins.notToMove++;
      }
    }
  }
  expect(wins).toEqual({ toMove: 124_960, notToMove: 97_604 });
});

test.each([
  [BISHOP_AND_KNIGHT_FILE, 33],
  [TWO_BISHOPS_FILE, 19],
])('the longest mate in %s is the known one', (file, moves) => {
  expect(readFileSync(distFile(file)).reduce((longest, each) => Math.max(longest, each))).toBe(moves);
});

/** Infinite for a draw. */
function tabled(board) {
  if (gameEnd(board) !== null) return gameEnd(board) === 'checkmate' ? 0 : Infinity;
  const army = new Army();
  army.muster(board, WHITE);
  const plies = pliesToMate(board, army, board.kingSquare(BLACK));
  return plies === NO_MATE ? Infinity : plies;
}

function afterEachMove(board, look) {
  return legalMoves(board).map((move) => {
    board.make(move);
    const seen = look(board);
    board.unmake();
    return seen;
  });
}

test.each(['N', 'B'])("B and %s: each distance follows from the next ones, by the engine's own moves", (partner) => {
  const random = new Random(1);
  for (let count = 0; count < 150; count++) {
    const board = scatteredPosition(['K', 'B', partner, 'k'], random);
    if (board === null) continue;
    expect(tabled(board), formatFen(board)).toBe(1 + Math.min(...afterEachMove(board, tabled)));
    board.make(random.pick(legalMoves(board)));
    if (gameEnd(board) === null) expect(tabled(board)).toBe(1 + Math.max(...afterEachMove(board, tabled)));
  }
});

test.each(['N', 'B'])('B and %s: the quickest moves are those that bring the mate nearer', (partner) => {
  const board = parseFen(`3B4/8/8/3k4/1K6/8/8/3${partner}4 w`);
  const distances = afterEachMove(board, tabled);
  const expected = legalMoves(board).filter((_, index) => distances[index] === Math.min(...distances));
  expect(quickestMoves(board, legalMoves(board))).toEqual(expected);
});

test.each([
  ['2BN4', true],
  ['2BB4', true],
  ['1B1B4', false],
  ['2NN4', false],
  ['1BBN4', false],
  ['1RBN4', false],
])('whether a table serves the pieces %s: %s', (pieces, isServed) => {
  const army = new Army();
  army.muster(parseFen(`7k/8/8/8/8/8/K7/${pieces} w`), WHITE);
  expect(hasTwoMatingMinors(army)).toBe(isServed);
});

test('only the side with two mating minors has quickest moves', () => {
  for (const fen of [
    '3B4/8/8/3k4/1K6/8/8/2B5 w',
    '3B4/8/8/3k4/1K6/8/8/3N4 b',
    '3R4/8/8/2k5/8/1K6/8/3N4 w',
    '3B4/8/8/3k4/1K6/8/8/7n w',
  ]) {
    expect(quickestMoves(parseFen(fen), legalMoves(parseFen(fen)))).toEqual([]);
  }
});
