import type { Board } from '../../../engine/chess/board.ts';
import { formatMove, parseMove } from '../../../engine/chess/notation.ts';
import { type EngineOptions, type Query, type SearchResult, UciEngine } from '../../uci/client.ts';

const QUEUE_PROBES = 20;
const QUEUE_PROBE_TIMEOUT_MS = 30_000;

/** A UCI engine that labels positions. Once it has started nothing times out, so a run can be suspended for as long as one likes. */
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

  static async start(commandLine: string, options: EngineOptions, queue: number = 1): Promise<Teacher> {
    const teacher = new Teacher(await UciEngine.start(commandLine, options), queue);
    if (teacher.chess960) await teacher.engine.setOptions({ UCI_Chess960: true });
    if (queue > 1) await teacher.checkQueueing();
    return teacher;
  }

  /** An engine that drops a search would otherwise be waited for without end. */
  private async checkQueueing(): Promise<void> {
    const probes = Array<Query>(QUEUE_PROBES).fill({ position: 'startpos', goArguments: 'depth 1' });
    try {
      await this.engine.searchAll(probes, QUEUE_PROBE_TIMEOUT_MS);
    } catch (error) {
      throw new Error(`${(error as Error).message}; if it cannot queue searches, use --queue 1`);
    }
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
