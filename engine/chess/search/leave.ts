// The last stage of a node, run once by whoever finishes it: settle the value, and remember what it teaches.
import { CUT_NODE } from '../../alphabeta/frame.ts';
import { DRAW, isForced, MATE } from '../../scores.ts';
import { EXACT, LOWER_BOUND, UPPER_BOUND } from '../../table/transposition-table.ts';
import { kindOf, NO_MOVE, NORMAL } from '../move.ts';
import { isNoisy } from '../movegen.ts';
import { EMPTY } from '../pieces.ts';
import type { ChessFrame } from './chess-frame.ts';
import type { SearchContext } from './context.ts';
import { historyBonus, NO_LANDING } from './history.ts';

export const leave = (context: SearchContext, frame: ChessFrame): void => {
  const { board } = context;
  const excluding = frame.excludedMove !== NO_MOVE;
  if (frame.moveCount === 0) {
    if (excluding) frame.best = frame.alpha;
    else frame.best = board.inCheck() ? frame.ply - MATE : DRAW;
    return;
  }
  const { best, bestMove } = frame;
  if (bestMove !== NO_MOVE) rewardBestMove(context, frame);
  else if (!excluding) rewardRefutation(context, frame);
  // With moves left out, which the root may do too, the value is not the position's own.
  if (excluding || frame.ply === 0 || !context.selective) return;

  let bound = best >= frame.beta ? LOWER_BOUND : EXACT;
  if (bestMove === NO_MOVE) bound = UPPER_BOUND;
  const { keyLow, keyHigh } = board.state;
  context.table.store(keyLow, keyHigh, frame.ply, bestMove, best, frame.rawEvaluation, frame.depth, bound, frame.wasPv);

  // The network is wrong only if the bound says so, and not for missing a capture, which is the search's job.
  const contradicts = (bound & (best > frame.evaluation ? LOWER_BOUND : UPPER_BOUND)) !== 0;
  if (contradicts && !board.inCheck() && !isForced(best) && (bestMove === NO_MOVE || !isNoisy(board, bestMove))) {
    context.history.learnCorrection(board, best - frame.evaluation, frame.depth);
  }
};

/** Marks the best move up, and down the moves that were tried before it in vain. */
const rewardBestMove = (context: SearchContext, frame: ChessFrame): void => {
  const { board, history } = context;
  const { bestMove, lastLanding, ownLanding } = frame;
  const bonus = historyBonus(frame.depth);
  const quietBest = !isNoisy(board, bestMove);
  if (quietBest) {
    frame.killer = bestMove;
    history.rewardQuiet(board, bestMove, lastLanding, ownLanding, bonus);
  } else history.rewardCapture(board, bestMove, bonus);
  for (let index = 0; index < frame.failedCount; index++) {
    const move = frame.failedMoves[index];
    if (isNoisy(board, move)) history.rewardCapture(board, move, 0 - bonus);
    else if (quietBest) history.rewardQuiet(board, move, lastLanding, ownLanding, 0 - bonus);
  }
};

/** No move helped where one was expected to, so the opponent's last move was better than its place in the order. */
const rewardRefutation = (context: SearchContext, frame: ChessFrame): void => {
  const { state } = context.board;
  const quiet = frame.lastLanding !== NO_LANDING && state.captured === EMPTY && kindOf(state.move) === NORMAL;
  if (!quiet || frame.nodeType !== CUT_NODE) return;
  context.history.rewardLastMove(context.board, frame.lastLanding, frame.ownLanding, historyBonus(frame.depth) >> 1);
};
