// Runs many peers on one thread in a seeded order of turns, and watches what they do with each other's nodes.
import { expect } from 'vitest';
import type { LineReport, Report, SearchPlan } from '../../../engine/alphabeta/deepening.ts';
import { type Frame, PRIVATE } from '../../../engine/alphabeta/frame.ts';
import type { NodeLogic } from '../../../engine/alphabeta/node-logic.ts';
import { Peer } from '../../../engine/alphabeta/peer.ts';
import { createPolicy, type PolicyName } from '../../../engine/alphabeta/policies.ts';
import { allocateTeamMemory, resetTeamMemory } from '../../../engine/alphabeta/team-memory.ts';
import { Random } from '../../../engine/random.ts';

export const MOST_WORKERS = 16;
const memory = allocateTeamMemory(MOST_WORKERS);

export const newSightings = () => ({
  splits: 0,
  finishedByCreator: 0,
  finishedByAnother: 0,
  rootsFinishedByAnother: 0,
  abandoned: 0,
  retries: 0,
  setAside: 0,
  splitHeights: new Set<number>(),
  splitTypes: new Set<number>(),
});
type Sightings = ReturnType<typeof newSightings>;

/** Wraps a method of one object, to look at its arguments first. */
function spy(target, method: string, look) {
  const original = Object.getPrototypeOf(target)[method];
  target[method] = (...args) => {
    look(...args);
    return original.apply(target, args);
  };
}

function watch(peer, logic, worker: number, creators: Map<number, number>, seen: Sightings) {
  const { tree } = peer.splitPoints;
  const share = tree.share.bind(tree);
  tree.share = (frame, parent, creator) => {
    share(frame, parent, creator);
    expect(creators.has(frame.record)).toBe(false);
    creators.set(frame.record, worker);
  };
  spy(tree, 'setPriority', (record, priority) => {
    if (tree.priorityOf(record) !== 0 || priority === 0) return;
    const frame = logic.frames.find((candidate) => candidate.record === record);
    seen.splits++;
    seen.splitHeights.add(frame.height);
    seen.splitTypes.add(frame.nodeType);
  });
  spy(tree, 'free', (frame) => {
    if (tree.isAbandoned(frame.record)) seen.abandoned++;
    else if (creators.get(frame.record) === worker) seen.finishedByCreator++;
    else {
      seen.finishedByAnother++;
      if (frame.height === 0) seen.rootsFinishedByAnother++;
    }
    expect(creators.delete(frame.record)).toBe(true);
  });
  spy(tree, 'setAside', () => seen.setAside++);
  spy(logic, 'retryMove', () => seen.retries++);
}

/** Searches to the plan's depth, and returns the lines completed, in order. */
export function interleave<F extends Frame>(
  logics: NodeLogic<F>[],
  plan: SearchPlan,
  seed: number,
  seen = newSightings(),
  name: PolicyName = 'dts',
) {
  resetTeamMemory(memory);
  const random = new Random(seed);
  const reports: Report[] = [];
  const creators = new Map<number, number>();
  const policy = createPolicy(name, 1);
  const peers = logics.map((logic, worker) => {
    const peer = new Peer(worker, logic, { memory, policy, plan, send: (report) => reports.push(report) });
    watch(peer, logic, worker, creators, seen);
    return peer;
  });
  // Some workers are far slower than others, as when the system takes a core away.
  const longestTurns = peers.map(() => 1 + random.below(12));
  // As on real threads, a worker that found nothing looks again only once the doorbell has rung.
  const { control } = peers[0];
  const asleepSince = peers.map(() => -1);
  while (!control.isStopped()) {
    const worker = random.below(peers.length);
    const peer = peers[worker];
    if (peer.busy) {
      if (random.below(4) > 0) peer.poll();
      peer.work(1 + random.below(longestTurns[worker]));
    } else if (asleepSince[worker] !== control.rings()) {
      asleepSince[worker] = control.rings();
      if (peer.findWork()) asleepSince[worker] = -1;
    } else if (asleepSince.every((rings) => rings === control.rings())) throw new Error(`seed ${seed}: all asleep`);
  }
  expect(creators.size, 'records never freed').toBe(0);
  for (const peer of policy.isIndependent ? peers.slice(0, 1) : peers)
    expect([peer.busy, peer.machine.height, peer.machine.frames[0].record]).toEqual([false, 0, PRIVATE]);
  expect(reports.map((report) => report.sequence)).toEqual(reports.map((_, index) => index));
  return reports.filter((report): report is LineReport => report.kind === 'line' && report.status === 'complete');
}
