// Plays out captures at the horizon, so that no position is judged in the middle of an exchange. It is too small ever
// to be split, so it is plain recursion within one step of the machine. It borrows frames for their pickers and PVs.
import { PARAMETERS } from '../../parameters.ts';
import { DRAW, FORCED, isForced, MATE, NO_SCORE, negate } from '../../scores.ts';
import { LOWER_BOUND, UPPER_BOUND } from '../../table/transposition-table.ts';
import { exchangeAtLeast } from '../exchange.ts';
import { isLegal } from '../legality.ts';
import { isUnderPromotion, NO_MOVE, toOf } from '../move.ts';
import { isNoisy } from '../movegen.ts';
import { isDrawn } from '../outcome.ts';
import { blended } from './blend.ts';
import type { ChessFrame } from './chess-frame.ts';
import type { SearchContext } from './context.ts';
import { landingOf } from './history.ts';
import { materialGain } from './move-picker.ts';

/** With the limit to recaptures before it, this bounds a step even on a board full of queens. */
export const MAX_QUIESCENCE_PLIES = 16;
const TABLE_DEPTH = 0;
/** A cutoff at the horizon is trusted halfway. */
const BLEND_WEIGHT = 1;

/** `frame` has its ply and landings. `below` counts the plies past the horizon. */
export const quiesce = (
  context: SearchContext,
  frame: ChessFrame,
  alpha: number,
  beta: number,
  isPv: boolean,
  below: number,
): number => {
  const { board, table } = context;
  const { ply, picker, child } = frame;
  const state = board.state;
  frame.pvLength = 0;
  if (isPv && ply > context.selectiveDepth) context.selectiveDepth = ply;
  if (isDrawn(board, ply)) return DRAW;

  context.probe(ply);
  if (!isPv && table.decides(beta)) return table.score;
  const wasPv = table.wasPv;
  const inCheck = board.inCheck();
  let raw = NO_SCORE;
  let standing = NO_SCORE;
  let best = ply - MATE;
  if (!inCheck) {
    raw = context.rawEvaluation();
    standing = context.corrected(raw);
    best = table.decides(standing) && !isForced(table.score) ? table.score : standing;
    if (best >= beta) {
      if (context.blends) best = blended(best, beta, BLEND_WEIGHT);
      if (table.evaluation === NO_SCORE) {
        table.store(state.keyLow, state.keyHigh, ply, NO_MOVE, best, raw, TABLE_DEPTH, LOWER_BOUND, wasPv);
      }
      return best;
    }
    if (best > alpha) alpha = best;
  }
  if (below >= MAX_QUIESCENCE_PLIES) return inCheck ? DRAW : best;

  const tableMove = context.tableMove();
  picker.start(inCheck || isNoisy(board, tableMove) ? tableMove : NO_MOVE, NO_MOVE, !inCheck);
  let bestMove = NO_MOVE;
  let searched = 0;
  for (;;) {
    const move = picker.next(board, context.history, frame);
    if (move === NO_MOVE) break;
    // Nothing is pruned until some move is known to escape mate.
    if (best > -FORCED) {
      if (isUnderPromotion(move)) continue;
      if (toOf(move) !== toOf(state.move)) {
        if (searched >= PARAMETERS.quiescenceMoveLimit || below >= PARAMETERS.quiescenceRecaptureDepth) continue;
        const hope = standing + PARAMETERS.quiescenceFutilityMargin;
        if (
          hope <= alpha &&
          (hope + PARAMETERS.quiescenceGainWeight * materialGain(board, move) <= alpha ||
            !exchangeAtLeast(board, move, 1))
        ) {
          best = Math.max(best, hope);
          continue;
        }
      }
      if (!exchangeAtLeast(board, move, 0 - PARAMETERS.quiescenceExchangeMargin)) continue;
    }
    if (!isLegal(board, move)) continue;

    context.commitTo(move);
    searched++;
    child.ply = ply + 1;
    child.lastLanding = landingOf(board, move);
    child.ownLanding = frame.lastLanding;
    board.make(move);
    const value = negate(quiesce(context, child, negate(beta), negate(alpha), isPv, below + 1));
    board.unmake();
    if (value > -FORCED) picker.skipQuiets = true;
    if (value > best) best = value;
    if (value <= alpha) continue;
    alpha = value;
    bestMove = move;
    if (isPv) frame.extendPv(move, child);
    if (value >= beta) break;
  }
  if (best > beta && context.blends) best = blended(best, beta, BLEND_WEIGHT);
  const bound = best >= beta ? LOWER_BOUND : UPPER_BOUND;
  table.store(state.keyLow, state.keyHigh, ply, bestMove, best, raw, TABLE_DEPTH, bound, wasPv);
  return best;
};
