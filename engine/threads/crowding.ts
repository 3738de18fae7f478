// How many threads are worth starting. Each must compile the search for itself, so on a few cores a great many
// would spend the game compiling, and none would ever run at speed.
import { availableParallelism } from 'node:os';

export const DEFAULT_THREADS_PER_CORE = 4;

/** The environment variable SPLITPOINT_THREADS_PER_CORE moves the limit, for stress tests. */
export function usefulThreads(wanted: number): number {
  const perCore = Math.floor(Number(process.env.SPLITPOINT_THREADS_PER_CORE));
  return Math.min(wanted, availableParallelism() * (perCore >= 1 ? perCore : DEFAULT_THREADS_PER_CORE));
}
