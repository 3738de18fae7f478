import { describe, expect, test } from 'vitest';
import { ALL_NODE, CUT_NODE, PV_NODE } from '../../../engine/alphabeta/frame.ts';
import { parseFen } from '../../../engine/chess/fen.ts';
import { legalMoves } from '../../../engine/chess/legality.ts';
import { gameEnd } from '../../../engine/chess/outcome.ts';
import { MATE } from '../../../engine/scores.ts';
import { chessTeam, minimax, moveValues, planFor, tableWords } from '../chess/search/chess-team.ts';
import { interleave, MOST_WORKERS, newSightings } from './interleave.ts';

/** The smaller the tree, the more interleavings it gets: 2,560 in all. */
const CASES: [fen: string, depth: number, seeds: number][] = [
  ['8/2k5/3p4/p2P1p2/P2P1P2/8/8/K7 w - - 0 1', 6, 192],
  ['8/P7/8/8/8/2k5/6p1/K7 w - - 0 1', 4, 512],
  ['k7/2K5/8/8/8/8/8/4BN2 b - - 0 1', 4, 512],
  ['8/8/8/2k5/3Pp3/8/8/4K2R b K d3 0 1', 3, 384],
  ['7k/8/5K2/8/8/8/8/R7 w - - 96 90', 5, 768],
  ['6k1/5p1p/6p1/8/8/8/5nPP/5RK1 b - - 0 1', 3, 96],
  ['r1b1k3/ppp2p2/2n5/4p3/2B1P3/5N2/PPP5/4K2R w Kq - 0 1', 3, 64],
  ['8/5k2/8/4p3/3pP1p1/3P2P1/6K1/8 b - - 0 1', 6, 32],
];

function play(fen: string, moves: number[]) {
  const board = parseFen(fen);
  for (const move of moves) {
    expect(legalMoves(board)).toContain(move);
    board.make(move);
  }
  return board;
}

const minimaxValues = new Map<string, number[]>();

function expectMinimax(fen: string, depth: number, policy, seeds: number, seen) {
  if (!minimaxValues.has(fen))
    minimaxValues.set(
      fen,
      Array.from({ length: depth }, (_, index) => minimax(parseFen(fen), index + 1)),
    );
  for (let seed = 0; seed < seeds; seed++) {
    const workers = 1 + (seed % MOST_WORKERS);
    const lines = interleave(chessTeam(fen, workers, false), planFor(fen, depth, false), seed, seen, policy);
    expect(
      lines.map((line) => line.score),
      `seed ${seed}`,
    ).toEqual(minimaxValues.get(fen));
    // The principal variation leads to the very position that has the value.
    const { pv, score } = lines[depth - 1];
    const leaf = minimax(play(fen, pv), 0, pv.length);
    expect(pv.length % 2 === 0 ? leaf : 0 - leaf, `seed ${seed}`).toBe(score);
  }
  expect(tableWords.some((word) => word !== 0)).toBe(false);
}

describe('the other policies return the minimax value too', () => {
  const sightingsOf = (policy, fewer: number) => {
    const seen = newSightings();
    for (const [fen, depth, seeds] of CASES) expectMinimax(fen, depth, policy, seeds / fewer, seen);
    return seen;
  };

  test('YBWC, where the owner finishes every split point', () => {
    const seen = sightingsOf('ybwc', 4);
    expect([seen.finishedByAnother, seen.setAside, seen.splitTypes.size]).toEqual([0, 0, 3]);
    expect(Math.min(seen.finishedByCreator, seen.abandoned, seen.retries)).toBeGreaterThan(100);
  });

  test('PV splitting, which splits only PV nodes', () => {
    const seen = sightingsOf('pvsplit', 4);
    expect([seen.finishedByAnother, [...seen.splitTypes]]).toEqual([0, [PV_NODE]]);
  });

  test('Lazy SMP, which splits nothing', () => {
    expect(sightingsOf('lazysmp', 16).splits).toBe(0);
  });
});

describe('DTS, with the table and all selective pruning off', () => {
  const seen = newSightings();

  test.each(CASES)('1 to 16 workers return the minimax value of %s', (fen, depth, seeds) => {
    expectMinimax(fen, depth, 'dts', seeds, seen);
  });

  test('in those searches, split points are finished by workers that did not create them', () => {
    expect(seen.finishedByAnother).toBeGreaterThan(10_000);
    expect(seen.finishedByCreator).toBeGreaterThan(10_000);
    expect(seen.rootsFinishedByAnother).toBeGreaterThan(1000);
  });

  test('in those searches, splits open at every ply and kind of node', () => {
    expect([...seen.splitHeights].sort()).toEqual([0, 1, 2, 3, 4, 5]);
    expect([...seen.splitTypes].sort()).toEqual([PV_NODE, CUT_NODE, ALL_NODE]);
  });

  test('in those searches, cutoffs stop the work below them and better bounds restart it', () => {
    expect(seen.abandoned).toBeGreaterThan(1000);
    expect(seen.retries).toBeGreaterThan(1000);
  });

  test('in those searches, moves that start before the eldest is done and beat alpha are set aside', () => {
    expect(seen.setAside).toBeGreaterThan(1000);
  });

  test('MultiPV finds the best moves with their exact values', () => {
    const [fen, depth] = CASES[3];
    const values = moveValues(parseFen(fen), depth);
    const bestThree = [...values.values()].sort((a, b) => b - a).slice(0, 3);
    for (let seed = 0; seed < 64; seed++) {
      const team = chessTeam(fen, 1 + (seed % MOST_WORKERS), false);
      const lines = interleave(team, planFor(fen, depth, false, 3), seed).slice(-3);
      expect(lines.map((line) => line.score)).toEqual(bestThree);
      expect(lines.map((line) => values.get(line.pv[0]))).toEqual(bestThree);
      expect(new Set(lines.map((line) => line.pv[0])).size).toBe(3);
    }
  });
});

describe('with everything on', () => {
  const MIDDLE_GAME = 'r1bq1rk1/pp2bppp/2n1pn2/2pp4/2PP4/1P2PN2/PB1NBPPP/R2QK2R b KQ - 0 8';

  test('null-move and singular searches change hands, and every line is legal', () => {
    for (let seed = 1; seed < MOST_WORKERS; seed += 2) {
      const lines = interleave(chessTeam(MIDDLE_GAME, seed + 1, true), planFor(MIDDLE_GAME, 9, true), seed);
      expect(lines.map((line) => line.depth)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
      for (const { pv, score } of lines) {
        expect(play(MIDDLE_GAME, pv).state.index).toBeGreaterThan(0);
        expect(Math.abs(score)).toBeLessThan(150);
      }
    }
  });

  test('a mate is found, and its line runs exactly to the mate', () => {
    const fen = 'r3k2r/pp2npp1/1q6/2b1P1p1/4Np2/2P5/PP4PP/R1B1QR1K b kq - 0 1';
    for (let seed = 0; seed < 32; seed++) {
      const lines = interleave(chessTeam(fen, 1 + (seed % MOST_WORKERS), true), planFor(fen, 11, true), seed);
      const { pv, score } = lines[lines.length - 1];
      expect([score, pv.length, gameEnd(play(fen, pv))]).toEqual([MATE - 5, 5, 'checkmate']);
    }
  });

  test('the same seed replays the same search', () => {
    const search = (seed) => interleave(chessTeam(MIDDLE_GAME, 8, true), planFor(MIDDLE_GAME, 7, true), seed);
    expect(search(1)).toEqual(search(1));
    expect(search(1)).not.toEqual(search(2));
  });
});
