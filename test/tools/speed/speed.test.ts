import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { median } from '../../../tools/speed/latency.ts';
import { mockCommand, runTool, scratchFile } from '../tool-support.ts';

const ENGINES = [
  '--each',
  `cmd=${mockCommand()}`,
  '--engine',
  'name=Slow',
  '--engine',
  'name=Fast',
  'option.Nodes=2500',
];

test('engines take turns on the same positions, and are compared with the first', async () => {
  const log = scratchFile('log');
  const { code, stdout } = await runTool('speed', [...ENGINES, '--each', `option.Log File=${log}`, '--count', '2']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Slow +100,000 +1\.00\nFast +250,000 +2\.50/);
  const [a, b, c, d] = readFileSync(log, 'utf8').match(/^position .*/gm);
  expect([a === b, b === c, c === d]).toEqual([true, false, true]);
});

test('latencies are shown on request', async () => {
  const { stdout } = await runTool('speed', [...ENGINES, '--count', '1', '--latency', '1']);
  expect(stdout).toMatch(/Stop to bestmove\nSlow( +[\d.]+ \([\d.]+\)){3}\n/);
});

test.runIf(process.platform === 'linux')('memory is shown on request', async () => {
  const { stdout } = await runTool('speed', [...ENGINES, '--count', '1', '--memory']);
  expect(stdout).toMatch(/Peak MB\nSlow +[1-9]\d+ +[1-9]\d+\n/);
});

test('an engine that dies is an error, not a speed', async () => {
  const result = await runTool('speed', ['--engine', `cmd=${mockCommand('crash')}`]);
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining('exited with code 3') });
});

test('the median is the middle value, or the mean of the two', () => {
  expect([median([9, 10, 2]), median([10, 1, 2, 4])]).toEqual([9, 3]);
});
