// By how much searches have differed from the network, in positions with the same pawns, or the same pieces of one
// colour.
import { PARAMETERS } from '../../parameters.ts';
import { clamp } from '../../scores.ts';
import type { BoardState } from '../board-state.ts';
import { CORRECTION, CORRECTION_KEYS, type HistoryTables, MAX_BONUS } from './history-tables.ts';

/** A weighted sum of entries, shifted by this, is in centipawns. */
const WEIGHT_BITS = 13;

const PAWNS = 0;
const WHITE_PIECES = 1;
const BLACK_PIECES = 2;

const entryOf = (table: number, key: number, side: number): number =>
  (CORRECTION + ((((table * CORRECTION_KEYS) | (key & (CORRECTION_KEYS - 1))) << 1) | side)) | 0;

export const correctionOf = (entries: Int16Array, state: BoardState): number => {
  const { side } = state;
  const pawns = entries[entryOf(PAWNS, state.pawnKey, side)];
  const pieces =
    entries[entryOf(WHITE_PIECES, state.whitePiecesKey, side)] +
    entries[entryOf(BLACK_PIECES, state.blackPiecesKey, side)];
  return (
    (Math.imul(pawns, PARAMETERS.pawnCorrectionWeight) + Math.imul(pieces, PARAMETERS.pieceCorrectionWeight)) >>
    WEIGHT_BITS
  );
};

export const learnCorrection = (tables: HistoryTables, state: BoardState, error: number, depth: number): void => {
  const { side } = state;
  const step = clamp(Math.imul(error, depth * PARAMETERS.correctionRate), -MAX_BONUS, MAX_BONUS);
  tables.learn(entryOf(PAWNS, state.pawnKey, side), step);
  tables.learn(entryOf(WHITE_PIECES, state.whitePiecesKey, side), step);
  tables.learn(entryOf(BLACK_PIECES, state.blackPiecesKey, side), step);
};
