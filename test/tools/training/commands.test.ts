import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test.each([
  ['label', '--out a.data', /--engine is required/],
  ['label', '--engine x --out a.data --wide-share 2', /--wide-share must be a number from 0 to 1, not "2"/],
  ['train', '--out a.data b.data', /--out must end in .nnue/],
  ['train', '--out a.nnue --king-buckets 3 b.data', /--king-buckets must be one of 1, 4, 8/],
  ['train', '--out a.nnue --king-buckets 8 --hidden 1024 b.data', /too large/],
  ['train', '--out a.nnue --hidden 100 b.data', /--hidden must be a multiple of 64/],
])('%s %s fails with one line that says why', (tool, options, message) => {
  const command = ['--import', 'tsx', `tools/training/${tool}-main.ts`, ...options.split(' ')];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});
