import { expect, test } from 'vitest';
import { HIGH_HALF } from '../../../../engine/chess/bitboard.ts';
import { makeMove, NORMAL } from '../../../../engine/chess/move.ts';
import { threatKind } from '../../../../engine/chess/search/threats.ts';
import { STARTS, wander } from './wander.ts';

test.each(STARTS)('a square is threatened just when it has an attacker, from %s', (fen) => {
  const squares = [...Array(64).keys()];
  wander(fen, 400, ({ state }) => {
    const attacked = squares.map((square) =>
      Number((state.enemyAttackers(square, state.occupiedLow(), state.occupiedHigh()) | HIGH_HALF[0]) !== 0),
    );
    expect(squares.map((from) => threatKind(state, makeMove(from, 63 - from, NORMAL)))).toEqual(
      squares.map((from) => attacked[from] + 2 * attacked[63 - from]),
    );
  });
});
