import { Control } from '../threads/control.ts';
import { Deepening } from './deepening.ts';
import { OpenList } from './open-list.ts';
import { SharedTree } from './shared-tree.ts';

/** All that the workers of a search share to schedule themselves. */
export interface TeamMemory {
  control: SharedArrayBuffer;
  tree: SharedArrayBuffer;
  openList: SharedArrayBuffer;
  deepening: SharedArrayBuffer;
}

export function allocateTeamMemory(workers: number): TeamMemory {
  return {
    control: Control.allocate(workers),
    tree: SharedTree.allocate(workers),
    openList: OpenList.allocate(workers),
    deepening: Deepening.allocate(),
  };
}

/** A stopped search tidies nothing, so that it stops at once. This does it, when every worker has returned. */
export function resetTeamMemory(memory: TeamMemory): void {
  new Control(memory.control).reset();
  new SharedTree(memory.tree).reset();
  new OpenList(memory.openList).reset();
  Deepening.reset(memory.deepening);
}
