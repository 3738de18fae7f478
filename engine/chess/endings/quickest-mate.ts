// A search prefers a line that it has searched more deeply, since that one has come nearer to the mate, and so it wastes
// moves. Where the distance to mate is known, it is given only the moves that waste none.
import type { Searcher, SearchTask, Send } from '../../threads/task.ts';
import type { Board } from '../board.ts';
import { isDrawn } from '../outcome.ts';
import { replayGame } from '../replay.ts';
import { Army } from './army.ts';
import { hasTwoMatingMinors, NO_MATE, pliesToMate } from './two-minors.ts';

const KINGS_AND_TWO_MINORS = 4;

/** Empty unless the side to move has a table's mate, of more than one move. */
export function quickestMoves(board: Board, moves: readonly number[]): number[] {
  if (board.pieceCount() !== KINGS_AND_TWO_MINORS) return [];
  const { side, enemyKing } = board.state;
  const army = new Army();
  const pliesNow = (): number => {
    army.muster(board, side);
    return hasTwoMatingMinors(army) && !isDrawn(board, 0) ? pliesToMate(board, army, enemyKing) : NO_MATE;
  };
  const wanted = pliesNow() - 1;
  if (wanted <= NO_MATE) return [];
  return moves.filter((move: number): boolean => {
    board.make(move);
    const plies = pliesNow();
    board.unmake();
    return plies === wanted;
  });
}

/** A search for several lines keeps all its moves. */
export function preferringQuickestMate<Weights>(searcher: Searcher<Weights>): Searcher<Weights> {
  return (task: SearchTask<Weights>, send: Send): void => {
    const { plan, start, moves } = task;
    const rootMoves = plan.lines === 1 ? quickestMoves(replayGame(start, moves), plan.rootMoves) : [];
    searcher(rootMoves.length > 0 ? { ...task, plan: { ...plan, rootMoves } } : task, send);
  };
}
