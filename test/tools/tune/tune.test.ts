import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { START_FEN } from '../../../engine/chess/fen.ts';
import { encodeNetwork, readNetworkFile } from '../../../engine/chess/network/network-file.ts';
import { PARAMETERS } from '../../../engine/parameters.ts';
import { Random } from '../../../tools/training/random.ts';
import { estimateEffects } from '../../../tools/tune/effects.ts';
import { runExperiment, setupOf } from '../../../tools/tune/experiment.ts';
import { drawLevels, heuristicFactors, parameterFactor } from '../../../tools/tune/factors.ts';
import { HEURISTICS } from '../../../tools/tune/heuristics.ts';
import { adjudicate } from '../../../tools/tune/pair.ts';
import { appendResult, readResults } from '../../../tools/tune/results-file.ts';
import { interleave } from '../../engine/alphabeta/interleave.ts';
import { chessTeam, planFor } from '../../engine/chess/search/chess-team.ts';
import { scratchPaths } from '../training/support.ts';

const scratch = scratchPaths();

describe('the regression', () => {
  const factors = [parameterFactor('tempo=1,2,3'), ...heuristicFactors('killer', 0.3)];
  const truth = { 1: 0, 2: 60, 3: -30, on: 0, off: -150 };

  function simulatedPairs(count, seed) {
    const random = new Random(seed);
    return Array.from({ length: count }, () => {
      const contrasts = factors.map((factor) => drawLevels(factor, random));
      const lead = contrasts.reduce((sum, [, first, second]) => sum + truth[first.label] - truth[second.label], 0);
      const halfPoints = [0, 1, 2, 3].filter(() => random.chance(1 / (1 + 10 ** (-lead / 400))));
      const levels = contrasts.map(([name, first, second]) => [name, [first.label, second.label]]);
      return { levels: Object.fromEntries(levels), points: halfPoints.length / 2 };
    });
  }

  test('has intervals that hold the truth 19 times in 20', () => {
    const effects = Array.from({ length: 100 }, (_, seed) =>
      estimateEffects(factors, simulatedPairs(200, seed)),
    ).flat();
    const misses = effects.filter(({ level, elo, margin }) => Math.abs(elo - truth[level]) > margin);
    expect(misses.length / effects.length).toBeGreaterThan(0.015);
    expect(misses.length / effects.length).toBeLessThan(0.1);
  });

  test('says nothing from a few pairs', () => {
    expect(estimateEffects(factors, simulatedPairs(5, 1))).toBeNull();
  });
});

test('heuristics joined by a plus are one factor, and are off together', () => {
  const [factor, ...others] = heuristicFactors('razoring+null-move', 1);
  expect(others).toEqual([]);
  expect(factor.levels.map(({ overrides }) => overrides)).toEqual([
    undefined,
    { razoringDepth: 0, nullMoveDepth: HEURISTICS['null-move'].nullMoveDepth },
  ]);
});

describe('each switch', () => {
  const fen = 'r4rk1/1bq1bpp1/p2ppn1p/1p6/3BPP2/P1NB2Q1/1PP3PP/4RR1K w - - 0 18';
  const nodes = () => interleave(chessTeam(fen, 1, true), planFor(fen, 11, true), 0).at(-1).nodes;
  const defaults = { ...PARAMETERS };
  const usual = nodes();

  test.each(Object.keys(HEURISTICS))('changes the search: %s', (name) => {
    Object.assign(PARAMETERS, HEURISTICS[name]);
    const count = nodes();
    Object.assign(PARAMETERS, defaults);
    expect(count).not.toBe(usual);
  });
});

test.each([
  [[0, 500, 500, 500], null],
  [[500, 500, 500, 500], 1],
  [[-500, -500, -500, -500], 0],
  [Array(20).fill(0), null],
  [Array(50).fill(0), 0.5],
  [Array(300).fill(100), 0.5],
])('adjudication %#', (scores, result) => {
  expect(adjudicate(scores)).toBe(result);
});

test('a run adds its pairs to the file, and leaves the parameters as they were', async () => {
  const out = scratch('pairs.jsonl');
  const before = { ...PARAMETERS };
  // White mates at once, so each side wins one game at any speed.
  const openings = ['6k1/5ppp/8/8/8/8/8/R3K3 w - - 0 1'];
  const job = { out, openings, fixed: [], factors: [parameterFactor('tempo=1,2')], pairs: 2, clockMs: 20, seed: 1 };
  appendResult(out, setupOf(job), { levels: {}, points: 2 });
  await runExperiment(job, () => {});
  const other = { ...job, factors: [parameterFactor('tempo=3,2')] };
  await expect(runExperiment(other, () => {})).rejects.toThrow(/line 2: played with other options/);
  expect(readResults(out, setupOf(job)).map(({ levels, points }) => [levels.tempo?.toSorted(), points])).toEqual([
    [undefined, 2],
    [['1', '2'], 1],
    [['1', '2'], 1],
  ]);
  expect(PARAMETERS).toEqual(before);
});

test('networks that differ in their last layer alone are different setups', () => {
  const path = scratch('net.nnue');
  const network = readNetworkFile('engine/chess/network/default.nnue');
  const setupWith = (bias) => {
    writeFileSync(path, encodeNetwork({ ...network, outputBiases: network.outputBiases.map(() => bias) }));
    return setupOf({ fixed: [{ label: 'net', network: path }], factors: [], clockMs: 20 });
  };
  expect(setupWith(1)).toBe(setupWith(1));
  expect(setupWith(1)).not.toBe(setupWith(2));
});

test.each([
  ['{"version":2}', /line 3: format version 2/],
  ['{"version":1,"levels":{"a":["b"]},"points":1}', /line 3: not the result/],
  ['{"version":1,"lev', /line 3: /],
])('the results line %s is refused', (line, message) => {
  const path = scratch('bad.jsonl');
  appendResult(path, 'setup', { levels: {}, points: 1 });
  appendFileSync(path, `\n${line}`);
  expect(() => readResults(path, 'setup')).toThrow(message);
});

test.each([
  ['--vary nothing=1,2', /a name from engine\/parameters.ts/],
  ['--vary tempo=1,x', /"x" is not a whole number/],
  ['--vary tempo=1', /two or more values/],
  ['--off luck', /no such heuristic as "luck"; there are aspiration/],
  ['--off razoring+luck', /--off razoring\+luck: no such heuristic as "luck"/],
  ['--off razoring+', /no such heuristic as ""/],
  ['--off all --off killer', /killer is varied twice/],
  ['--off killer --off razoring+killer', /killer is varied twice/],
  ['--set endingGain=0 --off ending-gain', /two levels of ending-gain are the same/],
  ['--set tempo=1', /nothing varies/],
])('the command with %s fails with one line that says why', (options, message) => {
  const openings = scratch('openings.epd');
  writeFileSync(openings, START_FEN);
  const command = ['--import', 'tsx', 'tools/build/run-bundled.ts', 'tools/tune/main.ts', '--out', scratch('out')];
  const { status, stderr } = spawnSync(process.execPath, [...command, ...options.split(' '), openings], {
    encoding: 'utf8',
  });
  expect([status, stderr.trim().split('\n').length]).toEqual([1, 1]);
  expect(stderr).toMatch(message);
});
