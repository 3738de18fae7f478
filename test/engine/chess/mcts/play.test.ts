import { beforeEach, expect, test } from 'vitest';
import { ChessMctsSeat } from '../../../../engine/chess/mcts/seat.ts';
import { GAMES } from '../../../../engine/games.ts';
import { TRIGGER_NAMES } from '../../../../engine/mcts/choices.ts';
import { Control } from '../../../../engine/threads/control.ts';
import { MATE_IN_ONE, MIDDLE_GAME, play, START } from '../../../protocol/support/positions.ts';
import { linesOf, shareEngine, TEAMS } from '../../mcts/support.ts';

const engine = shareEngine('chess');
const SACRIFICE = 'r3k2r/pp2npp1/1q6/2b1P1p1/4Np2/2P5/PP4PP/R1B1QR1K b kq - 0 1';
const search = (fen, limits, moves = []) => engine.search({ position: { fen, moves }, limits }).result;

beforeEach(async () => {
  await engine.configure({ search: 'mcts', mctsTrigger: 'visits', hashMegabytes: 1 });
  engine.clear();
});

test('one thread repeats exactly after a clear, and without one goes on in the same tree', async () => {
  const first = await search(START, { nodes: 20_000 });
  expect(first.pv.length).toBeGreaterThan(3);
  const next = () => search(START, { nodes: 1 }, first.pv.slice(0, 1));
  expect((await next()).bestMove).toBe(first.pv[1]);
  engine.clear();
  expect((await next()).pv).toHaveLength(2);
  engine.clear();
  expect(await search(START, { nodes: 20_000 })).toEqual(first);
});

test('alpha-beta is not misled by a tree in its table, nor a tree by alpha-beta', async () => {
  const searchBy = async (algorithm, limits) => {
    await engine.configure({ search: algorithm });
    return search(MIDDLE_GAME, limits);
  };
  const clean = await searchBy('alphabeta', { depth: 9 });
  engine.clear();
  await searchBy('mcts', { nodes: 200_000 });
  expect(await searchBy('alphabeta', { depth: 9 })).toEqual(clean);
  expect((await searchBy('mcts', { nodes: 1 })).pv).toHaveLength(2);
});

test('depths come in order up to the limit, with ranked lines of the chosen moves only', async () => {
  const limits = { depth: 12, searchMoves: ['a2a3', 'e2e4', 'g2g4', 'g1f3'] };
  const lines = await linesOf(engine.search({ limits, multiPv: 3 }));
  const depths = lines.map((line) => line.depth);
  expect([depths, depths.at(-1)]).toEqual([depths.toSorted((a, b) => a - b), 12]);
  const last = lines.slice(-3);
  expect(last.map((line) => line.multiPv)).toEqual([1, 2, 3]);
  expect(last.map((line) => line.pv[0]).sort()).toEqual(['a2a3', 'e2e4', 'g1f3']);
});

test('the hybrid finds a mate that begins by giving up a rook, and both sides see it to the end', async () => {
  await engine.configure({ search: 'mcts-minimax' });
  const { score, pv } = await search(SACRIFICE, { nodes: 30_000 });
  expect([score, pv[0], pv.length]).toEqual([{ unit: 'mate', value: 3 }, 'h8h2', 5]);
  expect(play(SACRIFICE, pv).isCheckmate()).toBe(true);
  for (const played of [1, 2, 3, 4]) {
    const value = played % 2 === 0 ? 3 - played / 2 : (played - 5) / 2;
    expect((await search(SACRIFICE, { nodes: 30_000 }, pv.slice(0, played))).score).toEqual({ unit: 'mate', value });
  }
});

test.each(TRIGGER_NAMES)('probes that prove nothing leave a search by nodes as it was (%s)', async (mctsTrigger) => {
  const plain = await search(START, { nodes: 4000 });
  await engine.configure({ search: 'mcts-minimax', mctsTrigger });
  engine.clear();
  expect(await search(START, { nodes: 4000 })).toEqual(plain);
});

test('probing raises the share by which probes are rationed, and scoring lowers it', () => {
  const seat = new ChessMctsSeat(GAMES.chess.loadWeights(null).weights);
  const [game] = seat.take({ start: MIDDLE_GAME, moves: [], seed: 0, control: new Control(Control.allocate(1)) });
  expect(game.probeShare()).toBe(0);
  game.probe(1);
  const share = game.probeShare();
  expect(share).toBeGreaterThan(0.5);
  game.listMoves();
  expect(game.probeShare()).toBeLessThan(share);
});

test('a move that hangs the queen has the prior of a lost queen', () => {
  const seat = new ChessMctsSeat(GAMES.chess.loadWeights(null).weights);
  const start = 'rnbqkbnr/ppp1pppp/3p4/8/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2';
  const [game] = seat.take({ start, moves: [], seed: 0, control: new Control(Control.allocate(1)) });
  const priors = game.priors.subarray(0, game.listMoves());
  expect(game.scoreOf(Math.min(...priors))).toBeLessThan(-600);
});

test('a side that is lost takes the third repetition', async () => {
  const shuffle = ['d1d2', 'h8g8', 'd2d1', 'g8h8'];
  const result = await search('7k/8/8/8/8/8/8/K2Q4 w - - 0 1', { nodes: 2000 }, [...shuffle, ...shuffle.slice(0, 3)]);
  expect([result.bestMove, result.score.value]).toEqual(['g8h8', 0]);
});

test.each(TEAMS)('%i threads by %s go on in a full tree, and stop at a proof', async (threads, mctsParallel) => {
  await engine.configure({ threads, mctsParallel });
  const lines = await linesOf(engine.search({ position: { fen: MIDDLE_GAME }, limits: { nodes: 250_000 } }));
  expect(lines.at(-1).nodes).toBeGreaterThanOrEqual(250_000);
  for (const { pv, hashFull } of lines)
    expect([play(MIDDLE_GAME, pv).history().length, hashFull <= 1000]).toEqual([pv.length, true]);
  expect(Math.max(...lines.map((line) => line.hashFull))).toBeGreaterThan(200);
  expect(await search(MATE_IN_ONE, {})).toMatchObject({ bestMove: 'b1b8', score: { unit: 'mate', value: 1 } });
});
