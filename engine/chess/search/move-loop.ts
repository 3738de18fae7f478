// The move loop as stages: choose the next move and how deeply to search it, then take in its value.
import { ALL_NODE, CUT_NODE, PV_NODE } from '../../alphabeta/frame.ts';
import { DESCEND, EXHAUSTED, type Outcome } from '../../alphabeta/node-logic.ts';
import { PARAMETERS } from '../../parameters.ts';
import { FORCED, negate } from '../../scores.ts';
import { isLegal } from '../legality.ts';
import { NO_MOVE } from '../move.ts';
import { isNoisy } from '../movegen.ts';
import { type ChessFrame, FULL_SEARCH, MAX_FAILED_MOVES, REDUCED_SEARCH, SCOUT_SEARCH } from './chess-frame.ts';
import type { SearchContext } from './context.ts';
import { landingOf } from './history.ts';
import { isPruned, reductionOf } from './selectivity.ts';

export const nextMove = (context: SearchContext, frame: ChessFrame): Outcome => {
  const { board, history } = context;
  // Nothing is pruned until some move is known to escape mate, nor where a king's single step decides the game.
  const mayPrune = context.selective && frame.ply > 0 && frame.best > -FORCED && board.state.hasPieces();
  for (;;) {
    const move = frame.picker.next(board, history, frame);
    if (move === NO_MOVE) return EXHAUSTED;
    if (move === frame.excludedMove || !isLegal(board, move)) continue;
    if (frame.ply === 0 && !context.rootFilter?.allows(move)) continue;
    frame.moveCount++;
    frame.move = move;
    frame.moveDepth = frame.depth - 1 + (move === frame.tableMove ? frame.tableMoveExtension : 0);

    let reduction = 0;
    if (frame.moveCount > 1 && context.selective) {
      const noisy = isNoisy(board, move);
      const record = noisy ? history.capture(board, move) : history.quiet(board, move, frame);
      if (mayPrune && isPruned(board, frame, noisy, record)) continue;
      reduction = reductionOf(board, frame, noisy, record);
    }
    context.commitTo(move);
    if (reduction > 0) return searchMove(context, frame, REDUCED_SEARCH, frame.moveDepth - reduction);
    const first = frame.moveCount === 1 && frame.nodeType === PV_NODE;
    return searchMove(context, frame, first ? FULL_SEARCH : SCOUT_SEARCH, frame.moveDepth);
  }
};

/** Principal variation search: only a move that may be best gets the whole window. */
const searchMove = (context: SearchContext, frame: ChessFrame, purpose: number, depth: number): Outcome => {
  const landing = landingOf(context.board, frame.move);
  const beta = negate(frame.alpha);
  if (purpose === FULL_SEARCH) frame.prepareChild(purpose, landing, depth, negate(frame.beta), beta, PV_NODE);
  else {
    const expectsToWin = purpose === SCOUT_SEARCH && frame.nodeType === CUT_NODE;
    frame.prepareChild(purpose, landing, depth, beta - 1, beta, expectsToWin ? ALL_NODE : CUT_NODE);
  }
  return DESCEND;
};

export const retryMove = (context: SearchContext, frame: ChessFrame): Outcome =>
  searchMove(context, frame, frame.purpose === FULL_SEARCH ? SCOUT_SEARCH : frame.purpose, frame.childDepth);

/** A reduced move's surprise must hold at full depth: more if it is a large one, less if it is slight. */
const adjustResearch = (frame: ChessFrame, value: number): void => {
  // At a split point it may come before any other value.
  const best = frame.movesDone > 0 ? frame.best : frame.alpha;
  if (value > best + PARAMETERS.deeperResearchMargin + frame.moveDepth) frame.moveDepth++;
  else if (value < best + (frame.moveDepth >> 1) && frame.ply > 0) frame.moveDepth--;
};

export const moveReturned = (context: SearchContext, frame: ChessFrame): Outcome => {
  const value = negate(frame.child.best);
  if (value > frame.alpha) {
    if (frame.purpose === REDUCED_SEARCH) {
      if (frame.depth >= PARAMETERS.adjustedResearchDepth) adjustResearch(frame, value);
      if (frame.moveDepth > frame.childDepth) return searchMove(context, frame, SCOUT_SEARCH, frame.moveDepth);
    }
    if (frame.purpose !== FULL_SEARCH && frame.nodeType === PV_NODE) {
      return searchMove(context, frame, FULL_SEARCH, frame.moveDepth);
    }
  }

  if (!frame.takeValue(value, frame.child) && frame.failedCount < MAX_FAILED_MOVES) {
    frame.failedMoves[frame.failedCount++] = frame.move;
  }
  return value >= frame.beta ? EXHAUSTED : nextMove(context, frame);
};
