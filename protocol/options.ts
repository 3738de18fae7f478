// The engine's options, defined once for every protocol and the command line.

import {
  DEFAULT_HASH_MB,
  DEFAULT_MOVE_OVERHEAD_MS,
  type Engine,
  MAX_HASH_MB,
  MAX_MULTI_PV,
  MAX_THREADS,
  POLICY_NAMES,
  type PolicyName,
} from '../engine/index.ts';
import { InputError, parseChoice, parseInteger, quote } from './text.ts';

const MAX_MOVE_OVERHEAD_MS = 5000;

/** The option values that go with each search request. The engine keeps the others. */
export interface Settings {
  moveOverhead: number;
  multiPv: number;
  chess960: boolean;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  moveOverhead: DEFAULT_MOVE_OVERHEAD_MS,
  multiPv: 1,
  chess960: false,
};

export interface OptionTarget {
  engine: Engine;
  settings: Settings;
}

type Apply<Value> = (target: OptionTarget, value: Value) => void | Promise<void>;

export interface IntegerOption {
  kind: 'integer';
  name: string;
  default: number;
  min: number;
  max: number;
  apply: Apply<number>;
}

export interface ChoiceOption<Choice extends string = string> {
  kind: 'choice';
  name: string;
  default: Choice;
  choices: readonly Choice[];
  apply(target: OptionTarget, choice: Choice): void;
}

export type Option =
  | IntegerOption
  | ChoiceOption
  | { kind: 'boolean'; name: string; default: boolean; apply?: Apply<boolean> }
  /** Empty by default, which is applied as null. */
  | { kind: 'path'; name: string; apply: Apply<string | null> }
  | { kind: 'action'; name: string; apply: Apply<void> };

export const HASH: IntegerOption = {
  kind: 'integer',
  name: 'Hash',
  default: DEFAULT_HASH_MB,
  min: 1,
  max: MAX_HASH_MB,
  apply: ({ engine }: OptionTarget, megabytes: number): Promise<void> => engine.setHash(megabytes),
};

export const THREADS: IntegerOption = {
  kind: 'integer',
  name: 'Threads',
  default: 1,
  min: 1,
  max: MAX_THREADS,
  apply: ({ engine }: OptionTarget, count: number): Promise<void> => engine.setThreads(count),
};

export const PARALLEL: ChoiceOption<PolicyName> = {
  kind: 'choice',
  name: 'Parallel',
  default: 'dts',
  choices: POLICY_NAMES,
  apply: ({ engine }: OptionTarget, policy: PolicyName): void => engine.setParallel(policy),
};

export const OPTIONS: readonly Option[] = [
  HASH,
  THREADS,
  PARALLEL,
  {
    kind: 'integer',
    name: 'Move Overhead',
    default: DEFAULT_SETTINGS.moveOverhead,
    min: 0,
    max: MAX_MOVE_OVERHEAD_MS,
    apply({ settings }: OptionTarget, milliseconds: number): void {
      settings.moveOverhead = milliseconds;
    },
  },
  // Tells a GUI that the engine can ponder. The GUI decides when, so there is nothing to apply.
  { kind: 'boolean', name: 'Ponder', default: false },
  {
    kind: 'integer',
    name: 'MultiPV',
    default: DEFAULT_SETTINGS.multiPv,
    min: 1,
    max: MAX_MULTI_PV,
    apply({ settings }: OptionTarget, lines: number): void {
      settings.multiPv = lines;
    },
  },
  { kind: 'action', name: 'Clear Hash', apply: ({ engine }: OptionTarget): void => engine.clear() },
  {
    kind: 'boolean',
    name: 'UCI_Chess960',
    default: DEFAULT_SETTINGS.chess960,
    apply({ settings }: OptionTarget, enabled: boolean): void {
      settings.chess960 = enabled;
    },
  },
  {
    kind: 'path',
    name: 'EvalFile',
    apply: ({ engine }: OptionTarget, path: string | null): Promise<void> => engine.setNetwork(path),
  },
];

/** Names match in any case. If this rejects, the option has its old value. */
export async function setOption(target: OptionTarget, name: string, text: string): Promise<void> {
  const option = OPTIONS.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
  if (!option) throw new InputError(`unknown option ${quote(name)}`);
  switch (option.kind) {
    case 'integer':
      return option.apply(target, parseInteger(option.name, text, option.min, option.max));
    case 'choice':
      return option.apply(target, parseChoice(option.name, text, option.choices));
    case 'boolean': {
      const enabled = parseBoolean(option.name, text);
      return option.apply?.(target, enabled);
    }
    case 'path':
      return option.apply(target, text === '' ? null : text);
    case 'action':
      return option.apply(target);
  }
}

function parseBoolean(subject: string, text: string): boolean {
  const word = text.toLowerCase();
  if (word === 'true' || word === 'false') return word === 'true';
  throw new InputError(`${subject} must be true or false, not ${quote(text)}`);
}
