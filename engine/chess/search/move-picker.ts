import type { Shuttle } from '../../alphabeta/shuttle.ts';
import { PARAMETERS } from '../../parameters.ts';
import type { Board } from '../board.ts';
import { EXCHANGE_VALUES, exchangeAtLeast } from '../exchange.ts';
import { isPseudoLegal } from '../legality.ts';
import {
  EN_PASSANT,
  isUnderPromotion,
  kindOf,
  MAX_MOVES,
  moveOf,
  NO_MOVE,
  PROMOTION,
  QUEEN_PROMOTION,
  scored,
  scoreOf,
  toOf,
} from '../move.ts';
import { generateNoisy, generateQuiet, isNoisy } from '../movegen.ts';
import { PAWN, QUEEN, typeOf } from '../pieces.ts';
import type { Approach, History } from './history.ts';

const TABLE_MOVE = 0;
const GENERATE_NOISY = 1;
const GOOD_NOISY = 2;
const KILLER = 3;
const GENERATE_QUIET = 4;
const QUIET = 5;
const BAD_NOISY = 6;

/** The material that a noisy move wins outright. Under-promotions count for nothing, to come last. */
export const materialGain = (board: Board, move: number): number => {
  const kind = kindOf(move);
  if (kind === EN_PASSANT) return EXCHANGE_VALUES[PAWN];
  const victim = EXCHANGE_VALUES[typeOf(board.squares[toOf(move)])];
  if (kind < PROMOTION) return victim;
  return kind === QUEEN_PROMOTION ? victim + EXCHANGE_VALUES[QUEEN] : 0;
};

/**
 * Hands out pseudo-legal moves, likeliest first, and generates each kind only when it is reached: most nodes cut off
 * before their quiet moves. Its whole state travels with a split point, so any worker can take the next move.
 */
export class MovePicker {
  /** Once set, no more quiet moves come. */
  skipQuiets = false;
  private stage = TABLE_MOVE;
  /** In quiescence the caller prunes losing captures itself, so none is put off. */
  private defersLosses = true;
  private tableMove = NO_MOVE;
  private killer = NO_MOVE;
  /** Losing captures are moved to the front of the list, over moves already handed out. */
  private readonly list = new Int32Array(MAX_MOVES);
  private cursor = 0;
  private end = 0;
  private lossesEnd = 0;

  /** `tableMove` must be pseudo-legal or NO_MOVE. The killer is checked here. */
  start(tableMove: number, killer: number, skipQuiets: boolean): void {
    this.stage = tableMove === NO_MOVE ? GENERATE_NOISY : TABLE_MOVE;
    this.tableMove = tableMove;
    this.killer = killer;
    this.skipQuiets = skipQuiets;
    this.defersLosses = !skipQuiets;
    this.cursor = this.end = this.lossesEnd = 0;
  }

  /** NO_MOVE once there are no more. */
  next(board: Board, history: History, node: Approach): number {
    if (this.stage === TABLE_MOVE) {
      this.stage = GENERATE_NOISY;
      return this.tableMove;
    }
    if (this.stage === GENERATE_NOISY) this.addNoisy(board, history);
    if (this.stage === GOOD_NOISY) {
      const move = this.nextGoodNoisy(board);
      if (move !== NO_MOVE) return move;
      this.stage = KILLER;
    }
    if (this.stage < BAD_NOISY) {
      const move = this.skipQuiets ? NO_MOVE : this.nextQuiet(board, history, node);
      if (move !== NO_MOVE) return move;
      this.stage = BAD_NOISY;
      this.cursor = 0;
      this.end = this.lossesEnd;
    }
    return this.cursor < this.end ? this.list[this.cursor++] : NO_MOVE;
  }

  /** Whether the last move handed out was a capture that seems to lose material. */
  isAmongLosses(): boolean {
    return this.stage === BAD_NOISY;
  }

  isKiller(move: number): boolean {
    return move === this.killer;
  }

  carry(shuttle: Shuttle): void {
    this.skipQuiets = shuttle.flag(this.skipQuiets);
    this.stage = shuttle.word(this.stage);
    this.defersLosses = shuttle.flag(this.defersLosses);
    this.tableMove = shuttle.word(this.tableMove);
    this.killer = shuttle.word(this.killer);
    this.cursor = shuttle.word(this.cursor);
    this.end = shuttle.word(this.end);
    this.lossesEnd = shuttle.word(this.lossesEnd);
    shuttle.list(this.list, this.end);
  }

  private addNoisy(board: Board, history: History): void {
    const list = this.list;
    const end = generateNoisy(board, list, 0);
    for (let index = 0; index < end; index++) {
      const move = list[index];
      list[index] = scored(move, materialGain(board, move) * PARAMETERS.victimWeight + history.capture(board, move));
    }
    this.end = end;
    this.stage = GOOD_NOISY;
  }

  private nextGoodNoisy(board: Board): number {
    while (this.cursor < this.end) {
      const entry = this.takeBest();
      const move = moveOf(entry);
      if (move === this.tableMove) continue;
      // A capture with a good record may lose a little and still go early.
      const tolerance = (scoreOf(entry) / PARAMETERS.goodCaptureDivisor) | 0;
      if (!this.defersLosses || (!isUnderPromotion(move) && exchangeAtLeast(board, move, 0 - tolerance))) return move;
      this.list[this.lossesEnd++] = move;
    }
    return NO_MOVE;
  }

  private nextQuiet(board: Board, history: History, node: Approach): number {
    const killer = this.killer;
    if (this.stage === KILLER) {
      this.stage = GENERATE_QUIET;
      if (killer !== NO_MOVE && killer !== this.tableMove && !isNoisy(board, killer) && isPseudoLegal(board, killer)) {
        return killer;
      }
    }
    if (this.stage === GENERATE_QUIET) {
      const end = generateQuiet(board, this.list, this.lossesEnd);
      history.scoreQuiets(board, this.list, this.lossesEnd, end, node);
      this.cursor = this.lossesEnd;
      this.end = end;
      this.stage = QUIET;
    }
    while (this.cursor < this.end) {
      const move = moveOf(this.takeBest());
      if (move !== this.tableMove && move !== killer) return move;
    }
    return NO_MOVE;
  }

  /** One pass of a selection sort, as few moves are ever taken. Masks stand in for a branch that could not be predicted. */
  private takeBest(): number {
    const list = this.list;
    const end = this.end | 0;
    const first = this.cursor++;
    let best = list[first];
    let bestIndex = first;
    for (let index = (first + 1) | 0; index < end; index = (index + 1) | 0) {
      const entry = list[index];
      const ifBetter = 0 - +(entry > best);
      best ^= (best ^ entry) & ifBetter;
      bestIndex ^= (bestIndex ^ index) & ifBetter;
    }
    list[bestIndex] = list[first];
    return best;
  }
}
