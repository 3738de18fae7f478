import {
  DIAGONAL_RAYS,
  diagonalAttacks,
  KING_ATTACKS,
  KNIGHT_ATTACKS,
  PAWN_ATTACKS,
  STRAIGHT_RAYS,
  straightAttacks,
} from './attacks.ts';
import { contains, firstSquare, HIGH_HALF, highBit, lowBit } from './bitboard.ts';
import { BoardState } from './board-state.ts';
import { ALL_RIGHTS, CASTLING_RIGHTS, castledKing, castledRook, rightIndex } from './castling.ts';
import { CASTLING, EN_PASSANT, fromOf, kindOf, NULL_MOVE, PROMOTION, promotedType, toOf } from './move.ts';
import {
  BISHOP,
  BLACK,
  colourOf,
  EMPTY,
  KING,
  KNIGHT,
  makePiece,
  NO_SQUARE,
  PAWN,
  PIECE_CODES,
  pawnStep,
  QUEEN,
  ROOK,
  SQUARES,
  typeOf,
  WHITE,
} from './pieces.ts';
import { BLACK_KEY_HIGH, BLACK_KEY_LOW, CASTLING_KEYS, EN_PASSANT_KEYS, PIECE_KEYS } from './zobrist.ts';

/** The word of `Board.sets` that holds the low half for White's piece of a type. Black's is two further on. */
const WORDS_PER_TYPE = 4;
export const PAWN_SETS = PAWN * WORDS_PER_TYPE;
export const KNIGHT_SETS = KNIGHT * WORDS_PER_TYPE;
export const BISHOP_SETS = BISHOP * WORDS_PER_TYPE;
export const ROOK_SETS = ROOK * WORDS_PER_TYPE;
export const QUEEN_SETS = QUEEN * WORDS_PER_TYPE;
export const KING_SETS = KING * WORDS_PER_TYPE;

/** A position and the game that led to it. `parseFen` makes one. */
export class Board {
  readonly squares = new Uint8Array(SQUARES);
  /** A set of squares for each piece code. Codes 0 and 1 name no piece, and hold all of White's and Black's. */
  readonly sets = new Int32Array(PIECE_CODES * 2);
  /** The rook that each right castles with. */
  readonly castlingRooks = new Int8Array(CASTLING_RIGHTS);
  /** The rights that outlive a move from or to each square. */
  private readonly rightsKept = new Uint8Array(SQUARES).fill(ALL_RIGHTS);
  state = new BoardState(null);
  side = WHITE;
  /** Half-moves of the game before the board was set up. */
  startPly = 0;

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
    return (this.state.checkersLow | this.state.checkersHigh) !== 0;
  }

  occupiedLow(): number {
    return this.sets[0] | this.sets[2];
  }

  occupiedHigh(): number {
    return this.sets[1] | this.sets[3];
  }

  kingSquare(colour: number): number {
    return firstSquare(this.sets[KING_SETS + colour * 2], this.sets[KING_SETS + colour * 2 + 1]);
  }

  /** Whether `colour` has anything but its king and pawns. */
  hasPieces(colour: number): boolean {
    const sets = this.sets;
    const own = colour * 2;
    const low = sets[own] ^ sets[PAWN_SETS + own] ^ sets[KING_SETS + own];
    return (low | (sets[own + 1] ^ sets[PAWN_SETS + own + 1] ^ sets[KING_SETS + own + 1])) !== 0;
  }

  /** The pieces of `colour` that attack `square`, given the blockers. The high half is left in HIGH_HALF. */
  attackers(square: number, colour: number, occupiedLow: number, occupiedHigh: number): number {
    const sets = this.sets;
    const own = colour * 2;
    const at = square * 2;
    const pawnAt = ((colour ^ 1) * SQUARES + square) * 2;
    let low =
      (PAWN_ATTACKS[pawnAt] & sets[PAWN_SETS + own]) |
      (KNIGHT_ATTACKS[at] & sets[KNIGHT_SETS + own]) |
      (KING_ATTACKS[at] & sets[KING_SETS + own]);
    let high =
      (PAWN_ATTACKS[pawnAt + 1] & sets[PAWN_SETS + own + 1]) |
      (KNIGHT_ATTACKS[at + 1] & sets[KNIGHT_SETS + own + 1]) |
      (KING_ATTACKS[at + 1] & sets[KING_SETS + own + 1]);
    const queensLow = sets[QUEEN_SETS + own];
    const queensHigh = sets[QUEEN_SETS + own + 1];
    const diagonalLow = (sets[BISHOP_SETS + own] | queensLow) & DIAGONAL_RAYS[at];
    const diagonalHigh = (sets[BISHOP_SETS + own + 1] | queensHigh) & DIAGONAL_RAYS[at + 1];
    if ((diagonalLow | diagonalHigh) !== 0) {
      low |= diagonalAttacks(square, occupiedLow, occupiedHigh) & diagonalLow;
      high |= HIGH_HALF[0] & diagonalHigh;
    }
    const straightLow = (sets[ROOK_SETS + own] | queensLow) & STRAIGHT_RAYS[at];
    const straightHigh = (sets[ROOK_SETS + own + 1] | queensHigh) & STRAIGHT_RAYS[at + 1];
    if ((straightLow | straightHigh) !== 0) {
      low |= straightAttacks(square, occupiedLow, occupiedHigh) & straightLow;
      high |= HIGH_HALF[0] & straightHigh;
    }
    HIGH_HALF[0] = high;
    return low;
  }

  /** Whether the mover's king, which stays put, is safe once a piece has gone `from` `to` and `taken` is cleared. */
  kingSafeAfter(from: number, to: number, taken: number): boolean {
    const keptLow = ~lowBit(taken);
    const keptHigh = ~highBit(taken);
    const occupiedLow = ((this.occupiedLow() ^ lowBit(from)) & keptLow) | lowBit(to);
    const occupiedHigh = ((this.occupiedHigh() ^ highBit(from)) & keptHigh) | highBit(to);
    const low = this.attackers(this.kingSquare(this.side), this.side ^ 1, occupiedLow, occupiedHigh);
    return ((low & keptLow) | (HIGH_HALF[0] & keptHigh)) === 0;
  }

  /** Plays a legal move, or NULL_MOVE when not in check. */
  make(move: number): void {
    const before = this.state;
    const state = this.pushState(move);
    const us = this.side;
    this.side = us ^ 1;
    if (move === NULL_MOVE) {
      state.moved = EMPTY;
      state.reversiblePlies = 0;
      state.checkersLow = state.checkersHigh = 0;
      return;
    }
    const from = fromOf(move);
    const to = toOf(move);
    const kind = kindOf(move);
    const piece = this.squares[from];
    state.moved = piece;
    this.flip(piece, from, EMPTY);
    if (kind === CASTLING) {
      const rook = makePiece(us, ROOK);
      this.flip(rook, to, EMPTY);
      this.flip(rook, castledRook(us, from, to), rook);
      this.flip(piece, castledKing(us, from, to), piece);
    } else {
      const taken = kind === EN_PASSANT ? to - pawnStep(us) : to;
      const captured = this.squares[taken];
      if (captured !== EMPTY) {
        this.flip(captured, taken, EMPTY);
        state.captured = captured;
        state.pieceCount--;
        state.halfmoveClock = state.reversiblePlies = 0;
      }
      const landed = kind >= PROMOTION ? makePiece(us, promotedType(move)) : piece;
      this.flip(landed, to, landed);
    }
    if (typeOf(piece) === PAWN) {
      state.halfmoveClock = state.reversiblePlies = 0;
      if (to - from === 2 * pawnStep(us)) this.offerEnPassant(from + pawnStep(us));
    }
    const rights = before.castlingRights;
    if (rights !== 0) this.setRights(rights & this.rightsKept[from] & this.rightsKept[to]);
    this.findCheckers();
  }

  unmake(): void {
    const state = this.state;
    const move = state.move;
    const us = this.side ^ 1;
    this.side = us;
    this.state = state.previous;
    if (move === NULL_MOVE) return;
    const from = fromOf(move);
    const to = toOf(move);
    const kind = kindOf(move);
    if (kind === CASTLING) {
      const rook = makePiece(us, ROOK);
      this.flipSets(state.moved, castledKing(us, from, to), EMPTY);
      this.flipSets(rook, castledRook(us, from, to), EMPTY);
      this.flipSets(rook, to, rook);
    } else {
      this.flipSets(this.squares[to], to, EMPTY);
      const captured = state.captured;
      if (captured !== EMPTY) this.flipSets(captured, kind === EN_PASSANT ? to - pawnStep(us) : to, captured);
    }
    this.flipSets(state.moved, from, state.moved);
  }

  /** For setting up: puts a piece on an empty square. */
  place(piece: number, square: number): void {
    this.flip(piece, square, piece);
    this.state.pieceCount++;
  }

  /** For setting up, once the pieces are placed. */
  setSideToMove(colour: number): void {
    if (colour !== this.side) this.mixKey(BLACK_KEY_LOW, BLACK_KEY_HIGH);
    this.side = colour;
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
    const taken = square - pawnStep(this.side);
    for (let from = taken - 1; from <= taken + 1; from += 2) {
      if (this.squares[from] !== makePiece(this.side, PAWN)) continue;
      if (contains(PAWN_ATTACKS, this.side * SQUARES + from, square) && this.kingSafeAfter(from, square, taken)) {
        this.state.enPassant = square;
        this.mixKey(EN_PASSANT_KEYS[square * 2], EN_PASSANT_KEYS[square * 2 + 1]);
        return;
      }
    }
  }

  private pushState(move: number): BoardState {
    const before = this.state;
    const state = before.next ?? this.extendChain();
    this.state = state;
    state.keyLow = before.keyLow ^ BLACK_KEY_LOW;
    state.keyHigh = before.keyHigh ^ BLACK_KEY_HIGH;
    state.pawnKey = before.pawnKey;
    state.whitePiecesKey = before.whitePiecesKey;
    state.blackPiecesKey = before.blackPiecesKey;
    state.castlingRights = before.castlingRights;
    state.enPassant = NO_SQUARE;
    state.halfmoveClock = before.halfmoveClock + 1;
    state.reversiblePlies = before.reversiblePlies + 1;
    state.pieceCount = before.pieceCount;
    state.move = move;
    state.captured = EMPTY;
    const passed = before.enPassant;
    if (passed !== NO_SQUARE) this.mixKey(EN_PASSANT_KEYS[passed * 2], EN_PASSANT_KEYS[passed * 2 + 1]);
    return state;
  }

  private extendChain(): BoardState {
    this.state.next = new BoardState(this.state);
    return this.state.next;
  }

  private findCheckers(): void {
    const king = this.kingSquare(this.side);
    this.state.checkersLow = this.attackers(king, this.side ^ 1, this.occupiedLow(), this.occupiedHigh());
    this.state.checkersHigh = HIGH_HALF[0];
  }

  private setRights(rights: number): void {
    const old = this.state.castlingRights;
    if (rights === old) return;
    this.state.castlingRights = rights;
    this.mixKey(
      CASTLING_KEYS[old * 2] ^ CASTLING_KEYS[rights * 2],
      CASTLING_KEYS[old * 2 + 1] ^ CASTLING_KEYS[rights * 2 + 1],
    );
  }

  private mixKey(low: number, high: number): void {
    this.state.keyLow ^= low;
    this.state.keyHigh ^= high;
  }

  /** Adds or removes `piece`, in the sets and the keys. `remaining` is what then stands on the square. */
  private flip(piece: number, square: number, remaining: number): void {
    this.flipSets(piece, square, remaining);
    const state = this.state;
    const at = (piece * SQUARES + square) * 2;
    const low = PIECE_KEYS[at];
    state.keyLow ^= low;
    state.keyHigh ^= PIECE_KEYS[at + 1];
    if (typeOf(piece) === PAWN) state.pawnKey ^= low;
    else if (colourOf(piece) === BLACK) state.blackPiecesKey ^= low;
    else state.whitePiecesKey ^= low;
  }

  private flipSets(piece: number, square: number, remaining: number): void {
    const half = square >> 5;
    this.sets[piece * 2 + half] ^= 1 << square;
    this.sets[colourOf(piece) * 2 + half] ^= 1 << square;
    this.squares[square] = remaining;
  }
}
