import { expect, test } from 'vitest';
import { RETURN } from '../../../../engine/alphabeta/node-logic.ts';
import { allocateHistory } from '../../../../engine/alphabeta/seat.ts';
import { formatFen } from '../../../../engine/chess/fen.ts';
import { isLegal, legalMoves } from '../../../../engine/chess/legality.ts';
import { NO_MOVE, NULL_MOVE } from '../../../../engine/chess/move.ts';
import { formatMove } from '../../../../engine/chess/notation.ts';
import { PROBCUT_SEARCH, VERIFICATION_SEARCH } from '../../../../engine/chess/search/chess-frame.ts';
import { History, NO_APPROACH } from '../../../../engine/chess/search/history.ts';
import { HISTORY_ENTRIES } from '../../../../engine/chess/search/history-tables.ts';
import { MovePicker } from '../../../../engine/chess/search/move-picker.ts';
import { Random } from '../../../../engine/random.ts';
import { LOWER_BOUND } from '../../../../engine/table/transposition-table.ts';
import { interleave } from '../../alphabeta/interleave.ts';
import { chessTeam, planFor } from './chess-team.ts';
import { STARTS, wander } from './wander.ts';

const lastLine = (fen: string, depth: number, team = chessTeam(fen, 1, true)) =>
  interleave(team, planFor(fen, depth, true), 0).at(-1);

test.each(STARTS)('the picker gives each legal move once, whatever its hints, from %s', (fen) => {
  const history = new History(allocateHistory(HISTORY_ENTRIES));
  const picker = new MovePicker();
  let strayKiller = NO_MOVE;
  wander(fen, 1500, (board, random) => {
    const legal = legalMoves(board);
    const anyMove = () => legal[random.below(legal.length + 1)] ?? NO_MOVE;
    const tableMove = anyMove();
    picker.start(tableMove, random.below(2) ? anyMove() : strayKiller, false);
    strayKiller = anyMove();
    const picked = [];
    for (
      let move = picker.next(board, history, NO_APPROACH);
      move !== NO_MOVE;
      move = picker.next(board, history, NO_APPROACH)
    ) {
      if (isLegal(board, move)) picked.push(move);
    }
    if (tableMove !== NO_MOVE) expect(picked[0]).toBe(tableMove);
    expect(picked.sort()).toEqual(legal.sort());
  });
});

test('a move from the table is checked before it is played', () => {
  const fen = STARTS[1];
  const [logic] = chessTeam(fen, 1, true);
  const { board, table } = logic;
  const random = new Random(3);
  const probe = table.probe.bind(table);
  table.probe = (low, high, ply) => {
    const found = probe(low, high, ply);
    table.move = random.below(1 << 16);
    table.bound |= found ? LOWER_BOUND : 0;
    return found;
  };
  const make = board.make.bind(board);
  let made = 0;
  board.make = (move) => {
    if (move !== NULL_MOVE && !legalMoves(board).includes(move))
      throw new Error(`played ${move} in ${formatFen(board)}`);
    made++;
    make(move);
  };
  lastLine(fen, 12, [logic]);
  expect(made).toBeGreaterThan(1000);
});

test.each([
  ['a knight fork', 'q3k3/8/8/3N4/8/8/4P3/4K3 w - - 0 1', 'd5c7'],
  ['an under-promotion', '8/2q1P1k1/8/8/8/8/P7/7K w - - 0 1', 'e7e8n'],
  ['a smothered mate', 'r6k/6pp/7N/8/8/1Q6/6PP/6K1 w - - 0 1', 'b3g8'],
])('finds %s', (_, fen, move) => {
  expect(formatMove(lastLine(fen, 12).pv[0], false)).toBe(move);
});

test.each([
  ['perpetual check', '6k1/6p1/8/7Q/8/1qr5/1r4PP/7K w - - 0 1'],
  ['stalemate', 'k7/P7/1K6/8/8/8/8/8 w - - 0 1'],
  ['the fifty-move rule', '8/8/8/4k3/8/8/8/KQ6 w - - 98 90'],
  ['a lone knight', '8/8/8/4k3/8/8/8/KN6 w - - 0 1'],
])('sees the draw by %s', (_, fen) => {
  expect(lastLine(fen, 14).score).toBe(0);
});

test('quiescence stays small on a board full of promotions', () => {
  expect(lastLine('r1r1r1r1/PPPPPPPP/8/k6K/8/8/pppppppp/R1R1R1R1 w - - 0 1', 1).nodes).toBeLessThan(30_000);
});

test('a deep null-move cutoff is verified, and overturned in zugzwang', () => {
  const fen = '8/8/p1p5/1p5p/1P5p/8/PPP2K1p/4R1rk w - - 0 1';
  const [logic] = chessTeam(fen, 1, true);
  const verdicts = new Set<boolean>();
  const childReturned = logic.childReturned.bind(logic);
  logic.childReturned = (frame) => {
    if (frame.purpose === VERIFICATION_SEARCH) verdicts.add(frame.child.best >= frame.beta);
    return childReturned(frame);
  };
  lastLine(fen, 20, [logic]);
  expect(verdicts).toEqual(new Set([true, false]));
});

test('ProbCut ends a node only with a value of beta or more, and otherwise goes on', () => {
  const [logic] = chessTeam(STARTS[1], 1, true);
  const verdicts = new Set<string>();
  const childReturned = logic.childReturned.bind(logic);
  logic.childReturned = (frame) => {
    const isProbCut = frame.purpose === PROBCUT_SEARCH;
    const outcome = childReturned(frame);
    if (isProbCut) verdicts.add(outcome === RETURN ? `returns, fails high: ${frame.best >= frame.beta}` : 'goes on');
    return outcome;
  };
  lastLine(STARTS[1], 14, [logic]);
  expect(verdicts).toEqual(new Set(['returns, fails high: true', 'goes on']));
});
