// How far a tuner may move each search parameter.
import { PARAMETERS } from './parameters.ts';

type ParameterName = keyof typeof PARAMETERS;

export interface ParameterRange {
  name: ParameterName;
  default: number;
  min: number;
  max: number;
}

/** Where half or twice the default, beside any values of the others, would break the search or the clock. */
const BOUNDS: Partial<Record<ParameterName, { min?: number; max?: number }>> = {
  // The narrowest window must still grow.
  aspirationGrowthPercent: { min: 120 },
  // A bonus is never negative.
  historyBonusOffset: { max: 215 },
  // Its two bits say whether a threat to each square of a move counts.
  threatMask: { min: 0, max: 3 },
  // Percentages of a whole.
  allConfidenceBase: { max: 100 },
  cutConfidenceBase: { max: 100 },
  pvSplitChance: { max: 100 },
  hardLimitClockShare: { max: 90 },
  // No factor of the soft limit reaches zero.
  unstableMoveScale: { min: 120 },
  stableMoveStep: { max: 14 },
  stableMoveLimit: { max: 8 },
  effortScaleBase: { min: 170 },
  effortScaleSlope: { max: 165 },
};

export const PARAMETER_RANGES: readonly ParameterRange[] = (Object.keys(PARAMETERS) as ParameterName[]).map(
  (name: ParameterName): ParameterRange => {
    const value = PARAMETERS[name];
    const ends = [Math.trunc(value / 2), 2 * value];
    return { name, default: value, min: Math.min(...ends), max: Math.max(...ends), ...BOUNDS[name] };
  },
);
