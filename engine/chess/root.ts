// The position that a search starts from, as the main thread sees it.
import { isForced, MATE, MAX_EVALUATION } from '../scores.ts';
import type { GamePosition, SearchInfo } from '../types.ts';
import type { Board } from './board.ts';
import { exchangeAtLeast } from './exchange.ts';
import { legalMoves } from './legality.ts';
import { formatMove, parseMove } from './notation.ts';
import { gameEnd } from './outcome.ts';
import { setUpBoard } from './position.ts';
import { materialGain } from './search/move-picker.ts';

export type Line = Pick<SearchInfo, 'score' | 'pv'>;

export class Root {
  readonly fen: string;
  /** The moves of the game since `fen`. */
  readonly played: number[] = [];
  /** The moves to choose among. */
  readonly moves: number[];
  private readonly board: Board;
  private readonly chess960: boolean;

  /** Throws a PositionError if the position cannot be set up. */
  constructor(position: GamePosition, searchMoves: string[] = []) {
    const board = setUpBoard(position);
    this.board = board;
    this.fen = position.fen;
    this.chess960 = position.chess960;
    for (let state = board.state; state.index > 0; state = state.previous) this.played.push(state.move);
    this.played.reverse();
    const legal = legalMoves(board);
    const wanted = new Set(searchMoves.map((text: string): number => parseMove(board, text)));
    const chosen = legal.filter((move: number): boolean => wanted.has(move));
    this.moves = chosen.length > 0 ? chosen : legal;
  }

  /** The line to show when there has been no search: the end of the game, or a move that gives nothing away. */
  unsearchedLine(): Line {
    const { board } = this;
    if (this.moves.length === 0) return { score: { unit: board.inCheck() ? 'mate' : 'cp', value: 0 }, pv: [] };
    const worth = (move: number): number => (exchangeAtLeast(board, move, 0) ? materialGain(board, move) : -1);
    const best = this.moves.reduce((a: number, b: number): number => (worth(b) > worth(a) ? b : a));
    return { score: { unit: 'cp', value: 0 }, pv: [formatMove(best, this.chess960)] };
  }

  /** A search's result as runners demand it: legal, ending where the game would, and a mate only if it shows one. */
  describe(score: number, pv: number[], isLowerBound: boolean): Line {
    const { board } = this;
    const shown: string[] = [];
    let end = null;
    for (const move of pv) {
      if (end !== null || !legalMoves(board).includes(move)) break;
      shown.push(formatMove(move, this.chess960));
      board.make(move);
      end = gameEnd(board);
    }
    for (const _ of shown) board.unmake();

    const plies = MATE - Math.abs(score);
    const bound = isLowerBound ? { bound: 'lower' as const } : {};
    if (!isForced(score)) return { score: { unit: 'cp', value: score, ...bound }, pv: shown };
    if (end !== 'checkmate' || shown.length !== plies) {
      return { score: { unit: 'cp', value: Math.sign(score) * MAX_EVALUATION, ...bound }, pv: shown };
    }
    return { score: { unit: 'mate', value: Math.sign(score) * Math.ceil(plies / 2), ...bound }, pv: shown };
  }
}
