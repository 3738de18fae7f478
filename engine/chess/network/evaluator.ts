// Evaluates a board with the network, updating accumulators only when an evaluation is asked for. Each ply has a pair
// of slots tagged with the key of the position that they hold, so the board need not tell of its moves, and a path
// replayed from the root needs no special care.
import {
  BIAS_SLOT,
  BUCKET,
  FIRST_UPDATE,
  type Kernel,
  OTHER_SLOT,
  OWN_SLOT,
  RESULT,
  SLOT_COUNT,
  UPDATE_COUNT,
  UPDATE_HEADER_WORDS,
} from '../../../native/kernel.ts';
import { clamp, MAX_EVALUATION } from '../../scores.ts';
import { HALF_SQUARES, lowestBit, withoutLowestBit } from '../bitboard.ts';
import type { Board } from '../board.ts';
import type { BoardState } from '../board-state.ts';
import { castledKing, castledRook } from '../castling.ts';
import { CASTLING, EN_PASSANT, fromOf, kindOf, NULL_MOVE, PROMOTION, promotedType, toOf } from '../move.ts';
import { BLACK, colourOf, EMPTY, KING, makePiece, pawnStep, ROOK, WHITE } from '../pieces.ts';
import { featureIndex, orientation, outputBucket } from './features.ts';
import { type Network, toCentipawns } from './network-file.ts';

const PLY_MASK = (SLOT_COUNT - 1) / 2 - 1;
/** Catching up over more plies than this costs more than adding up the pieces afresh. */
const LONGEST_CATCH_UP = 8;
const UNREACHABLE = -1;

const slotOf = (state: BoardState, viewer: number): number => BIAS_SLOT + 1 + (state.index & PLY_MASK) * 2 + viewer;

/** Whether the move into `state` took the viewer's king to the other wing, which mirrors all its features. */
const turnsBoard = (state: BoardState, viewer: number): boolean => {
  if (state.moved !== makePiece(viewer, KING)) return false;
  const from = fromOf(state.move);
  const to = toOf(state.move);
  const landed = kindOf(state.move) === CASTLING ? castledKing(viewer, from, to) : to;
  return orientation(viewer, from) !== orientation(viewer, landed);
};

export class Evaluator {
  private readonly network: Network;
  private readonly kernel: Kernel;
  private readonly operands: Int32Array;
  /** For each slot, the two halves of its position's key. */
  private readonly tags = new Int32Array(SLOT_COUNT * 2);
  private end = FIRST_UPDATE;
  private updates = 0;

  constructor(network: Network, kernel: Kernel) {
    this.network = network;
    this.kernel = kernel;
    this.operands = kernel.operands;
  }

  /** In centipawns, for the side to move. */
  evaluate(board: Board): number {
    const { operands } = this;
    const state = board.state;
    this.end = FIRST_UPDATE;
    this.updates = 0;
    for (let viewer = WHITE; viewer <= BLACK; viewer++) this.bringUpToDate(board, viewer);
    const bucket = outputBucket(state.pieceCount);
    operands[UPDATE_COUNT] = this.updates;
    operands[OWN_SLOT] = slotOf(state, board.side);
    operands[OTHER_SLOT] = slotOf(state, board.side ^ 1);
    operands[BUCKET] = bucket;
    this.kernel.evaluate();
    return clamp(toCentipawns(this.network, bucket, operands[RESULT]), -MAX_EVALUATION, MAX_EVALUATION);
  }

  private bringUpToDate(board: Board, viewer: number): void {
    const turn = orientation(viewer, board.kingSquare(viewer));
    let state = board.state;
    let behind = 0;
    for (; !this.holds(state, viewer); state = state.previous) {
      if (++behind > LONGEST_CATCH_UP || state.index === 0 || turnsBoard(state, viewer)) {
        behind = UNREACHABLE;
        break;
      }
    }
    if (behind === UNREACHABLE) this.queueRefresh(board, viewer, turn);
    for (; behind > 0; behind--) {
      state = state.next as BoardState;
      this.queueMove(state, viewer, turn);
    }
  }

  private holds(state: BoardState, viewer: number): boolean {
    const at = slotOf(state, viewer) * 2;
    return this.tags[at] === state.keyLow && this.tags[at + 1] === state.keyHigh;
  }

  private queueRefresh(board: Board, viewer: number, turn: number): void {
    let at = this.end + UPDATE_HEADER_WORDS;
    for (let half = 0; half < 2; half++) {
      const occupied = half === 0 ? board.occupiedLow() : board.occupiedHigh();
      for (let rest = occupied; rest !== 0; rest = withoutLowestBit(rest)) {
        const square = half * HALF_SQUARES + lowestBit(rest);
        this.operands[at++] = featureIndex(viewer, turn, board.squares[square], square);
      }
    }
    this.closeUpdate(BIAS_SLOT, board.state, viewer, board.state.pieceCount, 0);
  }

  private queueMove(state: BoardState, viewer: number, turn: number): void {
    const { operands } = this;
    const { move, moved, captured } = state;
    const at = this.end + UPDATE_HEADER_WORDS;
    const from = fromOf(move);
    const to = toOf(move);
    const kind = kindOf(move);
    const mover = colourOf(moved);
    let added = 0;
    let removed = 0;
    if (kind === CASTLING) {
      const rook = makePiece(mover, ROOK);
      operands[at] = featureIndex(viewer, turn, moved, castledKing(mover, from, to));
      operands[at + 1] = featureIndex(viewer, turn, rook, castledRook(mover, from, to));
      operands[at + 2] = featureIndex(viewer, turn, moved, from);
      operands[at + 3] = featureIndex(viewer, turn, rook, to);
      added = removed = 2;
    } else if (move !== NULL_MOVE) {
      operands[at] = featureIndex(viewer, turn, kind >= PROMOTION ? makePiece(mover, promotedType(move)) : moved, to);
      operands[at + 1] = featureIndex(viewer, turn, moved, from);
      added = removed = 1;
      if (captured !== EMPTY) {
        operands[at + 2] = featureIndex(viewer, turn, captured, kind === EN_PASSANT ? to - pawnStep(mover) : to);
        removed = 2;
      }
    }
    this.closeUpdate(slotOf(state.previous, viewer), state, viewer, added, removed);
  }

  /** Puts the header before the rows that have just been written. */
  private closeUpdate(source: number, state: BoardState, viewer: number, added: number, removed: number): void {
    const { operands, end } = this;
    const target = slotOf(state, viewer);
    operands[end] = source;
    operands[end + 1] = target;
    operands[end + 2] = added;
    operands[end + 3] = removed;
    this.tags[target * 2] = state.keyLow;
    this.tags[target * 2 + 1] = state.keyHigh;
    this.end = end + UPDATE_HEADER_WORDS + added + removed;
    this.updates++;
  }
}
