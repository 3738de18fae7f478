// What an evaluation is worth in play, given two things that its network was not trained for: the fifty-move counter,
// and that a lead is easier to win with fewer pieces about.
import { PARAMETERS } from '../../parameters.ts';
import type { BoardState } from '../board-state.ts';

const SCALE_BITS = 8;
const WHOLE = 1 << SCALE_BITS;
/** With fewer pieces than this a lead counts for more, and with more for less. */
const MIDDLEGAME_PIECES = 22;

/** Not for a lone king: it would blur the slope that leads to the mate. */
export const scaled = (raw: number, state: BoardState): number => {
  const gain = Math.imul(MIDDLEGAME_PIECES - state.pieceCount, PARAMETERS.endingGain);
  // So that the side ahead makes progress.
  const loss = Math.imul(state.halfmoveClock, PARAMETERS.fiftyMoveLoss);
  return Math.imul(raw, Math.max(WHOLE + gain - loss, 0)) >> SCALE_BITS;
};
