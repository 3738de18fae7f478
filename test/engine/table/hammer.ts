// A thread that writes and reads a few positions in one bucket as fast as it can.
import { parentPort, workerData } from 'node:worker_threads';
import { Random } from '../../../engine/random.ts';
import { TranspositionTable } from '../../../engine/table/transposition-table.ts';
import { isWhole, STAMPS, storeStamped } from './entries.ts';

const { words, keys, gate, threads, rounds, index } = workerData;
const table = new TranspositionTable(words, 0);
const random = new Random(index * 7919);
const counts = { whole: 0, torn: 0, fromOthers: 0 };

Atomics.add(gate, 0, 1);
while (Atomics.load(gate, 0) < threads);
for (let round = 0; round < rounds; round++) {
  const [writtenLow, writtenHigh] = keys[random.below(keys.length)];
  storeStamped(table, writtenLow, writtenHigh, random.below(STAMPS / threads) * threads + index);
  const [low, high] = keys[random.below(keys.length)];
  if (!table.probe(low, high, 0)) continue;
  counts[isWhole(table, low) ? 'whole' : 'torn']++;
  if (table.score % threads !== index) counts.fromOthers++;
}
parentPort?.postMessage(counts);
