// Solves two minor pieces against a king backwards from the mates, for engine/chess/endings/two-minors.ts.
// White has the pieces. Black loses where every move leads to a known win, and White wins by moving to such a place.
import { ALIGNMENT, BETWEEN, DIAGONAL, KING_ATTACKS, KNIGHT_ATTACKS } from '../../engine/chess/attacks.ts';
import { contains, firstSquare, highBit, lowBit } from '../../engine/chess/bitboard.ts';
import { entryOf, HALF_BOARD, NO_MATE, TABLE_ENTRIES, transposed } from '../../engine/chess/endings/two-minors.ts';
import { fileOf, KNIGHT, rankOf, SQUARES } from '../../engine/chess/pieces.ts';

const EVERY_SQUARE = Array.from({ length: SQUARES }, (_: unknown, square: number): number => square);
const TRIANGLE = EVERY_SQUARE.filter(
  (square: number): boolean => rankOf(square) <= fileOf(square) && fileOf(square) < HALF_BOARD,
);
const listsOf = (isReached: (from: number, to: number) => boolean): number[][] =>
  EVERY_SQUARE.map((from: number): number[] => EVERY_SQUARE.filter((to: number): boolean => isReached(from, to)));
const KING_MOVES = listsOf((from: number, to: number): boolean => contains(KING_ATTACKS, from, to));
const KNIGHT_MOVES = listsOf((from: number, to: number): boolean => contains(KNIGHT_ATTACKS, from, to));
const BISHOP_MOVES = listsOf((from: number, to: number): boolean => ALIGNMENT[from * SQUARES + to] === DIAGONAL);

const isBetween = (from: number, to: number, square: number): boolean => contains(BETWEEN, from * SQUARES + to, square);

const seesDiagonally = (from: number, to: number, blocker: number, otherBlocker: number): boolean =>
  ALIGNMENT[from * SQUARES + to] === DIAGONAL && !isBetween(from, to, blocker) && !isBetween(from, to, otherBlocker);

/** `partnerType` is KNIGHT or BISHOP. */
export function solveTwoMinors(partnerType: number): Uint8Array {
  const isKnight = partnerType === KNIGHT;
  const partnerMoves = isKnight ? KNIGHT_MOVES : BISHOP_MOVES;
  const table = new Uint8Array(TABLE_ENTRIES);
  let moves = 1;
  let hasGrown = false;

  const partnerAttacks = (bishop: number, king: number, partner: number, square: number): boolean =>
    isKnight ? contains(KNIGHT_ATTACKS, partner, square) : seesDiagonally(partner, square, king, bishop);
  const attacks = (bishop: number, king: number, partner: number, square: number): boolean =>
    contains(KING_ATTACKS, king, square) ||
    partnerAttacks(bishop, king, partner, square) ||
    seesDiagonally(bishop, square, king, partner);

  /** Whether Black, to move, is mated in exactly `moves - 1`. `row` is the entry for these pieces and a1. */
  function isJustLost(row: number, bishop: number, king: number, partner: number, loneKing: number): boolean {
    if (loneKing === bishop || loneKing === king || loneKing === partner) return false;
    if (contains(KING_ATTACKS, king, loneKing)) return false;
    let longest = 0;
    for (const to of KING_MOVES[loneKing]) {
      if (table[row + to] !== NO_MATE) longest = Math.max(longest, table[row + to]);
      else if (!attacks(bishop, king, partner, to)) return false;
    }
    return longest === moves - 1 && (longest > 0 || attacks(bishop, king, partner, loneKing));
  }

  function markWin(bishop: number, king: number, partner: number, loneKing: number): void {
    const entry = entryOf(bishop, king, partner, loneKing);
    if (table[entry] !== NO_MATE || attacks(bishop, king, partner, loneKing)) return;
    table[entry] = moves;
    // With the bishop on a long diagonal, the mirror image has an entry of its own.
    table[entryOf(transposed(bishop), transposed(king), transposed(partner), transposed(loneKing))] = moves;
    hasGrown = true;
  }

  function markMovesInto(bishop: number, king: number, partner: number, loneKing: number): void {
    const isEmpty = (square: number): boolean =>
      square !== bishop && square !== king && square !== partner && square !== loneKing;
    for (const from of KING_MOVES[king]) if (isEmpty(from)) markWin(bishop, from, partner, loneKing);
    // Nothing lies between the squares of a knight's move.
    const isOpen = (from: number, to: number, other: number): boolean =>
      isEmpty(from) && !isBetween(from, to, king) && !isBetween(from, to, other) && !isBetween(from, to, loneKing);
    for (const from of partnerMoves[partner]) if (isOpen(from, partner, bishop)) markWin(bishop, king, from, loneKing);
    for (const from of BISHOP_MOVES[bishop]) if (isOpen(from, bishop, partner)) markWin(from, king, partner, loneKing);
  }

  function visit(bishop: number, king: number, partner: number): void {
    if (king === bishop || partner === bishop || partner === king) return;
    const row = entryOf(bishop, king, partner, 0);
    // After the mates themselves, a new loss lies a step from a win of the last round.
    let nearLow = moves === 1 ? -1 : 0;
    let nearHigh = nearLow;
    for (let square = 0; square < SQUARES; square++) {
      if (table[row + square] !== moves - 1) continue;
      nearLow |= KING_ATTACKS[square * 2];
      nearHigh |= KING_ATTACKS[square * 2 + 1];
    }
    while ((nearLow | nearHigh) !== 0) {
      const loneKing = firstSquare(nearLow, nearHigh);
      nearLow ^= lowBit(loneKing);
      nearHigh ^= highBit(loneKing);
      if (isJustLost(row, bishop, king, partner, loneKing)) markMovesInto(bishop, king, partner, loneKing);
    }
  }

  do {
    hasGrown = false;
    for (const bishop of TRIANGLE) {
      for (const king of EVERY_SQUARE) for (const partner of EVERY_SQUARE) visit(bishop, king, partner);
    }
    moves++;
  } while (hasGrown);
  return table;
}
