// Where Dynamic Tree Splitting splits: the nodes most likely to need all their moves, with the most work below them.
import { PARAMETERS } from '../parameters.ts';
import { ALL_NODE, type Frame, PV_NODE } from './frame.ts';
import { CLOSED, type SplitPolicy } from './split-policy.ts';

const CERTAIN = 100;

/** The chance, in percent, that a D-CUT or D-ALL node is what it was expected to be. Each move that fails tells. */
export function confidence(frame: Frame): number {
  const failed = Math.min(frame.movesDone, PARAMETERS.confidenceMoveLimit);
  return frame.nodeType === ALL_NODE
    ? PARAMETERS.allConfidenceBase + failed * PARAMETERS.allConfidencePerMove
    : PARAMETERS.cutConfidenceBase - failed * PARAMETERS.cutConfidencePerMove;
}

/** Until its first move is done, a D-PV node has only its window to bound the others, which is enough if it is narrow. */
function chanceAtPvNode({ movesDone, alpha, beta, depth }: Frame): number {
  if (movesDone > 0) return PARAMETERS.pvSplitChance;
  // Under a deeper node the first move has split points enough of its own.
  const isMiddling = depth >= PARAMETERS.earlySplitDepth && depth <= PARAMETERS.earlySplitMaxDepth;
  const maySplitEarly = isMiddling && beta - alpha <= PARAMETERS.earlySplitWindow;
  return maySplitEarly ? PARAMETERS.earlySplitChance : 0;
}

function chanceAllMovesAreNeeded(frame: Frame): number {
  if (frame.nodeType === PV_NODE) return chanceAtPvNode(frame);
  return frame.nodeType === ALL_NODE ? confidence(frame) : CERTAIN - confidence(frame);
}

export function dynamicTreeSplitting(minDepth: number): SplitPolicy {
  return {
    hasOwners: false,
    isIndependent: false,
    // A shallow node's moves take less time than its lock, so a crowd there would only queue.
    capacity: (frame: Frame): number => 1 + (frame.depth - minDepth + 1) * PARAMETERS.helpersPerPly,
    priority(frame: Frame): number {
      if (!frame.hasMovesLeft || frame.depth < minDepth) return CLOSED;
      const chance = chanceAllMovesAreNeeded(frame);
      return chance < PARAMETERS.splitThreshold ? CLOSED : chance + frame.depth * PARAMETERS.splitPriorityPerPly;
    },
  };
}
