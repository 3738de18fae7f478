import {
  DIAGONAL_RAYS,
  diagonalAttacks,
  KING_ATTACKS,
  KNIGHT_ATTACKS,
  PAWN_ATTACKS,
  STRAIGHT_RAYS,
  straightAttacks,
} from './attacks.ts';
import { HIGH_HALF, highBit, lowBit } from './bitboard.ts';
import { BISHOP, KING, KNIGHT, PAWN, QUEEN, ROOK, SQUARES, WHITE } from './pieces.ts';

// The piece types that belong to each set, a bit for each type.
const PAWNS = 1 << PAWN;
const KNIGHTS = 1 << KNIGHT;
const DIAGONALS = (1 << BISHOP) | (1 << QUEEN);
const STRAIGHTS = (1 << ROOK) | (1 << QUEEN);

/** All ones if `type` is among `types`, else zero. */
const maskOf = (types: number, type: number): number => (types << (31 - type)) >> 31;

/**
 * Where the pieces stand, as sets of squares, seen by the side to move. They are plain fields and not an array,
 * because V8 reads a field with one instruction and an element with five. A move copies them, so nothing is undone.
 */
export class Placement {
  side = WHITE;
  ownKing = 0;
  enemyKing = 0;
  ownLow = 0;
  ownHigh = 0;
  enemyLow = 0;
  enemyHigh = 0;
  // These hold both colours. A queen is among both the diagonal and the straight movers, and a king is in none.
  pawnsLow = 0;
  pawnsHigh = 0;
  knightsLow = 0;
  knightsHigh = 0;
  diagonalsLow = 0;
  diagonalsHigh = 0;
  straightsLow = 0;
  straightsHigh = 0;

  occupiedLow(): number {
    return this.ownLow | this.enemyLow;
  }

  occupiedHigh(): number {
    return this.ownHigh | this.enemyHigh;
  }

  /** Whether the side to move has anything but its king and pawns. */
  hasPieces(): boolean {
    const low = (this.knightsLow | this.diagonalsLow | this.straightsLow) & this.ownLow;
    return (low | ((this.knightsHigh | this.diagonalsHigh | this.straightsHigh) & this.ownHigh)) !== 0;
  }

  /** The enemy pieces that attack `square`, given the blockers. The high half is left in HIGH_HALF. */
  enemyAttackers(square: number, occupiedLow: number, occupiedHigh: number): number {
    const { enemyLow, enemyHigh } = this;
    const at = square << 1;
    const pawnAt = (this.side * SQUARES + square) << 1;
    let low = (PAWN_ATTACKS[pawnAt] & this.pawnsLow) | (KNIGHT_ATTACKS[at] & this.knightsLow);
    let high = (PAWN_ATTACKS[pawnAt | 1] & this.pawnsHigh) | (KNIGHT_ATTACKS[at | 1] & this.knightsHigh);
    if (
      ((DIAGONAL_RAYS[at] & this.diagonalsLow & enemyLow) |
        (DIAGONAL_RAYS[at | 1] & this.diagonalsHigh & enemyHigh)) !==
      0
    ) {
      low |= diagonalAttacks(square, occupiedLow, occupiedHigh) & this.diagonalsLow;
      high |= HIGH_HALF[0] & this.diagonalsHigh;
    }
    if (
      ((STRAIGHT_RAYS[at] & this.straightsLow & enemyLow) |
        (STRAIGHT_RAYS[at | 1] & this.straightsHigh & enemyHigh)) !==
      0
    ) {
      low |= straightAttacks(square, occupiedLow, occupiedHigh) & this.straightsLow;
      high |= HIGH_HALF[0] & this.straightsHigh;
    }
    const king = this.enemyKing;
    HIGH_HALF[0] = (high & enemyHigh) | (KING_ATTACKS[at | 1] & highBit(king));
    return (low & enemyLow) | (KING_ATTACKS[at] & lowBit(king));
  }

  /** Whether the own king, which stays put, is safe once a piece has gone `from` `to` and `taken` is cleared. */
  kingSafeAfter(from: number, to: number, taken: number): boolean {
    const keptLow = ~lowBit(taken);
    const keptHigh = ~highBit(taken);
    const occupiedLow = ((this.occupiedLow() ^ lowBit(from)) & keptLow) | lowBit(to);
    const occupiedHigh = ((this.occupiedHigh() ^ highBit(from)) & keptHigh) | highBit(to);
    const low = this.enemyAttackers(this.ownKing, occupiedLow, occupiedHigh);
    return ((low & keptLow) | (HIGH_HALF[0] & keptHigh)) === 0;
  }

  /** Becomes `before` with the other side to move, and with only the given squares kept. `before` may be this. */
  follow(before: Placement, keptLow: number, keptHigh: number): void {
    const { ownKing, ownLow, ownHigh } = before;
    this.side = before.side ^ 1;
    this.ownKing = before.enemyKing;
    this.ownLow = before.enemyLow & keptLow;
    this.ownHigh = before.enemyHigh & keptHigh;
    this.enemyKing = ownKing;
    this.enemyLow = ownLow & keptLow;
    this.enemyHigh = ownHigh & keptHigh;
    this.pawnsLow = before.pawnsLow & keptLow;
    this.pawnsHigh = before.pawnsHigh & keptHigh;
    this.knightsLow = before.knightsLow & keptLow;
    this.knightsHigh = before.knightsHigh & keptHigh;
    this.diagonalsLow = before.diagonalsLow & keptLow;
    this.diagonalsHigh = before.diagonalsHigh & keptHigh;
    this.straightsLow = before.straightsLow & keptLow;
    this.straightsHigh = before.straightsHigh & keptHigh;
  }

  /** Puts a piece of the side that has just moved on an empty square. */
  land(type: number, square: number): void {
    const low = lowBit(square);
    const high = highBit(square);
    this.enemyLow |= low;
    this.enemyHigh |= high;
    this.pawnsLow |= low & maskOf(PAWNS, type);
    this.pawnsHigh |= high & maskOf(PAWNS, type);
    this.knightsLow |= low & maskOf(KNIGHTS, type);
    this.knightsHigh |= high & maskOf(KNIGHTS, type);
    this.diagonalsLow |= low & maskOf(DIAGONALS, type);
    this.diagonalsHigh |= high & maskOf(DIAGONALS, type);
    this.straightsLow |= low & maskOf(STRAIGHTS, type);
    this.straightsHigh |= high & maskOf(STRAIGHTS, type);
    if (type === KING) this.enemyKing = square;
  }
}
