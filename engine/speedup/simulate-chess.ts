// A simulated trial, as a worker thread runs it.
import { createPolicy } from '../alphabeta/policies.ts';
import { simulate } from '../alphabeta/simulator.ts';
import { allocateTeamMemory } from '../alphabeta/team-memory.ts';
import { parseFen } from '../chess/fen.ts';
import { legalMoves } from '../chess/legality.ts';
import type { Network } from '../chess/network/network-file.ts';
import type { ChessLogic } from '../chess/search/chess-logic.ts';
import { History } from '../chess/search/history.ts';
import { Seat } from '../chess/search/seat.ts';
import { allocateTable } from '../table/allocate.ts';
import { TranspositionTable } from '../table/transposition-table.ts';
import { Control } from '../threads/control.ts';
import { readAccounts } from './accounts.ts';
import type { Trial, TrialSetup } from './trial.ts';

export interface SimulationTask extends TrialSetup {
  network: Network;
  fen: string;
  depth: number;
  seed: number;
}

/** Kept from one trial to the next. A pool that simulates has only one network. */
const seats: Seat[] = [];

export function simulateChess({
  policy: name,
  threads,
  hashMegabytes,
  network,
  fen,
  depth,
  seed,
}: SimulationTask): Trial {
  while (seats.length < threads) seats.push(new Seat(network));
  const policy = createPolicy(name);
  const words = allocateTable(hashMegabytes);
  const sharedHistory = History.allocate();
  const logics = seats.slice(0, threads).map((seat: Seat): ChessLogic => {
    const history = policy.isIndependent ? History.allocate() : sharedHistory;
    return seat.take({
      board: parseFen(fen),
      table: new TranspositionTable(words, 0),
      history: new History(history),
      selective: true,
    });
  });
  const plan = { rootMoves: legalMoves(parseFen(fen)), lines: 1, maxDepth: depth, maxNodes: 0, selective: true };
  const memory = allocateTeamMemory(threads);
  const milliseconds = simulate(logics, { memory, policy, plan, send: (): void => {} }, seed);
  return { milliseconds, workers: readAccounts(new Control(memory.control), threads) };
}
