// Where Dynamic Tree Splitting splits: the nodes most likely to need all their moves, with the most work below them.
import { PARAMETERS } from '../parameters.ts';
import { ALL_NODE, type Frame, PV_NODE } from './frame.ts';

/** The priority of a node that must not be split. */
export const CLOSED = 0;
const CERTAIN = 100;

export interface SplitPolicy {
  /** CLOSED, or a positive number. Idle workers take the highest first. */
  priority(frame: Frame): number;
}

/** The chance, in percent, that a D-CUT or D-ALL node is what it was expected to be. Each move that fails tells. */
export function confidence(frame: Frame): number {
  const failed = Math.min(frame.movesDone, PARAMETERS.confidenceMoveLimit);
  return frame.nodeType === ALL_NODE
    ? PARAMETERS.allConfidenceBase + failed * PARAMETERS.allConfidencePerMove
    : PARAMETERS.cutConfidenceBase - failed * PARAMETERS.cutConfidencePerMove;
}

function chanceAllMovesAreNeeded(frame: Frame): number {
  if (frame.nodeType === PV_NODE) return PARAMETERS.pvSplitChance;
  return frame.nodeType === ALL_NODE ? confidence(frame) : CERTAIN - confidence(frame);
}

export class DynamicTreeSplitting implements SplitPolicy {
  private readonly minDepth: number;

  /** Below `minDepth`, joining costs more than the work is worth. */
  constructor(minDepth: number = PARAMETERS.minSplitDepth) {
    this.minDepth = minDepth;
  }

  priority(frame: Frame): number {
    // The first move goes alone: it gives a D-PV node its bound, and any node the score that pruning starts from.
    if (!frame.hasMovesLeft || frame.movesDone === 0 || frame.depth < this.minDepth) return CLOSED;
    const chance = chanceAllMovesAreNeeded(frame);
    return chance < PARAMETERS.splitThreshold ? CLOSED : chance + frame.depth * PARAMETERS.splitPriorityPerPly;
  }
}
