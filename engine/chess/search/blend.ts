// A search stops at the first move that beats beta, so by how much it did is little more than a guess. Pulling the value
// towards beta keeps it a lower bound, and keeps the table from making later cutoffs of the guess.
import { PARAMETERS } from '../../parameters.ts';
import { isForced } from '../../scores.ts';

/** `value` is at least `beta`, and counts `weight` times as much as it. Mates, and decided games, are left alone. */
export const blended = (value: number, beta: number, weight: number): number =>
  isForced(value) || Math.abs(beta) >= PARAMETERS.blendingScore
    ? value
    : beta + ((Math.imul(value - beta, weight) / (weight + 1)) | 0);
