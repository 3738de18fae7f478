// The stages of a node before its move loop: every way to know its value without searching its moves.
import { ALL_NODE, CUT_NODE, MAX_HEIGHT, PV_NODE } from '../../alphabeta/frame.ts';
import { DESCEND, type Outcome, RETURN } from '../../alphabeta/node-logic.ts';
import { PARAMETERS } from '../../parameters.ts';
import { DRAW, INFINITE, isForced, MATE, NO_SCORE, negate } from '../../scores.ts';
import { LOWER_BOUND, NO_BOUND, UNSEARCHED } from '../../table/transposition-table.ts';
import { hasLegalMove, isLegal } from '../legality.ts';
import { NO_MOVE, NULL_MOVE } from '../move.ts';
import { isNoisy } from '../movegen.ts';
import { FIFTY_MOVE_PLIES, isDrawn } from '../outcome.ts';
import { type ChessFrame, NULL_MOVE_SEARCH, SINGULAR_SEARCH, VERIFICATION_SEARCH } from './chess-frame.ts';
import type { SearchContext } from './context.ts';
import { judgeLastMove } from './hindsight.ts';
import { NO_LANDING } from './history.ts';
import { nextMove } from './move-loop.ts';
import { isWorthProbCut, nextProbCutMove, provesProbCut, startProbCut } from './probcut.ts';
import { quiesce } from './quiescence.ts';

/** The table does not know the fifty-move counter, so its scores are not trusted this close to the limit. */
const TRUSTED_HALFMOVES = FIFTY_MOVE_PLIES - 10;

const returning = (frame: ChessFrame, value: number): Outcome => {
  frame.best = value;
  return RETURN;
};

export const enter = (context: SearchContext, frame: ChessFrame): Outcome => {
  const { board, table } = context;
  const { ply } = frame;
  const isPv = frame.nodeType === PV_NODE;
  frame.hasMovesLeft = false;
  if (frame.depth <= 0 || frame.height === MAX_HEIGHT - 1) {
    return returning(
      frame,
      context.selective ? quiesce(context, frame, frame.alpha, frame.beta, isPv, 0) : leafValue(context, frame),
    );
  }
  frame.pvLength = 0;
  if (isPv && ply > context.selectiveDepth) context.selectiveDepth = ply;

  if (ply > 0) {
    if (isDrawn(board, ply)) return returning(frame, DRAW);
    // No line from here can beat a mate that is nearer the root.
    if (ply - MATE >= frame.beta) return returning(frame, ply - MATE);
    if (MATE - ply - 1 <= frame.alpha) return returning(frame, MATE - ply - 1);
  }

  if (context.selective) context.probe(ply);
  else table.miss();
  // PV nodes never take their value from the table, so a principal variation is always whole.
  const mayPrune = !isPv && frame.excludedMove === NO_MOVE && context.selective;
  if (mayPrune && table.depth >= frame.depth && table.decides(frame.beta) && board.halfmoveClock < TRUSTED_HALFMOVES) {
    return returning(frame, table.score);
  }
  readTable(context, frame);
  evaluate(context, frame);
  return mayPrune && !board.inCheck() ? prune(context, frame) : testSingularity(context, frame);
};

/** The horizon of a search that is not selective. */
const leafValue = (context: SearchContext, frame: ChessFrame): number => {
  const { board } = context;
  frame.pvLength = 0;
  if (isDrawn(board, frame.ply)) return DRAW;
  if (!hasLegalMove(board)) return board.inCheck() ? frame.ply - MATE : DRAW;
  context.table.miss();
  return context.rawEvaluation();
};

/** Keeps what is needed of the probe, since the next one overwrites it. */
const readTable = (context: SearchContext, frame: ChessFrame): void => {
  const { table } = context;
  const excluding = frame.excludedMove !== NO_MOVE;
  let move = excluding ? NO_MOVE : context.tableMove();
  if (frame.ply === 0 && frame.bestMove !== NO_MOVE) move = frame.bestMove;
  frame.tableMove = move;
  frame.tableMoveIsNoisy = move !== NO_MOVE && isNoisy(context.board, move);
  frame.wasPv = frame.nodeType === PV_NODE || table.wasPv;
  const maybeSingular =
    move !== NO_MOVE &&
    frame.ply > 0 &&
    frame.depth >= PARAMETERS.singularDepth &&
    table.depth >= frame.depth - PARAMETERS.singularTableSlack &&
    (table.bound & LOWER_BOUND) !== 0 &&
    !isForced(table.score);
  frame.singularScore = maybeSingular ? table.score : NO_SCORE;
};

const evaluate = (context: SearchContext, frame: ChessFrame): void => {
  if (context.board.inCheck()) {
    frame.rawEvaluation = frame.evaluation = NO_SCORE;
    frame.uncertainty = 0;
    frame.improving = false;
    return;
  }
  frame.rawEvaluation = context.rawEvaluation();
  frame.evaluation = context.corrected(frame.rawEvaluation);
  frame.uncertainty = Math.abs(context.correction);
  frame.improving = frame.ownEvaluation === NO_SCORE || frame.evaluation > frame.ownEvaluation;
  if (frame.lastEvaluation !== NO_SCORE && context.selective) judgeLastMove(context, frame);
};

const prune = (context: SearchContext, frame: ChessFrame): Outcome => {
  const { board, table } = context;
  const { depth, alpha, beta } = frame;
  if (isForced(beta)) return testSingularity(context, frame);
  const estimate = table.decides(frame.evaluation) && !isForced(table.score) ? table.score : frame.evaluation;

  // Once a game is decided, evaluations swing by more than any margin, and it is mates that matter.
  const marginsHold = Math.abs(beta) < PARAMETERS.decidedScore;

  // Reverse futility: so far ahead that the few plies left will not bring it back.
  const cushion =
    PARAMETERS.reverseFutilityBase + PARAMETERS.reverseFutilityMargin * (frame.improving ? depth - 1 : depth);
  if (depth <= PARAMETERS.reverseFutilityDepth && (marginsHold || depth === 1) && estimate - cushion >= beta) {
    // The next iteration will come here again, and can be spared the network.
    if (table.evaluation === NO_SCORE) {
      const { keyLow, keyHigh } = board.state;
      table.store(keyLow, keyHigh, frame.ply, NO_MOVE, NO_SCORE, frame.rawEvaluation, UNSEARCHED, NO_BOUND, false);
    }
    return returning(frame, (estimate + beta) >> 1);
  }

  frame.triesProbCut = isWorthProbCut(table, frame);

  // Razoring: so far behind that only a capture could help.
  if (marginsHold && depth <= PARAMETERS.razoringDepth && estimate + PARAMETERS.razoringMargin * depth < alpha) {
    const value = quiesce(context, frame, alpha, beta, false, 0);
    if (value <= alpha) return returning(frame, value);
  }

  // Null move: if passing is good enough, so is some move. With only pawns left that fails, through zugzwang.
  if (
    depth >= PARAMETERS.nullMoveDepth &&
    frame.ply >= frame.firstNullPly &&
    estimate >= beta &&
    frame.evaluation >= beta + PARAMETERS.nullMoveMargin &&
    board.state.move !== NULL_MOVE &&
    board.state.hasPieces()
  ) {
    const lead = Math.min(
      ((estimate - beta) / PARAMETERS.nullMoveLeadDivisor) | 0,
      PARAMETERS.nullMoveMaxLeadReduction,
    );
    const reduction = PARAMETERS.nullMoveReduction + ((depth / PARAMETERS.nullMoveDepthDivisor) | 0) + lead;
    frame.move = NULL_MOVE;
    frame.prepareChild(NULL_MOVE_SEARCH, NO_LANDING, depth - reduction, negate(beta), negate(alpha), ALL_NODE);
    return DESCEND;
  }
  return tryProbCut(context, frame);
};

export const nullMoveReturned = (context: SearchContext, frame: ChessFrame): Outcome => {
  const value = negate(frame.child.best);
  if (value < frame.beta) return tryProbCut(context, frame);
  // A mate that needs a pass proves nothing.
  if (frame.depth < PARAMETERS.nullMoveVerificationDepth) return returning(frame, isForced(value) ? frame.beta : value);
  const depth = Math.max(frame.childDepth, PARAMETERS.nullMoveDepth);
  frame.prepareSecondLook(VERIFICATION_SEARCH, depth, frame.beta);
  frame.child.firstNullPly = frame.ply + depth;
  return DESCEND;
};

export const verificationReturned = (context: SearchContext, frame: ChessFrame): Outcome =>
  frame.child.best >= frame.beta ? returning(frame, frame.child.best) : tryProbCut(context, frame);

const tryProbCut = (context: SearchContext, frame: ChessFrame): Outcome => {
  if (!frame.triesProbCut) return testSingularity(context, frame);
  startProbCut(frame);
  return continueProbCut(context, frame);
};

const continueProbCut = (context: SearchContext, frame: ChessFrame): Outcome =>
  nextProbCutMove(context, frame) ? DESCEND : testSingularity(context, frame);

export const probCutReturned = (context: SearchContext, frame: ChessFrame): Outcome =>
  provesProbCut(context, frame) ? RETURN : continueProbCut(context, frame);

const singularBeta = (frame: ChessFrame): number =>
  frame.singularScore - ((frame.depth * PARAMETERS.singularMarginSixteenths) >> 4);

const testSingularity = (context: SearchContext, frame: ChessFrame): Outcome => {
  if (frame.singularScore === NO_SCORE || !isLegal(context.board, frame.tableMove))
    return startMoves(context, frame, 0);
  frame.prepareSecondLook(SINGULAR_SEARCH, (frame.depth - 1) >> 1, singularBeta(frame));
  frame.child.excludedMove = frame.tableMove;
  return DESCEND;
};

export const singularReturned = (context: SearchContext, frame: ChessFrame): Outcome => {
  const others = frame.child.best;
  const shortfall = singularBeta(frame) - others;
  const isPv = frame.nodeType === PV_NODE;
  let extension = 0;
  if (shortfall > 0) {
    // Everything rests on one move, so look at it more deeply.
    extension = 1;
    if (
      !isPv &&
      shortfall > PARAMETERS.doubleExtensionMargin &&
      frame.doubleExtensions < PARAMETERS.maxDoubleExtensions
    ) {
      extension = shortfall > PARAMETERS.tripleExtensionMargin && !frame.tableMoveIsNoisy ? 3 : 2;
    }
  } else if (!isPv && others >= frame.beta && !isForced(others) && frame.depth >= PARAMETERS.multiCutDepth) {
    // Multi-cut: a second move also beats beta, so one of them will hold.
    return returning(frame, others);
  } else if (frame.singularScore >= frame.beta || frame.nodeType === CUT_NODE) extension = isPv ? -1 : -2;
  return startMoves(context, frame, extension);
};

const startMoves = (context: SearchContext, frame: ChessFrame, tableMoveExtension: number): Outcome => {
  // With no move from the table the ordering is poor. A shallower search now will supply one for the next.
  const unguided = frame.tableMove === NO_MOVE && frame.excludedMove === NO_MOVE && frame.nodeType !== ALL_NODE;
  if (unguided && frame.depth >= PARAMETERS.unguidedReductionDepth && context.selective) frame.depth--;
  frame.tableMoveExtension = tableMoveExtension;
  frame.best = -INFINITE;
  frame.bestMove = NO_MOVE;
  frame.moveCount = frame.movesDone = frame.failedCount = 0;
  frame.hasMovesLeft = true;
  frame.picker.start(frame.tableMove, frame.killer, false);
  frame.child.killer = NO_MOVE;
  return nextMove(context, frame);
};
