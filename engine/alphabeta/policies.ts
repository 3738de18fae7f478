// The parallel algorithms by name: Dynamic Tree Splitting, and the three that it is measured against.
import { PARAMETERS } from '../parameters.ts';
import { dynamicTreeSplitting } from './dts-policy.ts';
import { type Frame, MAX_HEIGHT, PV_NODE } from './frame.ts';
import { CLOSED, MAX_CAPACITY, type SplitPolicy } from './split-policy.ts';

export const POLICY_NAMES = ['dts', 'ybwc', 'pvsplit', 'lazysmp'] as const;
export type PolicyName = (typeof POLICY_NAMES)[number];

const unlimited = (): number => MAX_CAPACITY;

/** Young Brothers Wait: any node may split once its eldest child is done, and the one nearest the root goes first. */
function youngBrothersWait(minDepth: number): SplitPolicy {
  return {
    hasOwners: true,
    isIndependent: false,
    capacity: unlimited,
    priority: (frame: Frame): number =>
      frame.hasMovesLeft && frame.movesDone > 0 && frame.depth >= minDepth ? MAX_HEIGHT - frame.height : CLOSED,
  };
}

/** PV splitting: the same, but only along the principal variation. Each other move is one worker's alone. */
function principalVariationSplitting(minDepth: number): SplitPolicy {
  const brothers = youngBrothersWait(minDepth);
  return {
    hasOwners: true,
    isIndependent: false,
    capacity: unlimited,
    priority: (frame: Frame): number => (frame.nodeType === PV_NODE ? brothers.priority(frame) : CLOSED),
  };
}

/** Lazy SMP: nothing is split. The workers help one another only through the table. */
function lazySmp(): SplitPolicy {
  return { hasOwners: false, isIndependent: true, capacity: unlimited, priority: (): number => CLOSED };
}

const POLICIES: Record<PolicyName, (minDepth: number) => SplitPolicy> = {
  dts: dynamicTreeSplitting,
  ybwc: youngBrothersWait,
  pvsplit: principalVariationSplitting,
  lazysmp: lazySmp,
};

/** Below `minDepth`, joining a split point costs more than the work is worth. */
export function createPolicy(name: PolicyName, minDepth: number = PARAMETERS.minSplitDepth): SplitPolicy {
  return POLICIES[name](minDepth);
}
