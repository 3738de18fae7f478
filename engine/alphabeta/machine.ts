import { negate } from '../scores.ts';
import type { Frame } from './frame.ts';
import { EXHAUSTED, type NodeLogic, type Outcome } from './node-logic.ts';

// The stage that the top frame runs next.
const ENTER = 0;
const NEXT_MOVE = 1;
const CHILD_RETURNED = 2;
const CHILD_DROPPED = 3;

/**
 * Alpha-beta with its stack turned into data. A call stack cannot be handed to another thread, and this one can.
 * The board always shows the position of the top frame.
 */
export class Machine<GameFrame extends Frame> {
  readonly frames: readonly GameFrame[];
  height = 0;
  private stage = ENTER;
  private readonly logic: NodeLogic<GameFrame>;

  constructor(logic: NodeLogic<GameFrame>) {
    this.logic = logic;
    this.frames = logic.frames;
  }

  top(): GameFrame {
    return this.frames[this.height];
  }

  /** Runs the next stage of the top frame. */
  advance(frame: GameFrame): Outcome {
    if (this.stage === ENTER) return this.logic.enter(frame);
    // Only at a split point can alpha have risen since this worker last looked.
    if (frame.alpha >= frame.beta) return EXHAUSTED;
    if (this.stage === NEXT_MOVE) return this.logic.nextMove(frame);
    if (frame.alpha === frame.branchAlpha) return this.logic.childReturned(frame);
    // A move that failed against the old alpha fails against the new one too. Any other answer is out of date.
    const failed = this.stage === CHILD_RETURNED && this.branchValue() <= frame.branchAlpha;
    return failed ? this.logic.childReturned(frame) : this.logic.retryMove(frame);
  }

  /** Whether the top frame's branch has come back with a value above its alpha. */
  beatsAlpha(): boolean {
    return this.stage === CHILD_RETURNED && this.branchValue() > this.top().alpha;
  }

  isJoining(): boolean {
    return this.stage === NEXT_MOVE;
  }

  private branchValue(): number {
    return negate(this.frames[this.height + 1].best);
  }

  /** Goes down the top frame's branch. */
  descend(frame: GameFrame): void {
    this.logic.play(frame);
    this.height++;
    this.stage = ENTER;
  }

  ascend(): void {
    this.height--;
    this.logic.undo(this.frames[this.height]);
    this.stage = CHILD_RETURNED;
  }

  /** Goes up with no value. */
  retreat(): void {
    this.ascend();
    this.stage = CHILD_DROPPED;
  }

  enterTop(): void {
    this.stage = ENTER;
  }

  /** Takes up the top frame in the middle of its move loop. */
  joinTop(): void {
    this.stage = NEXT_MOVE;
  }
}
