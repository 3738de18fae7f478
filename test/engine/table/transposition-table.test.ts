import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { Random } from '../../../engine/random.ts';
import { MATE, NO_SCORE } from '../../../engine/scores.ts';
import {
  BUCKET_WORDS,
  ENTRY_WORDS,
  EXACT,
  LOWER_BOUND,
  TranspositionTable,
  UPPER_BOUND,
} from '../../../engine/table/transposition-table.ts';
import { STAMPS, storeStamped } from './entries.ts';

const buckets = (count: number) => new Int32Array(new SharedArrayBuffer(count * BUCKET_WORDS * 4));
const storeAtDepth = (table, key, depth, bound = LOWER_BOUND, move = 77) =>
  table.store(key, key, 0, move, 10, 20, depth, bound, false);
const held = (table, keys) => keys.filter((key) => table.probe(key, key, 0));

test('an entry comes back as it was stored, and only for its own key', () => {
  const table = new TranspositionTable(buckets(3), 31);
  table.store(-5, 123, 0, 0x7fff, -31_000 + 1, -20_000, 127, UPPER_BOUND, true);
  expect(table.probe(-5, 123, 0)).toBe(true);
  expect(table).toMatchObject({
    move: 0x7fff,
    score: -30_999,
    evaluation: -20_000,
    depth: 127,
    bound: UPPER_BOUND,
    wasPv: true,
  });
  expect([table.probe(-5, 122, 0), table.probe(-4, 123, 0)]).toEqual([false, false]);
  expect(table).toMatchObject({ move: 0, score: NO_SCORE, evaluation: NO_SCORE });
  expect(table.decides(0)).toBe(false);
});

test('keys reach every bucket of a table whose size is no power of two, and none beyond', () => {
  const table = new TranspositionTable(buckets(7), 0);
  const random = new Random(1);
  const keys = [0, -1, 2 ** 31 - 1, -(2 ** 31), ...Array.from({ length: 200 }, () => random.next())];
  expect([...new Set(keys.map((key) => table.bucketOf(key) / BUCKET_WORDS))].sort()).toEqual([0, 1, 2, 3, 4, 5, 6]);
});

test.each([1, -1])('a mate keeps its distance from the node, at whatever ply it is found again (%i)', (sign) => {
  const table = new TranspositionTable(buckets(1), 0);
  table.store(1, 2, 10, 0, sign * (MATE - 15), 0, 5, EXACT, false);
  table.probe(1, 2, 4);
  expect(table.score).toBe(sign * (MATE - 9));
});

test('a full bucket gives up its shallowest entry, and old entries before deeper ones', () => {
  const words = buckets(1);
  const table = new TranspositionTable(words, 30);
  for (const key of [1, 2, 3, 4]) storeAtDepth(table, key, key === 3 ? 2 : 12);
  storeAtDepth(table, 5, 9);
  expect(held(table, [1, 2, 3, 4, 5])).toEqual([1, 2, 4, 5]);
  expect(table.fullness()).toBe(1000);

  // The age counter wraps between these two searches.
  const later = new TranspositionTable(words, 33);
  expect(later.fullness()).toBe(0);
  for (const key of [6, 7, 8]) storeAtDepth(later, key, 1);
  expect(held(later, [6, 7, 8])).toEqual([6, 7, 8]);
});

test('a shallow bound spares a deep result, and a result without a move keeps the old move', () => {
  const table = new TranspositionTable(buckets(1), 0);
  storeAtDepth(table, 1, 12);
  storeAtDepth(table, 1, 2);
  table.probe(1, 1, 0);
  expect(table.depth).toBe(12);
  storeAtDepth(table, 1, 13, UPPER_BOUND, 0);
  table.probe(1, 1, 0);
  expect(table).toMatchObject({ depth: 13, move: 77, bound: UPPER_BOUND });
});

test.each(['the same position', 'different positions'])(
  'no mixture of the words of two entries for %s is accepted',
  (kind) => {
    const random = new Random(5);
    const words = buckets(1);
    const table = new TranspositionTable(words, 0);
    const written = (key) => {
      words.fill(0);
      storeStamped(table, key[0], key[1], random.below(STAMPS));
      return words.slice(0, ENTRY_WORDS);
    };
    let torn = 0;
    for (let round = 0; round < 2000; round++) {
      const first = [random.next(), random.next()];
      const keys = [first, kind === 'the same position' ? first : [random.next(), random.next()]];
      const entries = keys.map(written);
      for (let choice = 0; choice < 1 << ENTRY_WORDS; choice++) {
        const mixture = entries[0].map((_, word) => entries[(choice >> word) & 1][word]);
        words.set(mixture);
        const whole = entries.some((entry) => entry.every((value, word) => value === mixture[word]));
        expect(keys.some(([low, high]) => table.probe(low, high, 0))).toBe(whole);
        if (!whole) torn++;
      }
    }
    expect(torn).toBeGreaterThan(27_000);
  },
);

test('threads hammering one bucket never read a torn entry', async () => {
  const entryPoints = [fileURLToPath(new URL('./hammer.ts', import.meta.url))];
  const code = buildSync({ entryPoints, bundle: true, platform: 'node', write: false }).outputFiles[0].text;
  const random = new Random(9);
  const shared = {
    words: buckets(1),
    keys: Array.from({ length: 6 }, () => [random.next(), random.next()]),
    gate: new Int32Array(new SharedArrayBuffer(4)),
    threads: 4,
    rounds: 1_000_000,
  };
  const results = await Promise.all(
    [0, 1, 2, 3].map(
      async (index) => (await once(new Worker(code, { eval: true, workerData: { ...shared, index } }), 'message'))[0],
    ),
  );
  const total = (name) => results.reduce((sum, counts) => sum + counts[name], 0);
  expect(total('torn')).toBe(0);
  expect(total('whole')).toBeGreaterThan(100_000);
  expect(total('fromOthers')).toBeGreaterThan(0);
});
