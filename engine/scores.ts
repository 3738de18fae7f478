// Scores are for the side to move, and fit 16 bits. A forced end counts down from MATE by its distance in plies.

export const DRAW = 0;
export const MATE = 32_000;
export const INFINITE = 32_001;
export const NO_SCORE = 32_002;
/** Scores from here up are forced wins. */
export const FORCED = MATE - 1000;
/** An evaluation stays within this, well clear of the forced wins. */
export const MAX_EVALUATION = 20_000;

export const isForced = (score: number): boolean => score >= FORCED || score <= -FORCED;

/** Unlike `-score`, this never makes the floating-point -0, which would throw the optimised code away. */
export const negate = (score: number): number => (0 - score) | 0;

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
