// An experiment varies many things at once and at random, so that every game tells about each of them.
import { basename } from 'node:path';
import { PARAMETERS } from '../../engine/parameters.ts';
import type { Random } from '../training/random.ts';
import { HEURISTICS } from './heuristics.ts';

export type Overrides = Partial<typeof PARAMETERS>;

export interface Level {
  readonly label: string;
  readonly overrides?: Overrides;
  readonly network?: string;
}

export interface Factor {
  readonly name: string;
  /** The others are compared with the first. */
  readonly levels: readonly Level[];
  /** The share of pairs in which the two sides differ in it. In the rest both have the first level. */
  readonly share: number;
}

/** A factor's name, and the level that each side has. */
export type Contrast = readonly [factor: string, first: Level, second: Level];

const WHOLE_NUMBER = /^-?\d{1,6}$/;
const ALL = 'all';
/** Joins the names of heuristics that are switched off as one. */
const TOGETHER = '+';

/** From `NAME=A,B...`. */
function parameterLevels(flag: string, text: string): [name: string, levels: Level[]] {
  const [, name = '', list = ''] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  if (!Object.hasOwn(PARAMETERS, name))
    throw new Error(`--${flag} ${text}: expected NAME=VALUE, with a name from engine/parameters.ts`);
  const levels = list.split(',').map((value: string): Level => {
    if (!WHOLE_NUMBER.test(value))
      throw new Error(`--${flag} ${text}: "${value}" is not a whole number of up to six digits`);
    return { label: value, overrides: { [name]: Number(value) } };
  });
  return [name, levels];
}

function checked(flag: string, factor: Factor): Factor {
  const labels = new Set(factor.levels.map(({ label }: Level): string => label));
  if (labels.size > 1 && labels.size === factor.levels.length) return factor;
  throw new Error(`--${flag} needs two or more values for ${factor.name}, all different`);
}

export function parameterFactor(text: string): Factor {
  const [name, levels] = parameterLevels('vary', text);
  return checked('vary', { name, levels, share: 1 });
}

export function fixedLevel(text: string): Level {
  const [name, levels] = parameterLevels('set', text);
  if (levels.length > 1) throw new Error(`--set takes one value for ${name}`);
  return levels[0];
}

export function networkFactor(paths: readonly string[]): Factor {
  const levels = paths.map((path: string): Level => ({ label: basename(path), network: path }));
  return checked('network', { name: 'network', levels, share: 1 });
}

function overridesOf(heuristic: string, text: string): Overrides {
  if (Object.hasOwn(HEURISTICS, heuristic)) return HEURISTICS[heuristic];
  const known = `${Object.keys(HEURISTICS).join(', ')}, or ${ALL} alone`;
  throw new Error(`--off ${text}: no such heuristic as "${heuristic}"; there are ${known}`);
}

/** From `all`, or `NAME+NAME...` for heuristics that are switched off together. */
export function heuristicFactors(text: string, share: number): Factor[] {
  if (text === ALL) return Object.keys(HEURISTICS).flatMap((each: string): Factor[] => heuristicFactors(each, share));
  const overrides = Object.assign(
    {},
    ...text.split(TOGETHER).map((name: string): Overrides => overridesOf(name, text)),
  );
  return [{ name: text, levels: [{ label: 'on' }, { label: 'off', overrides }], share }];
}

/** Refuses a set of factors whose games could tell nothing. `fixed` is what both sides have. */
export function checkFactors(factors: readonly Factor[], fixed: readonly Level[]): void {
  if (factors.length === 0) throw new Error('nothing varies: give --vary, --off or two of --network');
  const names = factors.flatMap(({ name }: Factor): string[] => name.split(TOGETHER));
  const repeated = names.find((name: string, index: number): boolean => names.indexOf(name) !== index);
  if (repeated !== undefined) throw new Error(`${repeated} is varied twice`);
  const usual = Object.assign({}, PARAMETERS, ...fixed.map(({ overrides }: Level): unknown => overrides));
  const playOf = ({ overrides, network }: Level): string => JSON.stringify({ ...usual, ...overrides, network });
  const idle = factors.find(({ levels }: Factor): boolean => new Set(levels.map(playOf)).size < levels.length);
  if (idle !== undefined) throw new Error(`two levels of ${idle.name} are the same, given the defaults and --set`);
}

/** The levels of the two sides for one pair of games. */
export function drawLevels({ name, levels, share }: Factor, random: Random): Contrast {
  if (!random.chance(share)) return [name, levels[0], levels[0]];
  const [first, second] = random.shuffle([...levels]);
  return [name, first, second];
}
