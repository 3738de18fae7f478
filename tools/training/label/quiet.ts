import type { Board } from '../../../engine/chess/board.ts';
import { exchangeAtLeast } from '../../../engine/chess/exchange.ts';
import { isLegal } from '../../../engine/chess/legality.ts';
import { MAX_MOVES } from '../../../engine/chess/move.ts';
import { generateNoisy } from '../../../engine/chess/movegen.ts';

/** Less than a pawn, but more than the gap between a bishop and a knight. */
const WINNING_MARGIN = 50;

const captures = new Int32Array(MAX_MOVES);

/** A teacher's variation of depth 1 often omits the capture that explains its score, so the board is asked too. */
export function hasWinningCapture(board: Board): boolean {
  const count = generateNoisy(board, captures, 0);
  for (let index = 0; index < count; index++) {
    if (exchangeAtLeast(board, captures[index], WINNING_MARGIN) && isLegal(board, captures[index])) return true;
  }
  return false;
}
