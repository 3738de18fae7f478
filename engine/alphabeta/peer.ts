// Dynamic Tree Splitting (Hyatt, 1997). Every worker runs this same code, and none is in charge.
//
// A worker's stack is a run of shared frames from the root, then private ones. It steps private frames freely. It
// steps a shared one in the same way, but under the record's lock, loading the node before and saving it after.
// A worker with nothing to do at a split point leaves; the last to leave carries the value to the parent.
import { Control } from '../threads/control.ts';
import { Deepening, type Report, type SearchPlan } from './deepening.ts';
import { type Frame, PRIVATE } from './frame.ts';
import { Machine } from './machine.ts';
import { IDLE, type Meter, RealMeter, VISIT } from './meter.ts';
import { DESCEND, EXHAUSTED, type NodeLogic, type Outcome } from './node-logic.ts';
import { NO_ELDEST } from './shared-tree.ts';
import { SplitPoints } from './split-points.ts';
import type { SplitPolicy } from './split-policy.ts';
import type { TeamMemory } from './team-memory.ts';

/** The most steps between two polls: about eight nodes. */
export const STEPS_PER_POLL = 16;
const POLLS_PER_EFFORT_SAMPLE = 12;

/** What all the workers of a search have in common. */
export interface Team {
  memory: TeamMemory;
  policy: SplitPolicy;
  plan: SearchPlan;
  send(report: Report): void;
}

export class Peer<GameFrame extends Frame> {
  readonly machine: Machine<GameFrame>;
  readonly control: Control;
  busy = false;

  private readonly worker: number;
  private readonly logic: NodeLogic<GameFrame>;
  private readonly meter: Meter;
  private readonly splitPoints: SplitPoints<GameFrame>;
  private readonly deepening: Deepening;
  private newsSeen = 0;
  private idleSeen = 0;
  private pollsToSample = 0;

  /** The logic's board must show the root. Without a meter, overheads are timed by the real clock. */
  constructor(worker: number, logic: NodeLogic<GameFrame>, { memory, policy, plan, send }: Team, meter?: Meter) {
    this.worker = worker;
    this.logic = logic;
    this.machine = new Machine(logic);
    this.control = new Control(memory.control);
    this.meter = meter ?? new RealMeter(this.control.accountOf(worker));
    this.splitPoints = new SplitPoints(worker, this.machine, policy, memory, this.control, this.meter);
    this.deepening =
      policy.isIndependent && worker > 0
        ? new Deepening(Deepening.allocate(), this.control, plan, null)
        : new Deepening(memory.deepening, this.control, plan, send);
    logic.filterRoot(this.deepening);
    for (const frame of logic.frames) frame.record = PRIVATE;
    this.control.countIdle(1);
  }

  /** Works until the search ends. When idle it spins `idleSpins` times before it sleeps. */
  run(idleSpins: number): void {
    for (;;) {
      const rings = this.busy ? 0 : this.control.rings();
      if (this.control.isStopped()) return;
      if (this.busy) {
        this.poll();
        this.work(STEPS_PER_POLL);
      } else if (!this.findWork()) {
        this.meter.start();
        this.control.awaitRing(rings, idleSpins);
        this.meter.book(IDLE, 0);
      }
    }
  }

  // None of the public methods below holds a lock when it returns, so one thread can run many peers by calling them in turn.

  /** For an idle worker. False if it is idle still. */
  findWork(): boolean {
    if (this.deepening.begin(this.machine.frames[0])) this.machine.enterTop();
    else if (this.splitPoints.canCollect() || this.splitPoints.join()) this.machine.joinTop();
    else return false;
    this.busy = true;
    this.control.countIdle(-1);
    this.logic.compareNotes?.();
    // What was announced while this worker was idle may concern the place that it has come to.
    this.dropStaleWork();
    return true;
  }

  /** For a busy worker: heeds the others' results, and their need for work. */
  poll(): void {
    this.tally();
    this.deepening.enforceNodeLimit();
    if (--this.pollsToSample <= 0 && this.machine.height > 0) {
      this.pollsToSample = POLLS_PER_EFFORT_SAMPLE;
      this.deepening.sampleEffort(this.machine.frames[0].move);
    }
    if (this.control.news() !== this.newsSeen) this.dropStaleWork();
    this.idleSeen = this.control.idleWorkers();
    if (this.busy && this.idleSeen > 0) this.splitPoints.offer();
  }

  shouldPoll(): boolean {
    return this.control.hasChanged(this.newsSeen, this.idleSeen);
  }

  /** Takes that many steps, or fewer if the work runs out or it is time to poll. */
  work(steps: number): void {
    const machine = this.machine;
    for (let step = 0; step < steps && this.busy; step++) {
      if (step > 0 && this.shouldPoll()) return;
      const frame = machine.top();
      if (frame.record !== PRIVATE) {
        this.stepShared(frame);
        continue;
      }
      const outcome = this.advance(frame);
      if (outcome === DESCEND) machine.descend(frame);
      else this.finish(frame, outcome);
    }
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
    const { splitPoints } = this;
    const { tree } = splitPoints;
    const record = frame.record;
    this.meter.start();
    tree.lock(record);
    if (tree.isAbandoned(record)) {
      tree.unlock(record);
      this.dropStaleWork();
      return;
    }
    tree.load(frame);
    const alpha = frame.alpha;
    const outcome = this.advanceShared(frame);
    tree.save(frame);
    splitPoints.advertise(frame);
    if (frame.alpha > alpha && tree.countBranches(record, 0) > 1) this.control.announce();
    const isLast = outcome !== DESCEND && splitPoints.leave(record);
    tree.unlock(record);
    if (isLast) tree.free(frame);
    else if (outcome !== DESCEND) this.goIdle();
    this.meter.book(VISIT, record);

    if (isLast) this.finish(frame, outcome);
    else if (outcome === DESCEND) this.machine.descend(frame);
  }

  /**
   * A younger brother that starts before the eldest is done has only the window's alpha to beat, and the eldest will
   * probably raise that. So one that beats it is set aside, to be tried again when the other moves have been given out.
   */
  private advanceShared(frame: GameFrame): Outcome {
    const { machine } = this;
    const { tree } = this.splitPoints;
    const { record, movesDone } = frame;
    const eldest = tree.eldestOf(record);
    const isEarly = eldest !== NO_ELDEST && (machine.isJoining() || frame.move !== eldest);
    if (isEarly && machine.beatsAlpha() && tree.setAside(frame)) machine.joinTop();
    const outcome = this.advance(frame);
    if (isEarly) return outcome;
    if (frame.movesDone > movesDone) tree.endEldest(record);
    if (outcome !== EXHAUSTED || frame.alpha >= frame.beta || !tree.hasAside(record)) return outcome;
    tree.takeAside(frame);
    frame.hasMovesLeft = tree.hasAside(record);
    frame.branchAlpha = frame.alpha;
    return this.logic.retryMove(frame);
  }

  private dropStaleWork(): void {
    this.newsSeen = this.control.news();
    if (!this.splitPoints.dropStaleWork()) this.goIdle();
  }

  private goIdle(): void {
    this.busy = false;
    this.control.countIdle(1);
    this.tally();
    this.splitPoints.goHome();
  }

  private tally(): void {
    this.control.tally(this.worker, this.logic.nodes, this.logic.selectiveDepth);
    this.logic.nodes = 0;
  }
}
