import { PAWN_ATTACKS } from './attacks.ts';
import { contains, HIGH_HALF, highBit, lowBit } from './bitboard.ts';
import { BoardState } from './board-state.ts';
import { ALL_RIGHTS, CASTLING_RIGHTS, castledKing, castledRook, rightIndex } from './castling.ts';
import { CASTLING, EN_PASSANT, fromOf, kindOf, NORMAL, NULL_MOVE, promotedType, toOf } from './move.ts';
import { colourOf, EMPTY, makePiece, PAWN, pawnStep, ROOK, SQUARES, typeOf } from './pieces.ts';
import { CASTLING_KEYS } from './zobrist.ts';

const EVERY_SQUARE = -1;

/** A position and the game that led to it. `parseFen` makes one. */
export class Board {
  readonly squares = new Uint8Array(SQUARES);
  /** The rook that each right castles with. */
  readonly castlingRooks = new Int8Array(CASTLING_RIGHTS);
  /** The rights that outlive a move from or to each square. */
  private readonly rightsKept = new Uint8Array(SQUARES).fill(ALL_RIGHTS);
  state = new BoardState(null);
  /** Half-moves of the game before the board was set up. */
  startPly = 0;

  get side(): number {
    return this.state.side;
  }

  get keyLow(): number {
    return this.state.keyLow;
  }

  get keyHigh(): number {
    return this.state.keyHigh;
  }

  get halfmoveClock(): number {
    return this.state.halfmoveClock;
  }

  pieceCount(): number {
    return this.state.pieceCount;
  }

  inCheck(): boolean {
    return this.state.inCheck();
  }

  kingSquare(colour: number): number {
    return colour === this.side ? this.state.ownKing : this.state.enemyKing;
  }

  /** Plays a legal move, or NULL_MOVE when not in check. */
  make(move: number): void {
    const before = this.state;
    const state = before.next ?? before.extend();
    this.state = state;
    state.inherit(move);
    const from = fromOf(move);
    const to = toOf(move);
    if (move === NULL_MOVE) this.pass();
    else if (kindOf(move) === CASTLING) this.castle(from, to);
    else this.movePiece(move);

    const rights = before.castlingRights;
    if (rights !== 0 && move !== NULL_MOVE) this.setRights(rights & this.rightsKept[from] & this.rightsKept[to]);
    this.findCheckers();
  }

  unmake(): void {
    const { squares, state } = this;
    const { move, moved } = state;
    this.state = state.previous;
    if (move === NULL_MOVE) return;
    const from = fromOf(move);
    const to = toOf(move);
    squares[to] = state.captured;
    if (kindOf(move) !== NORMAL) this.unmakeSpecial(move, colourOf(moved));
    squares[from] = moved;
  }

  /** For setting up: puts a piece on an empty square. */
  place(piece: number, square: number): void {
    this.setSideToMove(colourOf(piece) ^ 1);
    this.put(piece, square);
    this.state.pieceCount++;
  }

  /** For setting up. */
  setSideToMove(colour: number): void {
    const state = this.state;
    if (colour !== state.side) {
      state.follow(state, EVERY_SQUARE, EVERY_SQUARE);
      state.mixSideKey();
    }
    this.findCheckers();
  }

  /** For setting up: lets `colour` castle with the rook on `rook`, unless it has a right on that side already. */
  allowCastling(colour: number, rook: number): void {
    const king = this.kingSquare(colour);
    const index = rightIndex(colour, king, rook);
    if ((this.state.castlingRights >> index) & 1) return;
    this.castlingRooks[index] = rook;
    this.rightsKept[rook] &= ~(1 << index);
    this.rightsKept[king] &= ~(1 << index);
    this.setRights(this.state.castlingRights | (1 << index));
  }

  /** A pawn has just passed over `square`: records that, if the side to move can legally take it there. */
  offerEnPassant(square: number): void {
    const { state, side } = this;
    const taken = square - pawnStep(side);
    for (let from = taken - 1; from <= taken + 1; from += 2) {
      if (this.squares[from] !== makePiece(side, PAWN)) continue;
      if (contains(PAWN_ATTACKS, side * SQUARES + from, square) && state.kingSafeAfter(from, square, taken)) {
        state.enPassant = square;
        state.mixEnPassantKey(square);
        return;
      }
    }
  }

  private movePiece(move: number): void {
    const { squares, state } = this;
    const from = fromOf(move);
    const to = toOf(move);
    const kind = kindOf(move);
    const piece = squares[from];
    const step = pawnStep(colourOf(piece));
    const taken = kind === EN_PASSANT ? to - step : to;
    const captured = squares[taken];
    state.follow(state.previous, ~(lowBit(from) | lowBit(taken)), ~(highBit(from) | highBit(taken)));
    state.moved = piece;
    state.captured = captured;
    this.lift(piece, from);
    if (captured !== EMPTY) {
      this.lift(captured, taken);
      state.pieceCount--;
      state.halfmoveClock = state.reversiblePlies = 0;
    }
    this.put(kind > EN_PASSANT ? makePiece(colourOf(piece), promotedType(move)) : piece, to);
    if (typeOf(piece) === PAWN) {
      state.halfmoveClock = state.reversiblePlies = 0;
      if (to - from === 2 * step) this.offerEnPassant(from + step);
    }
  }

  private castle(from: number, rookFrom: number): void {
    const { squares, state } = this;
    const king = squares[from];
    const rook = squares[rookFrom];
    state.follow(state.previous, ~(lowBit(from) | lowBit(rookFrom)), ~(highBit(from) | highBit(rookFrom)));
    state.moved = king;
    this.lift(king, from);
    this.lift(rook, rookFrom);
    this.put(king, castledKing(colourOf(king), from, rookFrom));
    this.put(rook, castledRook(colourOf(king), from, rookFrom));
  }

  private pass(): void {
    const state = this.state;
    state.follow(state.previous, EVERY_SQUARE, EVERY_SQUARE);
    state.moved = EMPTY;
    state.reversiblePlies = 0;
  }

  private unmakeSpecial(move: number, mover: number): void {
    const { squares } = this;
    const to = toOf(move);
    if (kindOf(move) === EN_PASSANT) {
      squares[to - pawnStep(mover)] = squares[to];
      squares[to] = EMPTY;
    } else if (kindOf(move) === CASTLING) {
      squares[castledKing(mover, fromOf(move), to)] = EMPTY;
      squares[castledRook(mover, fromOf(move), to)] = EMPTY;
      squares[to] = makePiece(mover, ROOK);
    }
  }

  /** `follow` has taken it out of the sets already. */
  private lift(piece: number, square: number): void {
    this.squares[square] = EMPTY;
    this.state.mixPieceKey(piece, square);
  }

  private put(piece: number, square: number): void {
    this.squares[square] = piece;
    this.state.land(typeOf(piece), square);
    this.state.mixPieceKey(piece, square);
  }

  private findCheckers(): void {
    const state = this.state;
    state.checkersLow = state.enemyAttackers(state.ownKing, state.occupiedLow(), state.occupiedHigh());
    state.checkersHigh = HIGH_HALF[0];
    state.knowsThreats = false;
  }

  private setRights(rights: number): void {
    const state = this.state;
    const old = state.castlingRights;
    if (rights === old) return;
    state.castlingRights = rights;
    state.keyLow ^= CASTLING_KEYS[old * 2] ^ CASTLING_KEYS[rights * 2];
    state.keyHigh ^= CASTLING_KEYS[old * 2 + 1] ^ CASTLING_KEYS[rights * 2 + 1];
  }
}
