import { expect, test } from 'vitest';
import { parseFen, START_FEN } from '../../../../engine/chess/fen.ts';
import { scaled } from '../../../../engine/chess/search/scaling.ts';

const LEAD = 300;
const leadIn = (fen) => scaled(LEAD, parseFen(fen).state);
const rookEnding = (halfmoves) => `4k3/r4p2/8/8/8/8/R4PP1/4K3 w - - ${halfmoves} 300`;

test('a lead counts for more as pieces leave, and for less as the fifty-move counter runs', () => {
  expect(leadIn(START_FEN)).toBeLessThan(LEAD);
  expect(leadIn(rookEnding(0))).toBeGreaterThan(LEAD);
  expect(leadIn(rookEnding(80))).toBeLessThan(LEAD);
});

test('no counter turns a lead into a deficit', () => {
  expect(leadIn(START_FEN.replace('0 1', '250 300'))).toBe(0);
});
