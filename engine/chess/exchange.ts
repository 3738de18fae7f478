// Static exchange evaluation: who comes out ahead if both sides keep capturing on one square. Pins are ignored.
import { HIGH_HALF, highBit, lowBit } from './bitboard.ts';
import type { Board } from './board.ts';
import { fromOf, kindOf, NORMAL, toOf } from './move.ts';
import { KING, makePiece, PAWN, typeOf } from './pieces.ts';

/** By piece type. The king's is zero because it is never taken. */
export const EXCHANGE_VALUES = Int16Array.of(0, 100, 320, 330, 500, 950, 0);

/** Whether `move` wins at least `threshold`. Castling, en passant and promotions count as even. */
export const exchangeAtLeast = (board: Board, move: number, threshold: number): boolean => {
  if (kindOf(move) !== NORMAL) return threshold <= 0;
  const from = fromOf(move);
  const to = toOf(move);
  // What the side that captured last has to spare, if the exchange ends here.
  let spare = EXCHANGE_VALUES[typeOf(board.squares[to])] - threshold;
  if (spare < 0) return false;

  const sets = board.sets;
  let atRisk = typeOf(board.squares[from]);
  let lastTaker = board.side;
  let occupiedLow = board.occupiedLow() & ~lowBit(from);
  let occupiedHigh = board.occupiedHigh() & ~highBit(from);
  while (atRisk === KING || spare < EXCHANGE_VALUES[atRisk]) {
    const taker = lastTaker ^ 1;
    const low = board.attackers(to, taker, occupiedLow, occupiedHigh) & occupiedLow;
    const high = HIGH_HALF[0] & occupiedHigh;
    if ((low | high) === 0) break;
    lastTaker = taker;
    if (atRisk === KING) break;
    // Ties go to the mover, hence the one.
    spare = EXCHANGE_VALUES[atRisk] - spare - 1;
    for (atRisk = PAWN; ; atRisk++) {
      const word = makePiece(taker, atRisk) * 2;
      const cheapestLow = sets[word] & low;
      const cheapestHigh = sets[word + 1] & high;
      if (cheapestLow !== 0) occupiedLow ^= cheapestLow & (~cheapestLow + 1);
      else if (cheapestHigh !== 0) occupiedHigh ^= cheapestHigh & (~cheapestHigh + 1);
      else continue;
      break;
    }
  }
  return lastTaker === board.side;
};
