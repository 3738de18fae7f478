// One worker's part in an alpha-beta search, from its start to its end.
import { TranspositionTable } from '../table/transposition-table.ts';
import { collectGarbage } from '../threads/collect-garbage.ts';
import { SCRATCH_WIPES, type Searcher, type SearchTask, type Send } from '../threads/task.ts';
import type { Frame } from './frame.ts';
import { journalFor } from './journal.ts';
import { Peer } from './peer.ts';
import { createPolicy, POLICY_NAMES, type PolicyName } from './policies.ts';
import { allocateHistory, type Seat, type SeatMaker } from './seat.ts';
import type { SplitPolicy } from './split-policy.ts';

export function alphaBetaSearcher<Weights, GameFrame extends Frame>(
  createSeat: SeatMaker<Weights, GameFrame>,
  { minSplitDepth, historyEntries = 0 }: { minSplitDepth?: number; historyEntries?: number },
): Searcher<Weights> {
  // The last peer is kept because V8 discards optimised code once no object of the shapes that it uses is left.
  const kept: { edition?: number; seat?: Seat<GameFrame>; wipes?: number; peer?: Peer<GameFrame> } = {};
  // Made once, so that the optimised code always meets the same functions.
  const policies = POLICY_NAMES.map((name: PolicyName): SplitPolicy => createPolicy(name, minSplitDepth));
  const realHistory = allocateHistory(historyEntries);
  const scratchHistory = allocateHistory(historyEntries);

  function historyAfter(wipes: number): Int16Array {
    if (wipes === SCRATCH_WIPES) return scratchHistory;
    if (kept.wipes !== wipes) realHistory.fill(0);
    kept.wipes = wipes;
    return realHistory;
  }

  return (task: SearchTask<Weights>, send: Send): void => {
    const { knowledge, plan, start, moves } = task;
    const isOutdated = kept.seat !== undefined && kept.edition !== knowledge.edition;
    if (kept.seat === undefined || isOutdated) kept.seat = createSeat(knowledge.weights);
    kept.edition = knowledge.edition;

    const policy = policies[POLICY_NAMES.indexOf(task.method.parallel)];
    const table = new TranspositionTable(knowledge.table, task.searchCount);
    const history = historyAfter(knowledge.wipes);
    const journal = journalFor(policy, task.team.journal, task.worker);
    const logic = kept.seat.take({ start, moves, table, history, journal, selective: plan.selective });
    kept.peer = new Peer(task.worker, logic, { memory: task.team, policy, plan, send });
    if (isOutdated) collectGarbage();
    kept.peer.run(task.idleSpins);
  };
}
