import type { Frame } from './frame.ts';

/** The priority of a node that must not be split. */
export const CLOSED = 0;
export const MAX_CAPACITY = 2 ** 30;

/** All that tells one parallel algorithm from another. The search, the table and the threads are the same. */
export interface SplitPolicy {
  /** CLOSED, or a positive number. Idle workers take the highest first. */
  priority(frame: Frame): number;
  /** The most branches that may be searched there at once. */
  capacity(frame: Frame): number;
  /** The worker that entered a node waits there for its helpers and collects the result, in place of the last one out. */
  readonly hasOwners: boolean;
  /** Every worker searches the root for itself. Only the first one's results count. */
  readonly isIndependent: boolean;
}
