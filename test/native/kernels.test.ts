import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { availableKernels, createKernel } from '../../native/index.ts';
import {
  BIAS_SLOT,
  FIRST_UPDATE,
  OPERAND_WORDS,
  PREFETCH_WORD,
  RESULT,
  SLOT_COUNT,
  UPDATE_COUNT,
  UPDATE_HEADER_WORDS,
} from '../../native/kernel.ts';
import { BUCKETS, createReference, ROWS, randomWeights, run } from './reference.ts';

const SEED = 20_240_229;
const INT16_MAX = 32_767;

// Few slots, so that calls read what earlier ones wrote and some updates are in place.
const TARGETS = [1, 2, 3, SLOT_COUNT - 1];
const anySlot = fc.constantFrom(BIAS_SLOT, ...TARGETS);
const rows = (minLength: number, maxLength = minLength) =>
  fc.array(fc.nat(ROWS - 1), { minLength, maxLength, size: 'max' });
const update = (added: fc.Arbitrary<number[]>, removed: fc.Arbitrary<number[]>, source = anySlot) =>
  fc.record({ source, target: fc.constantFrom(...TARGETS), added, removed });
const anyUpdate = fc.oneof(
  update(rows(1), rows(1)),
  update(rows(1), rows(2)),
  update(rows(2), rows(2)),
  update(rows(0, 5), rows(0, 5)),
  update(rows(0, 64), rows(0), fc.constant(BIAS_SLOT)),
);
const calls = fc.sample(
  fc.record({
    updates: fc.array(anyUpdate, { maxLength: 6 }),
    own: anySlot,
    other: anySlot,
    bucket: fc.nat(BUCKETS - 1),
  }),
  { seed: SEED, numRuns: 300 },
);

const small = randomWeights(SEED, 64, 60);
const READ_BIASES = { updates: [], own: BIAS_SLOT, other: BIAS_SLOT, bucket: 0 };
const READ_SLOT = { updates: [], own: 1, other: 1, bucket: 0 };
const WRITE_SLOT = { ...READ_SLOT, updates: [{ source: BIAS_SLOT, target: 1, added: [5], removed: [9] }] };

describe.each(availableKernels())('the %s kernel', (name) => {
  it.each([64, 192, 256, 320, 512])('matches the reference at width %i', (hidden) => {
    const weights = randomWeights(SEED + hidden, hidden, 60);
    const kernel = createKernel(weights, name);
    expect(kernel.name).toBe(name);
    expect(calls.map((call) => run(kernel, call))).toEqual(calls.map(createReference(weights)));
  });

  it('wraps accumulators at 16 bits', () => {
    const weights = randomWeights(SEED, 320, INT16_MAX);
    const kernel = createKernel(weights, name);
    expect(calls.map((call) => run(kernel, call))).toEqual(calls.map(createReference(weights)));
  });

  it.each([127, -127])('wraps the sum at 32 bits when every output weight is %i', (weight) => {
    const hidden = 4096;
    const weights = {
      hidden,
      featureWeights: new Int16Array(hidden),
      featureBiases: new Int16Array(hidden).fill(INT16_MAX),
      outputWeights: new Int16Array(2 * hidden).fill(weight),
    };
    expect(run(createKernel(weights, name), READ_BIASES)).toBe((2 * hidden * 255 * 255 * weight) | 0);
  });

  it('takes an update that ends on the last operand', () => {
    const added = Array.from({ length: OPERAND_WORDS - FIRST_UPDATE - UPDATE_HEADER_WORDS }, (_, i) => i % ROWS);
    const call = { ...READ_SLOT, updates: [{ source: BIAS_SLOT, target: 1, added, removed: [] }] };
    expect(run(createKernel(small, name), call)).toBe(createReference(small)(call));
  });

  it('shares nothing with another kernel', () => {
    const [first, second] = [createKernel(small, name), createKernel(small, name)];
    const written = run(first, WRITE_SLOT);
    expect(written).not.toBe(0);
    expect(run(second, READ_SLOT)).toBe(0);
    expect(first.operands[RESULT]).toBe(written);
    expect(run(first, READ_SLOT)).toBe(written);
  });

  it('keeps its weights, and agrees with the twin, under nonsense operands', () => {
    const word = fc.oneof(
      { weight: 12, arbitrary: fc.nat(3) },
      { weight: 2, arbitrary: fc.integer({ min: -2, max: OPERAND_WORDS + 2 }) },
      { weight: 1, arbitrary: fc.integer() },
    );
    const lists = fc.sample(fc.array(word, { minLength: 64, maxLength: 64 }), { seed: SEED, numRuns: 1000 });
    const [kernel, twin] = [createKernel(small, name), createKernel(small, 'wasm')];
    for (const words of lists) {
      for (const { operands, evaluate } of [kernel, twin]) {
        operands.fill(words[0] || 1).set(words);
        if (words[UPDATE_COUNT] === 0) operands[UPDATE_COUNT] = -1;
        evaluate();
      }
      expect(kernel.operands[RESULT]).toBe(twin.operands[RESULT]);
    }
    const reference = createReference(small);
    for (let row = 0; row < ROWS; row++) {
      const updates = [{ source: BIAS_SLOT, target: 1, added: [row], removed: [] }];
      const call = { ...READ_SLOT, updates, bucket: row % BUCKETS };
      expect(run(kernel, call)).toBe(reference(call));
    }
  });

  it('prefetches any word, bound or not, and changes nothing', () => {
    const kernel = createKernel(small, name);
    const table = new Int32Array(new SharedArrayBuffer(64)).fill(7);
    const before = run(kernel, WRITE_SLOT);
    kernel.prefetch();
    kernel.bindTable(table);
    for (const word of [0, table.length, -1, 2 ** 31 - 1]) {
      kernel.operands[PREFETCH_WORD] = word;
      kernel.prefetch();
    }
    expect([...new Set(table)]).toEqual([7]);
    expect(run(kernel, READ_SLOT)).toBe(before);
  });
});
