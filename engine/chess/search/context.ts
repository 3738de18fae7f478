import { type Kernel, PREFETCH_WORD } from '../../../native/kernel.ts';
import type { RootFilter } from '../../alphabeta/node-logic.ts';
import { clamp, MAX_EVALUATION, NO_SCORE } from '../../scores.ts';
import type { TranspositionTable } from '../../table/transposition-table.ts';
import type { Board } from '../board.ts';
import { evaluatePosition, hasLoneKing } from '../endings/evaluate.ts';
import { isPseudoLegal } from '../legality.ts';
import { fromOf, NO_MOVE, toOf } from '../move.ts';
import type { Evaluator } from '../network/evaluator.ts';
import { SQUARES } from '../pieces.ts';
import { BLACK_KEY_HIGH, PIECE_KEYS } from '../zobrist.ts';
import { correctionOf } from './correction.ts';
import type { History } from './history.ts';
import { scaled } from './scaling.ts';

export interface SearchResources {
  board: Board;
  table: TranspositionTable;
  history: History;
  evaluator: Evaluator;
  kernel: Kernel;
  /** False turns off the table, quiescence and all pruning, reductions and extensions, leaving plain alpha-beta. */
  selective: boolean;
}

/** What the stages of a node work with, for one worker and one search. */
export class SearchContext {
  readonly board: Board;
  readonly table: TranspositionTable;
  readonly history: History;
  readonly selective: boolean;
  /** Whether cutoffs are pulled towards beta. */
  blends: boolean;
  rootFilter: RootFilter | null = null;
  nodes = 0;
  selectiveDepth = 0;
  /** That of the last probe's position. */
  correction = 0;

  private readonly evaluator: Evaluator;
  private readonly kernel: Kernel;

  constructor(resources: SearchResources) {
    this.board = resources.board;
    this.table = resources.table;
    this.history = resources.history;
    this.selective = this.blends = resources.selective;
    this.evaluator = resources.evaluator;
    this.kernel = resources.kernel;
  }

  /** Looks the position up. Its correction is read first, so that the waits for memory overlap. */
  probe(ply: number): void {
    const { state } = this.board;
    this.correction = correctionOf(this.history.entries, state);
    this.table.probe(state.keyLow, state.keyHigh, ply);
  }

  /** The move of the last probe. Signatures can collide, so it is checked like any move from outside. */
  tableMove(): number {
    const move = this.table.move;
    return move !== NO_MOVE && isPseudoLegal(this.board, move) ? move : NO_MOVE;
  }

  /** The position's own value, from the last probe if that had it. */
  rawEvaluation(): number {
    const stored = this.table.evaluation;
    return stored !== NO_SCORE ? stored : evaluatePosition(this.board, this.evaluator);
  }

  /** Scales by the fifty-move counter and the pieces left, and adds the network's own errors so far. */
  corrected(raw: number): number {
    // Both would blur the slope that leads to the mate, and make something of a dead draw.
    if (hasLoneKing(this.board.state)) return raw;
    return clamp(scaled(raw, this.board.state) + this.correction, -MAX_EVALUATION, MAX_EVALUATION);
  }

  /** Counts a move that is about to be made, and starts fetching its bucket. Rare kinds of move fetch the wrong one. */
  commitTo(move: number): void {
    const { squares, state } = this.board;
    const from = fromOf(move);
    const to = toOf(move);
    const piece = squares[from] * SQUARES;
    const moved = PIECE_KEYS[(piece + from) * 2 + 1] ^ PIECE_KEYS[(piece + to) * 2 + 1];
    const keyHigh = state.keyHigh ^ BLACK_KEY_HIGH ^ moved ^ PIECE_KEYS[(squares[to] * SQUARES + to) * 2 + 1];
    this.kernel.operands[PREFETCH_WORD] = this.table.bucketOf(keyHigh);
    this.kernel.prefetch();
    this.nodes++;
  }
}
