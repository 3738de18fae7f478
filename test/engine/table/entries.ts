// Entries whose every field follows from the key and one stamp, so that a mixture of two can be told from either.
import { LOWER_BOUND, type TranspositionTable, UPPER_BOUND } from '../../../engine/table/transposition-table.ts';

export const STAMPS = 20_000;

const fieldsOf = (keyLow: number, stamp: number) => {
  const hash = Math.imul(keyLow ^ stamp, 0x2c1b3c6d) >>> 8;
  return {
    move: 1 + (hash % 32_000),
    score: stamp,
    evaluation: (hash % 4001) - 2000,
    // Depths this close always replace one another.
    depth: 5 + (hash % 3),
    bound: hash & 16 ? LOWER_BOUND : UPPER_BOUND,
    wasPv: (hash & 32) !== 0,
  };
};

export function storeStamped(table: TranspositionTable, keyLow: number, keyHigh: number, stamp: number) {
  const { move, score, evaluation, depth, bound, wasPv } = fieldsOf(keyLow, stamp);
  table.store(keyLow, keyHigh, 0, move, score, evaluation, depth, bound, wasPv);
}

/** Whether what the last probe found is something that `storeStamped` writes for that key. */
export const isWhole = (table: TranspositionTable, keyLow: number) =>
  Object.entries(fieldsOf(keyLow, table.score)).every(([name, value]) => table[name] === value);
