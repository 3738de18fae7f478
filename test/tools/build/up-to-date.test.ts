import { utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isUpToDate } from '../../../tools/build/up-to-date.ts';
import { scratchPaths } from '../training/support.ts';

const scratch = scratchPaths();

function writtenAt(seconds) {
  const path = scratch(`at-${seconds}`);
  writeFileSync(path, '');
  utimesSync(path, seconds, seconds);
  return path;
}

test('an output is stale when it is missing, or older than any input', () => {
  const [early, output, late] = [1000, 2000, 3000].map(writtenAt);
  expect(isUpToDate(output, [early])).toBe(true);
  expect(isUpToDate(output, [early, late])).toBe(false);
  expect(isUpToDate(scratch('missing'), [early])).toBe(false);
});
