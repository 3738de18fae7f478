// Mating a lone king. Every such position is won, so the network's scores are flat there and lead nowhere. These slope
// towards the mate: fence the king in, bring the own king up, and drive it to a corner.
import { DRAW } from '../../scores.ts';
import { diagonalAttacks, KING_ATTACKS, KNIGHT_ATTACKS, PAWN_ATTACKS, straightAttacks } from '../attacks.ts';
import { countSquares, firstSquare, HIGH_HALF, highBit, lowBit } from '../bitboard.ts';
import type { Board } from '../board.ts';
import { BISHOP, colourOf, fileOf, KING, KNIGHT, PAWN, ROOK, rankOf, SQUARES, typeOf } from '../pieces.ts';
import type { Army } from './army.ts';
import { EDGE, neighbours, taxicab } from './geometry.ts';
import { hasTwoMatingMinors, NO_MATE, pliesToMate } from './two-minors.ts';

/** Above what the network gives any position, so that the search heads here. */
const KNOWN_WIN = 2500;
// Centipawns for each step, square or ply.
const PAWN_ADVANCE = 30;
const KING_GAP = 12;
const ROOM = 4;
const OFF_CENTRE = 10;
const PLY_TO_MATE = 5;

/** For `winner`, which can force mate. */
export function loneKingValue(board: Board, winner: Army, king: number): number {
  if (hasTwoMatingMinors(winner)) {
    const plies = pliesToMate(board, winner, king);
    return plies === NO_MATE ? DRAW : KNOWN_WIN + winner.value - PLY_TO_MATE * plies;
  }
  const room = roomOf(board, king);
  if (room === 1 && board.side !== winner.colour && !board.inCheck()) return DRAW;
  const offCentre = Math.abs(2 * fileOf(king) - EDGE) + Math.abs(2 * rankOf(king) - EDGE);
  const progress = OFF_CENTRE * offCentre - ROOM * room - KING_GAP * taxicab(winner.king, king);
  return KNOWN_WIN + winner.value + PAWN_ADVANCE * winner.pawnRanks + progress;
}

/** How many squares the king could walk to, its own among them, if the other side stood still. */
function roomOf({ squares, state }: Board, king: number): number {
  const occupiedLow = state.occupiedLow() ^ lowBit(king);
  const occupiedHigh = state.occupiedHigh() ^ highBit(king);
  let openLow = -1;
  let openHigh = -1;
  for (let low = occupiedLow, high = occupiedHigh; (low | high) !== 0; ) {
    const square = firstSquare(low, high);
    low ^= lowBit(square);
    high ^= highBit(square);
    openLow &= ~attacksOf(squares[square], square, occupiedLow, occupiedHigh);
    openHigh &= ~HIGH_HALF[0];
  }
  let roomLow = lowBit(king);
  let roomHigh = highBit(king);
  for (;;) {
    const newLow = neighbours(roomLow, roomHigh) & openLow & ~roomLow;
    const newHigh = HIGH_HALF[0] & openHigh & ~roomHigh;
    if ((newLow | newHigh) === 0) return countSquares(roomLow, roomHigh);
    roomLow |= newLow;
    roomHigh |= newHigh;
  }
}

/** The high half is left in HIGH_HALF. */
function attacksOf(piece: number, square: number, occupiedLow: number, occupiedHigh: number): number {
  const type = typeOf(piece);
  if (type === PAWN) return setAt(PAWN_ATTACKS, colourOf(piece) * SQUARES + square);
  if (type === KNIGHT) return setAt(KNIGHT_ATTACKS, square);
  if (type === KING) return setAt(KING_ATTACKS, square);
  if (type === ROOK) return straightAttacks(square, occupiedLow, occupiedHigh);
  const diagonalLow = diagonalAttacks(square, occupiedLow, occupiedHigh);
  if (type === BISHOP) return diagonalLow;
  const diagonalHigh = HIGH_HALF[0];
  const straightLow = straightAttacks(square, occupiedLow, occupiedHigh);
  HIGH_HALF[0] |= diagonalHigh;
  return diagonalLow | straightLow;
}

function setAt(table: Int32Array, set: number): number {
  HIGH_HALF[0] = table[set * 2 + 1];
  return table[set * 2];
}
