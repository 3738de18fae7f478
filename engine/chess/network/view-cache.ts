// When a king enters another bucket, all its player's inputs change. The position last seen in that view usually
// differs by a few pieces only, so each view keeps an accumulator, and those pieces are all that is added and removed.
import { BIAS_SLOT, UPDATE_HEADER_WORDS } from '../../../native/kernel.ts';
import { HALF_SQUARES, lowestBit, withoutLowestBit } from '../bitboard.ts';
import { BISHOP, EMPTY, KING, KNIGHT, makePiece, PAWN, QUEEN, ROOK, SQUARES } from '../pieces.ts';
import type { Placement } from '../placement.ts';
import { featureIndex } from './features.ts';

/** Writes the header of an update at `start`, and returns where the update ends. */
export const writeHeader = (
  operands: Int32Array,
  start: number,
  source: number,
  target: number,
  added: number,
  removed: number,
): number => {
  operands[start] = source;
  operands[start + 1] = target;
  operands[start + 2] = added;
  operands[start + 3] = removed;
  return start + UPDATE_HEADER_WORDS + added + removed;
};

/** Half a board, as sets that together tell every piece from every other. */
class HalfBoard {
  private own = 0;
  private enemy = 0;
  private pawns = 0;
  private knights = 0;
  private diagonals = 0;
  private straights = 0;

  /** Returns the squares that have changed. */
  become(own: number, enemy: number, pawns: number, knights: number, diagonals: number, straights: number): number {
    const colours = (own ^ this.own) | (enemy ^ this.enemy);
    const sliders = (diagonals ^ this.diagonals) | (straights ^ this.straights);
    const changed = colours | sliders | (pawns ^ this.pawns) | (knights ^ this.knights);
    this.own = own;
    this.enemy = enemy;
    this.pawns = pawns;
    this.knights = knights;
    this.diagonals = diagonals;
    this.straights = straights;
    return changed;
  }

  /** The piece on a square of this half, if `own` is of that colour. */
  pieceOn(square: number, ownColour: number): number {
    const bit = 1 << square;
    if (((this.own | this.enemy) & bit) === 0) return EMPTY;
    const colour = ownColour ^ ((this.enemy >> square) & 1);
    if ((this.pawns & bit) !== 0) return makePiece(colour, PAWN);
    if ((this.knights & bit) !== 0) return makePiece(colour, KNIGHT);
    if ((this.diagonals & bit) !== 0) return makePiece(colour, (this.straights & bit) !== 0 ? QUEEN : BISHOP);
    return makePiece(colour, (this.straights & bit) !== 0 ? ROOK : KING);
  }
}

const removedRows = new Int32Array(SQUARES);

export class CachedView {
  readonly slot: number;
  private readonly viewer: number;
  private readonly view: number;
  /** An empty board's accumulator is the biases. */
  private source = BIAS_SLOT;
  private readonly squares = new Uint8Array(SQUARES);
  private readonly low = new HalfBoard();
  private readonly high = new HalfBoard();

  constructor(viewer: number, view: number, slot: number) {
    this.viewer = viewer;
    this.view = view;
    this.slot = slot;
  }

  /** Writes at `start` the update that brings the slot to that placement, and returns where it ends. */
  queueCatchUp(state: Placement, operands: Int32Array, start: number): number {
    const rows = start + UPDATE_HEADER_WORDS;
    let added = 0;
    let removed = 0;
    for (let first = 0; first < SQUARES; first += HALF_SQUARES) {
      const half = first === 0 ? this.low : this.high;
      const changed = first === 0 ? this.changedLow(state) : this.changedHigh(state);
      for (let rest = changed; rest !== 0; rest = withoutLowestBit(rest)) {
        const square = first + lowestBit(rest);
        const before = this.squares[square];
        const piece = half.pieceOn(square, this.viewer);
        if (before !== EMPTY) removedRows[removed++] = featureIndex(this.viewer, this.view, before, square);
        if (piece !== EMPTY) operands[rows + added++] = featureIndex(this.viewer, this.view, piece, square);
        this.squares[square] = piece;
      }
    }
    for (let index = 0; index < removed; index++) operands[rows + added + index] = removedRows[index];
    const source = this.source;
    this.source = this.slot;
    return writeHeader(operands, start, source, this.slot, added, removed);
  }

  private changedLow(now: Placement): number {
    const own = now.side === this.viewer ? now.ownLow : now.enemyLow;
    return this.low.become(
      own,
      own ^ now.occupiedLow(),
      now.pawnsLow,
      now.knightsLow,
      now.diagonalsLow,
      now.straightsLow,
    );
  }

  private changedHigh(now: Placement): number {
    const own = now.side === this.viewer ? now.ownHigh : now.enemyHigh;
    return this.high.become(
      own,
      own ^ now.occupiedHigh(),
      now.pawnsHigh,
      now.knightsHigh,
      now.diagonalsHigh,
      now.straightsHigh,
    );
  }
}
