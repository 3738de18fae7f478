// The engine's own chess logic, for several workers on one thread.

import { Journal } from '../../../../engine/alphabeta/journal.ts';
import { allocateHistory } from '../../../../engine/alphabeta/seat.ts';
import type { Board } from '../../../../engine/chess/board.ts';
import { evaluatePosition } from '../../../../engine/chess/endings/evaluate.ts';
import { parseFen } from '../../../../engine/chess/fen.ts';
import { legalMoves } from '../../../../engine/chess/legality.ts';
import { Evaluator } from '../../../../engine/chess/network/evaluator.ts';
import { readNetworkFile } from '../../../../engine/chess/network/network-file.ts';
import { gameEnd, isRepetition } from '../../../../engine/chess/outcome.ts';
import { HISTORY_ENTRIES } from '../../../../engine/chess/search/history-tables.ts';
import { ChessSeat } from '../../../../engine/chess/search/seat.ts';
import { MATE } from '../../../../engine/scores.ts';
import { TranspositionTable } from '../../../../engine/table/transposition-table.ts';
import { createKernel } from '../../../../native/index.ts';
import { distFile } from '../../../../native/paths.ts';
import { MOST_WORKERS } from '../../alphabeta/interleave.ts';

export const network = readNetworkFile(distFile('default.nnue'));
const seats = Array.from({ length: MOST_WORKERS }, () => new ChessSeat(network));
const histories = seats.map(() => allocateHistory(HISTORY_ENTRIES));
export const tableWords = new Int32Array(new SharedArrayBuffer(1 << 18));

export function chessTeam(fen: string, workers: number, selective: boolean) {
  const journal = Journal.allocate(workers);
  // Thousands of small searches that are not selective share one history, to save clearing the others.
  for (const history of histories.slice(0, selective ? workers : 1)) history.fill(0);
  tableWords.fill(0);
  return seats.slice(0, workers).map((seat, worker) =>
    seat.take({
      start: fen,
      moves: [],
      table: new TranspositionTable(tableWords, 0),
      history: histories[selective ? worker : 0],
      journal: selective ? new Journal(journal, worker) : undefined,
      selective,
    }),
  );
}

export const planFor = (fen: string, maxDepth: number, selective: boolean, lines = 1) => ({
  rootMoves: legalMoves(parseFen(fen)),
  lines,
  maxDepth,
  maxNodes: 0,
  selective,
});

const judge = new Evaluator(network, createKernel(network));

/** No pruning of any kind. */
export function minimax(board: Board, depth: number, ply = 0): number {
  const end = gameEnd(board);
  if (end === 'checkmate') return ply - MATE;
  if (ply > 0 && (end !== null || isRepetition(board, ply))) return 0;
  if (depth === 0) return evaluatePosition(board, judge);
  return Math.max(...moveValues(board, depth, ply).values());
}

export function moveValues(board: Board, depth: number, ply = 0) {
  const values = new Map<number, number>();
  for (const move of legalMoves(board)) {
    board.make(move);
    values.set(move, 0 - minimax(board, depth - 1, ply + 1));
    board.unmake();
  }
  return values;
}
