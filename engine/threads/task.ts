import type { Report, SearchPlan } from '../alphabeta/deepening.ts';
import type { PolicyName } from '../alphabeta/policies.ts';
import type { TeamMemory } from '../alphabeta/team-memory.ts';
import type { Network } from '../chess/network/network-file.ts';

/** What a search reads and learns into. The arrays are shared, so posting them to a worker copies nothing. */
export interface Knowledge {
  /** Changes whenever the table or the network is replaced. */
  edition: number;
  network: Network;
  table: Int32Array;
  history: Int16Array;
}

export interface SearchJob {
  knowledge: Knowledge;
  /** Searches before this one, by which the table ages its entries. */
  searchCount: number;
  fen: string;
  moves: number[];
  plan: SearchPlan;
  policy: PolicyName;
}

/** One worker's share in a search. */
export interface SearchTask extends SearchJob {
  id: number;
  worker: number;
  team: TeamMemory;
  idleSpins: number;
}

export interface WorkerMessage {
  /** The task's. A report can arrive after the next search has begun. */
  id: number;
  report: Report;
}
