import { expect, test } from 'vitest';
import { blended } from '../../../../engine/chess/search/blend.ts';
import { PARAMETERS } from '../../../../engine/parameters.ts';
import { MATE } from '../../../../engine/scores.ts';

test('the deeper the search, the more of its lead over beta it keeps', () => {
  expect([1, 3, 9].map((depth) => blended(60, -40, depth))).toEqual([10, 35, 50]);
});

test('a blended cutoff is still a cutoff, and claims no more than was found', () => {
  for (let beta = -5; beta <= 5; beta++) {
    for (let value = beta; value < beta + 10; value++) {
      for (const depth of [1, 2, 50]) {
        expect(blended(value, beta, depth)).toBeGreaterThanOrEqual(beta);
        expect(blended(value, beta, depth)).toBeLessThanOrEqual(value);
      }
    }
  }
});

test('mates and decided games keep their values', () => {
  expect(blended(MATE - 5, 0, 1)).toBe(MATE - 5);
  expect(blended(3000, PARAMETERS.blendingScore, 1)).toBe(3000);
  expect(blended(0, -PARAMETERS.blendingScore, 1)).toBe(0);
});
