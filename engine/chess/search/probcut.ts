// ProbCut: a capture that beats beta by a margin in a shallow search will nearly always beat beta in a deep one.
import { ALL_NODE, CUT_NODE } from '../../alphabeta/frame.ts';
import { PARAMETERS } from '../../parameters.ts';
import { isForced, NO_SCORE, negate } from '../../scores.ts';
import { LOWER_BOUND, type TranspositionTable } from '../../table/transposition-table.ts';
import { exchangeAtLeast } from '../exchange.ts';
import { isLegal } from '../legality.ts';
import { NO_MOVE } from '../move.ts';
import { type ChessFrame, PROBCUT_SEARCH } from './chess-frame.ts';
import type { SearchContext } from './context.ts';
import { landingOf } from './history.ts';
import { quiesce } from './quiescence.ts';

const raisedBeta = (frame: ChessFrame): number => frame.beta + PARAMETERS.probCutMargin;
const shallowDepth = (frame: ChessFrame): number => Math.max(frame.depth - PARAMETERS.probCutReduction, 1);

/** Not if the last probe found a lower score. Even as a bound, that makes success unlikely. */
export const isWorthProbCut = (table: TranspositionTable, frame: ChessFrame): boolean =>
  frame.depth >= PARAMETERS.probCutDepth &&
  Math.abs(frame.beta) < PARAMETERS.decidedScore &&
  (table.score === NO_SCORE || table.score >= raisedBeta(frame));

export const startProbCut = (frame: ChessFrame): void =>
  frame.picker.start(frame.tableMoveIsNoisy ? frame.tableMove : NO_MOVE, NO_MOVE, true);

/** Makes a branch of the next capture that holds in quiescence. False if there is none. */
export const nextProbCutMove = (context: SearchContext, frame: ChessFrame): boolean => {
  const { board } = context;
  const { child, picker } = frame;
  const target = raisedBeta(frame);
  const childType = frame.nodeType === CUT_NODE ? ALL_NODE : CUT_NODE;
  for (;;) {
    const move = picker.next(board, context.history, frame);
    if (move === NO_MOVE) return false;
    if (!exchangeAtLeast(board, move, target - frame.evaluation) || !isLegal(board, move)) continue;
    context.commitTo(move);
    frame.move = move;
    const beta = negate(target - 1);
    frame.prepareChild(PROBCUT_SEARCH, landingOf(board, move), shallowDepth(frame) - 1, beta - 1, beta, childType);
    board.make(move);
    const holds = quiesce(context, child, beta - 1, beta, false, 0) < beta;
    board.unmake();
    if (holds) return true;
  }
};

/** Whether the branch has cut the node off. Its value is then in `best`. */
export const provesProbCut = ({ board, table }: SearchContext, frame: ChessFrame): boolean => {
  const value = negate(frame.child.best);
  if (value < raisedBeta(frame)) return false;
  const { keyLow, keyHigh } = board.state;
  const { ply, move, rawEvaluation, wasPv } = frame;
  table.store(keyLow, keyHigh, ply, move, value, rawEvaluation, shallowDepth(frame), LOWER_BOUND, wasPv);
  frame.best = isForced(value) ? value : value - PARAMETERS.probCutMargin;
  return true;
};
