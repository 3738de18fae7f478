import { describe, expect, test } from 'vitest';
import { estimateElo } from '../../../tools/match/elo.ts';
import { BLACK, WHITE } from '../../../tools/match/record.ts';
import { formatElo } from '../../../tools/match/report.ts';
import { evaluateSprt } from '../../../tools/match/sprt.ts';
import { Standings } from '../../../tools/match/standings.ts';

describe('Elo', () => {
  // Worked with Python's statistics.NormalDist on the 100 pair scores.
  test('has the interval of the mean pair score', () => {
    const { elo, low, high } = estimateElo([5, 20, 40, 25, 10]);
    expect(elo).toBeCloseTo(26.1067, 3);
    expect(low).toBeCloseTo(-8.457, 3);
    expect(high).toBeCloseTo(61.1958, 3);
  });

  test.each([
    [[5, 20, 40, 25, 10], '+26.1 +/- 34.8 (95%: -8.5 to +61.2)'],
    [[0, 0, 0, 0, 50], 'every game won (95%: +446.4 or more)'],
    [[50, 0, 0, 0, 0], 'every game lost (95%: -446.4 or less)'],
    [[0, 0, 50, 0, 0], '+0.0 +/- 24.8 (95%: -24.8 to +24.8)'],
    [[1, 0, 0, 0, 1], '+0.0 (95%: too few pairs to tell)'],
    [[0, 0, 0, 0, 0], 'unknown until a pair is finished'],
  ])('of the pairs %j reads %s', (counts, text) => {
    expect(formatElo(estimateElo(counts))).toBe(text);
  });
});

describe('SPRT', () => {
  const errorRates = { alpha: 0.05, beta: 0.05 };

  // Worked by maximising each likelihood directly over the five probabilities.
  test.each([
    [[5, 20, 40, 25, 10], 0, 5, 0.374955, undefined],
    [[100, 900, 2000, 1100, 120], 0, 5, 7.555531, 'H1'],
    [[120, 1000, 2000, 950, 100], 0, 5, -6.357248, 'H0'],
    [[30, 400, 900, 410, 28], -5, 0, 1.533386, undefined],
  ])('of %j between %d and %d', (counts, elo0, elo1, llr, accepted) => {
    const state = evaluateSprt(counts, { elo0, elo1, ...errorRates });
    expect(state.llr).toBeCloseTo(llr, 5);
    expect(state.accepted).toBe(accepted);
  });

  test("has Wald's bounds", () => {
    const { lowerBound, upperBound } = evaluateSprt([1, 1, 1, 1, 1], { elo0: 0, elo1: 5, alpha: 0.05, beta: 0.1 });
    expect(lowerBound).toBeCloseTo(-2.2513, 4);
    expect(upperBound).toBeCloseTo(2.8904, 4);
  });

  test('is not decided by a few pairs that end alike, but is by many', () => {
    const verdict = (counts) => evaluateSprt(counts, { elo0: 0, elo1: 5, ...errorRates }).accepted;
    expect(verdict([0, 0, 0, 0, 0])).toBe(undefined);
    expect(verdict([0, 0, 0, 0, 5])).toBe(undefined);
    expect(verdict([0, 0, 0, 0, 300])).toBe('H1');
    expect(verdict([300, 0, 0, 0, 0])).toBe('H0');
  });
});

test('standings pair up games that end out of order, and blame the loser for a fault', () => {
  const standings = new Standings();
  standings.add({ pair: 1, firstEngineSide: BLACK, ending: { winner: BLACK, cause: 'crash' } });
  standings.add({ pair: 0, firstEngineSide: WHITE, ending: { winner: BLACK, cause: 'adjudication' } });
  standings.add({ pair: 1, firstEngineSide: WHITE, ending: { winner: undefined, cause: 'rules' } });
  expect(standings).toMatchObject({
    wins: 1,
    draws: 1,
    losses: 1,
    pentanomial: [0, 0, 0, 1, 0],
    faults: [[], ['crash']],
  });
});
