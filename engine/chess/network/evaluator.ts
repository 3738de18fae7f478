// Evaluates a board with the network, updating accumulators only when an evaluation is asked for. Each ply has a pair
// of slots tagged with the key of the position that they hold, so the board need not tell of its moves, and a path
// replayed from the root needs no special care.
import {
  BIAS_SLOT,
  BUCKET,
  FIRST_UPDATE,
  type Kernel,
  OPERAND_WORDS,
  OTHER_SLOT,
  OWN_SLOT,
  RESULT,
  UPDATE_COUNT,
  UPDATE_HEADER_WORDS,
} from '../../../native/kernel.ts';
import { clamp, MAX_EVALUATION } from '../../scores.ts';
import type { Board } from '../board.ts';
import type { BoardState } from '../board-state.ts';
import { castledKing, castledRook } from '../castling.ts';
import { CASTLING, EN_PASSANT, fromOf, kindOf, NORMAL, NULL_MOVE, PROMOTION, promotedType, toOf } from '../move.ts';
import { BLACK, colourOf, EMPTY, makePiece, PLAYERS, pawnStep, ROOK, SQUARES, WHITE } from '../pieces.ts';
import { featureIndex, outputBucket, viewTable } from './features.ts';
import { type Network, toCentipawns } from './network-file.ts';
import { CachedView, writeHeader } from './view-cache.ts';

/** A power of two. The slots after those of the plies belong to the cached views. */
const PLY_SLOTS = 128;
const FIRST_VIEW_SLOT = BIAS_SLOT + 1 + PLY_SLOTS * PLAYERS;
/** One brings the cached view up to date, and one copies it. */
const REFRESH_UPDATES = 2;
/** At worst, the piece on every square has changed. */
const MOST_REFRESH_WORDS = REFRESH_UPDATES * UPDATE_HEADER_WORDS + 2 * SQUARES;
/** Castling adds two rows and removes two. */
const MOST_MOVE_WORDS = UPDATE_HEADER_WORDS + 4;
/** As many plies as surely fit the operands, if both players start from a refresh and every ply needs another. */
const LONGEST_CATCH_UP =
  ((OPERAND_WORDS - FIRST_UPDATE - PLAYERS * MOST_REFRESH_WORDS) / (MOST_REFRESH_WORDS + MOST_MOVE_WORDS)) | 0;

const plyOf = (state: BoardState): number => state.index & (PLY_SLOTS - 1);
const slotOf = (state: BoardState, viewer: number): number => BIAS_SLOT + 1 + plyOf(state) * PLAYERS + viewer;
const kingIndex = (state: BoardState, viewer: number): number =>
  viewer * SQUARES + (viewer === state.side ? state.ownKing : state.enemyKing);

/** One for each different view, listed as the views are. */
function cachesOf(views: Int32Array): CachedView[] {
  const caches = [...new Set(views)].map((view: number, index: number): [number, CachedView] => {
    const viewer = Math.floor(views.indexOf(view) / SQUARES);
    return [view, new CachedView(viewer, view, FIRST_VIEW_SLOT + index)];
  });
  const byView = new Map(caches);
  return Array.from(views, (view: number): CachedView => byView.get(view) as CachedView);
}

export class Evaluator {
  private readonly network: Network;
  private readonly kernel: Kernel;
  private readonly operands: Int32Array;
  private readonly views: Int32Array;
  private readonly caches: readonly CachedView[];
  /** For each pair of slots, the two halves of its position's key. */
  private readonly tags = new Int32Array(PLY_SLOTS * 2);

  /** The kernel's slots are this evaluator's alone from now on. */
  constructor(network: Network, kernel: Kernel) {
    this.network = network;
    this.kernel = kernel;
    this.operands = kernel.operands;
    this.views = viewTable(network.kingBuckets);
    this.caches = cachesOf(this.views);
  }

  /** In centipawns, for the side to move. */
  evaluate(board: Board): number {
    const { operands } = this;
    const state = board.state;
    const bucket = outputBucket(state.pieceCount);
    operands[UPDATE_COUNT] = this.queueUpdates(state);
    operands[OWN_SLOT] = slotOf(state, state.side);
    operands[OTHER_SLOT] = slotOf(state, state.side ^ 1);
    operands[BUCKET] = bucket;
    this.kernel.evaluate();
    return clamp(toCentipawns(this.network, bucket, operands[RESULT]), -MAX_EVALUATION, MAX_EVALUATION);
  }

  /** Returns how many. The plies that were skipped are filled in too, since this position's siblings will need them. */
  private queueUpdates(now: BoardState): number {
    let state = now;
    let end = FIRST_UPDATE;
    let count = 0;
    for (let behind = 0; !this.holds(state); behind++) {
      if (behind === LONGEST_CATCH_UP || state.index === 0) {
        end = this.queueRefresh(state, BLACK, this.queueRefresh(state, WHITE, end));
        count = PLAYERS * REFRESH_UPDATES;
        this.tag(state);
      } else state = state.previous;
    }
    while (state !== now) {
      state = state.next as BoardState;
      this.tag(state);
      end = this.queueMove(state, state.side, end);
      const isNewView = this.changesView(state);
      end = isNewView ? this.queueRefresh(state, state.side ^ 1, end) : this.queueMove(state, state.side ^ 1, end);
      count += isNewView ? 1 + REFRESH_UPDATES : PLAYERS;
    }
    return count;
  }

  /** Whether the move into `state` took its king to another bucket or wing, which changes all that player's inputs. */
  private changesView(state: BoardState): boolean {
    const { enemyKing, previous } = state;
    const mover = previous.side * SQUARES;
    return enemyKing !== previous.ownKing && this.views[mover + enemyKing] !== this.views[mover + previous.ownKing];
  }

  private holds(state: BoardState): boolean {
    return this.tags[plyOf(state) * 2] === state.keyLow && this.tags[plyOf(state) * 2 + 1] === state.keyHigh;
  }

  private tag(state: BoardState): void {
    this.tags[plyOf(state) * 2] = state.keyLow;
    this.tags[plyOf(state) * 2 + 1] = state.keyHigh;
  }

  /** Like `queueMove`, this writes at `start` and returns where it ends. */
  private queueRefresh(state: BoardState, viewer: number, start: number): number {
    const cache = this.caches[kingIndex(state, viewer)];
    const end = cache.queueCatchUp(state, this.operands, start);
    return writeHeader(this.operands, end, cache.slot, slotOf(state, viewer), 0, 0);
  }

  private queueMove(state: BoardState, viewer: number, start: number): number {
    const { move, moved, captured } = state;
    if (move === NULL_MOVE || kindOf(move) !== NORMAL) return this.queueSpecialMove(state, viewer, start);
    const { operands } = this;
    const view = this.views[kingIndex(state, viewer)];
    const at = start + UPDATE_HEADER_WORDS;
    operands[at] = featureIndex(viewer, view, moved, toOf(move));
    operands[at + 1] = featureIndex(viewer, view, moved, fromOf(move));
    // Written even for a quiet move, which does not count it, to spare a branch.
    operands[at + 2] = featureIndex(viewer, view, captured, toOf(move));
    const removed = 1 + ((0 - captured) >>> 31);
    return writeHeader(operands, start, slotOf(state.previous, viewer), slotOf(state, viewer), 1, removed);
  }

  private queueSpecialMove(state: BoardState, viewer: number, start: number): number {
    const { operands } = this;
    const { move, moved, captured } = state;
    const view = this.views[kingIndex(state, viewer)];
    const at = start + UPDATE_HEADER_WORDS;
    const from = fromOf(move);
    const to = toOf(move);
    const kind = kindOf(move);
    const mover = colourOf(moved);
    let added = 0;
    let removed = 0;
    if (kind === CASTLING) {
      const rook = makePiece(mover, ROOK);
      operands[at] = featureIndex(viewer, view, moved, castledKing(mover, from, to));
      operands[at + 1] = featureIndex(viewer, view, rook, castledRook(mover, from, to));
      operands[at + 2] = featureIndex(viewer, view, moved, from);
      operands[at + 3] = featureIndex(viewer, view, rook, to);
      added = removed = 2;
    } else if (move !== NULL_MOVE) {
      operands[at] = featureIndex(viewer, view, kind >= PROMOTION ? makePiece(mover, promotedType(move)) : moved, to);
      operands[at + 1] = featureIndex(viewer, view, moved, from);
      operands[at + 2] = featureIndex(viewer, view, captured, kind === EN_PASSANT ? to - pawnStep(mover) : to);
      added = 1;
      removed = captured === EMPTY ? 1 : 2;
    }
    return writeHeader(operands, start, slotOf(state.previous, viewer), slotOf(state, viewer), added, removed);
  }
}
