import { existsSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { EXECUTABLE, startEngine } from '../support/engine-process.ts';
import { AFTER_E4, legalMoves, MIDDLE_GAME } from '../support/positions.ts';
import { scratchPath } from '../support/scratch.ts';
import { teamCommands } from '../support/teams.ts';

const PRELOAD = fileURLToPath(new URL('../support/kill-worker.cjs', import.meta.url));
const DEATH_NOTICE = /^info string .*(worker|thread)/i;

test.each([
  [1, 'dts', 'exit'],
  [1, 'dts', 'throw'],
  [2, 'dts', 'exit'],
  [2, 'dts', 'throw'],
  [2, 'ybwc', 'exit'],
  [2, 'pvsplit', 'throw'],
  [2, 'lazysmp', 'exit'],
])('on %i thread(s) under %s, the engine survives a worker that fails by %s', async (threads, policy, fault) => {
  const marker = scratchPath('fail-now');
  const command = [process.execPath, '--require', PRELOAD, EXECUTABLE];
  const engine = startEngine(command, { FAULT: fault, FAULT_MARKER: marker });
  await engine.ask(...teamCommands(threads, policy));

  // Before the first iteration is reported, when there is no best move yet.
  writeFileSync(marker, '');
  const early = await engine.search(`fen ${MIDDLE_GAME}`, 'depth 6');
  expect(existsSync(marker)).toBe(false);
  expect(early.lines).toContainEqual(expect.stringMatching(DEATH_NOTICE));
  expect(legalMoves(MIDDLE_GAME)).toContain(early.move);

  // In mid-search, where the move must still be held.
  await engine.ask();
  engine.send('go infinite');
  await engine.readUntil(/^info depth 5 /);
  writeFileSync(marker, '');
  await engine.readUntil(DEATH_NOTICE);
  await engine.expectNoBestMove();
  engine.send('stop');
  expect(legalMoves(MIDDLE_GAME)).toContain((await engine.readUntil(/^bestmove/)).at(-1).split(' ')[1]);

  const next = await engine.search(`fen ${AFTER_E4}`, 'depth 7');
  expect(legalMoves(AFTER_E4)).toContain(next.move);
  expect([next.last.depth, next.errors, engine.stderr]).toEqual([7, [], '']);
});
