import type { Score } from '../uci/info.ts';
import { type Ending, opponentOf, SIDE_NAMES, type Side } from './record.ts';

export interface AdjudicationRules {
  /** A side loses once both engines have seen it behind by `score` centipawns or more for `moves` moves each. */
  resign?: { moves: number; score: number };
  /** A draw once both have scored within `score` of zero for `moves` moves each, from move number `fromMove`. */
  draw?: { fromMove: number; moves: number; score: number };
}

const PLIES_PER_MOVE = 2;

/** Ends one game early when the engines agree on its result. */
export class Adjudicator {
  private readonly rules: AdjudicationRules;
  private leader: Side | undefined;
  private decidedPlies = 0;
  private levelPlies = 0;

  constructor(rules: AdjudicationRules) {
    this.rules = rules;
  }

  /** Takes the score that came with a move. A move without one breaks both streaks. */
  observe(mover: Side, moveNumber: number, score: Score | undefined): Ending | undefined {
    const { resign, draw } = this.rules;
    const centipawns = toCentipawns(score);
    if (resign) {
      const leader = centipawns > 0 ? mover : opponentOf(mover);
      if (leader !== this.leader) this.decidedPlies = 0;
      this.leader = leader;
      this.decidedPlies = Math.abs(centipawns) >= resign.score ? this.decidedPlies + 1 : 0;
      if (this.decidedPlies >= resign.moves * PLIES_PER_MOVE) {
        return { winner: leader, cause: 'adjudication', reason: `${SIDE_NAMES[leader]} wins by adjudication` };
      }
    }
    if (draw) {
      this.levelPlies = moveNumber >= draw.fromMove && Math.abs(centipawns) <= draw.score ? this.levelPlies + 1 : 0;
      if (this.levelPlies >= draw.moves * PLIES_PER_MOVE) {
        return { winner: undefined, cause: 'adjudication', reason: 'Draw by adjudication' };
      }
    }
    return undefined;
  }
}

/** No score is NaN, which fails every comparison. */
function toCentipawns(score: Score | undefined): number {
  if (!score) return Number.NaN;
  if (score.kind === 'cp') return score.value;
  return score.value > 0 ? Infinity : -Infinity;
}
