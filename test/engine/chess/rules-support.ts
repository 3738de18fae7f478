import fc from 'fast-check';
import { parseFen, START_FEN } from '../../../engine/chess/fen.ts';
import { legalMoves } from '../../../engine/chess/legality.ts';
import { formatMove } from '../../../engine/chess/notation.ts';
import { setUpBoard } from '../../../engine/chess/position.ts';

export const STANDARD_STARTS = [
  START_FEN,
  'r3k2r/pppppppp/8/8/8/8/PPPPPPPP/R3K2R w KQkq - 0 1',
  'r3k2r/1P4P1/2n2b2/3pP3/3Pp3/2N2B2/1p4p1/R3K2R w KQkq d6 0 20',
  '8/2p1p1p1/8/K2P1P1r/R2p1p1k/8/2P1P1P1/8 w - - 0 1',
];

export const CHESS960_STARTS = [
  'rkrnnqbb/pppppppp/8/8/8/8/PPPPPPPP/RKRNNQBB w CAca - 0 1',
  '1r4kr/p1p2ppp/8/3Pp3/1b4n1/2N5/PP3PPP/1R4KR w HBhb e6 0 1',
  'rr2k1rr/pppppppp/8/8/8/8/PPPPPPPP/RR2K1RR w GBha - 0 1',
  '4rkr1/1P6/8/8/8/8/6p1/2RK1R2 b FCge - 0 1',
];

export const boardAfter = (fen, moves = '') =>
  setUpBoard({ fen, moves: moves.split(' ').filter(Boolean), chess960: false });

export const moveNames = (board, chess960 = false) =>
  legalMoves(board)
    .map((move) => formatMove(move, chess960))
    .sort();

/** Yields one board at each position of a seeded random game, from the start on. */
export function* randomGame(fen, seed, plies) {
  const board = parseFen(fen);
  yield board;
  for (const choice of fc.sample(fc.noBias(fc.nat()), { seed, numRuns: plies })) {
    const moves = legalMoves(board);
    if (moves.length === 0) return;
    board.make(moves[choice % moves.length]);
    yield board;
  }
}
