// One side of a game, searching on this thread. With no protocol or worker in between, a move of a few milliseconds
// is nearly all search.
import { type LineReport, MAX_DEPTH, type Report } from '../../engine/alphabeta/deepening.ts';
import { Peer, STEPS_PER_POLL } from '../../engine/alphabeta/peer.ts';
import { createPolicy } from '../../engine/alphabeta/policies.ts';
import { allocateHistory } from '../../engine/alphabeta/seat.ts';
import { allocateTeamMemory, resetTeamMemory } from '../../engine/alphabeta/team-memory.ts';
import { legalMoves } from '../../engine/chess/legality.ts';
import type { ChessFrame } from '../../engine/chess/search/chess-frame.ts';
import { HISTORY_ENTRIES } from '../../engine/chess/search/history-tables.ts';
import type { ChessSeat } from '../../engine/chess/search/seat.ts';
import { PARAMETERS } from '../../engine/parameters.ts';
import { allocateTable } from '../../engine/table/allocate.ts';
import { TranspositionTable } from '../../engine/table/transposition-table.ts';
import { DEFAULT_MOVE_OVERHEAD_MS, TimeBudget } from '../../engine/time-budget.ts';

/** The engine budgets as if it had this clock, which runs as fast as is needed to give the game its real length. */
const CLOCK_MS = 4000;
const INCREMENT_MS = 40;
const HASH_MB = 4;
const POLLS_PER_CLOCK_READING = 16;
const POLICY = createPolicy('dts');

export interface Contestant {
  readonly parameters: typeof PARAMETERS;
  readonly seat: ChessSeat;
}

export class Player {
  private readonly words = allocateTable(HASH_MB);
  private readonly history = allocateHistory(HISTORY_ENTRIES);
  private readonly memory = allocateTeamMemory(1);
  private readonly clockRate: number;
  private remaining = CLOCK_MS;
  private searchCount = 0;

  /** `realClockMs` is the real time that it has for a game, without the increments. */
  constructor(realClockMs: number) {
    this.clockRate = CLOCK_MS / realClockMs;
  }

  newGame(): void {
    this.words.fill(0);
    this.history.fill(0);
    this.remaining = CLOCK_MS;
    this.searchCount = 0;
  }

  /** The game must not be over. Nobody loses on time: a stall of the machine says nothing about the search. */
  think({ parameters, seat }: Contestant, start: string, moves: readonly number[]): LineReport {
    Object.assign(PARAMETERS, parameters);
    resetTeamMemory(this.memory);
    const table = new TranspositionTable(this.words, this.searchCount++);
    const logic = seat.take({ start, moves, table, history: this.history, selective: true });
    const plan = { rootMoves: legalMoves(logic.board), lines: 1, maxDepth: MAX_DEPTH, maxNodes: 0, selective: true };
    const clock = { remaining: this.remaining, increment: INCREMENT_MS };
    const budget = new TimeBudget({ clock }, DEFAULT_MOVE_OVERHEAD_MS);
    const startedAt = performance.now();
    const elapsed = (): number => (performance.now() - startedAt) * this.clockRate;

    const lines: LineReport[] = [];
    const send = (report: Report): void => {
      if (report.kind !== 'line') return;
      lines.push(report);
      if (report.status !== 'complete') return;
      if (elapsed() >= budget.softLimitAfter(report) || plan.rootMoves.length === 1) peer.control.stop();
    };
    const peer: Peer<ChessFrame> = new Peer(0, logic, { memory: this.memory, policy: POLICY, plan, send });
    runUntil(peer, (): boolean => lines.length > 0 && elapsed() >= budget.hardLimit);
    this.remaining = Math.max(this.remaining - elapsed(), 0) + INCREMENT_MS;
    return lines[lines.length - 1];
  }
}

function runUntil(peer: Peer<ChessFrame>, isLate: () => boolean): void {
  peer.findWork();
  for (let polls = 1; !peer.control.isStopped(); polls++) {
    if (polls % POLLS_PER_CLOCK_READING === 0 && isLate()) return;
    peer.poll();
    peer.work(STEPS_PER_POLL);
  }
}
