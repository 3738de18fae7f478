import type { Board } from '../../../engine/chess/board.ts';
import { formatMove, parseMove } from '../../../engine/chess/notation.ts';
import { type EngineOptions, type Query, type SearchResult, UciEngine } from '../../uci/client.ts';

/** A UCI engine that labels positions. Nothing times out, so a run can be suspended for as long as one likes. */
export class Teacher {
  readonly engine: UciEngine;
  readonly chess960: boolean;
  /** How many searches it may be sent at once. */
  readonly queue: number;
  private lines = 1;

  private constructor(engine: UciEngine, queue: number) {
    this.queue = queue;
    this.engine = engine;
    this.chess960 = engine.hasOption('UCI_Chess960');
  }

  static async start(commandLine: string, options: EngineOptions, queue = 1): Promise<Teacher> {
    const teacher = new Teacher(await UciEngine.start(commandLine, options), queue);
    if (teacher.chess960) await teacher.engine.setOptions({ UCI_Chess960: true });
    return teacher;
  }

  async search(queries: readonly Query[], lines: number): Promise<SearchResult[]> {
    if (lines !== this.lines) await this.engine.setOptions({ MultiPV: lines });
    this.lines = lines;
    const results: SearchResult[] = [];
    for (let first = 0; first < queries.length; first += this.queue) {
      results.push(...(await this.engine.searchAll(queries.slice(first, first + this.queue))));
    }
    return results;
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
