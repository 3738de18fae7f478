// All that the parallel search knows of a game.
import type { Frame } from './frame.ts';

// How a stage of a node ends.
/** It has chosen a branch, and filled in the next frame up the stack to search it. */
export const DESCEND = 0;
/** It has no branch to start: the moves have run out, or one has cut off. `leave` follows when all have ended. */
export const EXHAUSTED = 1;
/** The node's value is known without its move loop, and stands in `best`. */
export const RETURN = 2;
export type Outcome = typeof DESCEND | typeof EXHAUSTED | typeof RETURN;

/** Which moves the root may search. */
export interface RootFilter {
  allows(move: number): boolean;
}

/**
 * One worker's board and the stages of a node. The logic never learns whether a node is shared. In return, a stage
 * may rely only on the board, its own frame and the child that has just returned: any worker may run the next one.
 */
export interface NodeLogic<GameFrame extends Frame> {
  /** By height. */
  readonly frames: readonly GameFrame[];
  /** Moves made since the worker last took the count and zeroed it. */
  nodes: number;
  /** The greatest ply reached. */
  selectiveDepth: number;

  filterRoot(filter: RootFilter): void;
  /** Publishes what this worker has learnt, and takes in what the others have. It may take a while, so hold no lock. */
  compareNotes?(): void;
  /** The frame has its ply, depth, window and type. The root's `bestMove` is the move to try first, or zero. */
  enter(frame: GameFrame): Outcome;
  nextMove(frame: GameFrame): Outcome;
  /** The branch's value stands in the child's `best`, from the child's side. A cutoff raises alpha to it. */
  childReturned(frame: GameFrame): Outcome;
  /** Starts the branch's move afresh, because another worker has raised alpha. */
  retryMove(frame: GameFrame): Outcome;
  /** Settles `best`, and learns from the node. */
  leave(frame: GameFrame): void;

  /** Makes the branch's move on the board. */
  play(frame: GameFrame): void;
  undo(frame: GameFrame): void;
}
