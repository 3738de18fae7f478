import { parseFen, START_FEN } from '../../../../engine/chess/fen.ts';
import { legalMoves } from '../../../../engine/chess/legality.ts';
import { NULL_MOVE } from '../../../../engine/chess/move.ts';
import { Random } from '../../../../engine/random.ts';

export const STARTS = [
  START_FEN,
  'r3k2r/pP1q1ppp/2n1bn2/2bpP3/2Bp4/2N1BN2/P1PQ1PpP/R3K2R w KQkq d6 0 1',
  'rk4r1/pppppppp/8/8/8/8/PPPPPPPP/RK4R1 w GAga - 0 1',
  '8/1P1k1p2/6n1/8/2B5/5p2/1P1K4/8 w - - 0 1',
];

/** Wanders through the game tree, with take-backs and passes, as a search does. */
export function wander(fen: string, steps: number, visit) {
  const random = new Random(fen.length);
  const board = parseFen(fen);
  for (let step = 0; step < steps; step++) {
    const moves = legalMoves(board);
    if (moves.length === 0 || random.below(40) < board.state.index) board.unmake();
    else board.make(random.below(20) === 0 && !board.inCheck() ? NULL_MOVE : moves[random.below(moves.length)]);
    visit(board, random);
  }
}
