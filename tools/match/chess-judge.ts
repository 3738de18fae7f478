import { Chess, DEFAULT_POSITION, type Move } from 'chess.js';
import { BLACK, type Ending, opponentOf, SIDE_NAMES, type Side, WHITE } from './record.ts';

const COORDINATE_MOVE = /^([a-h][1-8])([a-h][1-8])([nbrq])?$/;
const FEN_COUNTERS = / \d+ \d+$/;
const REPETITIONS_TO_DRAW = 3;

/** The rules of chess for one game, from chess.js, which shares no code with the engines that it judges. */
export class ChessJudge {
  private readonly chess: Chess;
  private readonly start: string;
  private moveList = '';
  // chess.js's own count tells positions apart by an en-passant capture that a pin forbids; its FEN does not.
  private readonly occurrences = new Map<string, number>();
  private isThreefold = false;

  constructor(fen: string) {
    this.chess = new Chess(fen);
    this.start = fen === DEFAULT_POSITION ? 'startpos' : `fen ${fen}`;
    this.countOccurrence(this.chess.fen());
  }

  get sideToMove(): Side {
    return this.chess.turn() === 'w' ? WHITE : BLACK;
  }

  get moveNumber(): number {
    return this.chess.moveNumber();
  }

  /** What follows `position` in UCI. */
  get uciPosition(): string {
    return this.moveList === '' ? this.start : `${this.start} moves${this.moveList}`;
  }

  /** Plays a move in coordinate notation and returns its SAN, or undefined if it is illegal. */
  play(text: string): string | undefined {
    const [, from, to, promotion] = COORDINATE_MOVE.exec(text) ?? [];
    let move: Move;
    try {
      move = this.chess.move({ from, to, promotion });
    } catch {
      return undefined;
    }
    // chess.js overlooks a promotion letter on a move that does not promote.
    if (move.promotion !== promotion) {
      this.chess.undo();
      return undefined;
    }
    this.moveList += ` ${text}`;
    this.countOccurrence(move.after);
    return move.san;
  }

  /** How the rules end the game here, if they do. */
  ending(): Ending | undefined {
    if (this.chess.isCheckmate()) {
      const winner = opponentOf(this.sideToMove);
      return { winner, cause: 'rules', reason: `${SIDE_NAMES[winner]} mates` };
    }
    const draw = this.drawRule();
    return draw === undefined ? undefined : { winner: undefined, cause: 'rules', reason: `Draw by ${draw}` };
  }

  private drawRule(): string | undefined {
    if (this.chess.isStalemate()) return 'stalemate';
    if (this.chess.isInsufficientMaterial()) return 'insufficient material';
    if (this.isThreefold) return 'threefold repetition';
    return this.chess.isDrawByFiftyMoves() ? 'the fifty-move rule' : undefined;
  }

  private countOccurrence(fen: string): void {
    const position = fen.replace(FEN_COUNTERS, '');
    const count = (this.occurrences.get(position) ?? 0) + 1;
    this.occurrences.set(position, count);
    this.isThreefold = count >= REPETITIONS_TO_DRAW;
  }
}
