// The block of shared words through which a search is started, watched and stopped. A busy worker reads no messages.

/** Words that different threads write stand a cache line apart. */
export const LINE_WORDS = 16;
export const ALL_SLEEPERS = 2 ** 30;

const STOPPED = 0;
const NEWS = LINE_WORDS;
const IDLE_WORKERS = 2 * LINE_WORDS;
const SLEEPERS = IDLE_WORKERS + 1;
const DOORBELL = 3 * LINE_WORDS;
const HEADER_WORDS = 4 * LINE_WORDS;

// Each worker's tallies, as doubles, since a long analysis outgrows 32 bits. Only their worker writes them.
const NODES = 0;
const SELECTIVE_DEPTH = 1;
/** The rest are for its meter. */
const ACCOUNT = 2;
const TALLIES_PER_WORKER = 32;

export class Control {
  readonly buffer: SharedArrayBuffer;
  private readonly words: Int32Array;
  private readonly tallies: Float64Array;

  static allocate(workers: number): SharedArrayBuffer {
    return new SharedArrayBuffer(HEADER_WORDS * 4 + workers * TALLIES_PER_WORKER * 8);
  }

  constructor(buffer: SharedArrayBuffer) {
    this.buffer = buffer;
    this.words = new Int32Array(buffer, 0, HEADER_WORDS);
    this.tallies = new Float64Array(buffer, HEADER_WORDS * 4);
  }

  /** Only while no worker runs. */
  reset(): void {
    this.words.fill(0);
    this.tallies.fill(0);
  }

  /** True for the one caller that ends the search. */
  stop(): boolean {
    const first = Atomics.exchange(this.words, STOPPED, 1) === 0;
    this.ring(ALL_SLEEPERS);
    return first;
  }

  isStopped(): boolean {
    return Atomics.load(this.words, STOPPED) !== 0;
  }

  /** Tells all workers that a split point's bound has risen, so that each looks whether it is below that one. */
  announce(): void {
    Atomics.add(this.words, NEWS, 1);
  }

  news(): number {
    return Atomics.load(this.words, NEWS);
  }

  countIdle(change: number): void {
    Atomics.add(this.words, IDLE_WORKERS, change);
  }

  idleWorkers(): number {
    return Atomics.load(this.words, IDLE_WORKERS);
  }

  /** Whether there is news, or a newly idle worker. Plain loads are cheap enough for every step, and only a hint. */
  hasChanged(newsSeen: number, idleSeen: number): boolean {
    return this.words[NEWS] !== newsSeen || this.words[IDLE_WORKERS] > idleSeen;
  }

  /** Read this before looking for work, and give it to `awaitRing`: then no ring between the two is missed. */
  rings(): number {
    return Atomics.load(this.words, DOORBELL);
  }

  /** Tells the spinning workers, and wakes up to `sleepers` others, to look for work again. */
  ring(sleepers: number): void {
    Atomics.add(this.words, DOORBELL, 1);
    this.wake(sleepers);
  }

  wake(sleepers: number): void {
    if (Atomics.load(this.words, SLEEPERS) > 0) Atomics.notify(this.words, DOORBELL, sleepers);
  }

  /** Spins first, because work usually comes sooner than a sleeping thread could wake. */
  awaitRing(seen: number, spins: number): void {
    for (let spin = 0; spin < spins; spin++) if (this.rings() !== seen) return;
    Atomics.add(this.words, SLEEPERS, 1);
    Atomics.wait(this.words, DOORBELL, seen);
    Atomics.sub(this.words, SLEEPERS, 1);
  }

  tally(worker: number, newNodes: number, selectiveDepth: number): void {
    this.tallies[worker * TALLIES_PER_WORKER + NODES] += newNodes;
    this.tallies[worker * TALLIES_PER_WORKER + SELECTIVE_DEPTH] = selectiveDepth;
  }

  accountOf(worker: number): Float64Array {
    return this.tallies.subarray(worker * TALLIES_PER_WORKER + ACCOUNT, (worker + 1) * TALLIES_PER_WORKER);
  }

  nodesOf(worker: number): number {
    return this.tallies[worker * TALLIES_PER_WORKER + NODES];
  }

  nodes(): number {
    let total = 0;
    for (let at = NODES; at < this.tallies.length; at += TALLIES_PER_WORKER) total += this.tallies[at];
    return total;
  }

  selectiveDepth(): number {
    let most = 0;
    for (let at = SELECTIVE_DEPTH; at < this.tallies.length; at += TALLIES_PER_WORKER) {
      most = Math.max(most, this.tallies[at]);
    }
    return most;
  }
}
