// Which moves after the first are skipped, and which are searched less deeply. `record` is the move's history score.
import { CUT_NODE } from '../../alphabeta/frame.ts';
import { PARAMETERS } from '../../parameters.ts';
import type { Board } from '../board.ts';
import { exchangeAtLeast } from '../exchange.ts';
import { givesDirectCheck } from '../legality.ts';
import type { ChessFrame } from './chess-frame.ts';
import { threatKind } from './threats.ts';

/** Reductions are added up in 1024ths of a ply. */
const FRACTION_BITS = 10;
const TABLE_SIDE = 64;

const LOG_BITS = 8;
const QUARTER_BITS = 2;

/** The logarithm of the depth times that of the move's place, in 256ths. */
const LATENESS = new Int16Array(TABLE_SIDE * TABLE_SIDE).map((_: number, index: number): number => {
  const depth = Math.max(1, Math.floor(index / TABLE_SIDE));
  const moveCount = Math.max(1, index % TABLE_SIDE);
  return Math.log(depth) * Math.log(moveCount) * 2 ** LOG_BITS;
});

const baseReduction = ({ depth, moveCount }: ChessFrame, record: number): number => {
  const lateness = LATENESS[Math.min(depth, TABLE_SIDE - 1) * TABLE_SIDE + Math.min(moveCount, TABLE_SIDE - 1)];
  const sum = Math.imul(lateness, PARAMETERS.reductionSlope) - Math.imul(record, PARAMETERS.reductionHistoryWeight);
  return PARAMETERS.reductionBase + (sum >> LOG_BITS);
};

const isNoisyPruned = (board: Board, frame: ChessFrame): boolean => {
  const { depth, move } = frame;
  if (!frame.picker.isAmongLosses() || depth > PARAMETERS.exchangePruningDepth) return false;
  // In check there is no evaluation, which counts as a high one.
  const isBehind = frame.evaluation + PARAMETERS.losingCaptureMargin * depth <= frame.alpha;
  const maySacrifice = !isBehind || givesDirectCheck(board, move);
  return !exchangeAtLeast(board, move, maySacrifice ? 0 - PARAMETERS.noisyExchangeMargin * depth : 0);
};

/** Whether `hope` falls short of alpha. Moves skipped for that may still be worth as much, and the node's value says so. */
const isFutile = (frame: ChessFrame, hope: number): boolean => {
  if (hope > frame.alpha) return false;
  frame.best = Math.max(frame.best, hope);
  return true;
};

/** Whether to skip the branch's move. It may also tell the picker to give no more quiet moves. */
export const isPruned = (board: Board, frame: ChessFrame, noisy: boolean, record: number): boolean => {
  const { depth, move, picker } = frame;
  // Late move pruning: with good ordering, a quiet move this late is hardly ever best.
  const lateMove = PARAMETERS.lateMoveBase + ((depth * depth * PARAMETERS.lateMoveQuarters) >> QUARTER_BITS);
  if (frame.moveCount >= lateMove >> (frame.improving ? 0 : 1)) picker.skipQuiets = true;
  if (noisy) return isNoisyPruned(board, frame);

  const likelyDepth = Math.max(0, depth - (baseReduction(frame, record) >> FRACTION_BITS));
  if (!board.inCheck() && !givesDirectCheck(board, move)) {
    // Quiet moves come in order of history, so when one fails these tests, so would the rest.
    const futile =
      likelyDepth <= PARAMETERS.futilityDepth &&
      isFutile(frame, frame.evaluation + PARAMETERS.futilityBase + PARAMETERS.futilityMargin * likelyDepth);
    if (futile || (depth <= PARAMETERS.historyPruningDepth && record < -PARAMETERS.historyPruningMargin * depth)) {
      if (!picker.isKiller(move)) picker.skipQuiets = true;
      return true;
    }
  }
  if (depth > PARAMETERS.exchangePruningDepth || threatKind(board.state, move) === 0) return false;
  return !exchangeAtLeast(board, move, 0 - PARAMETERS.quietExchangeMargin * likelyDepth * likelyDepth);
};

/** The late move reduction of the branch's move, in plies. It never drops the move into quiescence. */
export const reductionOf = (board: Board, frame: ChessFrame, noisy: boolean, record: number): number => {
  if (frame.depth < PARAMETERS.reductionDepth || (frame.ply === 0 && frame.moveCount === 2)) return 0;
  let reduction = baseReduction(frame, record);
  if (noisy) reduction -= PARAMETERS.reductionNoisy;
  else if (frame.tableMoveIsNoisy) reduction += PARAMETERS.reductionNoisyTableMove;
  if (frame.wasPv) reduction -= PARAMETERS.reductionFormerPv;
  if (frame.nodeType === CUT_NODE) reduction += PARAMETERS.reductionCutNode;
  if (!frame.improving) reduction += PARAMETERS.reductionNotImproving;
  // Where the network has been far out, the position is hard to judge.
  reduction -= Math.imul(frame.uncertainty, PARAMETERS.reductionUncertainty);
  if (frame.picker.isKiller(frame.move)) reduction -= PARAMETERS.reductionKiller;
  if (givesDirectCheck(board, frame.move)) reduction -= PARAMETERS.reductionCheck;
  return Math.min(reduction >> FRACTION_BITS, frame.moveDepth - 1);
};
