// The kernel contract in the plainest code, and seeded inputs for it.
import {
  ACTIVATION_MAX,
  BIAS_SLOT,
  BUCKET,
  FIRST_UPDATE,
  type Kernel,
  type KernelWeights,
  OTHER_SLOT,
  OWN_SLOT,
  RESULT,
  UPDATE_COUNT,
} from '../../native/kernel.ts';

export const ROWS = 768;
export const BUCKETS = 8;

export interface Update {
  source: number;
  target: number;
  added: number[];
  removed: number[];
}

export interface Call {
  updates: Update[];
  own: number;
  other: number;
  bucket: number;
}

/** Feature weights and biases are within ±`range`. */
export function randomWeights(seed: number, hidden: number, range: number): KernelWeights {
  let state = seed;
  const values = (length: number, limit: number) =>
    new Int16Array(length).map(() => {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
      return Math.floor((state / 2 ** 32) * (2 * limit + 1)) - limit;
    });
  return {
    hidden,
    featureWeights: values(ROWS * hidden, range),
    featureBiases: values(hidden, range),
    outputWeights: values(BUCKETS * 2 * hidden, 127),
  };
}

export function run(kernel: Kernel, { updates, own, other, bucket }: Call): number {
  const { operands } = kernel;
  const words = updates.flatMap((u) => [
    u.source,
    u.target,
    u.added.length,
    u.removed.length,
    ...u.added,
    ...u.removed,
  ]);
  operands.set(words, FIRST_UPDATE);
  operands[UPDATE_COUNT] = updates.length;
  operands[OWN_SLOT] = own;
  operands[OTHER_SLOT] = other;
  operands[BUCKET] = bucket;
  kernel.evaluate();
  return operands[RESULT];
}

export function createReference({ hidden, featureWeights, featureBiases, outputWeights }: KernelWeights) {
  const slots = new Map([[BIAS_SLOT, featureBiases]]);
  const slot = (index: number) => slots.get(index) ?? new Int16Array(hidden);
  return ({ updates, own, other, bucket }: Call): number => {
    for (const { source, target, added, removed } of updates) {
      const values = slot(source).slice();
      for (let i = 0; i < hidden; i++) {
        for (const row of added) values[i] += featureWeights[row * hidden + i];
        for (const row of removed) values[i] -= featureWeights[row * hidden + i];
      }
      slots.set(target, values);
    }
    let sum = 0;
    for (const [i, value] of [...slot(own), ...slot(other)].entries()) {
      sum += Math.min(Math.max(value, 0), ACTIVATION_MAX) ** 2 * outputWeights[bucket * 2 * hidden + i];
    }
    return sum | 0;
  };
}
