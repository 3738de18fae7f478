// A game of chess. Random playouts tell nothing here, so the network scores a leaf, once the captures are played out.
// It also scores every move of a node that is expanded, so that no visit is spent on hanging the queen.
import { type MctsGame, UNPROVEN } from '../../mcts/game.ts';
import { DRAW, INFINITE, MATE, MAX_EVALUATION, negate } from '../../scores.ts';
import { hasLegalMove } from '../legality.ts';
import { isDrawn } from '../outcome.ts';
import type { ChessLogic } from '../search/chess-logic.ts';
import { quiesce } from '../search/quiescence.ts';
import { ChessGame, pliesOfLevel } from './chess-game.ts';
import { listLegalMoves, type Minimax } from './minimax.ts';
import { RewardCurve } from './reward-curve.ts';

const EXPLORATION = 0.06;
/** Winning a won game is a matter of small steps, which must not drown in exploration. */
const DECIDED_EXPLORATION = 0.015;

/** Of a move this many centipawns below the best so far, it is enough to know that much. */
const HOPELESS_MARGIN = 200;

/** The time that a probe takes for a position, where scoring one takes 1. */
const PROBE_NODE_COST = 0.4;

export class ChessPlay extends ChessGame implements MctsGame {
  readonly exploration: number;
  readonly scale: number;
  /** The prior has been the first visit. */
  readonly visitsToExpand = 0;
  readonly hero = 0;
  private readonly logic: ChessLogic;
  private readonly curve: RewardCurve;
  private scoredNodes = 0;
  private probedNodes = 0;

  constructor(logic: ChessLogic, minimax: Minimax) {
    super(logic.board, minimax);
    this.logic = logic;
    // A bound becomes a prior here, and a blunder must look like one.
    logic.blends = false;
    this.curve = new RewardCurve(this.score(INFINITE));
    this.scale = this.curve.handicap;
    this.exploration = this.scale === 0 ? EXPLORATION : DECIDED_EXPLORATION;
  }

  outcome(): number {
    const { board } = this;
    if (!hasLegalMove(board)) return board.inCheck() ? -MATE : DRAW;
    return isDrawn(board, this.ply()) ? DRAW : UNPROVEN;
  }

  listMoves(): number {
    const { board, moves, priors } = this;
    const count = listLegalMoves(board, moves);
    // The network adds a move to what it has for the position before, so that must be at hand.
    this.logic.table.miss();
    this.logic.rawEvaluation();
    let best = -MAX_EVALUATION;
    for (let index = 0; index < count; index++) {
      board.make(moves[index]);
      const score = negate(this.score(HOPELESS_MARGIN - best));
      priors[index] = this.curve.rewardOf(score);
      best = Math.max(best, score);
      board.unmake();
    }
    return count;
  }

  simulate(): number {
    return this.curve.rewardOf(this.score(INFINITE));
  }

  /** Its positions are not counted in `nodes`: they would use up a small limit before the tree grew. */
  probe(level: number): number {
    const mate = this.findMate(pliesOfLevel(level));
    const proof = mate === UNPROVEN ? this.findMate(pliesOfLevel(level) + 1) : mate;
    this.probedNodes += this.minimax.takeNodes();
    return proof;
  }

  probeShare(): number {
    const probing = PROBE_NODE_COST * this.probedNodes;
    return probing / (probing + this.scoredNodes);
  }

  scoreOf(reward: number): number {
    return this.curve.scoreOf(reward);
  }

  /** From `beta` up it is only a lower bound. */
  private score(beta: number): number {
    const { logic } = this;
    const [frame] = logic.frames;
    frame.ply = this.ply();
    const score = quiesce(logic, frame, -INFINITE, beta, false, 0);
    this.nodes += 1 + logic.nodes;
    this.scoredNodes += 1 + logic.nodes;
    logic.nodes = 0;
    return score;
  }
}
