// Which moves after the first are skipped, and which are searched less deeply. `record` is the move's history score.
import { CUT_NODE } from '../../alphabeta/frame.ts';
import { PARAMETERS } from '../../parameters.ts';
import type { Board } from '../board.ts';
import { exchangeAtLeast } from '../exchange.ts';
import { givesDirectCheck } from '../legality.ts';
import type { ChessFrame } from './chess-frame.ts';

/** Reductions are added up in 1024ths of a ply. */
const FRACTION_BITS = 10;
const TABLE_SIDE = 64;

const BASE_REDUCTIONS = new Int16Array(TABLE_SIDE * TABLE_SIDE).map((_: number, index: number): number => {
  const depth = Math.max(1, Math.floor(index / TABLE_SIDE));
  const moveCount = Math.max(1, index % TABLE_SIDE);
  return PARAMETERS.reductionBase + PARAMETERS.reductionSlope * Math.log(depth) * Math.log(moveCount);
});

const baseReduction = (frame: ChessFrame, record: number): number =>
  BASE_REDUCTIONS[Math.min(frame.depth, TABLE_SIDE - 1) * TABLE_SIDE + Math.min(frame.moveCount, TABLE_SIDE - 1)] -
  ((record / PARAMETERS.reductionHistoryDivisor) | 0);

/** Whether to skip the branch's move. It may also tell the picker to give no more quiet moves. */
export const isPruned = (board: Board, frame: ChessFrame, noisy: boolean, record: number): boolean => {
  const { depth, move, picker } = frame;
  // Late move pruning: with good ordering, a quiet move this late is hardly ever best.
  if (frame.moveCount >= (PARAMETERS.lateMoveBase + depth * depth) >> (frame.improving ? 0 : 1))
    picker.skipQuiets = true;
  if (noisy) return !exchangeAtLeast(board, move, -PARAMETERS.noisyExchangeMargin * depth);

  const likelyDepth = Math.max(0, depth - (baseReduction(frame, record) >> FRACTION_BITS));
  if (!board.inCheck() && !givesDirectCheck(board, move)) {
    // Quiet moves come in order of history, so when one fails these tests, so would the rest.
    const futile =
      likelyDepth <= PARAMETERS.futilityDepth &&
      frame.evaluation + PARAMETERS.futilityBase + PARAMETERS.futilityMargin * likelyDepth <= frame.alpha;
    if (futile || (depth <= PARAMETERS.historyPruningDepth && record < -PARAMETERS.historyPruningMargin * depth)) {
      if (!picker.isKiller(move)) picker.skipQuiets = true;
      return true;
    }
  }
  return !exchangeAtLeast(board, move, 0 - PARAMETERS.quietExchangeMargin * likelyDepth * likelyDepth);
};

/** The late move reduction of the branch's move, in plies. It never drops the move into quiescence. */
export const reductionOf = (board: Board, frame: ChessFrame, noisy: boolean, record: number): number => {
  if (frame.depth < 3 || (frame.ply === 0 && frame.moveCount === 2)) return 0;
  let reduction = baseReduction(frame, record);
  if (noisy) reduction -= PARAMETERS.reductionNoisy;
  else if (frame.tableMoveIsNoisy) reduction += PARAMETERS.reductionNoisyTableMove;
  if (frame.wasPv) reduction -= PARAMETERS.reductionFormerPv;
  if (frame.nodeType === CUT_NODE) reduction += PARAMETERS.reductionCutNode;
  if (!frame.improving) reduction += PARAMETERS.reductionNotImproving;
  if (frame.picker.isKiller(frame.move)) reduction -= PARAMETERS.reductionKiller;
  if (givesDirectCheck(board, frame.move)) reduction -= PARAMETERS.reductionCheck;
  return Math.min(reduction >> FRACTION_BITS, frame.moveDepth - 1);
};
