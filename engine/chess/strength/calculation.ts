// A small alpha-beta over the moves that a player notices. It has no table, so nothing that a limited search gets wrong
// can reach a later search at full strength.
import { DRAW, FORCED, INFINITE, isForced, MATE, negate } from '../../scores.ts';
import type { Board } from '../board.ts';
import { evaluatePosition } from '../endings/evaluate.ts';
import { exchangeAtLeast } from '../exchange.ts';
import { givesDirectCheck, isLegal } from '../legality.ts';
import { NO_MOVE, toOf } from '../move.ts';
import { isNoisy } from '../movegen.ts';
import type { Evaluator } from '../network/evaluator.ts';
import { isDrawn } from '../outcome.ts';
import { History, historyBonus, NO_APPROACH } from '../search/history.ts';
import { HISTORY_ENTRIES } from '../search/history-tables.ts';
import { MovePicker } from '../search/move-picker.ts';
import type { Perception } from './perception.ts';

export const MAX_CALCULATED_DEPTH = 24;
/** Past the horizon: how many plies any capture is followed, and how many a recapture. */
const CAPTURE_PLIES = 4;
const RECAPTURE_PLIES = 12;
/** This near the horizon, a player who is ahead of its hopes by this much for each ply looks no further. */
const COMFORT_DEPTH = 3;
const COMFORT_MARGIN = 90;
/** From this many moves on, a quiet one gets a ply less, and then two. With none left it is dropped. */
const LATE_MOVE = 4;
const VERY_LATE_MOVE = 12;
const MAX_PLIES = MAX_CALCULATED_DEPTH + RECAPTURE_PLIES;

/** What one ply keeps while its moves are searched. */
class Ply {
  readonly picker = new MovePicker();
  readonly pv = new Int32Array(MAX_PLIES + 1);
  pvLength = 0;
  killer = NO_MOVE;
}

/** What a calculation is given for one turn. */
export interface Turn {
  board: Board;
  perception: Perception;
  /** Asked at every node. From the first true on, values mean little. */
  isOver(nodes: number): boolean;
}

export class Calculation {
  nodes = 0;
  selectiveDepth = 0;
  private turn!: Turn;
  private readonly network: Evaluator;
  private readonly historyEntries = new Int16Array(HISTORY_ENTRIES);
  private readonly history = new History(this.historyEntries);
  private readonly plies = Array.from({ length: MAX_PLIES + 2 }, (): Ply => new Ply());

  constructor(network: Evaluator) {
    this.network = network;
  }

  begin(turn: Turn): void {
    this.turn = turn;
    this.nodes = this.selectiveDepth = 0;
    this.historyEntries.fill(0);
    for (const ply of this.plies) ply.killer = NO_MOVE;
  }

  /** The value of a root move and its line. A value of `alpha` or less is only an upper bound. */
  weigh(move: number, depth: number, alpha: number): { value: number; pv: number[] } {
    const value =
      alpha === -INFINITE
        ? this.valueAfter(move, 0, depth, alpha, INFINITE)
        : this.scout(move, 0, depth, 0, alpha, INFINITE);
    const { pv, pvLength } = this.plies[1];
    return { value, pv: [move, ...pv.subarray(0, pvLength)] };
  }

  /** A glance at whether the move beats alpha, and a proper look only if it seems to. */
  private scout(move: number, ply: number, depth: number, reduction: number, alpha: number, beta: number): number {
    const value = this.valueAfter(move, ply, depth - reduction, alpha, alpha + 1);
    const isSettled = value <= alpha || (reduction === 0 && value >= beta);
    return isSettled ? value : this.valueAfter(move, ply, depth, alpha, beta);
  }

  private valueAfter(move: number, ply: number, depth: number, alpha: number, beta: number): number {
    const { board } = this.turn;
    this.nodes++;
    board.make(move);
    const value = negate(this.search(ply + 1, depth - 1, negate(beta), negate(alpha)));
    board.unmake();
    return value;
  }

  private search(ply: number, depth: number, alpha: number, beta: number): number {
    const { board } = this.turn;
    this.plies[ply].pvLength = 0;
    this.selectiveDepth = Math.max(this.selectiveDepth, ply);
    if (isDrawn(board, ply)) return DRAW;
    if (depth <= -RECAPTURE_PLIES || this.turn.isOver(this.nodes)) return evaluatePosition(board, this.network);
    if (depth <= COMFORT_DEPTH && !board.inCheck()) {
      const standing = evaluatePosition(board, this.network);
      if (depth <= 0) return standing >= beta ? standing : this.searchMoves(ply, depth, alpha, beta, standing, true);
      if (!isForced(beta) && standing - COMFORT_MARGIN * depth >= beta) return standing;
    }
    let best = this.searchMoves(ply, depth, alpha, beta, -INFINITE, true);
    // Whoever sees only mate looks again, so a mate that is announced is a real one.
    if (best <= -FORCED && best < beta) best = this.searchMoves(ply, depth, alpha, beta, best, false);
    if (best > -INFINITE) return best;
    return board.inCheck() ? ply - MATE : DRAW;
  }

  /** Improves on `best` with the moves that are noticed, or with those that are not. */
  private searchMoves(ply: number, depth: number, alpha: number, beta: number, best: number, noticed: boolean): number {
    const { board, perception } = this.turn;
    const here = this.plies[ply];
    const isPastHorizon = depth <= 0 && !board.inCheck();
    here.picker.start(NO_MOVE, here.killer, isPastHorizon);
    let searched = 0;
    while (best < beta) {
      const move = here.picker.next(board, this.history, NO_APPROACH);
      if (move === NO_MOVE) break;
      if (isPastHorizon && !isWorthFollowing(board, move, depth)) continue;
      if (!isLegal(board, move) || perception.notices(board, move, ply) !== noticed) continue;
      const reduction = best > -FORCED ? reductionOf(board, move, searched) : 0;
      if (reduction >= depth && reduction > 0) continue;
      const floor = Math.max(alpha, best);
      const value =
        searched++ === 0 || depth <= 0
          ? this.valueAfter(move, ply, depth, floor, beta)
          : this.scout(move, ply, depth, reduction, floor, beta);
      if (value <= best) continue;
      best = value;
      this.extendPv(ply, move);
      if (value < beta || depth <= 0 || isNoisy(board, move)) continue;
      here.killer = move;
      this.history.rewardQuiet(board, move, NO_APPROACH, historyBonus(depth));
    }
    return best;
  }

  private extendPv(ply: number, move: number): void {
    const here = this.plies[ply];
    const next = this.plies[ply + 1];
    here.pv[0] = move;
    for (let index = 0; index < next.pvLength; index++) here.pv[index + 1] = next.pv[index];
    here.pvLength = next.pvLength + 1;
  }
}

function reductionOf(board: Board, move: number, searched: number): number {
  if (searched < LATE_MOVE || board.inCheck() || isNoisy(board, move) || givesDirectCheck(board, move)) return 0;
  return searched < VERY_LATE_MOVE ? 1 : 2;
}

const isWorthFollowing = (board: Board, move: number, depth: number): boolean =>
  (depth > -CAPTURE_PLIES || toOf(move) === toOf(board.state.move)) && exchangeAtLeast(board, move, 0);
