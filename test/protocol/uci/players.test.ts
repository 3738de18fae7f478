// What is there for people: limited strength, WDL, eval, help and hints.
import { describe, expect, test } from 'vitest';
import { helpLines } from '../../../protocol/uci/help.ts';
import { parseLine } from '../../../protocol/uci/parse.ts';
import { runToEnd, shareEngine } from '../support/engine-process.ts';
import { tableRows } from '../support/manual.ts';
import { MIDDLE_GAME } from '../support/positions.ts';

const set = (name, value) => `setoption name ${name} value ${value}`;

describe('on two threads', () => {
  const engine = shareEngine(2);
  const limitTo = (elo) => engine().ask(set('UCI_Elo', elo), set('UCI_LimitStrength', true));

  test('UCI_Elo counts only under UCI_LimitStrength, and then time buys nothing', async () => {
    await limitTo(500);
    const limited = await engine().search(`fen ${MIDDLE_GAME}`, 'movetime 600000');
    // The dice are not seeded, and a turn with few candidates goes a little deeper.
    expect(limited.last.depth).toBeLessThan(6);
    await engine().ask(set('UCI_LimitStrength', false));
    expect((await engine().search(`fen ${MIDDLE_GAME}`, 'depth 6')).last.depth).toBe(6);
  });

  test.each([500, 2300])('at Elo %i, MultiPV, searchmoves, depth and the end of the game hold', async (elo) => {
    await limitTo(elo);
    await engine().ask(set('MultiPV', 256));
    const { infos } = await engine().search('startpos', 'depth 1');
    expect(new Set(infos.slice(-20).map(({ pv }) => pv[0])).size).toBe(20);
    expect(infos.at(-1)).toMatchObject({ depth: 1, rank: 20 });
    await engine().ask(set('MultiPV', 1));
    expect((await engine().search('startpos', 'movetime 600000 searchmoves g1h3')).move).toBe('g1h3');
    expect((await engine().search('fen k7/2Q5/8/8/8/8/8/4K3 b', 'depth 5')).move).toBe('0000');
    expect((await engine().search('startpos', 'wtime 0 btime 0')).move).not.toBe('0000');
  });

  test('go mate solves at full strength', async () => {
    await limitTo(500);
    const { move, last } = await engine().search('fen kbK5/pp6/1P6/8/8/8/8/R7 w', 'mate 2');
    expect([move, last.score]).toEqual(['a1a6', 'mate 2']);
  });

  test.each([
    ['infinite', 'stop'],
    ['ponder wtime 60000 btime 60000', 'ponderhit'],
  ])('a limited go %s holds its move until %s', async (limits, release) => {
    await limitTo(500);
    engine().send(`go ${limits}`);
    await engine().expectNoBestMove();
    engine().send(release);
    expect((await engine().readSearch()).errors).toEqual([]);
  });
});

test('UCI_ShowWDL adds the chances of the side to move to every score', async () => {
  const positions = ['6k1/5ppp/8/8/8/8/5PPP/4R1K1 w', '3qk3/pppp4/8/8/8/8/PPPP4/4K3 w', 'k7/2Q5/8/8/8/8/8/4K3 b'];
  const searches = positions.map((fen) => `position fen ${fen}\ngo depth 1\n`);
  const { lines } = await runToEnd([], `${set('UCI_ShowWDL', true)}\n${searches.join('')}`);
  const chances = lines.filter((line) => line.includes(' score ')).map((line) => /\d wdl ([\d ]+) nodes/.exec(line)[1]);
  expect([...new Set(chances)]).toEqual(['1000 0 0', expect.stringMatching(/^0 \d+ (99\d|1000)$/), '0 1000 0']);
});

test('eval takes a lead for less as the fifty-move counter runs', async () => {
  const commands = [0, 80].map((counter) => `position fen 4k3/r4p2/8/8/8/8/R3PPP1/4K3 w - - ${counter} 90\neval\n`);
  const { lines } = await runToEnd([], commands.join(''));
  const [fresh, stale] = lines.flatMap((line) => /^Final evaluation: \+(\S+)/.exec(line)?.[1] ?? []).map(Number);
  expect(stale).toBeLessThan(fresh);
});

test("eval gives White's view, with what the endings know, and no value where there is none", async () => {
  const positions = [
    'rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNB1KBNR b',
    '7k/8/5K2/7P/8/8/8/3B4 w',
    '4k3/8/8/8/8/8/8/K3R3 b',
    'k7/2Q5/8/8/8/8/8/4K3 b',
    'x',
  ];
  const { lines } = await runToEnd([], positions.map((fen) => `position fen ${fen}\neval\n`).join(''));
  expect(lines.filter((line) => line.startsWith('Final'))).toEqual([
    expect.stringMatching(/: -([5-9]|\d\d)\.\d\d /),
    expect.stringContaining(': 0.00 '),
    expect.stringContaining('none (in check)'),
    expect.stringContaining('stalemate'),
  ]);
  expect(lines.at(-1)).toMatch(/ERROR the board "x"/);
});

test('help leaves the protocol open, and lists every command of docs/uci.md', async () => {
  const { lines } = await runToEnd([], 'help\nname\n');
  expect(lines.slice(0, helpLines().length + 1)).toEqual([...helpLines(), '= Splitpoint']);
  const documented = tableRows('uci.md', 'Commands').map(([usage]) => usage.split(' ')[0]);
  const listed = helpLines().flatMap((line) => /^ {2}(\w+)/.exec(line)?.[1] ?? []);
  expect(new Set(listed)).toEqual(new Set(documented));
  for (const text of listed) expect(parseLine({ text, tooLong: false }).problems.join()).not.toContain('unknown');
});

test.each([
  ['postion startpos', 'position'],
  ['israedy', 'isready'],
  ['quitt', 'quit'],
  ['evel', 'eval'],
  ['pos', 'position'],
  ['UCI', 'uci'],
  ['exit', 'quit'],
  ['perft 5', 'go perft N'],
  ['Nf3', 'position startpos moves e2e4 ...'],
  [MIDDLE_GAME, 'position fen FEN'],
  ['xyzzy', undefined],
])('for "%s" the hint is %s', (text, guess) => {
  const [problem] = parseLine({ text, tooLong: false }).problems;
  expect(/did you mean "(.*)"\?/.exec(problem)?.[1]).toBe(guess);
  expect(problem).toMatch(/"help" lists the commands$/);
});
