import { expect, test } from 'vitest';
import { geometricMean, serialFraction, summarise } from '../../../engine/speedup/statistics.ts';

const FREE = { count: 0, milliseconds: 0 };

function worker(nodes, rest = {}) {
  return { nodes, idleMilliseconds: 0, splits: FREE, joins: FREE, visits: FREE, aborts: FREE, ...rest };
}

const baseline = { milliseconds: 160, workers: [worker(1000)] };

test('twice as fast and half as fast cancel', () => {
  expect(geometricMean([2, 0.5]).mean).toBeCloseTo(1);
});

test.each([
  [2, 12.706],
  [10, 2.262],
  [40, 2.023],
  [100, 1.984],
])("the interval of %i ratios is Student's, with t = %f", (count, t) => {
  // Logarithms of plus and minus one have a standard error of 1 / sqrt(count - 1).
  const { low, high } = geometricMean(Array.from({ length: count }, (_, index) => Math.exp(index % 2 ? 1 : -1)));
  expect(Math.log(high) * Math.sqrt(count - 1)).toBeCloseTo(t, 2);
  expect(low * high).toBeCloseTo(1);
});

test('one ratio has no interval', () => {
  expect(geometricMean([1])).toEqual({ mean: 1, low: null, high: null });
});

test("the serial fraction inverts Amdahl's law", () => {
  for (const workers of [2, 16]) expect(serialFraction(1 / (0.2 + 0.8 / workers), workers)).toBeCloseTo(0.2);
  expect(serialFraction(1, 1)).toBeNull();
});

test('a worked example', () => {
  const workers = [
    worker(900, { splits: { count: 4, milliseconds: 2 }, visits: { count: 10, milliseconds: 1 } }),
    worker(300, { idleMilliseconds: 40, joins: { count: 2, milliseconds: 7 } }),
  ];
  const pair = { baseline, parallel: { milliseconds: 100, workers } };
  const near = (value) => expect.closeTo(value, 6);
  expect(summarise([pair, pair])).toEqual({
    speedup: { mean: near(1.6), low: near(1.6), high: near(1.6) },
    nodeRateRatio: near(1.92),
    extraNodes: near(0.2),
    idleShare: 0.2,
    synchronisationShare: 0.05,
    loadBalance: 3,
    splitsPerSearch: 4,
    abortsPerSearch: 0,
    serialFraction: near(0.25),
    millisecondsPerSearch: 100,
    nodesPerSearch: 1200,
    nanoseconds: { node: 125_000, split: 500_000, join: 3_500_000, visit: 100_000, abort: null },
  });
});

test('load balance is that of the median search, whichever worker was the busy one', () => {
  const pair = (loads) => ({ baseline, parallel: { milliseconds: 1, workers: loads.map((load) => worker(load)) } });
  expect(summarise([pair([20, 10]), pair([1, 12]), pair([10, 0])]).loadBalance).toBe(12);
  expect(summarise([pair([10, 0])]).loadBalance).toBeNull();
});
