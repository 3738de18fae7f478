// By how much searches have differed from the network, in positions with the same pawns, the same pieces of one
// colour, or the same last two moves. Like the histories of moves, it is shared and written without locks.
import { PARAMETERS } from '../../parameters.ts';
import { clamp } from '../../scores.ts';
import type { BoardState } from '../board-state.ts';
import { CORRECTION, CORRECTION_KEYS, ENTRY_LIMIT, nudge } from './history-tables.ts';

const MAX_STEP = ENTRY_LIMIT >> 2;
/** A weighted sum of entries, shifted by this, is in centipawns. */
const WEIGHT_BITS = 13;
/** Odd, and far from any multiple of the number of landings, so that pairs of moves spread over the keys. */
const MOVE_PAIR_MIXER = 1021;

const PAWNS = 0;
const WHITE_PIECES = 1;
const BLACK_PIECES = 2;
const MOVE_PAIR = 3;

/** The moves that led to a node. */
export interface Approach {
  /** The opponent's last move. */
  readonly lastLanding: number;
  /** The mover's own before that. */
  readonly ownLanding: number;
}

const entryOf = (table: number, key: number, side: number): number =>
  (CORRECTION + ((((table * CORRECTION_KEYS) | (key & (CORRECTION_KEYS - 1))) << 1) | side)) | 0;
const movePairKey = (node: Approach): number => (Math.imul(node.ownLanding, MOVE_PAIR_MIXER) + node.lastLanding) | 0;

export const correctionOf = (entries: Int16Array, state: BoardState, node: Approach): number => {
  const { side } = state;
  const pawns = entries[entryOf(PAWNS, state.pawnKey, side)];
  const pieces =
    entries[entryOf(WHITE_PIECES, state.whitePiecesKey, side)] +
    entries[entryOf(BLACK_PIECES, state.blackPiecesKey, side)];
  const moves = entries[entryOf(MOVE_PAIR, movePairKey(node), side)];
  return (
    (Math.imul(pawns, PARAMETERS.pawnCorrectionWeight) +
      Math.imul(pieces, PARAMETERS.pieceCorrectionWeight) +
      Math.imul(moves, PARAMETERS.moveCorrectionWeight)) >>
    WEIGHT_BITS
  );
};

export const learnCorrection = (
  entries: Int16Array,
  state: BoardState,
  node: Approach,
  error: number,
  depth: number,
): void => {
  const { side } = state;
  const step = clamp(Math.imul(error, depth * PARAMETERS.correctionRate), -MAX_STEP, MAX_STEP);
  nudge(entries, entryOf(PAWNS, state.pawnKey, side), step);
  nudge(entries, entryOf(WHITE_PIECES, state.whitePiecesKey, side), step);
  nudge(entries, entryOf(BLACK_PIECES, state.blackPiecesKey, side), step);
  nudge(entries, entryOf(MOVE_PAIR, movePairKey(node), side), step);
};
