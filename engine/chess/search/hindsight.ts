// Once a node has its evaluation, it knows what the move before it did to the position, which its parent only guessed.
import { PARAMETERS } from '../../parameters.ts';
import { clamp } from '../../scores.ts';
import type { BoardState } from '../board-state.ts';
import { kindOf, NO_MOVE, NORMAL } from '../move.ts';
import { EMPTY } from '../pieces.ts';
import type { ChessFrame } from './chess-frame.ts';
import type { SearchContext } from './context.ts';
import { NO_LANDING } from './history.ts';

const MAX_GAIN_BONUS = 1500;

export const followsQuietMove = (state: BoardState, frame: ChessFrame): boolean =>
  frame.lastLanding !== NO_LANDING && state.captured === EMPTY && kindOf(state.move) === NORMAL;

/** Both this node and its parent have an evaluation. */
export const judgeLastMove = ({ board: { state }, history }: SearchContext, frame: ChessFrame): void => {
  // For the opponent. Each evaluation counts the move in hand, so most moves seem to lose a little.
  const gain = 0 - frame.lastEvaluation - frame.evaluation;
  if (frame.excludedMove === NO_MOVE && followsQuietMove(state, frame)) {
    const bonus = Math.imul(gain + PARAMETERS.tempo, PARAMETERS.gainBonusSlope);
    history.learnAt(frame.depth);
    history.rewardSquares(state.previous, state.move, clamp(bonus, -MAX_GAIN_BONUS, MAX_GAIN_BONUS));
  }
  // A late move that has also made things worse deserves still less.
  if (frame.isReduced && frame.depth > 1 && gain < -PARAMETERS.hindsightLoss) frame.depth--;
};
