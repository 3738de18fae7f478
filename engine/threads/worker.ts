// What each thread of the pool runs: one task is one worker's part in one search, from its start to its end.
import { parentPort } from 'node:worker_threads';
import type { Report } from '../alphabeta/deepening.ts';
import { Peer } from '../alphabeta/peer.ts';
import { createPolicy, POLICY_NAMES, type PolicyName } from '../alphabeta/policies.ts';
import type { SplitPolicy } from '../alphabeta/split-policy.ts';
import { parseFen } from '../chess/fen.ts';
import type { ChessFrame } from '../chess/search/chess-frame.ts';
import { History } from '../chess/search/history.ts';
import { Seat } from '../chess/search/seat.ts';
import { TranspositionTable } from '../table/transposition-table.ts';
import { collectGarbage } from './collect-garbage.ts';
import type { SearchTask, WorkerMessage } from './task.ts';

export { simulateChess } from '../speedup/simulate-chess.ts';

/** The last peer is kept because V8 discards optimised code once no object of the shapes that it uses is left. */
const kept: { edition?: number; seat?: Seat; ownHistory?: Int16Array; peer?: Peer<ChessFrame> } = {};
/** Made once, so that the optimised code always meets the same functions. */
const policies = POLICY_NAMES.map((name: PolicyName): SplitPolicy => createPolicy(name));

function ownHistory(isNewGame: boolean): Int16Array {
  kept.ownHistory ??= History.allocate();
  return isNewGame ? kept.ownHistory.fill(0) : kept.ownHistory;
}

export default function search(task: SearchTask): void {
  const { knowledge, plan, searchCount } = task;
  const isOutdated = kept.seat !== undefined && kept.edition !== knowledge.edition;
  if (kept.seat === undefined || isOutdated) kept.seat = new Seat(knowledge.network);
  kept.edition = knowledge.edition;

  const policy = policies[POLICY_NAMES.indexOf(task.policy)];
  const board = parseFen(task.fen);
  for (const move of task.moves) board.make(move);
  const table = new TranspositionTable(knowledge.table, searchCount);
  const history = new History(
    policy.isIndependent && task.worker > 0 ? ownHistory(searchCount === 0) : knowledge.history,
  );
  const logic = kept.seat.take({ board, table, history, selective: plan.selective });
  const send = (report: Report): void => parentPort?.postMessage({ id: task.id, report } satisfies WorkerMessage);
  kept.peer = new Peer(task.worker, logic, { memory: task.team, policy, plan, send });
  if (isOutdated) collectGarbage();
  kept.peer.run(task.idleSpins);
}
