// Two games from one opening, each side having each colour once.
import { parseFen } from '../../engine/chess/fen.ts';
import { gameEnd } from '../../engine/chess/outcome.ts';
import type { Contestant, Player } from './player.ts';

const WON = 1;
const DRAWN = 0.5;
const LOST = 0;
/** A game ends early once both sides have agreed on it for so many plies. */
const WINNING_SCORE = 400;
const WINNING_PLIES = 4;
const LEVEL_SCORE = 10;
const LEVEL_PLIES = 10;
const EARLIEST_DRAW_PLY = 50;
const MAX_PLIES = 300;

/** The points of `contestants[0]`, from 0 to 2. */
export function playPair(players: readonly Player[], contestants: readonly Contestant[], start: string): number {
  return playGame(players, contestants, start) + WON - playGame(players, contestants.toReversed(), start);
}

/** The result for `contestants[0]`, who moves first. */
function playGame(players: readonly Player[], contestants: readonly Contestant[], start: string): number {
  const board = parseFen(start);
  const moves: number[] = [];
  const scores: number[] = [];
  for (const player of players) player.newGame();
  for (;;) {
    const mover = moves.length % players.length;
    const end = gameEnd(board);
    if (end === 'checkmate') return mover === 0 ? LOST : WON;
    const result = end === null ? adjudicate(scores) : DRAWN;
    if (result !== null) return result;
    const { pv, score } = players[mover].think(contestants[mover], start, moves);
    scores.push(mover === 0 ? score : -score);
    moves.push(pv[0]);
    board.make(pv[0]);
  }
}

/** The scores of all plies so far, and the result, are the first mover's. Null if the game goes on. */
export function adjudicate(scores: readonly number[]): number | null {
  const holdsFor = (plies: number, test: (score: number) => boolean): boolean =>
    scores.length >= plies && scores.slice(-plies).every(test);
  if (holdsFor(WINNING_PLIES, (score: number): boolean => score >= WINNING_SCORE)) return WON;
  if (holdsFor(WINNING_PLIES, (score: number): boolean => score <= -WINNING_SCORE)) return LOST;
  const isLevel = holdsFor(LEVEL_PLIES, (score: number): boolean => Math.abs(score) <= LEVEL_SCORE);
  return (isLevel && scores.length >= EARLIEST_DRAW_PLY) || scores.length >= MAX_PLIES ? DRAWN : null;
}
