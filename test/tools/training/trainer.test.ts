import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readNetworkFile } from '../../../engine/chess/network/network-file.ts';
import { missingTool } from '../../../native/trainer/build.ts';
import { trainerKernels } from '../../../native/trainer/index.ts';
import { Random } from '../../../tools/training/random.ts';
import { loadDataset } from '../../../tools/training/train/dataset.ts';
import { compareWithFloats } from '../../../tools/training/train/integer-check.ts';
import {
  createTrainer,
  emptyState,
  parameterCount,
  parametersOf,
  randomState,
} from '../../../tools/training/train/model.ts';
import { dequantise, quantise } from '../../../tools/training/train/quantise.ts';
import { checkpointPath, train } from '../../../tools/training/train/training.ts';
import { firstIndices, scratchPaths, writeRandomGames } from './support.ts';

const scratch = scratchPaths();
const dataFile = writeRandomGames(scratch('games.data'), 150);
const { records } = loadDataset([dataFile], 0);
const shapeOf = (hidden, kingBuckets = 1) => ({ hidden, kingBuckets });
const shape = shapeOf(128, 4);
const plan = {
  ...shapeOf(128),
  sigmoidScale: 200,
  resultShare: 0,
  weightDecay: 0.01,
  length: 6,
  unit: 'epochs',
  batchSize: 300,
  learningRate: 0.01,
  validationShare: 0.1,
  seed: 1,
};
const makeJob = (changes = {}) => ({
  dataFiles: [dataFile],
  out: scratch('net.nnue'),
  plan,
  threads: 2,
  reportInterval: 10,
  ...changes,
});
const quietly = () => {};

function loaded(state, model = plan, threads = 1, kernel = undefined) {
  const trainer = createTrainer(model, threads, kernel);
  trainer.load(state);
  return trainer;
}

describe('quantising', () => {
  test('can be undone', () => {
    const network = quantise(randomState(shape, new Random(1)), shape, '');
    const again = quantise(dequantise(network), shape, '');
    expect(again.featureWeights.every((weight, index) => weight === network.featureWeights[index])).toBe(true);
    expect(again.outputWeights).toEqual(network.outputWeights);
  });

  test.each([
    ['featureWeights', 3, /feature weight 3 does not fit/],
    ['featureBiases', Number.NaN, /feature bias NaN/],
    ['outputWeights', 1.9, /could overflow 32 bits/],
  ])('refuses %s of %d', (name, value, message) => {
    const state = emptyState(shapeOf(192));
    parametersOf(state, shapeOf(192))[name].fill(value);
    expect(() => quantise(state, shapeOf(192), '')).toThrow(message);
  });
});

describe.skipIf(missingTool())('the native trainer', () => {
  // More than one chunk for each of two threads, the last of them partly filled.
  const batch = firstIndices(700).map((index) => index * 7);
  const model = { ...plan, ...shape, resultShare: 0.3 };

  // After one step Adam's momentum is a tenth of the gradient.
  function gradientOf(state, threads, kernel) {
    const trainer = loaded(state, model, threads, kernel);
    trainer.learn(records, batch, 0, 1);
    const after = emptyState(shape);
    trainer.save(after);
    return after.slice(parameterCount(shape), 2 * parameterCount(shape)).map((momentum) => momentum * 10);
  }

  test.each(['featureWeights', 'featureBiases', 'outputWeights', 'outputBiases'])(
    'has the gradient of %s that finite differences give',
    (name) => {
      const random = new Random(2);
      // Wide enough that units are clipped at both ends.
      const state = randomState(shape, random).map((weight) => weight * 3);
      const direction = emptyState(shape);
      const gradient = parametersOf(gradientOf(state, 2), shape)[name];
      parametersOf(direction, shape)[name].set(gradient.map((slope) => Math.sign(slope) * random.fraction()));
      const predicted = parametersOf(direction, shape)[name].reduce((sum, step, at) => sum + step * gradient[at], 0);
      const nudge = 1e-4;
      const lossAt = (offset) =>
        loaded(
          state.map((weight, at) => weight + offset * direction[at]),
          model,
        ).evaluate(records, batch);
      expect((lossAt(nudge) - lossAt(-nudge)) / (2 * nudge) / predicted).toBeCloseTo(1, 2);
    },
  );

  test('has the same gradient on every kernel and number of threads', () => {
    const state = randomState(shape, new Random(3));
    const expected = gradientOf(state, 1, 'portable');
    for (const kernel of trainerKernels()) {
      const gaps = gradientOf(state, 3, kernel).map((slope, at) => Math.abs(slope - expected[at]));
      expect(
        gaps.reduce((worst, gap) => Math.max(worst, gap)),
        kernel,
      ).toBeLessThan(1e-6);
    }
  });

  test('brings weights back within what the engine can sum', () => {
    const state = emptyState(shapeOf(384)).fill(5, 0, parameterCount(shapeOf(384)));
    const trainer = loaded(state, { ...plan, ...shapeOf(384) });
    trainer.learn(records, batch, 0.001, 1);
    trainer.save(state);
    const network = quantise(state, shapeOf(384), '');
    const { worst } = compareWithFloats(
      network,
      loaded(dequantise(network), { ...plan, ...shapeOf(384) }),
      records,
      batch,
    );
    expect(worst).toBeLessThan(2);
  });

  test.each([4, 8])('a network that is given %d king buckets says what it said with one', (kingBuckets) => {
    const network = quantise(randomState(shapeOf(128), new Random(4)), shapeOf(128), '');
    const trainer = loaded(dequantise(network, kingBuckets), { ...plan, kingBuckets });
    expect(compareWithFloats(network, trainer, records, batch).worst).toBeLessThan(1.1);
  });

  test('refuses damaged records and stray indices', () => {
    const trainer = loaded(emptyState(plan));
    expect(() => trainer.evaluate(Buffer.alloc(32, 0xff), firstIndices(1))).toThrow(/damaged record/);
    expect(() => trainer.learn(Buffer.alloc(32), firstIndices(1), 0.1, 1)).toThrow(/damaged record/);
    expect(() => trainer.evaluate(records, Uint32Array.of(records.length / 32))).toThrow(/beyond the last record/);
    expect(() => trainer.load(emptyState(shapeOf(64)))).toThrow(/wrong size/);
  });
});

describe.skipIf(missingTool())('a training run', () => {
  const validationLosses = (lines) => lines.flatMap((line) => /validation ([\d.]+)/.exec(line)?.[1] ?? []).map(Number);

  test('learns material, exports what it learnt and can go on from it', async () => {
    const [job, lines, laterLines] = [makeJob(), [], []];
    expect(await train(job, (line) => lines.push(line))).toBe(true);
    const losses = validationLosses(lines);
    expect(losses.at(-1)).toBeLessThan(losses[0] / 2);
    expect(Number(/by ([\d.]+) cp on average/.exec(lines.at(-1))[1])).toBeLessThan(10);

    const network = readNetworkFile(job.out);
    expect(network.description).toMatch(/labelled by Material/);
    expect(compareWithFloats(network, loaded(dequantise(network)), records, firstIndices(2000)).worst).toBeLessThan(
      1.1,
    );

    await train(makeJob({ from: network, plan: { ...plan, length: 0.01 } }), (line) => laterLines.push(line));
    expect(validationLosses(laterLines)[0]).toBeLessThan(losses.at(-1) * 1.2);
  });

  test('gives the same network when stopped and resumed', async () => {
    const short = { plan: { ...plan, length: 1.5 } };
    const [unbroken, broken] = [makeJob(short), makeJob(short)];
    await train(unbroken, quietly);
    const controller = new AbortController();
    expect(await train(broken, (line) => line.includes('%') && controller.abort(), controller.signal)).toBe(false);
    expect(existsSync(broken.out)).toBe(false);
    const lines = [];
    await train(broken, (line) => lines.push(line));
    expect(lines[1]).toMatch(/from step 10$/);
    expect(readFileSync(broken.out).equals(readFileSync(unbroken.out))).toBe(true);
  });

  test.each([
    ['other settings', (bytes) => bytes, { seed: 2 }, /a run with seed 1, not 2/],
    ['a cut file', (bytes) => bytes.subarray(0, -4), {}, /damaged or cut short/],
    ['a later version', (bytes) => bytes.fill(9, 8, 9), {}, /checkpoint version 9/],
    ['another kind of file', () => Buffer.from('notes'), {}, /not a Splitpoint checkpoint/],
  ])('refuses to resume with %s, and keeps the checkpoint', async (_, spoil, changes, message) => {
    const job = makeJob({ plan: { ...plan, hidden: 64, length: 0.01 } });
    await train(job, quietly);
    const path = checkpointPath(job.out);
    const bytes = spoil(readFileSync(path));
    writeFileSync(path, bytes);
    await expect(train({ ...job, plan: { ...job.plan, ...changes } }, quietly)).rejects.toThrow(message);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });
});
