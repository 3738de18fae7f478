import { NO_MOVE } from './move.ts';
import { EMPTY, NO_SQUARE } from './pieces.ts';

/** What a move cannot be undone without. States form a chain through the game, and are reused as it grows and shrinks. */
export class BoardState {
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

  // The move that led here.
  move = NO_MOVE;
  moved = EMPTY;
  captured = EMPTY;

  constructor(previous: BoardState | null) {
    this.index = previous === null ? 0 : previous.index + 1;
    this.previous = previous ?? this;
  }
}
