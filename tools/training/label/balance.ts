// How lopsided positions are kept from swamping balanced ones.
import type { Board } from '../../../engine/chess/board.ts';
import type { Score } from '../../uci/info.ts';
import type { Random } from '../random.ts';

/** Scores are clipped to this, and a mate counts as this. */
export const MAX_SCORE = 2000;
/** A game in which one side leads by this much is as good as won. */
const DECISIVE_SCORE = 700;
const DECISIVE_PLIES = 6;
/** Some won games go on to mate, or the network would not learn to finish them. */
const PLAY_OUT_SHARE = 0.15;
const DEAD_DRAW_SCORE = 15;
const DEAD_DRAW_PLIES = 24;
const DEAD_DRAW_PIECES = 12;
const ALWAYS_KEPT_SCORE = 250;
/** With this few pieces a large lead is the normal case, and what the engine needs to learn. */
const BASIC_ENDING_PIECES = 5;

export function centipawnsOf(score: Score): number {
  if (score.kind === 'mate') return score.value > 0 ? MAX_SCORE : -MAX_SCORE;
  return Math.round(Math.max(-MAX_SCORE, Math.min(MAX_SCORE, score.value)));
}

export function isWorthKeeping(board: Board, score: number, random: Random): boolean {
  return board.pieceCount() <= BASIC_ENDING_PIECES || random.chance(ALWAYS_KEPT_SCORE / Math.abs(score));
}

/** Ends games that have little left to teach. */
export class Adjudicator {
  private readonly playsOut: boolean;
  private decisivePlies = 0;
  private drawnPlies = 0;

  constructor(start: Board, random: Random) {
    this.playsOut = start.pieceCount() <= BASIC_ENDING_PIECES || random.chance(PLAY_OUT_SHARE);
  }

  /** Takes each ply's score in turn. */
  verdict(board: Board, score: number): 'decided' | 'drawn' | null {
    const isLevel = Math.abs(score) <= DEAD_DRAW_SCORE && board.pieceCount() <= DEAD_DRAW_PIECES;
    this.decisivePlies = Math.abs(score) >= DECISIVE_SCORE ? this.decisivePlies + 1 : 0;
    this.drawnPlies = isLevel ? this.drawnPlies + 1 : 0;
    if (this.drawnPlies >= DEAD_DRAW_PLIES) return 'drawn';
    return this.decisivePlies >= DECISIVE_PLIES && !this.playsOut ? 'decided' : null;
  }
}
