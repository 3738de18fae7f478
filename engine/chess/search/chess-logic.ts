import type { NodeLogic, Outcome, RootFilter } from '../../alphabeta/node-logic.ts';
import { NO_MOVE } from '../move.ts';
import { type ChessFrame, NULL_MOVE_SEARCH, PROBCUT_SEARCH, REDUCED_SEARCH, SINGULAR_SEARCH } from './chess-frame.ts';
import { SearchContext, type SearchResources } from './context.ts';
import { enter, nullMoveReturned, probCutReturned, singularReturned, verificationReturned } from './enter.ts';
import { leave } from './leave.ts';
import { moveReturned, nextMove, retryMove } from './move-loop.ts';

/** Chess, as the parallel search sees it. */
export class ChessLogic extends SearchContext implements NodeLogic<ChessFrame> {
  readonly frames: readonly ChessFrame[];

  constructor(resources: SearchResources, frames: readonly ChessFrame[]) {
    super(resources);
    this.frames = frames;
    for (const frame of frames) frame.killer = NO_MOVE;
  }

  filterRoot(filter: RootFilter): void {
    this.rootFilter = filter;
  }

  compareNotes(): void {
    this.history.compareNotes();
  }

  enter(frame: ChessFrame): Outcome {
    return enter(this, frame);
  }

  nextMove(frame: ChessFrame): Outcome {
    return nextMove(this, frame);
  }

  childReturned(frame: ChessFrame): Outcome {
    const { purpose } = frame;
    if (purpose >= REDUCED_SEARCH) return moveReturned(this, frame);
    if (purpose === NULL_MOVE_SEARCH) return nullMoveReturned(this, frame);
    if (purpose === PROBCUT_SEARCH) return probCutReturned(this, frame);
    return purpose === SINGULAR_SEARCH ? singularReturned(this, frame) : verificationReturned(this, frame);
  }

  retryMove(frame: ChessFrame): Outcome {
    return retryMove(this, frame);
  }

  leave(frame: ChessFrame): void {
    leave(this, frame);
  }

  play(frame: ChessFrame): void {
    if (frame.move !== NO_MOVE) this.board.make(frame.move);
  }

  undo(frame: ChessFrame): void {
    if (frame.move !== NO_MOVE) this.board.unmake();
  }
}
