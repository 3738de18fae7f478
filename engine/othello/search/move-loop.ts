// The move loop as stages: principal variation search, and the store of its result.
import { ALL_NODE, CUT_NODE, PV_NODE } from '../../alphabeta/frame.ts';
import { DESCEND, EXHAUSTED, type Outcome } from '../../alphabeta/node-logic.ts';
import { INFINITE, negate } from '../../scores.ts';
import { EXACT } from '../../table/transposition-table.ts';
import { NO_MOVE, PASS } from '../move.ts';
import { boundOf, storePosition } from '../position-table.ts';
import { unranked } from '../ranking.ts';
import type { SearchContext } from './context.ts';
import { sortMoves } from './ordering.ts';
import { FULL_SEARCH, type OthelloFrame, SCOUT_SEARCH } from './othello-frame.ts';

/** A pass fills no square, so it costs no depth. */
export const childDepthOf = (frame: OthelloFrame, move: number): number =>
  move === PASS ? frame.depth : frame.depth - 1;

export const beginMoves = (context: SearchContext, frame: OthelloFrame): Outcome => {
  const { moves, firstMove } = frame;
  frame.best = -INFINITE;
  frame.movesBegun = 0;
  frame.hasMovesLeft = true;
  // Signatures can collide, so the table's move counts only if it is in the list.
  frame.firstMove = NO_MOVE;
  for (let index = 0; index < frame.moveCount; index++) {
    if (moves[index] !== firstMove) continue;
    moves[index] = moves[0];
    moves[0] = frame.firstMove = firstMove;
    break;
  }
  return nextMove(context, frame);
};

export const nextMove = (context: SearchContext, frame: OthelloFrame): Outcome => {
  if (frame.movesBegun === frame.moveCount) return EXHAUSTED;
  if (frame.movesBegun === (frame.firstMove === NO_MOVE ? 0 : 1)) sortMoves(context, frame);
  frame.move = unranked(frame.moves[frame.movesBegun++]);
  frame.hasMovesLeft = frame.movesBegun < frame.moveCount;
  context.leaves.nodes++;
  return searchMove(frame, frame.movesBegun === 1 && frame.nodeType === PV_NODE ? FULL_SEARCH : SCOUT_SEARCH);
};

/** Only a move that may be best gets the whole window. */
export const searchMove = (frame: OthelloFrame, purpose: number): Outcome => {
  const depth = childDepthOf(frame, frame.move);
  const beta = negate(frame.alpha);
  if (purpose === FULL_SEARCH) frame.prepareChild(purpose, depth, negate(frame.beta), beta, PV_NODE);
  else frame.prepareChild(purpose, depth, beta - 1, beta, frame.nodeType === CUT_NODE ? ALL_NODE : CUT_NODE);
  return DESCEND;
};

export const moveReturned = (context: SearchContext, frame: OthelloFrame): Outcome => {
  const value = negate(frame.child.best);
  if (value > frame.alpha && value < frame.beta && frame.purpose === SCOUT_SEARCH) {
    return searchMove(frame, FULL_SEARCH);
  }
  frame.takeValue(value, frame.child);
  return value >= frame.beta ? EXHAUSTED : nextMove(context, frame);
};

export const leave = ({ board, table }: SearchContext, frame: OthelloFrame): void => {
  // The root may have had only some of its moves.
  if (frame.height === 0) return;
  const { best, bestMove, beta } = frame;
  const bound = best < beta && bestMove !== NO_MOVE ? EXACT : boundOf(best, beta);
  storePosition(table, board, bestMove, best, frame.depth, bound);
};
