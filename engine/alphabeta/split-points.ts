// What one worker does with split points: open one, join one, leave one.
import { ALL_SLEEPERS, type Control } from '../threads/control.ts';
import { type Frame, PRIVATE } from './frame.ts';
import type { Machine } from './machine.ts';
import { ABORT, JOIN, type Meter, SPLIT } from './meter.ts';
import { NO_RECORD, OpenList } from './open-list.ts';
import { SharedTree } from './shared-tree.ts';
import { CLOSED, type SplitPolicy } from './split-policy.ts';
import type { TeamMemory } from './team-memory.ts';

export class SplitPoints<GameFrame extends Frame> {
  readonly tree: SharedTree;
  private readonly openList: OpenList;
  private readonly worker: number;
  private readonly machine: Machine<GameFrame>;
  private readonly policy: SplitPolicy;
  private readonly control: Control;
  private readonly meter: Meter;
  /** A waiting owner cannot take just any work, so with owners it is not enough to wake one sleeper. */
  private readonly sleepersToWake: number;

  constructor(
    worker: number,
    machine: Machine<GameFrame>,
    policy: SplitPolicy,
    memory: TeamMemory,
    control: Control,
    meter: Meter,
  ) {
    this.worker = worker;
    this.machine = machine;
    this.policy = policy;
    this.control = control;
    this.meter = meter;
    this.tree = new SharedTree(memory.tree);
    this.openList = new OpenList(memory.openList);
    this.sleepersToWake = policy.hasOwners ? ALL_SLEEPERS : 1;
  }

  /** Opens the best split point among the private frames, at whatever ply, unless a better one is on offer. */
  offer(): void {
    const { frames, height } = this.machine;
    let chosen = 0;
    let bestPriority = CLOSED;
    let at = height - 1;
    for (; at >= 0 && frames[at].record === PRIVATE; at--) {
      const priority = this.policy.priority(frames[at]);
      if (priority < bestPriority) continue;
      bestPriority = priority;
      chosen = at;
    }
    // What is on offer elsewhere is no use to the owner that waits for this very branch.
    const ownerWaits = this.policy.hasOwners && at >= 0 && this.tree.priorityOf(frames[at].record) === CLOSED;
    if (bestPriority <= (ownerWaits ? CLOSED : this.openList.bestPriority())) return;

    this.meter.start();
    // Whoever finishes the split point will need every frame above it.
    for (at++; at <= chosen; at++) this.tree.share(frames[at], at === 0 ? null : frames[at - 1], this.worker);
    const record = frames[chosen].record;
    this.tree.lock(record);
    this.advertise(frames[chosen]);
    this.tree.unlock(record);
    this.meter.book(SPLIT, record);
  }

  /** Takes the machine to the best open split point, if there is one. A waiting owner helps only below its own node. */
  join(): boolean {
    const { machine, tree } = this;
    const home = machine.top().record;
    for (let record = this.openList.best(tree, home); record !== NO_RECORD; record = this.openList.best(tree, home)) {
      this.meter.start();
      tree.lock(record);
      // It may have closed, or even been freed and used again, since the list was read.
      const isOpen = tree.priorityOf(record) !== CLOSED && tree.isBelow(record, home);
      if (isOpen && tree.countBranches(record, 1) >= tree.capacityOf(record)) this.setPriority(record, CLOSED);
      tree.unlock(record);
      if (!isOpen) continue;
      // There may be work for more, so sleepers wake one another in a chain.
      this.control.wake(1);
      this.replayPath(home, record);
      this.meter.book(JOIN, record);
      return true;
    }
    return false;
  }

  /** Whether this worker is an owner whose helpers have all left. */
  canCollect(): boolean {
    const record = this.machine.top().record;
    if (record === PRIVATE) return false;
    this.tree.lock(record);
    const alone = this.tree.countBranches(record, 0) === 1;
    this.tree.unlock(record);
    return alone;
  }

  /** Puts a node on the open list, moves it there, or takes it off, as the policy now sees it. Hold its lock. */
  advertise(frame: GameFrame): void {
    const capacity = this.policy.capacity(frame);
    this.tree.setCapacity(frame.record, capacity);
    const hasRoom = this.tree.countBranches(frame.record, 0) < capacity;
    this.setPriority(frame.record, hasRoom ? this.policy.priority(frame) : CLOSED);
  }

  private setPriority(record: number, priority: number): void {
    const old = this.tree.priorityOf(record);
    if (priority === old) return;
    this.tree.setPriority(record, priority);
    this.openList.update(record, priority);
    if (old === CLOSED) this.control.ring(this.sleepersToWake);
  }

  /** Ends this worker's branch of a node. True for the last one out, who must carry on upwards. Hold the lock. */
  leave(record: number): boolean {
    if (this.owns(record) && this.tree.countBranches(record, 0) > 1) return false;
    const remaining = this.tree.countBranches(record, -1);
    if (this.policy.hasOwners && remaining === 1) this.control.ring(ALL_SLEEPERS);
    return remaining === 0;
  }

  /**
   * Goes back up to the first split point whose alpha has risen since this branch of it began. There the machine
   * retries the move with the better bound, or, if the rise was a cutoff, has nothing more to do.
   * False if the way up is left to another worker.
   */
  dropStaleWork(): boolean {
    const { machine } = this;
    const stale = this.firstStaleHeight();
    if (stale === machine.height) return true;
    this.meter.start();
    while (machine.height > stale && this.withdraw(machine.top())) machine.retreat();
    this.meter.book(ABORT, NO_RECORD);
    return machine.height === stale;
  }

  /** Unwinds the board to where an idle worker waits: the root, or the nearest node that it owns. */
  goHome(): void {
    const { machine } = this;
    for (let frame = machine.top(); !this.owns(frame.record); frame = machine.top()) {
      frame.record = PRIVATE;
      if (machine.height === 0) return;
      machine.retreat();
    }
  }

  private owns(record: number): boolean {
    return this.policy.hasOwners && record !== PRIVATE && this.tree.creatorOf(record) === this.worker;
  }

  /** Playing the moves rebuilds the board and all that follows from it. */
  private replayPath(home: number, record: number): void {
    const { machine } = this;
    if (record === home) return;
    const parent = this.tree.parentOf(record);
    if (parent !== PRIVATE) {
      this.replayPath(home, parent);
      this.tree.loadArrival(record, machine.top());
      machine.descend(machine.top());
    }
    machine.top().record = record;
  }

  private firstStaleHeight(): number {
    const { frames, height } = this.machine;
    for (let at = 0; at < height && frames[at].record !== PRIVATE; at++) {
      if (this.tree.alphaOf(frames[at].record) > frames[at].branchAlpha) return at;
    }
    return height;
  }

  /** Leaves a node unfinished. True if no other worker is left there. */
  private withdraw(frame: GameFrame): boolean {
    const record = frame.record;
    if (record === PRIVATE) return true;
    this.tree.lock(record);
    this.tree.abandon(record);
    this.setPriority(record, CLOSED);
    const isLast = this.leave(record);
    this.tree.unlock(record);
    if (isLast) this.tree.free(frame);
    return isLast;
  }
}
