// Runs the real search and scheduler for many virtual workers on one thread. Each has a clock of its own, and the
// one that is furthest behind moves next, so events happen in the order in which real cores would meet them.
// It knows nothing of caches or memory bandwidth: a node costs the same however many workers there are.
import { Random } from '../random.ts';
import { Control } from '../threads/control.ts';
import type { Frame } from './frame.ts';
import { Journal } from './journal.ts';
import { addToAccount, IDLE, JOIN, type Meter, SPLIT } from './meter.ts';
import type { NodeLogic } from './node-logic.ts';
import { Peer, STEPS_PER_POLL, type Team } from './peer.ts';

/** Nanoseconds, from `splitpoint speedup --json` on two real threads. A speed-up depends only on their ratios. */
const NODE_COST = 1150;
/** By kind: split, join, visit, abort. */
const OVERHEAD_COSTS = [5000, 2500, 2500, 1900];
/** The part of a split or join that is spent holding the open list's lock: two atomic operations on a cold line. */
const LIST_LOCK_COST = 150;
/** An estimate, for reading another worker's note: a change to a table that is mostly in the second-level cache. */
const NOTE_COST = 5;
/** Real nodes differ in cost, which is what makes real runs differ from one another. */
const JITTER_PERCENT = 25;
/** Few, so that no worker runs far ahead of the others. */
const STEPS_PER_SLICE = 3;
const NS_PER_MS = 1e6;
const OPEN_LIST = -1;

/** When each lock was last taken and released. */
type Holds = Map<number, { from: number; until: number }>;

class VirtualWorker<GameFrame extends Frame> implements Meter {
  clock = 0;
  /** Idle, with nothing to look for until the doorbell rings. */
  parked = false;
  readonly peer: Peer<GameFrame>;
  private readonly index: number;
  private readonly logic: NodeLogic<GameFrame>;
  private readonly account: Float64Array;
  private readonly holds: Holds;
  private readonly journal: Journal;
  private notesCharged = 0;
  private stepsToPoll = 0;
  private nodesCharged = 0;

  constructor(index: number, logic: NodeLogic<GameFrame>, team: Team, holds: Holds) {
    this.index = index;
    this.logic = logic;
    this.holds = holds;
    this.journal = new Journal(team.memory.journal, index);
    this.peer = new Peer(index, logic, team, this);
    this.account = this.peer.control.accountOf(index);
  }

  takeSlice(random: Random, nodeCost: number): void {
    const { peer } = this;
    if (!peer.busy) {
      this.parked = !peer.findWork();
      return;
    }
    if (this.stepsToPoll <= 0 || peer.shouldPoll()) {
      peer.poll();
      this.stepsToPoll = STEPS_PER_POLL;
    }
    peer.work(STEPS_PER_SLICE);
    this.stepsToPoll -= STEPS_PER_SLICE;
    const nodes = peer.control.nodesOf(this.index) + this.logic.nodes;
    const percent = 100 - JITTER_PERCENT + random.below(2 * JITTER_PERCENT + 1);
    this.clock += ((nodes - this.nodesCharged) * nodeCost * percent) / 100;
    this.nodesCharged = nodes;
    this.clock += ((this.journal.notesRead() - this.notesCharged) | 0) * NOTE_COST;
    this.notesCharged = this.journal.notesRead();
  }

  wakeAt(time: number): void {
    this.parked = false;
    if (time <= this.clock) return;
    addToAccount(this.account, IDLE, (time - this.clock) / NS_PER_MS);
    this.clock = time;
  }

  start(): void {}

  book(kind: number, record: number): void {
    const before = this.clock;
    let cost = OVERHEAD_COSTS[kind];
    if (kind === SPLIT || kind === JOIN) {
      // These hold the node's own lock only for a moment: their time goes into copying frames and replaying moves.
      this.hold(OPEN_LIST, LIST_LOCK_COST);
      this.hold(record, LIST_LOCK_COST);
      cost -= 2 * LIST_LOCK_COST;
      this.clock += cost;
    } else if (record === 0) this.clock += cost;
    else this.hold(record, cost);
    addToAccount(this.account, kind, (this.clock - before) / NS_PER_MS);
  }

  private hold(lock: number, duration: number): void {
    const last = this.holds.get(lock);
    if (last !== undefined && this.clock + duration > last.from && this.clock < last.until) {
      // It queues behind all who wait already.
      this.clock = last.until += duration;
    } else {
      this.holds.set(lock, { from: this.clock, until: this.clock + duration });
      this.clock += duration;
    }
  }
}

/** Searches to the end of the team's plan, and returns the virtual milliseconds. Accounts are left in its memory. */
export function simulate<GameFrame extends Frame>(
  logics: NodeLogic<GameFrame>[],
  team: Team,
  seed: number,
  nodeCost: number = NODE_COST,
): number {
  const random = new Random(seed);
  const holds: Holds = new Map();
  const control = new Control(team.memory.control);
  const workers = logics.map(
    (logic: NodeLogic<GameFrame>, index: number): VirtualWorker<GameFrame> =>
      new VirtualWorker(index, logic, team, holds),
  );
  let rings = control.rings();
  let now = 0;
  while (!control.isStopped()) {
    let next: VirtualWorker<GameFrame> | null = null;
    for (const worker of workers) if (!worker.parked && (next === null || worker.clock < next.clock)) next = worker;
    if (next === null) throw new Error('every worker is idle, but the search has not ended');
    next.takeSlice(random, nodeCost);
    now = next.clock;
    if (control.rings() === rings) continue;
    rings = control.rings();
    for (const worker of workers) if (worker.parked) worker.wakeAt(now);
  }
  return now / NS_PER_MS;
}
