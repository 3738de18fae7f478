import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { evaluatePosition } from '../../../../engine/chess/endings/evaluate.ts';
import { parseFen } from '../../../../engine/chess/fen.ts';
import { Engine } from '../../../../engine/index.ts';

const LEAD = 400;
const swapCase = (letter) => (letter === letter.toUpperCase() ? letter.toLowerCase() : letter.toUpperCase());

/** For White, whom a stand-in for the network always gives LEAD. The same must hold with the colours swapped. */
function whitesValue(fen) {
  const [placement, side] = fen.split(' ');
  const swapped = `${placement.split('/').reverse().join('/').replace(/[a-z]/gi, swapCase)} ${side === 'w' ? 'b' : 'w'}`;
  const sign = side === 'w' ? 1 : -1;
  const [value, mirrored] = [fen, swapped].map((each) =>
    evaluatePosition(parseFen(each), { evaluate: () => sign * LEAD }),
  );
  expect(mirrored).toBe(value);
  return sign * value + 0;
}

test.each([
  ['two knights', '8/8/3k4/8/8/2NN4/8/4K3 w'],
  ['the wrong bishop', '7k/8/5K2/7P/7P/8/8/3B4 w'],
  ["rook's pawns alone", 'k7/8/8/PK6/P7/8/8/8 b'],
  ['the opposition', '8/4k3/8/4K3/4P3/8/8/8 w'],
  ['a knight against a pawn', '8/8/3k4/p7/8/2N5/8/4K3 w'],
  ['a bishop against a knight', '8/8/3k4/n7/8/3B4/8/4K3 b'],
  ['a stalemate', 'k7/2Q5/8/8/8/8/8/4K3 b'],
  ['bishop and knight, with one falling', '8/8/3k4/3N4/8/8/8/B3K3 b'],
])('%s is a dead draw', (_, fen) => expect(whitesValue(fen)).toBe(0));

test.each([
  ['rook against bishop', '8/8/3k4/2b5/8/8/R7/4K3 w'],
  ['rook and knight against rook', '8/8/3k4/2r5/8/8/RN6/4K3 b'],
  ['two knights against a pawn', '8/8/3k4/p7/8/2NN4/8/4K3 w'],
  ['the wrong bishop, with a pawn to spare', '7k/p7/5K2/7P/8/8/8/3B4 w'],
])('%s is drawish', (_, fen) => expect(whitesValue(fen)).toBe(LEAD / 8));

test.each([
  ['the right bishop', '7k/8/5K2/7P/8/8/8/2B5 w'],
  ['the wrong bishop, with the king cut off', '8/4k3/7K/7P/8/8/8/3B4 w'],
  ['queen against rook', '8/8/3k4/2r5/8/8/Q7/4K3 w'],
  ['two bishops against a knight', '8/8/3k4/2n5/8/8/BB6/4K3 w'],
  ['rook and pawn against rook', '8/8/3k4/2r5/8/8/RP6/4K3 w'],
])('%s is left to the network', (_, fen) => expect(whitesValue(fen)).toBe(LEAD));

test('a win is worth more at each step towards the mate', () => {
  const steps = [
    '8/4k3/8/4K3/4P3/8/8/8 b',
    '8/4PK2/3k4/8/8/8/8/8 b',
    '8/8/3k4/8/8/8/8/Q6K b',
    '8/3k4/Q7/8/8/8/8/7K b',
    '3k4/Q7/8/8/8/8/8/7K b',
    '3k4/Q7/8/4K3/8/8/8/8 b',
  ].map(whitesValue);
  expect(steps[0]).toBeGreaterThan(LEAD);
  expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
});

describe('the search', () => {
  const engine = new Engine();
  beforeEach(() => engine.clear());
  afterAll(() => engine.close());
  const search = (position, limits) => engine.search({ position, limits }).result;

  test.each(['8/8/3k4/8/8/2NN4/8/4K3 w', '7k/8/8/5K1P/8/8/8/3B4 w', '8/4k3/8/4K3/4P3/8/8/8 w'])(
    'scores %s as a draw',
    async (fen) => expect((await search({ fen }, { depth: 8 })).score).toEqual({ unit: 'cp', value: 0 }),
  );

  // A change to pruning or reductions can hide the end of a mate that has no table, and no match would show it.
  test.each([
    ['8/8/8/3k4/8/8/8/Q6K w', 20, { nodes: 10_000 }],
    ['8/8/8/3k4/8/8/8/R6K w', 35, { nodes: 10_000 }],
    ['7K/8/8/8/4k3/8/1R6/8 w', 35, { nodes: 10_000 }],
    ['8/6K1/2k5/8/8/8/4B3/4B3 w', 19, { depth: 4 }],
    ['3B4/8/8/3k4/1K6/8/8/3B4 w', 19, { depth: 4 }],
    ['1K3N2/3B4/8/k7/8/8/8/8 w', 33, { depth: 4 }],
  ])('mates from %s within %i moves, however little it searches', async (fen, longest, limits) => {
    const position = { fen, moves: [] };
    let result = await search(position, limits);
    for (; result.bestMove !== null && position.moves.length < 2 * longest; result = await search(position, limits)) {
      position.moves.push(result.bestMove);
    }
    expect([result.bestMove, result.score.unit]).toEqual([null, 'mate']);
  });
});
