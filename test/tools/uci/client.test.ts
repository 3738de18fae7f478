import { describe, expect, onTestFinished, test } from 'vitest';
import { UciEngine } from '../../../tools/uci/client.ts';
import { splitCommandLine } from '../../../tools/uci/command-line.ts';
import { lastInfoWith, parseInfo } from '../../../tools/uci/info.ts';
import { mockCommand } from '../tool-support.ts';

async function start(behaviour, options?) {
  const engine = await UciEngine.start(mockCommand(behaviour), options);
  onTestFinished(() => engine.quit());
  return engine;
}

describe('the client', () => {
  test('learns the name, sets options named in any case, and searches', async () => {
    const engine = await start('', { score: 25 });
    expect(engine.name).toBe('Mock 1.0');
    expect(await engine.search('startpos moves f2f3', 'depth 3')).toEqual({
      bestMove: 'e7e5',
      infoLines: ['info depth 3 score cp 25 nodes 1000 time 10'],
    });
  });

  test('refuses an unknown option and lists the real ones', async () => {
    await expect(start('', { Scor: 1 })).rejects.toThrow(/no option "Scor".*Score/);
  });

  test('says when the program does not exist', async () => {
    await expect(UciEngine.start('./no-such-engine')).rejects.toThrow(/no-such-engine.*no such program/);
  });

  test('reports a death with its exit code and last words, then and later', async () => {
    const engine = await start('crash');
    await expect(engine.search('startpos', 'depth 1')).rejects.toThrow(/code 3: out of \{luck\}/);
    await expect(engine.newGame()).rejects.toMatchObject({ kind: 'died' });
  });

  test('kills an engine that does not answer', async () => {
    const engine = await start('hang');
    await expect(engine.search('startpos', 'depth 1', 20)).rejects.toMatchObject({ kind: 'timeout' });
    expect(engine.isAlive).toBe(false);
  });
});

describe('info lines', () => {
  test('give their fields, whatever else they hold', () => {
    const line =
      'info depth 9  seldepth 12 multipv 2 score mate -3 upperbound wdl 0 0 1000 nodes 5 pv e7e8q a2a1 time 4';
    expect(parseInfo(line)).toEqual({
      depth: 9,
      multipv: 2,
      score: { kind: 'mate', value: -3, bound: 'upper' },
      nodes: 5,
      timeMs: 4,
      pv: ['e7e8q', 'a2a1'],
    });
  });

  test('are searched from the end, past other variations, strings and broken scores', () => {
    const lines = ['score cp 1', 'score cp 2', 'multipv 2 score cp 3', 'string score cp 4', 'score cp x'];
    const info = lastInfoWith(
      'score',
      lines.map((line) => `info ${line}`),
    );
    expect(info.score.value).toBe(2);
  });
});

test('a command line is split at spaces outside quotes', () => {
  const words = splitCommandLine(String.raw` "C:\My Engines\a.exe"  --net='b c' ""`);
  expect(words).toEqual([String.raw`C:\My Engines\a.exe`, '--net=b c', '']);
  expect(() => splitCommandLine('"a b')).toThrow(/unclosed quote/);
  expect(() => splitCommandLine(' ')).toThrow(/empty/);
});
