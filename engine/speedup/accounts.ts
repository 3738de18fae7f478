import { ABORT, IDLE, JOIN, SPLIT, VISIT } from '../alphabeta/meter.ts';
import type { Control } from '../threads/control.ts';
import type { Cost, WorkerAccount } from './trial.ts';

/** What each worker did in the last search. */
export function readAccounts(control: Control, workers: number): WorkerAccount[] {
  return Array.from({ length: workers }, (_: unknown, worker: number): WorkerAccount => {
    const account = control.accountOf(worker);
    const cost = (kind: number): Cost => ({ count: account[2 * kind], milliseconds: account[2 * kind + 1] });
    return {
      nodes: control.nodesOf(worker),
      idleMilliseconds: cost(IDLE).milliseconds,
      splits: cost(SPLIT),
      joins: cost(JOIN),
      visits: cost(VISIT),
      aborts: cost(ABORT),
    };
  });
}
