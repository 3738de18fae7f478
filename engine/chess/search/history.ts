// What the search has learnt about moves: by their squares, by what they capture, and by the moves before them.
import { PARAMETERS } from '../../parameters.ts';
import type { Board } from '../board.ts';
import type { BoardState } from '../board-state.ts';
import { fromOf, scored, toOf } from '../move.ts';
import { typeOf } from '../pieces.ts';
import { findCheckSquares, isCheckSquare } from './check-squares.ts';
import { CAPTURE, CONTINUATION, HistoryTables, LANDINGS, MAIN, VICTIM_TYPES } from './history-tables.ts';
import { findThreats, THREAT_BITS, threatKind, threatKindAmong } from './threats.ts';

/** Weights and rates are in sixteenths. */
const WEIGHT_BITS = 4;
const SQUARE_BITS = 6;
const THREAT_SHIFT = 2 * SQUARE_BITS;
const SIDE_SHIFT = THREAT_SHIFT + THREAT_BITS;

/** A piece and where it goes: what continuation history knows a move by. */
export const landingOf = (board: Board, move: number): number =>
  (board.squares[fromOf(move)] << SQUARE_BITS) | toOf(move);
/** Stands for a pass, or for a move before the root. */
export const NO_LANDING = 0;

/** The moves that led to a node. */
export interface Approach {
  /** The opponent's last move. */
  readonly lastLanding: number;
  /** The mover's own before that. */
  readonly ownLanding: number;
}
export const NO_APPROACH: Approach = { lastLanding: NO_LANDING, ownLanding: NO_LANDING };

/**
 * Fleeing from an attack, or walking into one, makes another move of the same two squares. The moves of one piece
 * stand together, so that scoring a list reads few cache lines.
 */
const mainEntry = (side: number, kind: number, move: number): number =>
  MAIN |
  (side << SIDE_SHIFT) |
  ((kind & PARAMETERS.threatMask) << THREAT_SHIFT) |
  (fromOf(move) << SQUARE_BITS) |
  toOf(move);
const continuationEntry = (earlier: number, landing: number): number =>
  (CONTINUATION + Math.imul(earlier, LANDINGS) + landing) | 0;
const captureEntry = (board: Board, move: number): number =>
  (CAPTURE + Math.imul(landingOf(board, move), VICTIM_TYPES) + typeOf(board.squares[toOf(move)])) | 0;
const weighted = (value: number, weight: number): number => Math.imul(value, weight) >> WEIGHT_BITS;
const quietRecord = (main: number, continuations: number): number =>
  weighted(main, PARAMETERS.mainHistoryWeight) + weighted(continuations, PARAMETERS.continuationWeight);

export const historyBonus = (depth: number): number =>
  Math.min(PARAMETERS.historyBonusSlope * depth - PARAMETERS.historyBonusOffset, PARAMETERS.historyBonusMax);
export const historyPenalty = (bonus: number): number => 0 - weighted(bonus, PARAMETERS.historyPenaltyRate);

export class History extends HistoryTables {
  quiet(board: Board, move: number, { lastLanding, ownLanding }: Approach): number {
    const { entries } = this;
    const landing = landingOf(board, move);
    return quietRecord(
      entries[mainEntry(board.side, threatKind(board.state, move), move)],
      entries[continuationEntry(lastLanding, landing)] + entries[continuationEntry(ownLanding, landing)],
    );
  }

  /** Scores a list of quiet moves in place, by `quiet` and a bonus for checks. The rows are found once for all. */
  scoreQuiets(board: Board, list: Int32Array, start: number, end: number, node: Approach): void {
    const { entries } = this;
    const { squares, state } = board;
    if (!state.knowsThreats) findThreats(state);
    findCheckSquares(board);
    const { side, threatsLow, threatsHigh } = state;
    const last = continuationEntry(node.lastLanding, 0);
    const own = continuationEntry(node.ownLanding, 0);
    for (let index = start; index < end; index++) {
      const move = list[index];
      const piece = squares[fromOf(move)];
      const landing = (piece << SQUARE_BITS) | toOf(move);
      const record = quietRecord(
        entries[mainEntry(side, threatKindAmong(threatsLow, threatsHigh, move), move)],
        entries[(last + landing) | 0] + entries[(own + landing) | 0],
      );
      list[index] = scored(
        move,
        record + Math.imul(isCheckSquare(typeOf(piece), toOf(move)), PARAMETERS.checkOrderingBonus),
      );
    }
  }

  capture(board: Board, move: number): number {
    return this.entries[captureEntry(board, move)];
  }

  rewardQuiet(board: Board, move: number, node: Approach, bonus: number): void {
    const landing = landingOf(board, move);
    this.rewardSquares(board.state, move, bonus);
    this.learn(continuationEntry(node.lastLanding, landing), bonus);
    this.learn(continuationEntry(node.ownLanding, landing), bonus);
  }

  rewardCapture(board: Board, move: number, bonus: number): void {
    this.learn(captureEntry(board, move), weighted(bonus, PARAMETERS.captureHistoryRate));
  }

  /** Rewards the quiet move that led to this position. */
  rewardLastMove({ state }: Board, node: Approach, bonus: number): void {
    const share = weighted(bonus, PARAMETERS.refutationRate);
    this.rewardSquares(state.previous, state.move, share);
    this.learn(continuationEntry(node.ownLanding, node.lastLanding), share);
  }

  /** `state` is the position before the move. */
  rewardSquares(state: BoardState, move: number, bonus: number): void {
    this.learn(mainEntry(state.side, threatKind(state, move), move), bonus);
  }
}
