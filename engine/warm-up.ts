// V8 runs the search a hundred times slower until it has compiled it, and compiles it again whenever it meets a kind
// of move or node that it has not seen. A few short searches get both over with before a game's clock runs.
import { availableParallelism } from 'node:os';
import { MAX_DEPTH } from './alphabeta/deepening.ts';
import type { PolicyName } from './alphabeta/policies.ts';
import { Root } from './chess/root.ts';
import { History } from './chess/search/history.ts';
import { allocateTable } from './table/allocate.ts';
import { DEFAULT_THREADS_PER_CORE } from './threads/crowding.ts';
import type { Knowledge, SearchJob } from './threads/task.ts';

/** Between them: castling, en passant, promotion, mate, stalemate and each draw, for both colours. */
const POSITIONS = [
  '8/P1k5/8/2pP4/5p2/8/4P1Kp/8 w - c6 0 1',
  '8/8/8/5k2/8/8/1p6/1N2K2R w K - 92 90',
  '6k1/5ppp/8/8/8/1q6/5PPP/3R2K1 b - - 0 1',
  'r3k2r/pP1q1ppp/2n1bn2/2bpP3/2Bp4/2N1BN2/P1PQ1PpP/R3K2R w KQkq d6 0 1',
  'r1bq1rk1/pp2bppp/2n1pn2/2pp4/2PP4/1P2PN2/PB1NBPPP/R2QK2R b KQ - 0 8',
];
const FIRST_ROUND_NODES = 1500;
const SECOND_ROUND_NODES = 30_000;
const SCRATCH_TABLE_MB = 1;

/** The jobs write to a table and histories of their own, so that real searches repeat exactly. */
export function warmUpJobs(knowledge: Knowledge, threads: number, policy: PolicyName, isCold: boolean): SearchJob[] {
  const scratch = { ...knowledge, table: allocateTable(SCRATCH_TABLE_MB), history: History.allocate() };
  const job = (fen: string, nodes: number): SearchJob => ({
    knowledge: scratch,
    searchCount: 0,
    policy,
    fen,
    moves: [],
    plan: {
      rootMoves: new Root({ fen, moves: [], chess960: false }).moves,
      lines: 1,
      maxDepth: MAX_DEPTH,
      maxNodes: nodes * Math.min(threads, DEFAULT_THREADS_PER_CORE * availableParallelism()),
      selective: true,
    },
  });
  // Warm workers need only take up the new network and let go of the old table.
  if (!isCold) return [job(POSITIONS[0], 1)];
  return [FIRST_ROUND_NODES, SECOND_ROUND_NODES].flatMap((nodes: number): SearchJob[] =>
    POSITIONS.map((fen: string): SearchJob => job(fen, nodes)),
  );
}
