import type { Report, SearchPlan } from '../alphabeta/deepening.ts';
import type { TeamMemory } from '../alphabeta/team-memory.ts';
import type { Method } from '../settings.ts';

export type Algorithm = 'alphabeta' | 'mcts' | 'mate' | 'limited';

/** The `wipes` of a warm-up, which leaves the workers' histories alone. */
export const SCRATCH_WIPES = -1;

/** What a search reads and learns into. The arrays are shared, so posting them to a worker copies nothing. */
export interface Knowledge<Weights = unknown> {
  /** Changes whenever the table or the weights are replaced. */
  edition: number;
  weights: Weights;
  table: Int32Array;
  /** How often it has been wiped. Each worker keeps histories of its own, and clears them when this changes. */
  wipes: number;
}

export interface SearchJob<Weights = unknown> {
  algorithm: Algorithm;
  method: Method;
  knowledge: Knowledge<Weights>;
  /** Searches since the knowledge was last wiped, by which the table ages its entries. */
  searchCount: number;
  start: string;
  moves: number[];
  plan: SearchPlan;
}

/** One worker's share in a search. */
export interface SearchTask<Weights = unknown> extends SearchJob<Weights> {
  id: number;
  worker: number;
  workers: number;
  team: TeamMemory;
  idleSpins: number;
}

export type Send = (report: Report) => void;

/** Runs on each worker, and returns once the team's control block says stop. */
export type Searcher<Weights> = (task: SearchTask<Weights>, send: Send) => void;

export interface WorkerMessage {
  /** The task's. A report can arrive after the next search has begun. */
  id: number;
  report: Report;
}
