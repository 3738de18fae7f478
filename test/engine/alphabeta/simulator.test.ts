import { expect, test } from 'vitest';
import { HISTORY_ENTRIES } from '../../../engine/chess/search/history-tables.ts';
import { simulateTrial } from '../../../engine/chess/worker.ts';
import { network, planFor } from '../chess/search/chess-team.ts';

const FEN = 'r1bq1rk1/pp2bppp/2n1pn2/2pp4/2PP4/1P2PN2/PB1NBPPP/R2QK2R b KQ - 0 8';
const trial = (policy, threads, seed = 1, depth = 9) =>
  simulateTrial({
    policy,
    threads,
    seed,
    hashMegabytes: 1,
    weights: network,
    historyEntries: HISTORY_ENTRIES,
    start: FEN,
    plan: planFor(FEN, depth, true),
  });
const total = ({ workers }, read) => workers.reduce((sum, worker) => sum + read(worker), 0);
const overhead = (worker) =>
  worker.splits.milliseconds + worker.joins.milliseconds + worker.visits.milliseconds + worker.aborts.milliseconds;

test('a seed replays a simulation exactly, and another seed gives another', () => {
  expect(trial('dts', 8)).toEqual(trial('dts', 8));
  expect(trial('dts', 8, 2)).not.toEqual(trial('dts', 8));
});

test('one worker does the same search under every policy, and pays for nothing but nodes', () => {
  const alone = trial('dts', 1);
  for (const policy of ['ybwc', 'pvsplit', 'lazysmp']) expect(trial(policy, 1)).toEqual(alone);
  expect(total(alone, (worker) => worker.idleMilliseconds + overhead(worker))).toBe(0);
});

test.each(['dts', 'ybwc', 'pvsplit'])('under %s, every worker takes part and is charged for it', (policy) => {
  const { milliseconds, workers } = trial(policy, 4);
  for (const worker of workers) {
    expect(Math.min(worker.nodes, worker.visits.milliseconds)).toBeGreaterThan(0);
    expect(worker.idleMilliseconds + overhead(worker)).toBeLessThan(milliseconds);
  }
  // One of them may own every split point.
  expect(workers.filter(({ joins }) => joins.milliseconds > 0).length).toBeGreaterThanOrEqual(3);
});

test('a visit costs more in a crowd, which waits for the lock', () => {
  const visitCost = (run) =>
    total(run, (worker) => worker.visits.milliseconds) / total(run, (worker) => worker.visits.count);
  expect(visitCost(trial('ybwc', 32))).toBeGreaterThan(1.2 * visitCost(trial('ybwc', 2)));
});

test('256 workers finish a search', () => {
  const run = trial('dts', 256, 1, 7);
  expect(run.workers).toHaveLength(256);
  expect(run.workers.filter((worker) => worker.nodes > 0).length).toBeGreaterThan(8);
});
