import { NO_MOVE } from './move.ts';
import { colourOf, EMPTY, NO_SQUARE, PAWN, SQUARES, typeOf } from './pieces.ts';
import { Placement } from './placement.ts';
import { BLACK_KEY_HIGH, BLACK_KEY_LOW, EN_PASSANT_KEYS, PIECE_KEYS } from './zobrist.ts';

/** One position of a game. States form a chain, and are reused as the game grows and shrinks. */
export class BoardState extends Placement {
  /** Moves made since the board was set up. */
  readonly index: number;
  /** The first state is its own predecessor. */
  readonly previous: BoardState;
  next: BoardState | null = null;

  keyLow = 0;
  keyHigh = 0;
  /** Partial keys, for correction history. */
  pawnKey = 0;
  whitePiecesKey = 0;
  blackPiecesKey = 0;

  castlingRights = 0;
  /** Set only if the capture is legal, so that equal positions have equal keys. */
  enPassant = NO_SQUARE;
  halfmoveClock = 0;
  /** How far back a repetition could lie: to the last capture, pawn move or pass. */
  reversiblePlies = 0;
  pieceCount = 0;
  checkersLow = 0;
  checkersHigh = 0;
  /** The squares that the opponent attacks, once the search has asked for them. */
  knowsThreats = false;
  threatsLow = 0;
  threatsHigh = 0;

  // The move that led here.
  move = NO_MOVE;
  moved = EMPTY;
  captured = EMPTY;

  constructor(previous: BoardState | null) {
    super();
    this.index = previous === null ? 0 : previous.index + 1;
    this.previous = previous ?? this;
  }

  inCheck(): boolean {
    return (this.checkersLow | this.checkersHigh) !== 0;
  }

  extend(): BoardState {
    this.next = new BoardState(this);
    return this.next;
  }

  /** Takes over from the previous state all but the placement, as it is after any move. */
  inherit(move: number): void {
    const before = this.previous;
    this.keyLow = before.keyLow ^ BLACK_KEY_LOW;
    this.keyHigh = before.keyHigh ^ BLACK_KEY_HIGH;
    this.pawnKey = before.pawnKey;
    this.whitePiecesKey = before.whitePiecesKey;
    this.blackPiecesKey = before.blackPiecesKey;
    this.castlingRights = before.castlingRights;
    this.enPassant = NO_SQUARE;
    this.halfmoveClock = before.halfmoveClock + 1;
    this.reversiblePlies = before.reversiblePlies + 1;
    this.pieceCount = before.pieceCount;
    this.move = move;
    this.captured = EMPTY;
    if (before.enPassant !== NO_SQUARE) this.mixEnPassantKey(before.enPassant);
  }

  mixSideKey(): void {
    this.keyLow ^= BLACK_KEY_LOW;
    this.keyHigh ^= BLACK_KEY_HIGH;
  }

  mixEnPassantKey(square: number): void {
    this.keyLow ^= EN_PASSANT_KEYS[square * 2];
    this.keyHigh ^= EN_PASSANT_KEYS[square * 2 + 1];
  }

  /** Adds the piece to the keys, or takes it out. Masks stand in for branches that could not be predicted. */
  mixPieceKey(piece: number, square: number): void {
    const at = (piece * SQUARES + square) << 1;
    const low = PIECE_KEYS[at];
    this.keyLow ^= low;
    this.keyHigh ^= PIECE_KEYS[at | 1];
    const unlessPawn = low & ((PAWN - typeOf(piece)) >> 31);
    const ifBlack = unlessPawn & (0 - colourOf(piece));
    this.pawnKey ^= low ^ unlessPawn;
    this.blackPiecesKey ^= ifBlack;
    this.whitePiecesKey ^= unlessPawn ^ ifBlack;
  }
}
