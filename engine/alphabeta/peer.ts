// Dynamic Tree Splitting (Hyatt, 1997). Every worker runs this same code, and none is in charge.
//
// A worker's stack is a run of shared frames from the root, then private ones. It steps private frames freely. It
// steps a shared one in the same way, but under the record's lock, loading the node before and saving it after.
// A worker with nothing to do at a split point leaves; the last to leave carries the value to the parent.
import { Control } from '../threads/control.ts';
import { Deepening, type Report, type SearchPlan } from './deepening.ts';
import { type Frame, PRIVATE } from './frame.ts';
import { Machine } from './machine.ts';
import { DESCEND, EXHAUSTED, type NodeLogic, type Outcome } from './node-logic.ts';
import { NO_RECORD, OpenList } from './open-list.ts';
import { SharedTree } from './shared-tree.ts';
import { CLOSED, type SplitPolicy } from './split-policy.ts';
import type { TeamMemory } from './team-memory.ts';

/** Between two looks at what the others are doing: about ten microseconds. */
const STEPS_PER_TURN = 24;
const TURNS_PER_EFFORT_SAMPLE = 8;

export class Peer<GameFrame extends Frame> {
  readonly machine: Machine<GameFrame>;
  readonly control: Control;
  busy = false;

  private readonly index: number;
  private readonly logic: NodeLogic<GameFrame>;
  private readonly policy: SplitPolicy;
  private readonly tree: SharedTree;
  private readonly openList: OpenList;
  private readonly deepening: Deepening;
  private newsSeen = 0;
  private turnsToSample = 0;

  /** The logic's board must show the root. */
  constructor(
    index: number,
    logic: NodeLogic<GameFrame>,
    policy: SplitPolicy,
    memory: TeamMemory,
    plan: SearchPlan,
    send: (report: Report) => void,
  ) {
    this.index = index;
    this.logic = logic;
    this.policy = policy;
    this.machine = new Machine(logic);
    this.control = new Control(memory.control);
    this.tree = new SharedTree(memory.tree);
    this.openList = new OpenList(memory.openList);
    this.deepening = new Deepening(memory.deepening, this.control, plan, send);
    logic.filterRoot(this.deepening);
    for (const frame of logic.frames) frame.record = PRIVATE;
    this.control.countIdle(1);
  }

  /** Works until the search ends. When idle it spins `idleSpins` times before it sleeps. */
  run(idleSpins: number): void {
    for (;;) {
      const rings = this.busy ? 0 : this.control.rings();
      if (this.control.isStopped()) return;
      if (!this.turn(STEPS_PER_TURN)) this.control.awaitRing(rings, idleSpins);
    }
  }

  /** Does a little work and holds no lock after it, so one thread can run many peers in turn. False if none was found. */
  turn(steps: number): boolean {
    if (!this.busy) return this.findWork();
    if (this.control.news() !== this.newsSeen) this.dropStaleWork();
    else if (this.control.idleWorkers() > 0 && this.openList.isEmpty()) this.offerWork();

    const machine = this.machine;
    for (let step = 0; step < steps && this.busy; step++) {
      const frame = machine.frames[machine.height];
      if (frame.record !== PRIVATE) {
        this.stepShared(frame);
        continue;
      }
      const outcome = this.advance(frame);
      if (outcome === DESCEND) machine.descend(frame);
      else this.finish(frame, outcome);
    }
    this.account();
    return true;
  }

  private advance(frame: GameFrame): Outcome {
    const alpha = frame.alpha;
    const outcome = this.machine.advance(frame);
    if (outcome === DESCEND) frame.branchAlpha = frame.alpha;
    else frame.hasMovesLeft = false;
    if (frame.height === 0 && frame.alpha > alpha) this.deepening.rootImproved(frame);
    return outcome;
  }

  /** Carries the value of a node whose branches have all ended to its parent. */
  private finish(frame: GameFrame, outcome: Outcome): void {
    if (outcome === EXHAUSTED) this.logic.leave(frame);
    if (frame.height > 0) this.machine.ascend();
    else this.finishRoot(frame);
  }

  private finishRoot(root: GameFrame): void {
    this.tally();
    if (this.deepening.rootFinished(root)) this.machine.enterTop();
    else this.goIdle();
  }

  private stepShared(frame: GameFrame): void {
    const { tree } = this;
    const record = frame.record;
    tree.lock(record);
    if (tree.isAbandoned(record)) {
      tree.unlock(record);
      this.dropStaleWork();
      return;
    }
    tree.load(frame);
    const alpha = frame.alpha;
    const outcome = this.advance(frame);
    tree.save(frame);
    this.setPriority(record, this.policy.priority(frame));
    const branches = tree.countBranches(record, outcome === DESCEND ? 0 : -1);
    tree.unlock(record);

    if (frame.alpha > alpha && branches > 0) this.control.announce();
    if (outcome === DESCEND) this.machine.descend(frame);
    else if (branches > 0) this.goIdle();
    else {
      tree.free(frame);
      this.finish(frame, outcome);
    }
  }

  /** Hold the record's lock. */
  private setPriority(record: number, priority: number): void {
    const old = this.tree.priorityOf(record);
    if (priority === old) return;
    this.tree.setPriority(record, priority);
    this.openList.update(record, priority);
    if (old === CLOSED) this.control.ring(1);
  }

  /** Opens the best split point among the private frames, at whatever ply. */
  private offerWork(): void {
    const { frames, height } = this.machine;
    let chosen = 0;
    let bestPriority = CLOSED;
    for (let at = height - 1; at >= 0 && frames[at].record === PRIVATE; at--) {
      const priority = this.policy.priority(frames[at]);
      if (priority < bestPriority) continue;
      bestPriority = priority;
      chosen = at;
    }
    if (bestPriority === CLOSED) return;
    // Whoever finishes the split point will need every frame above it.
    for (let at = 0; at <= chosen; at++) {
      if (frames[at].record === PRIVATE) this.tree.share(frames[at], at === 0 ? null : frames[at - 1]);
    }
    const record = frames[chosen].record;
    this.tree.lock(record);
    this.setPriority(record, bestPriority);
    this.tree.unlock(record);
  }

  private findWork(): boolean {
    if (this.control.takeRoot()) {
      this.deepening.begin(this.machine.frames[0]);
      this.machine.enterTop();
    } else if (!this.joinSplitPoint()) return false;
    this.busy = true;
    this.control.countIdle(-1);
    // What was announced while this worker was idle may concern the place that it has come to.
    this.dropStaleWork();
    return true;
  }

  private joinSplitPoint(): boolean {
    for (let record = this.openList.best(); record !== NO_RECORD; record = this.openList.best()) {
      this.tree.lock(record);
      const stillOpen = this.tree.priorityOf(record) !== CLOSED;
      if (stillOpen) this.tree.countBranches(record, 1);
      this.tree.unlock(record);
      if (!stillOpen) continue;
      // There may be work for more, so sleepers wake one another in a chain.
      this.control.ring(1);
      this.replayPathTo(record);
      this.machine.joinTop();
      return true;
    }
    return false;
  }

  /** Playing the moves from the root rebuilds the board and all that follows from it. */
  private replayPathTo(record: number): void {
    const machine = this.machine;
    const parent = this.tree.parentOf(record);
    if (parent !== PRIVATE) {
      this.replayPathTo(parent);
      const frame = machine.frames[machine.height];
      this.tree.loadArrival(record, frame);
      machine.descend(frame);
    }
    machine.frames[machine.height].record = record;
  }

  /**
   * Goes back up to the first split point whose alpha has risen since this branch of it began. There the machine
   * retries the move with the better bound, or, if the rise was a cutoff, has nothing more to do.
   */
  private dropStaleWork(): void {
    const { machine, tree } = this;
    this.newsSeen = this.control.news();
    let stale = 0;
    for (; stale < machine.height; stale++) {
      const frame = machine.frames[stale];
      if (frame.record === PRIVATE) return;
      if (tree.alphaOf(frame.record) > frame.branchAlpha) break;
    }
    while (machine.height > stale) {
      const frame = machine.frames[machine.height];
      if (frame.record !== PRIVATE && !this.withdraw(frame)) {
        this.goIdle();
        return;
      }
      machine.ascend();
    }
  }

  /** Leaves a shared node unfinished. True for the last to leave, who must go on upwards. */
  private withdraw(frame: GameFrame): boolean {
    const record = frame.record;
    this.tree.lock(record);
    this.tree.abandon(record);
    this.setPriority(record, CLOSED);
    const last = this.tree.countBranches(record, -1) === 0;
    this.tree.unlock(record);
    if (last) this.tree.free(frame);
    return last;
  }

  private goIdle(): void {
    const machine = this.machine;
    this.busy = false;
    this.control.countIdle(1);
    for (; machine.height > 0; machine.ascend()) machine.frames[machine.height].record = PRIVATE;
    machine.frames[0].record = PRIVATE;
  }

  private account(): void {
    this.tally();
    this.deepening.enforceNodeLimit();
    if (--this.turnsToSample > 0 || this.machine.height === 0) return;
    this.turnsToSample = TURNS_PER_EFFORT_SAMPLE;
    this.deepening.sampleEffort(this.machine.frames[0].move);
  }

  private tally(): void {
    this.control.tally(this.index, this.logic.nodes, this.logic.selectiveDepth);
    this.logic.nodes = 0;
  }
}
