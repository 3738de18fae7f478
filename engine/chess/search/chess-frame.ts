import { ALL_NODE, CUT_NODE, Frame } from '../../alphabeta/frame.ts';
import type { Shuttle } from '../../alphabeta/shuttle.ts';
import { NO_SCORE } from '../../scores.ts';
import { NO_MOVE } from '../move.ts';
import { NO_LANDING } from './history.ts';
import { MovePicker } from './move-picker.ts';

// What a branch is for. Those of the move loop come last, from REDUCED_SEARCH on, so that one comparison finds them.
/** Passing, to see whether the position holds even so. */
export const NULL_MOVE_SEARCH = 0;
/** The same position with less depth and no passing, to see whether the pass held only through zugzwang. */
export const VERIFICATION_SEARCH = 1;
/** The same position without the table's move, to see whether that is the only good one. */
export const SINGULAR_SEARCH = 2;
/** A capture with much less depth, against a raised beta. */
export const PROBCUT_SEARCH = 3;
/** A late move, with a null window and less depth. */
export const REDUCED_SEARCH = 4;
/** A move with a null window, at its full depth. */
export const SCOUT_SEARCH = 5;
/** A move with the node's whole window. */
export const FULL_SEARCH = 6;

/** How many failed moves a node remembers, to mark them down in history. */
export const MAX_FAILED_MOVES = 32;

export class ChessFrame extends Frame {
  /** The last frame is its own child, and is never descended from. */
  readonly child: ChessFrame;
  /** The quiet move that last cut off at this height. It is this worker's own, and does not travel. */
  killer = NO_MOVE;

  // The node: what its parent tells it.
  excludedMove = NO_MOVE;
  lastLanding = NO_LANDING;
  ownLanding = NO_LANDING;
  /** The static evaluations one and two plies back. */
  lastEvaluation = NO_SCORE;
  ownEvaluation = NO_SCORE;
  doubleExtensions = 0;
  /** Whether the move that led here was reduced. Only `enter` reads it, so it does not travel. */
  isReduced = false;
  /** No side may pass before this ply. */
  firstNullPly = 0;

  // The node: what it finds.
  /** The network's own, as the table keeps it. NO_SCORE in check. */
  rawEvaluation = NO_SCORE;
  evaluation = NO_SCORE;
  /** The size of the evaluation's correction. */
  uncertainty = 0;
  improving = false;
  /** It is on the principal variation, or the table says that it once was. */
  wasPv = false;
  tableMove = NO_MOVE;
  tableMoveIsNoisy = false;
  /** The table's score, if it is deep and high enough to test the table's move for singularity. */
  singularScore = NO_SCORE;
  tableMoveExtension = 0;
  triesProbCut = false;
  /** Legal moves taken from the picker, pruned or not. */
  moveCount = 0;
  readonly picker = new MovePicker();
  readonly failedMoves = new Int32Array(MAX_FAILED_MOVES);
  failedCount = 0;

  // The branch.
  purpose = FULL_SEARCH;
  /** The depth that the move deserves, before any reduction. */
  moveDepth = 0;
  /** The depth that the child was given. */
  childDepth = 0;

  constructor(height: number, child: ChessFrame | null) {
    super(height);
    this.child = child ?? this;
  }

  override carryNode(shuttle: Shuttle): void {
    super.carryNode(shuttle);
    this.excludedMove = shuttle.word(this.excludedMove);
    this.lastLanding = shuttle.word(this.lastLanding);
    this.ownLanding = shuttle.word(this.ownLanding);
    this.lastEvaluation = shuttle.word(this.lastEvaluation);
    this.ownEvaluation = shuttle.word(this.ownEvaluation);
    this.doubleExtensions = shuttle.word(this.doubleExtensions);
    this.firstNullPly = shuttle.word(this.firstNullPly);
    this.rawEvaluation = shuttle.word(this.rawEvaluation);
    this.evaluation = shuttle.word(this.evaluation);
    this.uncertainty = shuttle.word(this.uncertainty);
    this.improving = shuttle.flag(this.improving);
    this.wasPv = shuttle.flag(this.wasPv);
    this.tableMove = shuttle.word(this.tableMove);
    this.tableMoveIsNoisy = shuttle.flag(this.tableMoveIsNoisy);
    this.singularScore = shuttle.word(this.singularScore);
    this.tableMoveExtension = shuttle.word(this.tableMoveExtension);
    this.triesProbCut = shuttle.flag(this.triesProbCut);
    this.moveCount = shuttle.word(this.moveCount);
    this.picker.carry(shuttle);
    this.failedCount = shuttle.word(this.failedCount);
    shuttle.list(this.failedMoves, this.failedCount);
  }

  override carryBranch(shuttle: Shuttle): void {
    super.carryBranch(shuttle);
    this.purpose = shuttle.word(this.purpose);
    this.moveDepth = shuttle.word(this.moveDepth);
    this.childDepth = shuttle.word(this.childDepth);
  }

  /** Fills in the child for the position after the branch's move. The window is the child's own. */
  prepareChild(purpose: number, landing: number, depth: number, alpha: number, beta: number, nodeType: number): void {
    const child = this.child;
    this.purpose = purpose;
    this.childDepth = depth;
    child.ply = this.ply + 1;
    child.depth = depth;
    child.alpha = alpha;
    child.beta = beta;
    child.nodeType = nodeType;
    child.excludedMove = NO_MOVE;
    child.lastLanding = landing;
    child.ownLanding = this.lastLanding;
    child.lastEvaluation = this.evaluation;
    child.ownEvaluation = this.lastEvaluation;
    child.firstNullPly = this.firstNullPly;
    child.isReduced = purpose === REDUCED_SEARCH;
    child.doubleExtensions = this.doubleExtensions + (depth > this.depth ? 1 : 0);
  }

  /** Fills in the child for this same position, with a null window at `beta`. */
  prepareSecondLook(purpose: number, depth: number, beta: number): void {
    const child = this.child;
    this.move = NO_MOVE;
    this.prepareChild(
      purpose,
      this.lastLanding,
      depth,
      beta - 1,
      beta,
      this.nodeType === CUT_NODE ? CUT_NODE : ALL_NODE,
    );
    child.ply = this.ply;
    child.ownLanding = this.ownLanding;
    child.lastEvaluation = this.lastEvaluation;
    child.ownEvaluation = this.ownEvaluation;
  }
}
