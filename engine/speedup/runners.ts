import { availableParallelism } from 'node:os';
import { distFile } from '../../native/paths.ts';
import { readNetworkFile } from '../chess/network/network-file.ts';
import { BUILT_IN_NETWORK, Engine } from '../engine.ts';
import { usefulThreads } from '../threads/crowding.ts';
import { WORKER_FILE } from '../threads/pool.ts';
import type { SimulationTask } from './simulate-chess.ts';
import type { Trial, TrialRunner, TrialSetup } from './trial.ts';

/** Resolves when the runner is ready to be timed. */
export function openTrials(setup: TrialSetup): Promise<TrialRunner> {
  return setup.simulate ? openSimulated(setup) : openReal(setup);
}

async function openReal({ policy, threads, hashMegabytes }: TrialSetup): Promise<TrialRunner> {
  if (usefulThreads(threads) < threads) {
    throw new RangeError(
      `${threads} real threads are too many for ${availableParallelism()} cores; simulate them instead`,
    );
  }
  const faults: string[] = [];
  const engine = new Engine((notice: string): void => {
    if (notice.startsWith('ERROR')) faults.push(notice);
  });
  engine.setParallel(policy);
  await engine.setThreads(threads);
  await engine.setHash(hashMegabytes);
  await engine.ready();
  return {
    async run(fen: string, depth: number): Promise<Trial> {
      engine.clear();
      await engine.ready();
      const start = performance.now();
      await engine.search({ position: { fen, moves: [], chess960: false }, limits: { depth } }).result;
      const milliseconds = performance.now() - start;
      if (faults.length > 0) throw new Error(`the search failed: ${faults[0]}`);
      return { milliseconds, workers: await engine.accounts() };
    },
    close: (): Promise<void> => engine.close(),
  };
}

async function openSimulated(setup: TrialSetup): Promise<TrialRunner> {
  const { Piscina } = await import('piscina');
  const network = readNetworkFile(distFile(BUILT_IN_NETWORK));
  const pool = new Piscina<SimulationTask, Trial>({
    filename: distFile(WORKER_FILE),
    name: 'simulateChess',
    minThreads: availableParallelism(),
    maxThreads: availableParallelism(),
  });
  return {
    run: (fen: string, depth: number, seed: number): Promise<Trial> =>
      pool.run({ ...setup, network, fen, depth, seed }),
    close: (): Promise<void> => pool.destroy(),
  };
}
