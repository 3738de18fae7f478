// The squares that the opponent attacks. They are worked out when first asked for, and kept with the position.
import { diagonalAttacks, KING_ATTACKS, KNIGHT_ATTACKS, straightAttacks } from '../attacks.ts';
import { HALF_SQUARES, HIGH_HALF, lowestBit, sideways, withoutLowestBit } from '../bitboard.ts';
import type { BoardState } from '../board-state.ts';
import { fromOf, toOf } from '../move.ts';
import { advance } from '../movegen.ts';

/** A move's two squares are each attacked or not. */
export const THREAT_BITS = 2;

const HALF_BITS = 5;

export const findThreats = (state: BoardState): void => {
  const { enemyLow, enemyHigh, enemyKing } = state;
  const occupiedLow = state.occupiedLow();
  const occupiedHigh = state.occupiedHigh();
  const aheadLow = advance(state.side ^ 1, state.pawnsLow & enemyLow, state.pawnsHigh & enemyHigh);
  let low = sideways(aheadLow) | KING_ATTACKS[enemyKing << 1];
  let high = sideways(HIGH_HALF[0]) | KING_ATTACKS[(enemyKing << 1) | 1];
  for (let first = 0; first < 2 * HALF_SQUARES; first += HALF_SQUARES) {
    const knights = first === 0 ? state.knightsLow & enemyLow : state.knightsHigh & enemyHigh;
    const diagonals = first === 0 ? state.diagonalsLow & enemyLow : state.diagonalsHigh & enemyHigh;
    const straights = first === 0 ? state.straightsLow & enemyLow : state.straightsHigh & enemyHigh;
    for (let rest = knights; rest !== 0; rest = withoutLowestBit(rest)) {
      const at = (first | lowestBit(rest)) << 1;
      low |= KNIGHT_ATTACKS[at];
      high |= KNIGHT_ATTACKS[at | 1];
    }
    for (let rest = diagonals; rest !== 0; rest = withoutLowestBit(rest)) {
      low |= diagonalAttacks(first | lowestBit(rest), occupiedLow, occupiedHigh);
      high |= HIGH_HALF[0];
    }
    for (let rest = straights; rest !== 0; rest = withoutLowestBit(rest)) {
      low |= straightAttacks(first | lowestBit(rest), occupiedLow, occupiedHigh);
      high |= HIGH_HALF[0];
    }
  }
  state.threatsLow = low;
  state.threatsHigh = high;
  state.knowsThreats = true;
};

/** One or zero. A mask picks the half, since a branch could not be predicted. */
const bitOf = (low: number, high: number, square: number): number =>
  ((low ^ ((low ^ high) & (0 - (square >> HALF_BITS)))) >> square) & 1;

/** Zero if the move goes from one unattacked square to another. */
export const threatKindAmong = (low: number, high: number, move: number): number =>
  bitOf(low, high, fromOf(move)) | (bitOf(low, high, toOf(move)) << 1);

export const threatKind = (state: BoardState, move: number): number => {
  if (!state.knowsThreats) findThreats(state);
  return threatKindAmong(state.threatsLow, state.threatsHigh, move);
};
