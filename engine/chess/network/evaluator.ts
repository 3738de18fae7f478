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
import { CASTLING, EN_PASSANT, fromOf, kindOf, NORMAL, NULL_MOVE, PROMOTION, promotedType, toOf } from '../move.ts';
import { BLACK, colourOf, EMPTY, makePiece, pawnStep, ROOK, SQUARES, WHITE } from '../pieces.ts';
import { featureIndex, orientation, outputBucket } from './features.ts';
import { type Network, toCentipawns } from './network-file.ts';

const PLY_SLOTS = (SLOT_COUNT - 1) / 2;
/** Catching up over more plies than this costs more than adding up the pieces afresh. */
const LONGEST_CATCH_UP = 8;

const plyOf = (state: BoardState): number => state.index & (PLY_SLOTS - 1);
const slotOf = (state: BoardState, viewer: number): number => BIAS_SLOT + 1 + plyOf(state) * 2 + viewer;
const turnOf = (state: BoardState, viewer: number): number =>
  orientation(viewer, viewer === state.side ? state.ownKing : state.enemyKing);

/** Whether the move into `state` took its king to the other wing, which mirrors all that player's features. */
const turnsBoard = (state: BoardState): boolean =>
  orientation(WHITE, state.enemyKing) !== orientation(WHITE, state.previous.ownKing);

export class Evaluator {
  private readonly network: Network;
  private readonly kernel: Kernel;
  private readonly operands: Int32Array;
  /** For each pair of slots, the two halves of its position's key. */
  private readonly tags = new Int32Array(PLY_SLOTS * 2);

  constructor(network: Network, kernel: Kernel) {
    this.network = network;
    this.kernel = kernel;
    this.operands = kernel.operands;
  }

  /** In centipawns, for the side to move. */
  evaluate(board: Board): number {
    const { operands } = this;
    const state = board.state;
    const bucket = outputBucket(state.pieceCount);
    operands[UPDATE_COUNT] = this.queueUpdates(board);
    operands[OWN_SLOT] = slotOf(state, state.side);
    operands[OTHER_SLOT] = slotOf(state, state.side ^ 1);
    operands[BUCKET] = bucket;
    this.kernel.evaluate();
    return clamp(toCentipawns(this.network, bucket, operands[RESULT]), -MAX_EVALUATION, MAX_EVALUATION);
  }

  /** Returns how many: one for each player, for each ply since the last position whose accumulators are at hand. */
  private queueUpdates(board: Board): number {
    const now = board.state;
    let state = now;
    let behind = 0;
    for (; !this.holds(state); state = state.previous) {
      if (++behind > LONGEST_CATCH_UP || state.index === 0 || (state !== now && turnsBoard(state))) {
        this.queueRefresh(board, BLACK, this.queueRefresh(board, WHITE, FIRST_UPDATE));
        this.tag(now);
        return 2;
      }
    }
    let end = FIRST_UPDATE;
    while (state !== now) {
      state = state.next as BoardState;
      end = this.queueMove(state, state.side, end);
      const mover = state.side ^ 1;
      end = turnsBoard(state) ? this.queueRefresh(board, mover, end) : this.queueMove(state, mover, end);
      this.tag(state);
    }
    return 2 * behind;
  }

  private holds(state: BoardState): boolean {
    return this.tags[plyOf(state) * 2] === state.keyLow && this.tags[plyOf(state) * 2 + 1] === state.keyHigh;
  }

  private tag(state: BoardState): void {
    this.tags[plyOf(state) * 2] = state.keyLow;
    this.tags[plyOf(state) * 2 + 1] = state.keyHigh;
  }

  /** Like `queueMove`, this writes an update at `start` and returns where it ends. */
  private queueRefresh({ squares, state }: Board, viewer: number, start: number): number {
    const turn = turnOf(state, viewer);
    let at = start + UPDATE_HEADER_WORDS;
    for (let first = 0; first < SQUARES; first += HALF_SQUARES) {
      const occupied = first === 0 ? state.occupiedLow() : state.occupiedHigh();
      for (let rest = occupied; rest !== 0; rest = withoutLowestBit(rest)) {
        const square = first + lowestBit(rest);
        this.operands[at++] = featureIndex(viewer, turn, squares[square], square);
      }
    }
    return this.writeHeader(start, BIAS_SLOT, slotOf(state, viewer), state.pieceCount, 0);
  }

  private queueMove(state: BoardState, viewer: number, start: number): number {
    const { move, moved, captured } = state;
    if (move === NULL_MOVE || kindOf(move) !== NORMAL) return this.queueSpecialMove(state, viewer, start);
    const { operands } = this;
    const turn = turnOf(state, viewer);
    const at = start + UPDATE_HEADER_WORDS;
    operands[at] = featureIndex(viewer, turn, moved, toOf(move));
    operands[at + 1] = featureIndex(viewer, turn, moved, fromOf(move));
    // Written even for a quiet move, which does not count it, to spare a branch.
    operands[at + 2] = featureIndex(viewer, turn, captured, toOf(move));
    const removed = 1 + ((0 - captured) >>> 31);
    return this.writeHeader(start, slotOf(state.previous, viewer), slotOf(state, viewer), 1, removed);
  }

  private queueSpecialMove(state: BoardState, viewer: number, start: number): number {
    const { operands } = this;
    const { move, moved, captured } = state;
    const turn = turnOf(state, viewer);
    const at = start + UPDATE_HEADER_WORDS;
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
      operands[at + 2] = featureIndex(viewer, turn, captured, kind === EN_PASSANT ? to - pawnStep(mover) : to);
      added = 1;
      removed = captured === EMPTY ? 1 : 2;
    }
    return this.writeHeader(start, slotOf(state.previous, viewer), slotOf(state, viewer), added, removed);
  }

  private writeHeader(start: number, source: number, target: number, added: number, removed: number): number {
    const { operands } = this;
    operands[start] = source;
    operands[start + 1] = target;
    operands[start + 2] = added;
    operands[start + 3] = removed;
    return start + UPDATE_HEADER_WORDS + added + removed;
  }
}
