// What a training run is to do, and how its learning rate follows from how far it has got.
import type { ModelSettings } from './model.ts';

export interface Plan extends ModelSettings {
  /** Passes over the data, or a budget of time. */
  readonly length: number;
  readonly unit: 'epochs' | 'minutes';
  readonly batchSize: number;
  readonly learningRate: number;
  readonly validationShare: number;
  readonly seed: number;
}

export interface Progress {
  steps: number;
  seconds: number;
}

const WARM_UP_STEPS = 100;
const FINAL_RATE_SHARE = 0.005;
const SECONDS_PER_MINUTE = 60;

export function fractionDone(plan: Plan, { steps, seconds }: Progress, trainingCount: number): number {
  const done = plan.unit === 'epochs' ? (steps * plan.batchSize) / trainingCount : seconds / SECONDS_PER_MINUTE;
  return Math.min(1, done / plan.length);
}

/** A short climb, while Adam learns the scale of each gradient, and then a straight fall. */
export function learningRateAt(plan: Plan, step: number, fraction: number): number {
  return plan.learningRate * Math.min(1, step / WARM_UP_STEPS) * (1 - fraction * (1 - FINAL_RATE_SHARE));
}
