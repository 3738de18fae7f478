import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readMatchSettings } from '../../../tools/match/arguments.ts';
import { Match } from '../../../tools/match/match.ts';
import { BLACK, WHITE } from '../../../tools/match/record.ts';
import { mockCommand, runTool, scratchFile } from '../tool-support.ts';

const mock = (behaviour, ...keys) => ['--engine', `cmd=${mockCommand(behaviour)}`, ...keys];
// Two sound mocks play the fool's mate from the start position.
const flags = (games) => ['--plies', '0', '--games', String(games)];
const sound = (...keys) => mock('', 'depth=1', ...keys);

async function play(...args) {
  const games = [];
  await new Match(readMatchSettings(args.flat()).plan).run((game) => games.push(game));
  return games;
}

describe('a match', () => {
  test('plays each pair with both colours, on several boards', async () => {
    const games = await play(sound(), sound(), flags(4), '--concurrency', '3');
    expect(games.map(({ pair, names, ending }) => `${pair} ${names[WHITE]}: ${ending.reason}`).sort()).toEqual([
      '0 Mock 1.0 #1: Black mates',
      '0 Mock 1.0 #2: Black mates',
      '1 Mock 1.0 #1: Black mates',
      '1 Mock 1.0 #2: Black mates',
    ]);
  });

  test('gives both games of a pair one opening, and the next pair another', async () => {
    const games = await play(mock('illegal', 'depth=1'), mock('illegal', 'depth=1'), '--games', '4');
    const [a, b, c, d] = games.map(({ moves }) => moves.map(({ san }) => san).join(' '));
    expect([a === b, b === c, c === d]).toEqual([true, false, true]);
  });

  test('tells an engine the position, the clocks and its limits', async () => {
    const log = scratchFile('log');
    await play(mock('', 'tc=40/600+2', 'nodes=7', `option.Log File=${log}`), mock('', 'tc=300+1'), flags(2));
    const [, ...lines] = readFileSync(log, 'utf8').split('\n');
    expect(lines.slice(0, 6)).toEqual([
      'ucinewgame',
      'isready',
      'position startpos',
      'go wtime 600000 winc 2000 btime 300000 binc 1000 movestogo 40 nodes 7',
      'position startpos moves f2f3 e7e5',
      expect.stringMatching(/^go wtime (?!602000)\d+ winc 2000 btime \d+ binc 1000 movestogo 39 nodes 7$/),
    ]);
  });

  test.each([
    ['illegal move', mock('illegal', 'depth=1')],
    ['time loss', mock('slow', 'tc=0.02')],
    ['crash', mock('crash', 'depth=1')],
    ['hang', mock('hang', 'depth=1', '--timeout', '100')],
  ])('forfeits a game for %s, and goes on', async (cause, faulty) => {
    // The long clock keeps the sound engine clear of the short timeout.
    const games = await play(faulty, mock('', 'tc=600'), flags(2));
    expect(games.map(({ ending }) => ending)).toMatchObject([
      { cause, winner: BLACK },
      { cause, winner: WHITE },
    ]);
  });

  test('forgives an overrun within the margin', async () => {
    const games = await play(mock('slow', 'tc=0.02'), sound(), flags(2), '--margin', '60000');
    expect(games.map(({ ending }) => ending.cause)).toEqual(['rules', 'rules']);
  });

  test('counts a crash between games, and restarts the engine with its options', async () => {
    const games = await play(mock('crash-between-games', 'depth=1', 'option.Score=77'), sound(), flags(4));
    expect(games.map(({ ending }) => ending.cause)).toEqual(['rules', 'crash', 'rules', 'crash']);
    expect(games[2].moves[0].search.score.value).toBe(77);
  });

  test('adjudicates by the scores', async () => {
    const games = await play(sound('option.Score=900'), sound('option.Score=-900'), flags(2), '--resign', '1,500');
    expect(games.map(({ ending, moves }) => [ending.reason, moves.length])).toEqual([
      ['White wins by adjudication', 2],
      ['Black wins by adjudication', 2],
    ]);
  });
});

describe('the command', () => {
  const run = (...args) => runTool('match', args.flat());

  test('shows faults, and fails for them only under --strict', async () => {
    const args = [...sound('name=Good'), ...mock('illegal', 'depth=1', 'name=Bad'), ...flags(2)];
    const { code, stdout } = await run(args);
    expect(stdout).toContain('Games:  2 (+2 =0 -0), 100.0%');
    expect(stdout).toContain('Faults: Bad: illegal move x2');
    expect([code, (await run(args, '--strict')).code]).toEqual([0, 1]);
  });

  test('stops when the SPRT is decided', async () => {
    const { code, stdout } = await run(sound(), sound(), flags(1000), '--sprt', '0,200');
    expect(stdout).toContain('H0 accepted');
    expect(stdout).not.toContain('Game 20/');
    expect(code).toBe(0);
  });

  test.skipIf(process.platform === 'win32')('keeps finished games, and earlier ones, on Ctrl-C', async () => {
    const pgn = scratchFile('games.pgn', '[Event "Earlier"]\n\n*\n\n');
    const args = [...mock('hang-later', 'tc=600'), ...sound(), ...flags(10), '--pgn', pgn];
    const { code, stdout } = await runTool('match', args, (output, child) => {
      if (output.includes('Game 2/10') && !child.killed) child.kill('SIGINT');
    });
    expect(stdout).toMatch(/Games: {2}2 \(\+1 =0 -1\).*Faults: none/s);
    expect(readFileSync(pgn, 'utf8').match(/^\[Event /gm)).toHaveLength(3);
    expect(code).toBe(130);
  });

  test.each([
    ['an engine that cannot start', ['--engine', 'cmd=./no-such-engine', 'depth=1'], /no such program/],
    ['a PGN file that cannot be written', [...sound(), '--pgn', 'no-such-folder/a.pgn'], /cannot write the PGN/],
  ])('stops with one line for %s', async (_, args, message) => {
    const { code, stdout, stderr } = await run(sound(), args);
    expect([code, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
  });

  test('has help', async () => {
    expect(await run('--help')).toMatchObject({ code: 0, stdout: expect.stringContaining('Usage: npm run match') });
  });
});
