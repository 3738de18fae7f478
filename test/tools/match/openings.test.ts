import { DEFAULT_POSITION } from 'chess.js';
import { expect, test } from 'vitest';
import { BUILT_IN_OPENINGS } from '../../../tools/match/built-in-openings.ts';
import { chooseOpenings } from '../../../tools/match/openings.ts';
import { scratchFile } from '../tool-support.ts';

const choose = (choice) => chooseOpenings({ path: undefined, count: 100, seed: 1, plies: 16, ...choice });
const read = (text, choice = {}) => choose({ path: scratchFile('book', text), ...choice });

test('the built-in openings are legal and all differ', () => {
  const lines = choose({}).map(({ moves }) => moves.join(' '));
  expect(new Set(lines).size).toBe(Object.keys(BUILT_IN_OPENINGS).length);
});

test('the seed fixes the order, whatever the count', () => {
  expect(choose({ count: 5 })).toEqual(choose({}).slice(0, 5));
  expect(choose({ count: 5, seed: 2 })).not.toEqual(choose({ count: 5 }));
});

test('an EPD line loses its operations, and rights that the board does not bear out', () => {
  expect(read('r3k3/8/8/4P3/8/8/8/4K2R w KQkq d6 bm Rh8+;')).toEqual([
    { fen: 'r3k3/8/8/4P3/8/8/8/4K2R w Kq - 0 1', moves: [] },
  ]);
});

test('a PGN file gives the main line of each game, up to the ply limit', () => {
  const pgn = String.raw`% exported
[Event "The \"Open\" [A]"]

1.e4 {best (by test)
[%clk 1:00]} {again} e5!? 2. Nf3 $1 (2. f4 exf4 (2... d5) 3. Nf3) 2... Nc6 ; 3. d4
3. Bb5 a6 1/2-1/2

[Event "No result"]
[FEN "4k3/8/8/8/8/8/8/4K2R b K - 0 9"]

9... Kd7 10. 0-0

[Event "Last"]
1. d4 *
1. c4 *`;
  const openings = read(pgn, { plies: 5 }).map(({ fen, moves }) => `${moves.join(' ')} from ${fen}`);
  expect(openings.sort()).toEqual([
    `c2c4 from ${DEFAULT_POSITION}`,
    `d2d4 from ${DEFAULT_POSITION}`,
    `e2e4 e7e5 g1f3 b8c6 f1b5 from ${DEFAULT_POSITION}`,
    'e8d7 e1g1 from 4k3/8/8/8/8/8/8/4K2R b K - 0 9',
  ]);
});

test.each([
  ['\n', /holds no positions or games/],
  [`${DEFAULT_POSITION}\n\nhello`, /line 3: a position needs/],
  ['8/8/8/8/8/8/8/4K2R w - -', /line 1: .*king/],
  ['4k3/8/8/8/8/8/8/K3R3 w - -', /not to move is in check/],
  ['k7/2Q5/1K6/8/8/8/8/8 b - -', /already over/],
  ['rk5r/8/8/8/8/8/8/RK5R w HAha -', /Chess960/],
  ['[Variant "Atomic"]\n1. e4 *', /variant "Atomic"/],
  ['1. e4 *\n\n1. e5 *', /game at line 3: .*e5/],
  ['1. e4 -- *', /null move/],
])('%j is refused with its place and cause', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
