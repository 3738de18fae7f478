import { HALF_SQUARES, lowestBit, withoutLowestBit } from '../bitboard.ts';
import type { Board } from '../board.ts';
import { EXCHANGE_VALUES } from '../exchange.ts';
import { BISHOP, fileOf, KING, KNIGHT, PAWN, rankOf, relativeSquare, SQUARES, typeOf, WHITE } from '../pieces.ts';
import { isLight } from './geometry.ts';

/** What one side has, in the terms by which endings are told apart. */
export class Army {
  colour = WHITE;
  king = 0;
  /** Of all but the king, in the units of EXCHANGE_VALUES. */
  value = 0;
  /** Rooks and queens. */
  majors = 0;
  knights = 0;
  lightBishops = 0;
  darkBishops = 0;
  pawns = 0;
  /** A bit for each file that has a pawn. */
  pawnFiles = 0;
  /** The pawns' ranks, added up. */
  pawnRanks = 0;
  /** The square of one of each, if there is any. */
  knight = 0;
  bishop = 0;
  pawn = 0;
  /** That of a second bishop, if there is one. */
  otherBishop = 0;

  muster({ squares, state }: Board, colour: number): void {
    const isOwn = colour === state.side;
    this.colour = colour;
    this.value = this.majors = this.knights = this.lightBishops = this.darkBishops = 0;
    this.pawns = this.pawnFiles = this.pawnRanks = 0;
    for (let first = 0; first < SQUARES; first += HALF_SQUARES) {
      let rest = isOwn ? state.ownLow : state.enemyLow;
      if (first > 0) rest = isOwn ? state.ownHigh : state.enemyHigh;
      for (; rest !== 0; rest = withoutLowestBit(rest)) {
        const square = first + lowestBit(rest);
        this.enlist(typeOf(squares[square]), square);
      }
    }
  }

  minors(): number {
    return this.knights + this.lightBishops + this.darkBishops;
  }

  /** Whether its pieces can force mate on a lone king with no promotion. Two knights cannot. */
  canForceMate(): boolean {
    const bishopColours = Math.min(this.lightBishops, 1) + Math.min(this.darkBishops, 1);
    return this.majors > 0 || bishopColours + this.knights > (bishopColours > 0 ? 1 : 2);
  }

  private enlist(type: number, square: number): void {
    this.value += EXCHANGE_VALUES[type];
    if (type === KING) this.king = square;
    else if (type === PAWN) {
      this.pawns++;
      this.pawn = square;
      this.pawnFiles |= 1 << fileOf(square);
      this.pawnRanks += rankOf(relativeSquare(this.colour, square));
    } else if (type === KNIGHT) {
      this.knights++;
      this.knight = square;
    } else if (type === BISHOP) {
      if (isLight(square)) this.lightBishops++;
      else this.darkBishops++;
      this.otherBishop = this.bishop;
      this.bishop = square;
    } else this.majors++;
  }
}
