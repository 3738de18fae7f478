import { setImmediate as nextTurn } from 'node:timers/promises';
import { preferredKernel } from '../native/index.ts';
import { distFile } from '../native/paths.ts';
import type { Report } from './alphabeta/deepening.ts';
import { POLICY_NAMES, type PolicyName } from './alphabeta/policies.ts';
import { type Network, readNetworkFile } from './chess/network/network-file.ts';
import { History } from './chess/search/history.ts';
import { SearchRun } from './search-run.ts';
import { readAccounts } from './speedup/accounts.ts';
import type { WorkerAccount } from './speedup/trial.ts';
import { allocateTable, DEFAULT_HASH_MB, MAX_HASH_MB } from './table/allocate.ts';
import { TranspositionTable } from './table/transposition-table.ts';
import { collectGarbage } from './threads/collect-garbage.ts';
import { usefulThreads } from './threads/crowding.ts';
import { MAX_THREADS, WorkerPool } from './threads/pool.ts';
import type { Knowledge } from './threads/task.ts';
import type { RunningSearch, SearchRequest } from './types.ts';
import { warmUpJobs } from './warm-up.ts';

export const BUILT_IN_NETWORK = 'default.nnue';
/** 16 MB, or a few milliseconds. */
const WORDS_WIPED_AT_ONCE = 1 << 22;

function checkRange(name: string, value: number, most: number): void {
  if (!Number.isInteger(value) || value < 1 || value > most) {
    throw new RangeError(`${name} must be a whole number from 1 to ${most}`);
  }
}

const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A chess engine with its threads and memory. While a search is unresolved, call nothing on it but `close`. */
export class Engine {
  private readonly onNotice: (text: string) => void;
  private threads = 1;
  private policy: PolicyName = 'dts';
  private hashMegabytes = DEFAULT_HASH_MB;
  private networkPath: string | null = null;

  // Each of these is made when it is first needed.
  private network: Network | null = null;
  private table: Int32Array | null = null;
  private pool: WorkerPool | null = null;
  private readonly history = History.allocate();

  private edition = 0;
  /** The edition that the pool's workers have warmed up on. Null while they are cold. */
  private warmEdition: number | null = null;
  private searchCount = 0;
  /** Everything that touches the workers or their memory waits its turn here. */
  private queue: Promise<unknown> = Promise.resolve();
  /** Counts what has asked for the workers since a warm-up was queued, which then gives way. */
  private interruptions = 0;
  private warming = false;
  private run: SearchRun | null = null;
  private closed = false;

  /** `onNotice` hears of the kernel and network in use, and of faults that the engine has worked around. */
  constructor(onNotice: (text: string) => void = (): void => {}) {
    this.onNotice = onNotice;
  }

  /** Resolves when a search could start at full speed. */
  ready(): Promise<void> {
    const interruptions = this.interruptions;
    return this.enqueue(async (): Promise<void> => {
      const wanted = (): boolean => interruptions === this.interruptions;
      if (!wanted()) return;
      const knowledge = this.knowledge();
      const pool = await this.workers();
      if (this.warmEdition === this.edition) return;
      this.warming = true;
      try {
        for (const job of warmUpJobs(knowledge, this.threads, this.policy, this.warmEdition === null)) {
          if (wanted()) await pool.search(job, (): void => {});
        }
      } catch (error) {
        if (!this.closed) throw new Error(`the search threads could not start: ${causeOf(error)}`, { cause: error });
      } finally {
        this.warming = false;
      }
      if (wanted()) this.warmEdition = this.edition;
    });
  }

  async setThreads(threads: number): Promise<void> {
    checkRange('the number of threads', threads, MAX_THREADS);
    const useful = usefulThreads(threads);
    if (useful === this.threads) return;
    if (useful < threads)
      this.onNotice(`using ${useful} of ${threads} threads, as this machine has too few cores for more`);
    await this.interrupt(async (): Promise<void> => {
      this.threads = useful;
      await this.closePool();
    });
  }

  /** Chooses how the threads share the work. On one thread it makes no difference. */
  setParallel(policy: PolicyName): void {
    if (!POLICY_NAMES.includes(policy))
      throw new RangeError(`the parallel policy must be one of ${POLICY_NAMES.join(', ')}`);
    if (policy === this.policy) return;
    this.policy = policy;
    // Another policy takes other paths through the code, which the workers have yet to compile.
    this.warmEdition = null;
  }

  /** If the memory cannot be had, this rejects and the old table stays. */
  async setHash(megabytes: number): Promise<void> {
    checkRange('the hash size in MB', megabytes, MAX_HASH_MB);
    if (megabytes === this.hashMegabytes) return;
    await this.interrupt((): void => {
      try {
        this.table = allocateTable(megabytes);
      } catch (error) {
        throw new Error(
          `could not allocate ${megabytes} MB (${causeOf(error)}); the table stays at ${this.hashMegabytes} MB`,
          {
            cause: error,
          },
        );
      }
      this.hashMegabytes = megabytes;
      this.edition++;
      collectGarbage();
    });
  }

  /** Null is the built-in network. If the file is bad, this rejects and the old network stays. */
  async setNetwork(path: string | null): Promise<void> {
    if (path === this.networkPath) return;
    await this.interrupt((): Promise<void> => {
      this.loadNetwork(path);
      this.edition++;
      // The table holds the old network's evaluations.
      return this.forget();
    });
  }

  /** Forgets what earlier searches have learnt. It goes on in the background, and `ready` waits for it. */
  clear(): void {
    void this.enqueue((): Promise<void> => this.forget());
  }

  /** Throws a PositionError if the position cannot be set up. */
  search(request: SearchRequest): RunningSearch {
    if (this.closed) throw new Error('the engine is closed');
    const run = new SearchRun(request);
    this.run = run;
    this.interrupt((): Promise<void> => this.conduct(run)).catch((error: unknown): void => this.recover(run, error));
    return run;
  }

  /** What each worker did in the last search. */
  async accounts(): Promise<WorkerAccount[]> {
    await this.queue;
    return this.pool === null ? [] : readAccounts(this.pool.control, this.pool.threads);
  }

  /** Stops any search and ends the threads, so that the process can exit. */
  async close(): Promise<void> {
    this.closed = true;
    this.run?.stop();
    this.run?.end();
    await this.interrupt((): Promise<void> => this.closePool());
  }

  private enqueue(action: () => Promise<void> | void): Promise<void> {
    const done = this.queue.then(action);
    this.queue = done.catch((): void => {});
    return done;
  }

  private interrupt(action: () => Promise<void> | void): Promise<void> {
    this.interruptions++;
    if (this.warming) this.pool?.control.stop();
    return this.enqueue(action);
  }

  private async conduct(run: SearchRun): Promise<void> {
    const knowledge = this.knowledge();
    const pool = await this.workers();
    if (run.ended) return;
    const searchCount = this.searchCount++;
    const table = new TranspositionTable(knowledge.table, searchCount);
    const job = {
      knowledge,
      searchCount,
      fen: run.root.fen,
      moves: run.root.played,
      plan: run.plan,
      policy: this.policy,
    };
    const drained = pool.search(job, (report: Report): void => run.receive(report));
    run.attach({
      nodes: (): number => pool.control.nodes(),
      hashFull: (): number => table.fullness(),
      stop: (): void => void pool.control.stop(),
    });
    await drained;
    // The last reports may trail the workers, and the next job would drop them.
    await run.finished;
  }

  private recover(run: SearchRun, error: unknown): void {
    if (this.closed) return;
    const workerDied = this.pool?.failure != null;
    this.onNotice(
      workerDied
        ? `ERROR a search worker died (${causeOf(error)}); playing the best move so far and restarting the workers`
        : `ERROR the search could not start: ${causeOf(error)}`,
    );
    run.end();
    if (workerDied) this.restartWorkers();
  }

  private replaceIdleWorkers(error: Error): void {
    if (this.closed) return;
    this.onNotice(`ERROR an idle worker died (${causeOf(error)}); restarting the workers`);
    if (this.warmEdition !== null) this.restartWorkers();
  }

  /** A failure here comes up again, and is reported, when the workers are next needed. */
  private restartWorkers(): void {
    setImmediate((): void => void this.ready().catch((): void => {}));
  }

  private knowledge(): Knowledge {
    const network = this.network ?? this.loadNetwork(null);
    this.table ??= allocateTable(this.hashMegabytes);
    return { edition: this.edition, network, table: this.table, history: this.history };
  }

  private loadNetwork(path: string | null): Network {
    const network = readNetworkFile(path ?? distFile(BUILT_IN_NETWORK));
    this.onNotice(`network ${path ?? 'built-in'} (${network.hidden} wide), kernel ${preferredKernel()}`);
    this.network = network;
    this.networkPath = path;
    return network;
  }

  /** A large table takes seconds to wipe. What is left of it does no harm, so a search on the clock cuts this short. */
  private async forget(): Promise<void> {
    const { table } = this;
    if (this.searchCount === 0 || table === null) return;
    this.history.fill(0);
    this.searchCount = 0;
    for (let start = 0; start < table.length && !this.closed; start += WORDS_WIPED_AT_ONCE) {
      if (start > 0 && this.run?.isOnTheClock()) return;
      table.fill(0, start, start + WORDS_WIPED_AT_ONCE);
      await nextTurn();
    }
  }

  private async workers(): Promise<WorkerPool> {
    if (this.pool?.failure) await this.closePool();
    if (this.closed) throw new Error('the engine is closed');
    this.pool ??= await WorkerPool.start(this.threads, (error: Error): void => this.replaceIdleWorkers(error));
    return this.pool;
  }

  private async closePool(): Promise<void> {
    const pool = this.pool;
    this.pool = null;
    this.warmEdition = null;
    await pool?.close();
  }
}
