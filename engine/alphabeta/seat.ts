import { allocateAligned } from '../table/allocate.ts';
import type { TranspositionTable } from '../table/transposition-table.ts';
import type { Frame } from './frame.ts';
import type { Journal } from './journal.ts';
import type { NodeLogic } from './node-logic.ts';

/** What one worker is given for one search. */
export interface Sitting {
  start: string;
  /** The moves that lead from `start` to the root. */
  moves: readonly number[];
  table: TranspositionTable;
  /** The worker's own. */
  history: Int16Array;
  /** Through which it shares changes to its history, if it does. */
  journal?: Journal;
  /** False searches every move to the full depth, which gives minimax's value. */
  selective: boolean;
}

/** What one worker needs of a game and is costly to make, such as its frames. It serves one search after another. */
export interface Seat<GameFrame extends Frame> {
  /** The logic's board shows the root. */
  take(sitting: Sitting): NodeLogic<GameFrame>;
}

export type SeatMaker<Weights, GameFrame extends Frame> = (weights: Weights) => Seat<GameFrame>;

/** It starts on a cache line, as the rows of a game's tables then do. */
export function allocateHistory(entries: number): Int16Array {
  const { buffer, offset } = allocateAligned(entries * Int16Array.BYTES_PER_ELEMENT);
  return new Int16Array(buffer, offset, entries);
}
