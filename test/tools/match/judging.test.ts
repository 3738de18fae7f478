import { DEFAULT_POSITION } from 'chess.js';
import { describe, expect, test } from 'vitest';
import { Adjudicator } from '../../../tools/match/adjudication.ts';
import { ChessJudge } from '../../../tools/match/chess-judge.ts';
import { Clock } from '../../../tools/match/clock.ts';
import { parseTimeControl } from '../../../tools/match/limits.ts';
import { BLACK, WHITE } from '../../../tools/match/record.ts';

describe('the judge', () => {
  const kings = 'e8d8 e1d1 d8e8 d1e1';

  test.each([
    ['Black mates', DEFAULT_POSITION, 'f2f3 e7e5 g2g4 d8h4'],
    ['White mates', '7k/8/6K1/8/8/8/8/R7 w - - 99 80', 'a1a8'],
    ['Draw by the fifty-move rule', '7k/8/6K1/8/8/8/8/R7 w - - 98 80', 'a1b1 h8g8'],
    ['Draw by stalemate', 'k7/8/1K6/8/8/8/2Q5/8 w - - 0 1', 'c2c7'],
    ['Draw by insufficient material', '4k3/P7/8/8/8/8/8/4K3 w - - 0 1', 'a7a8n'],
    ['Draw by threefold repetition', '4k3/8/8/8/4p3/8/3PR3/4K3 w - - 0 1', `d2d4 ${kings} ${kings}`],
  ])('calls "%s" on the last move and not before', (reason, fen, moves) => {
    const judge = new ChessJudge(fen);
    for (const move of moves.split(' ')) {
      expect(judge.ending()).toBe(undefined);
      expect(judge.play(move)).toBeTypeOf('string');
    }
    expect(judge.ending().reason).toBe(reason);
  });

  test.each(['', '0000', '(none)', '--', 'e4', 'e2e5', 'e2e4q', 'e7e5'])('refuses %j and stays put', (move) => {
    const judge = new ChessJudge(DEFAULT_POSITION);
    expect(judge.play(move)).toBe(undefined);
    expect(judge.play('e2e4')).toBe('e4');
    expect(judge.uciPosition).toBe('startpos moves e2e4');
  });
});

describe('a clock', () => {
  test('adds the increment only after the move', () => {
    const clock = new Clock(parseTimeControl('1+0.5'));
    expect([clock.charge(400), clock.remainingMs]).toEqual([0, 1100]);
    expect(clock.charge(1130)).toBe(30);
  });

  test('counts down each period and then adds the next', () => {
    const clock = new Clock(parseTimeControl('2/1:30'));
    const readings = [1, 2, 3].map(() => [clock.charge(1000), clock.movesToGo, clock.remainingMs]);
    expect(readings).toEqual([
      [0, 1, 89_000],
      [0, 2, 178_000],
      [0, 1, 177_000],
    ]);
  });
});

describe('adjudication', () => {
  /** The ply at which these scores, White's first, end the game, and its winner. */
  function adjudicate(rules, scores) {
    const adjudicator = new Adjudicator(rules);
    for (const [ply, value] of scores.entries()) {
      const score = typeof value === 'number' ? { kind: 'cp', value } : value;
      const ending = adjudicator.observe(ply % 2, Math.floor(ply / 2) + 1, score);
      if (ending) return [ply, ending.winner];
    }
    return undefined;
  }
  const resign = { resign: { moves: 2, score: 500 } };
  const draw = { draw: { fromMove: 2, moves: 1, score: 10 } };
  const mate = (value) => ({ kind: 'mate', value });

  test.each([
    ['wins when both agree', resign, [0, -500, 600, -700, mate(3)], [4, WHITE]],
    ['wins for Black', resign, [-500, 500, mate(-2), mate(2)], [3, BLACK]],
    ['plays on when both think they win', resign, [900, 900, 900, 900, 900], undefined],
    ['starts again after a move without a score', resign, [900, -900, undefined, -900, 900, -900], undefined],
    ['draws from the given move on', draw, [0, 0, 10, -10], [3, undefined]],
    ['does not take a short mate for a level score', draw, [0, 0, mate(2), mate(-1)], undefined],
  ])('%s', (_, rules, scores, expected) => {
    expect(adjudicate(rules, scores)).toEqual(expected);
  });
});
