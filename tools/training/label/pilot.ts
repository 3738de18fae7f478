import type { Board } from '../../../engine/chess/board.ts';
import { exchangeAtLeast } from '../../../engine/chess/exchange.ts';
import { isLegal, legalMoves } from '../../../engine/chess/legality.ts';
import { MAX_MOVES } from '../../../engine/chess/move.ts';
import { generateNoisy, isNoisy } from '../../../engine/chess/movegen.ts';
import { Evaluator } from '../../../engine/chess/network/evaluator.ts';
import type { Network } from '../../../engine/chess/network/network-file.ts';
import { createKernel } from '../../../native/index.ts';
import type { Random } from '../random.ts';

/** Overlooking some quiet moves saves time, and makes games vary. */
const QUIET_MOVES_SEEN = 0.7;
/** A side this far ahead overlooks most quiet moves. It soon gives its lead back, which makes level, unbalanced positions. */
const CARELESS_LEAD = 200;
const MOVES_SEEN_WHEN_CARELESS = 0.1;
const MAX_CAPTURE_PLIES = 4;
const UNBOUNDED = 1_000_000;

export interface Choice {
  readonly move: number;
  /** For the side that makes the move. */
  readonly score: number;
}

/** Plays plausible moves far faster than a teacher can be asked for one: one ply and the captures after it. */
export class Pilot {
  private readonly evaluator: Evaluator;
  private readonly captures = new Int32Array(MAX_MOVES * MAX_CAPTURE_PLIES);

  constructor(network: Network) {
    this.evaluator = new Evaluator(network, createKernel(network));
  }

  /** The game must not be over. `lead` is how far the side to move is known to be ahead. */
  choose(board: Board, random: Random, lead: number = 0): Choice {
    const share = lead > CARELESS_LEAD ? MOVES_SEEN_WHEN_CARELESS : QUIET_MOVES_SEEN;
    const moves = legalMoves(board);
    const alwaysSeen = random.pick(moves);
    let best = { move: alwaysSeen, score: -UNBOUNDED };
    for (const move of moves) {
      if (move !== alwaysSeen && !isNoisy(board, move) && !random.chance(share)) continue;
      board.make(move);
      const score = -this.settle(board, -UNBOUNDED, -best.score, 0);
      board.unmake();
      if (score > best.score) best = { move, score };
    }
    return best;
  }

  private settle(board: Board, alpha: number, beta: number, ply: number): number {
    let best = Math.max(alpha, this.evaluator.evaluate(board));
    if (best >= beta || ply === MAX_CAPTURE_PLIES) return best;
    const end = generateNoisy(board, this.captures, ply * MAX_MOVES);
    for (let index = ply * MAX_MOVES; index < end && best < beta; index++) {
      const move = this.captures[index];
      if (!exchangeAtLeast(board, move, 0) || !isLegal(board, move)) continue;
      board.make(move);
      best = Math.max(best, -this.settle(board, -beta, -best, ply + 1));
      board.unmake();
    }
    return best;
  }
}
