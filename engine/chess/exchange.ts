// Static exchange evaluation: who comes out ahead if both sides keep capturing on one square. Pins are ignored.
import { diagonalAttacks, KING_ATTACKS, KNIGHT_ATTACKS, PAWN_ATTACKS, straightAttacks } from './attacks.ts';
import { HIGH_HALF, highBit, lowBit, withoutLowestBit } from './bitboard.ts';
import type { Board } from './board.ts';
import { fromOf, kindOf, NORMAL, PROMOTION, promotedType, toOf } from './move.ts';
import { BISHOP, KING, KNIGHT, PAWN, QUEEN, ROOK, SQUARES, typeOf } from './pieces.ts';
import type { Placement } from './placement.ts';

/** By piece type. The king's is zero because it is never taken. */
export const EXCHANGE_VALUES = new Int16Array(Int16Array.of(0, 100, 320, 330, 500, 950, 0).buffer);

/** Whether `move` wins at least `threshold`. Castling and en passant count as even. */
export const exchangeAtLeast = (board: Board, move: number, threshold: number): boolean => {
  let spare = EXCHANGE_VALUES[typeOf(board.squares[toOf(move)])] - threshold;
  let mover = typeOf(board.squares[fromOf(move)]);
  if (kindOf(move) !== NORMAL) {
    if (kindOf(move) < PROMOTION) return threshold <= 0;
    mover = promotedType(move);
    spare += EXCHANGE_VALUES[mover] - EXCHANGE_VALUES[PAWN];
  }
  if (spare < 0) return false;
  return (mover !== KING && spare >= EXCHANGE_VALUES[mover]) || playOut(board.state, move, mover, spare);
};

/** `spare` is what the side that captured last has to spare if the exchange ends, with its `atRisk` on the square. */
const playOut = (pieces: Placement, move: number, atRisk: number, spare: number): boolean => {
  const to = toOf(move);
  const at = to << 1;
  let occupiedLow = pieces.occupiedLow() & ~lowBit(fromOf(move));
  let occupiedHigh = pieces.occupiedHigh() & ~highBit(fromOf(move));
  let sideLow = pieces.enemyLow;
  let sideHigh = pieces.enemyHigh;
  let moverLeads = true;
  do {
    sideLow &= occupiedLow;
    sideHigh &= occupiedHigh;
    // The cheapest attacker of the side whose turn it is. Most exchanges end before the sliders are looked at.
    const pawnAt = ((moverLeads ? pieces.side : pieces.side ^ 1) * SQUARES + to) << 1;
    let taker = PAWN;
    let low = PAWN_ATTACKS[pawnAt] & pieces.pawnsLow & sideLow;
    let high = PAWN_ATTACKS[pawnAt | 1] & pieces.pawnsHigh & sideHigh;
    if ((low | high) === 0) {
      taker = KNIGHT;
      low = KNIGHT_ATTACKS[at] & pieces.knightsLow & sideLow;
      high = KNIGHT_ATTACKS[at | 1] & pieces.knightsHigh & sideHigh;
    }
    if ((low | high) === 0) {
      const diagonalLow = diagonalAttacks(to, occupiedLow, occupiedHigh) & pieces.diagonalsLow & sideLow;
      const diagonalHigh = HIGH_HALF[0] & pieces.diagonalsHigh & sideHigh;
      taker = BISHOP;
      low = diagonalLow & ~pieces.straightsLow;
      high = diagonalHigh & ~pieces.straightsHigh;
      if ((low | high) === 0) {
        const straightLow = straightAttacks(to, occupiedLow, occupiedHigh) & pieces.straightsLow & sideLow;
        const straightHigh = HIGH_HALF[0] & pieces.straightsHigh & sideHigh;
        taker = ROOK;
        low = straightLow & ~pieces.diagonalsLow;
        high = straightHigh & ~pieces.diagonalsHigh;
        if ((low | high) === 0) {
          taker = QUEEN;
          low = diagonalLow | straightLow;
          high = diagonalHigh | straightHigh;
        }
      }
    }
    if ((low | high) === 0) {
      const king = moverLeads ? pieces.enemyKing : pieces.ownKing;
      taker = KING;
      low = KING_ATTACKS[at] & lowBit(king) & sideLow;
      high = KING_ATTACKS[at | 1] & highBit(king) & sideHigh;
      if ((low | high) === 0) return moverLeads;
    }

    moverLeads = !moverLeads;
    if (atRisk === KING) break;
    // Ties go to the mover, hence the one.
    spare = EXCHANGE_VALUES[atRisk] - spare - 1;
    atRisk = taker;
    if (low !== 0) occupiedLow ^= low ^ withoutLowestBit(low);
    else occupiedHigh ^= high ^ withoutLowestBit(high);
    sideLow = ~sideLow;
    sideHigh = ~sideHigh;
  } while (atRisk === KING || spare < EXCHANGE_VALUES[atRisk]);
  return moverLeads;
};
