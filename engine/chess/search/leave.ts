// The last stage of a node, run once by whoever finishes it: settle the value, and remember what it teaches.
import { CUT_NODE } from '../../alphabeta/frame.ts';
import { PARAMETERS } from '../../parameters.ts';
import { DRAW, isForced, MATE } from '../../scores.ts';
import { EXACT, LOWER_BOUND, UPPER_BOUND } from '../../table/transposition-table.ts';
import { hasLoneKing } from '../endings/evaluate.ts';
import { NO_MOVE } from '../move.ts';
import { isNoisy } from '../movegen.ts';
import { blended } from './blend.ts';
import type { ChessFrame } from './chess-frame.ts';
import type { SearchContext } from './context.ts';
import { learnCorrection } from './correction.ts';
import { followsQuietMove } from './hindsight.ts';
import { historyBonus, historyPenalty } from './history.ts';

export const leave = (context: SearchContext, frame: ChessFrame): void => {
  const { board } = context;
  const excluding = frame.excludedMove !== NO_MOVE;
  if (frame.moveCount === 0) {
    if (excluding) frame.best = frame.alpha;
    else frame.best = board.inCheck() ? frame.ply - MATE : DRAW;
    return;
  }
  if (frame.best > frame.beta && frame.ply > 0 && context.blends) {
    frame.best = blended(frame.best, frame.beta, frame.depth);
  }
  const { best, bestMove } = frame;
  if (frame.depth >= PARAMETERS.compareNotesDepth) context.history.compareNotes();
  context.history.learnAt(frame.depth);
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
  const wasCorrected = !board.inCheck() && !hasLoneKing(board.state);
  if (contradicts && wasCorrected && !isForced(best) && (bestMove === NO_MOVE || !isNoisy(board, bestMove))) {
    learnCorrection(context.history, board.state, best - frame.evaluation, frame.depth);
  }
};

/** Marks the best move up, and down the moves that were tried before it in vain. */
const rewardBestMove = (context: SearchContext, frame: ChessFrame): void => {
  const { board, history } = context;
  const { bestMove } = frame;
  const bonus = historyBonus(frame.depth);
  const penalty = historyPenalty(bonus);
  const quietBest = !isNoisy(board, bestMove);
  if (quietBest) {
    if (frame.depth >= PARAMETERS.killerDepth) frame.killer = bestMove;
    history.rewardQuiet(board, bestMove, frame, bonus);
  } else history.rewardCapture(board, bestMove, bonus);
  for (let index = 0; index < frame.failedCount; index++) {
    const move = frame.failedMoves[index];
    if (isNoisy(board, move)) history.rewardCapture(board, move, penalty);
    else if (quietBest) history.rewardQuiet(board, move, frame, penalty);
  }
};

/** No move helped where one was expected to, so the opponent's last move was better than its place in the order. */
const rewardRefutation = (context: SearchContext, frame: ChessFrame): void => {
  if (frame.nodeType !== CUT_NODE || !followsQuietMove(context.board.state, frame)) return;
  context.history.rewardLastMove(context.board, frame, historyBonus(frame.depth));
};
