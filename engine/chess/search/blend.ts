// A search stops at the first move that beats beta, so by how much it did is little more than a guess. Pulling the value
// towards beta keeps it a lower bound, and keeps the table from making later cutoffs of the guess.
import { PARAMETERS } from '../../parameters.ts';
import { isForced } from '../../scores.ts';

/**
 * `value` is at least `beta`, and counts `weight` times as much as it. A mate is left alone, as is any value once
 * `beta` says that the game is decided.
 */
export const blended = (value: number, beta: number, weight: number): number =>
  isForced(value) || Math.abs(beta) >= PARAMETERS.blendingScore
    ? value
    : beta + ((Math.imul(value - beta, weight) / (weight + 1)) | 0);
