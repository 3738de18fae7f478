import { Desk } from '../mcts/desk.ts';
import { Relay } from '../mcts/relay.ts';
import { Control } from '../threads/control.ts';
import { Deepening } from './deepening.ts';
import { Journal } from './journal.ts';
import { OpenList } from './open-list.ts';
import { SharedTree } from './shared-tree.ts';

/** All that the workers of a search share to schedule themselves. */
export interface TeamMemory {
  control: SharedArrayBuffer;
  tree: SharedArrayBuffer;
  openList: SharedArrayBuffer;
  deepening: SharedArrayBuffer;
  journal: SharedArrayBuffer;
  /** These two are for Monte Carlo tree search. */
  desk: SharedArrayBuffer;
  relay: SharedArrayBuffer;
}

export function allocateTeamMemory(workers: number): TeamMemory {
  return {
    control: Control.allocate(workers),
    tree: SharedTree.allocate(workers),
    openList: OpenList.allocate(workers),
    deepening: Deepening.allocate(),
    journal: Journal.allocate(workers),
    desk: Desk.allocate(),
    relay: Relay.allocate(),
  };
}

/** A stopped search tidies nothing, so that it stops at once. This does it, when every worker has returned. */
export function resetTeamMemory(memory: TeamMemory): void {
  new Control(memory.control).reset();
  new SharedTree(memory.tree).reset();
  new OpenList(memory.openList).reset();
  Deepening.reset(memory.deepening);
  Journal.reset(memory.journal);
  for (const buffer of [memory.desk, memory.relay]) new Int32Array(buffer).fill(0);
}
