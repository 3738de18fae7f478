import type { Shuttle } from './shuttle.ts';

/** The most frames that the machine stacks up. */
export const MAX_HEIGHT = 128;
/** Room for a line of play, with what a game adds beyond the last frame. */
export const MAX_LINE = 160;

// What a node is expected to be, after Knuth and Moore.
/** D-PV: its window is open, like the root's, and its exact value is wanted. */
export const PV_NODE = 0;
/** D-CUT: one move is expected to refute it, which would waste all work on the others. */
export const CUT_NODE = 1;
/** D-ALL: every move is expected to fail, so all must be searched. */
export const ALL_NODE = 2;

/** The `record` of a frame that only its own worker knows of. */
export const PRIVATE = -1;

/**
 * What a call of a recursive search would keep on the call stack. A game extends it with its own fields.
 *
 * The fields fall in two groups. The NODE is one for all workers at a split point. The BRANCH, which is the move
 * being searched, is different for each of them.
 */
export class Frame {
  /** Its place on the stack. It can exceed the ply, since a frame may search its parent's position again. */
  readonly height: number;
  /** Where the node lives in shared memory. */
  record = PRIVATE;

  // The node.
  ply = 0;
  depth = 0;
  alpha = 0;
  beta = 0;
  nodeType = PV_NODE;
  best = 0;
  bestMove = 0;
  /** Moves whose search is complete. */
  movesDone = 0;
  /** The game sets this on reaching its move loop. Until then there is nothing for a second worker to do. */
  hasMovesLeft = false;
  readonly pv = new Int32Array(MAX_LINE);
  pvLength = 0;

  // The branch.
  move = 0;
  /** Alpha when the branch began. Once the node's alpha is higher, the branch answers a stale question. */
  branchAlpha = 0;

  constructor(height: number) {
    this.height = height;
  }

  carryNode(shuttle: Shuttle): void {
    this.ply = shuttle.word(this.ply);
    this.depth = shuttle.word(this.depth);
    this.alpha = shuttle.word(this.alpha);
    this.beta = shuttle.word(this.beta);
    this.nodeType = shuttle.word(this.nodeType);
    this.best = shuttle.word(this.best);
    this.bestMove = shuttle.word(this.bestMove);
    this.movesDone = shuttle.word(this.movesDone);
    this.hasMovesLeft = shuttle.flag(this.hasMovesLeft);
    this.pvLength = shuttle.word(this.pvLength);
    shuttle.list(this.pv, this.pvLength);
  }

  carryBranch(shuttle: Shuttle): void {
    this.move = shuttle.word(this.move);
    this.branchAlpha = shuttle.word(this.branchAlpha);
  }

  /** Takes the final value of the branch's move. True if it raised alpha. */
  takeValue(value: number, child: Frame): boolean {
    this.movesDone++;
    if (value > this.best) this.best = value;
    if (value <= this.alpha) return false;
    this.alpha = value;
    this.bestMove = this.move;
    if (this.nodeType === PV_NODE) this.extendPv(this.move, child);
    return true;
  }

  /** Makes the principal variation `move` and then the child's. */
  extendPv(move: number, child: Frame): void {
    this.pv[0] = move;
    for (let index = 0; index < child.pvLength; index++) this.pv[index + 1] = child.pv[index];
    this.pvLength = child.pvLength + 1;
  }
}
