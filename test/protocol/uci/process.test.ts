// How the process starts and ends.

import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { describeSearch, runToEnd, startEngine } from '../support/engine-process.ts';
import { START } from '../support/positions.ts';
import { teamCommands } from '../support/teams.ts';

const bestMoves = (lines) => lines.filter((line) => /^bestmove [a-h]/.test(line));

test('there is no banner', async () => {
  expect(await runToEnd([])).toEqual({ code: 0, lines: [], stderr: '' });
});

test('the kernel is named by the first readyok', async () => {
  const lines = await startEngine().ask('uci');
  expect(lines[0]).toMatch(/^id name/);
  expect(lines).toContainEqual(expect.stringMatching(/^info string .*kernel/i));
});

test('end of input finishes a bounded search, with no uci, isready or last line feed', async () => {
  const { code, lines, stderr } = await runToEnd([], 'position startpos moves e2e4\r\ngo depth 8');
  expect([code, stderr, describeSearch(lines).last.depth]).toEqual([0, '', 8]);
});

test.each([
  ['go', 'dts'],
  ['go infinite', 'ybwc'],
  ['go infinite', 'lazysmp'],
  ['go ponder wtime 1000', 'pvsplit'],
])('end of input stops "%s" under %s', async (go, policy) => {
  const { code, lines, stderr } = await runToEnd([], [...teamCommands(2, policy), go, ''].join('\n'));
  expect([code, stderr, bestMoves(lines).length]).toEqual([0, '', 1]);
});

test('commands piped ahead of quit give their output', async () => {
  const { code, lines, stderr } = await runToEnd([], 'uci\nd\ngo perft 4\nbench 1\ngo depth 90\nquit\nd\n');
  expect([code, stderr]).toEqual([0, '']);
  expect(lines.filter((line) => /^(uciok|Fen|Nodes|\d+ nodes|bestmove)/.test(line))).toEqual([
    'uciok',
    `Fen: ${START}`,
    'Nodes searched: 197281',
    expect.stringMatching(/ nps$/),
    expect.stringMatching(/^bestmove [a-h]/),
  ]);
});

test.each(['go infinite', 'go depth 90', 'go perft 10', 'bench 60'])('quit ends "%s" with input open', async (job) => {
  const engine = startEngine();
  await engine.ask();
  engine.send(job);
  await delay(500);
  engine.send('quit');
  expect([await engine.ended, engine.stderr]).toEqual([0, '']);
});

test('all output reaches a slow reader', async () => {
  const engine = startEngine();
  engine.child.stdout.pause();
  engine.child.stdin.end('d\n'.repeat(3000));
  await delay(500);
  engine.child.stdout.resume();
  expect(await engine.ended).toBe(0);
  expect(engine.unread.filter((line) => line.startsWith('Key'))).toHaveLength(3000);
});

test('a closed pipe ends the engine quietly', async () => {
  const engine = startEngine();
  await engine.ask('go infinite');
  engine.child.stdout.destroy();
  engine.send('isready');
  expect([await engine.ended, engine.stderr]).toEqual([0, '']);
});

test.skipIf(process.platform === 'win32').each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s ends the engine in mid-search', async (signal, code) => {
  const engine = startEngine();
  engine.send('go infinite');
  await engine.readUntil(/^info depth 3 /);
  engine.child.kill(signal);
  expect([await engine.ended, engine.stderr, bestMoves(engine.unread).length]).toEqual([code, '', 1]);
});
