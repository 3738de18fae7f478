// V8 runs the search a hundred times slower until it has compiled it, and compiles it again whenever it meets a kind
// of move or node that it has not seen. A few short searches get both over with before a game's clock runs.
import { availableParallelism } from 'node:os';
import type { Game, WarmUpSearch } from './game.ts';
import { mctsWarmUps } from './mcts/warm-up.ts';
import { planOf } from './plan.ts';
import type { Method } from './settings.ts';
import { allocateTable } from './table/allocate.ts';
import { type Knowledge, SCRATCH_WIPES, type SearchJob } from './threads/task.ts';

const SCRATCH_TABLE_MB = 1;

export interface WarmUp {
  game: Game;
  knowledge: Knowledge;
  method: Method;
  threads: number;
}

/** The jobs write to a table and histories of their own, so that real searches repeat exactly. */
export function warmUpJobs({ game, knowledge, method, threads }: WarmUp, isCold: boolean): SearchJob[] {
  const scratch = {
    ...knowledge,
    table: allocateTable(SCRATCH_TABLE_MB),
    wipes: SCRATCH_WIPES,
  };
  const cores = Math.min(threads, availableParallelism());
  const job = ({ position, nodes, mate }: WarmUpSearch): SearchJob => {
    const root = game.root(position);
    return {
      algorithm: mate === undefined ? 'alphabeta' : 'mate',
      method,
      knowledge: scratch,
      searchCount: 0,
      start: root.start,
      moves: root.played,
      plan: planOf(root, { limits: { nodes: nodes * cores, mate } }),
    };
  };
  // Warm workers need only take up the new weights and let go of the old table.
  const jobs = isCold ? game.warmUps.map(job) : [job({ ...game.warmUps[0], nodes: 1 })];
  const hasMates = game.mateWarmUps !== undefined;
  // These go first, so that V8 compiles the solver in the background while alpha-beta warms up.
  const mates = isCold && method.mateSolver === 'exact' ? (game.mateWarmUps ?? []).map(job) : [];
  return [...mates, ...jobs, ...jobs.flatMap((each: SearchJob): SearchJob[] => mctsWarmUps(each, cores, hasMates))];
}
