import type { Board } from '../../../engine/chess/board.ts';
import { formatMove, parseMove } from '../../../engine/chess/notation.ts';
import { type EngineOptions, type SearchResult, UciEngine } from '../../uci/client.ts';

/** A UCI engine that labels positions. Nothing times out, so a run can be suspended for as long as one likes. */
export class Teacher {
  readonly engine: UciEngine;
  readonly chess960: boolean;
  private lines = 1;

  private constructor(engine: UciEngine) {
    this.engine = engine;
    this.chess960 = engine.hasOption('UCI_Chess960');
  }

  static async start(commandLine: string, options: EngineOptions): Promise<Teacher> {
    const teacher = new Teacher(await UciEngine.start(commandLine, options));
    if (teacher.chess960) await teacher.engine.setOptions({ UCI_Chess960: true });
    return teacher;
  }

  async search(position: string, limit: string, lines: number): Promise<SearchResult> {
    if (lines !== this.lines) await this.engine.setOptions({ MultiPV: lines });
    this.lines = lines;
    return this.engine.search(position, limit);
  }

  format(move: number): string {
    return formatMove(move, this.chess960);
  }

  parse(board: Board, text: string, position: string): number {
    const move = parseMove(board, text);
    if (!move) throw new Error(`${this.engine.name} gave the illegal move "${text}" in position ${position}`);
    return move;
  }
}
