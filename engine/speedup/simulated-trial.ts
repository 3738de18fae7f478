// A simulated trial, as a worker thread runs it.
import type { SearchPlan } from '../alphabeta/deepening.ts';
import type { Frame } from '../alphabeta/frame.ts';
import { journalFor } from '../alphabeta/journal.ts';
import type { NodeLogic } from '../alphabeta/node-logic.ts';
import { createPolicy } from '../alphabeta/policies.ts';
import { allocateHistory, type Seat, type SeatMaker } from '../alphabeta/seat.ts';
import { simulate } from '../alphabeta/simulator.ts';
import { allocateTeamMemory } from '../alphabeta/team-memory.ts';
import { allocateTable } from '../table/allocate.ts';
import { TranspositionTable } from '../table/transposition-table.ts';
import { Control } from '../threads/control.ts';
import { readAccounts } from './accounts.ts';
import type { Trial, TrialSetup } from './trial.ts';

export interface SimulationTask<Weights = unknown> extends TrialSetup {
  weights: Weights;
  historyEntries: number;
  start: string;
  plan: SearchPlan;
  seed: number;
}

export function trialSimulator<Weights, GameFrame extends Frame>(
  createSeat: SeatMaker<Weights, GameFrame>,
  { minSplitDepth, nodeCost }: { minSplitDepth?: number; nodeCost?: number } = {},
): (task: SimulationTask<Weights>) => Trial {
  // Kept from one trial to the next. A pool that simulates has only one set of weights.
  const seats: Seat<GameFrame>[] = [];
  const histories: Int16Array[] = [];
  return (task: SimulationTask<Weights>): Trial => {
    const { threads, start, plan, historyEntries } = task;
    while (seats.length < threads) seats.push(createSeat(task.weights));
    while (histories.length < threads) histories.push(allocateHistory(historyEntries));
    const policy = createPolicy(task.policy, minSplitDepth);
    const memory = allocateTeamMemory(threads);
    const words = allocateTable(task.hashMegabytes);
    const logics = seats.slice(0, threads).map((seat: Seat<GameFrame>, worker: number): NodeLogic<GameFrame> => {
      const history = histories[worker].fill(0);
      const journal = journalFor(policy, memory.journal, worker);
      return seat.take({
        start,
        moves: [],
        table: new TranspositionTable(words, 0),
        history,
        journal,
        selective: true,
      });
    });
    const milliseconds = simulate(logics, { memory, policy, plan, send: (): void => {} }, task.seed, nodeCost);
    return { milliseconds, workers: readAccounts(new Control(memory.control), threads) };
  };
}
