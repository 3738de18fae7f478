import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { installedPeers } from '../../../tools/speed/peers.ts';
import { scratchPaths } from '../training/support.ts';

const folder = dirname(scratchPaths()('any'));

test.skipIf(process.platform === 'win32')('finds each peer that can be run, once, with Ethereal first', () => {
  expect(() => installedPeers([folder])).toThrow(/none of ethereal-chess, stockfish/);
  for (const name of ['stockfish', 'ethereal']) writeFileSync(join(folder, name), '', { mode: 0o755 });
  writeFileSync(join(folder, 'toga2'), '', { mode: 0o644 });
  expect(installedPeers([folder, '', folder])).toEqual([join(folder, 'ethereal'), join(folder, 'stockfish')]);
});
