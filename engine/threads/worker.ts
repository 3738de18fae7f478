// What each thread of the pool runs: one task is one worker's part in one search, from its start to its end.
import { parentPort } from 'node:worker_threads';
import { createKernel } from '../../native/index.ts';
import type { Kernel } from '../../native/kernel.ts';
import type { Report } from '../alphabeta/deepening.ts';
import { Peer } from '../alphabeta/peer.ts';
import { DynamicTreeSplitting } from '../alphabeta/split-policy.ts';
import { parseFen } from '../chess/fen.ts';
import { Evaluator } from '../chess/network/evaluator.ts';
import type { ChessFrame } from '../chess/search/chess-frame.ts';
import { ChessLogic, createChessFrames } from '../chess/search/chess-logic.ts';
import { History } from '../chess/search/history.ts';
import { TranspositionTable } from '../table/transposition-table.ts';
import { collectGarbage } from './collect-garbage.ts';
import type { Knowledge, SearchTask, WorkerMessage } from './task.ts';

interface Evaluation {
  edition: number;
  kernel: Kernel;
  evaluator: Evaluator;
}

const frames = createChessFrames();
const policy = new DynamicTreeSplitting();
/** The last peer is kept because V8 discards optimised code once no object of the shapes that it uses is left. */
const kept: { evaluation?: Evaluation; peer?: Peer<ChessFrame> } = {};

function evaluationFor({ edition, network }: Knowledge): Evaluation {
  if (kept.evaluation?.edition === edition) return kept.evaluation;
  const kernel = createKernel(network);
  kept.evaluation = { edition, kernel, evaluator: new Evaluator(network, kernel) };
  return kept.evaluation;
}

export default function search(task: SearchTask): void {
  const { knowledge, plan } = task;
  const outdated = kept.evaluation !== undefined && kept.evaluation.edition !== knowledge.edition;
  const { kernel, evaluator } = evaluationFor(knowledge);
  kernel.bindTable(knowledge.table);
  const board = parseFen(task.fen);
  for (const move of task.moves) board.make(move);
  const table = new TranspositionTable(knowledge.table, task.searchCount);
  const history = new History(knowledge.history);
  const logic = new ChessLogic({ board, table, history, evaluator, kernel, selective: plan.selective }, frames);
  const send = (report: Report): void => parentPort?.postMessage({ id: task.id, report } satisfies WorkerMessage);
  kept.peer = new Peer(task.worker, logic, policy, task.team, plan, send);
  if (outdated) collectGarbage();
  kept.peer.run(task.idleSpins);
}
