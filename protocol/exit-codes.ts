import { constants } from 'node:os';

export const EXIT_SUCCESS = 0;
export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** Shells report death by a signal as this plus the signal's number. */
const EXIT_SIGNAL_BASE = 128;

export function exitCodeFor(signal: NodeJS.Signals): number {
  return EXIT_SIGNAL_BASE + constants.signals[signal];
}
