import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { EXECUTABLE, startEngine } from './support/engine-process.ts';

test("V8 does not compact the main thread's heap, which would hold up a move", async () => {
  const flags = ['--trace-gc', '--trace-gc-verbose', '--gc-memory-reducer-start-delay-ms=500'];
  const engine = startEngine([process.execPath, ...flags, EXECUTABLE]);
  await delay(2000);
  engine.send('quit');
  expect(await engine.ended).toBe(0);
  expect(engine.unread.join('\n')).toContain('Scavenge');
  expect(engine.unread.filter((line) => line.includes('Memory reducer'))).toEqual([]);
});
