import { describe, expect, test } from 'vitest';
import { formatFen, parseFen } from '../../../../engine/chess/fen.ts';
import { legalMoves } from '../../../../engine/chess/legality.ts';
import { Evaluator } from '../../../../engine/chess/network/evaluator.ts';
import { KING_BUCKET_COUNTS, viewTable } from '../../../../engine/chess/network/features.ts';
import { Random } from '../../../../engine/random.ts';
import { createKernel } from '../../../../native/index.ts';
import { UPDATE_COUNT } from '../../../../native/kernel.ts';
import { STARTS, wander } from '../search/wander.ts';

const hidden = 64;
/** Few pieces but the kings can move, and a king that does often changes its view. */
const CROWDED = 'bb4bb/pp1k2pp/pppppppp/pppppppp/PPPPPPPP/PPPPPPPP/PP2K1PP/BB4BB w - - 0 1';

function randomNetwork(kingBuckets) {
  const random = new Random(kingBuckets);
  const weights = (count, spread) => new Int16Array(count).map(() => random.below(2 * spread + 1) - spread);
  return {
    hidden,
    kingBuckets,
    scale: 400,
    description: '',
    featureWeights: weights(kingBuckets * 768 * hidden, 30),
    featureBiases: weights(hidden, 20).map((bias) => bias + 100),
    outputWeights: weights(16 * hidden, 60),
    outputBiases: new Int32Array(8),
  };
}

describe.each(KING_BUCKET_COUNTS)('with %d king buckets', (kingBuckets) => {
  const network = randomNetwork(kingBuckets);
  const kernel = createKernel(network);
  const afresh = (fen) => new Evaluator(network, kernel).evaluate(parseFen(fen));

  test.each(STARTS)('incremental evaluation equals a fresh one, from %s', (fen) => {
    const incremental = new Evaluator(network, createKernel(network));
    wander(fen, 4000, (board, random) => {
      if (random.below(3) === 0) expect(incremental.evaluate(board)).toBe(afresh(formatFen(board)));
    });
  });

  test.each([...STARTS, CROWDED])('it also does when many plies pass between evaluations, from %s', (fen) => {
    const incremental = new Evaluator(network, createKernel(network));
    wander(fen, 4000, (board, random) => {
      if (random.below(12) === 0) expect(incremental.evaluate(board)).toBe(afresh(formatFen(board)));
    });
  });

  test.each([1, 3, 5, 9])(
    'after %d plies without an evaluation, a sibling costs one update for each player',
    (plies) => {
      const counted = createKernel(network);
      const evaluator = new Evaluator(network, counted);
      const board = parseFen(STARTS[0]);
      for (let ply = 0; ply < plies; ply++) board.make(legalMoves(board)[0]);
      evaluator.evaluate(board);
      board.unmake();
      board.make(legalMoves(board)[1]);
      expect(evaluator.evaluate(board)).toBe(afresh(formatFen(board)));
      expect(counted.operands[UPDATE_COUNT]).toBe(2);
    },
  );

  test('a game may have more plies than the evaluator has slots', () => {
    const incremental = new Evaluator(network, createKernel(network));
    const random = new Random(kingBuckets);
    const board = parseFen('4k3/8/8/p1p1p1p1/P1P1P1P1/8/8/4K3 w - - 0 1');
    const check = () => {
      if (random.below(4) === 0) expect(incremental.evaluate(board)).toBe(afresh(formatFen(board)));
    };
    for (; board.state.index < 300; check()) {
      const moves = legalMoves(board);
      board.make(moves[random.below(moves.length)]);
    }
    for (; board.state.index > 0; check()) board.unmake();
  });

  test('a mirrored board and swapped colours give the same value', () => {
    const value = afresh('8/1P1k1p2/6n1/8/2B5/4p3/1P4K1/8 w - - 0 1');
    expect(afresh('8/2p1k1P1/1n6/8/5B2/3p4/1K4P1/8 w - - 0 1')).toBe(value);
    expect(afresh('8/1p4k1/4P3/2b5/8/6N1/1p1K1P2/8 b - - 0 1')).toBe(value);
    expect(afresh('8/1P1k1p2/6n1/8/2B5/4p3/1P4K1/8 b - - 0 1')).not.toBe(value);
  });

  test('each bucket is seen by both players, on both wings', () => {
    expect(new Set(viewTable(kingBuckets)).size).toBe(4 * kingBuckets);
  });
});
