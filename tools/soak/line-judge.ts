import { Chess } from 'chess.js';

/** Some tens of megabytes. */
const MAX_REMEMBERED_MOVES = 200_000;

/** Judges lines with chess.js. That is slow, and lines repeat, so it remembers where each legal move leads. */
export class LineJudge {
  private readonly chess = new Chess();
  private readonly successors = new Map<string, string>();

  isLegal(fen: string, moves: readonly string[]): boolean {
    if (this.successors.size > MAX_REMEMBERED_MOVES) this.successors.clear();
    let position = fen;
    for (const move of moves) {
      const key = `${position} ${move}`;
      const next = this.successors.get(key) ?? this.play(position, move);
      if (next === undefined) return false;
      this.successors.set(key, next);
      position = next;
    }
    return true;
  }

  private play(fen: string, text: string): string | undefined {
    this.chess.load(fen, { skipValidation: true });
    try {
      const move = this.chess.move({ from: text.slice(0, 2), to: text.slice(2, 4), promotion: text[4] });
      // chess.js overlooks a promotion letter on a move that does not promote.
      return move.lan === text ? move.after : undefined;
    } catch {
      return undefined;
    }
  }
}
