import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setImmediate as letSignalsIn } from 'node:timers/promises';
import { encodeNetwork, readNetworkFile } from '../../engine/chess/network/network-file.ts';
import { ChessSeat } from '../../engine/chess/search/seat.ts';
import { PARAMETERS } from '../../engine/parameters.ts';
import { packageRoot } from '../../native/paths.ts';
import { Random } from '../training/random.ts';
import { type Contrast, drawLevels, type Factor, type Level } from './factors.ts';
import { playPair } from './pair.ts';
import { type Contestant, Player } from './player.ts';
import { appendResult, readResults } from './results-file.ts';

export interface Experiment {
  readonly out: string;
  readonly openings: readonly string[];
  /** What both sides always have. */
  readonly fixed: readonly Level[];
  /** Where two set one parameter, the later counts. */
  readonly factors: readonly Factor[];
  /** How many pairs this run adds. */
  readonly pairs: number;
  readonly clockMs: number;
  readonly seed: number;
}

const SHIPPED_NETWORK = join(packageRoot, 'engine/chess/network/default.nnue');
const DEFAULTS = { ...PARAMETERS };
/** These are not recorded, since V8 is still compiling. */
const WARM_UP_PAIRS = 1;

const SETUP_DIGITS = 12;

function networksOf({ fixed, factors }: Pick<Experiment, 'fixed' | 'factors'>): string[] {
  const levels = [...fixed, ...factors.flatMap((factor: Factor): readonly Level[] => factor.levels)];
  return [...new Set(levels.map(({ network }: Level): string => network ?? SHIPPED_NETWORK))];
}

/** A digest of all that must stay the same for results to be pooled. */
export function setupOf(job: Pick<Experiment, 'fixed' | 'factors' | 'clockMs'>): string {
  const hash = createHash('sha256').update(JSON.stringify([DEFAULTS, job.fixed, job.factors, job.clockMs]));
  for (const path of networksOf(job)) hash.update(encodeNetwork(readNetworkFile(path)));
  return hash.digest('hex').slice(0, SETUP_DIGITS);
}

export async function runExperiment(
  job: Experiment,
  onPair: (done: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  const setup = setupOf(job);
  const inherited = readResults(job.out, setup).length;
  const players = [new Player(job.clockMs), new Player(job.clockMs)];
  const seats = new Map(
    networksOf(job).map((path: string): [string, ChessSeat] => [path, new ChessSeat(readNetworkFile(path))]),
  );
  const contestantWith = (drawn: readonly Level[]): Contestant => {
    const levels = [...job.fixed, ...drawn];
    const network = levels.findLast((level: Level): boolean => level.network !== undefined)?.network;
    return {
      parameters: Object.assign({}, DEFAULTS, ...levels.map(({ overrides }: Level): unknown => overrides)),
      seat: seats.get(network ?? SHIPPED_NETWORK) as ChessSeat,
    };
  };

  try {
    for (let pair = -WARM_UP_PAIRS; pair < job.pairs && !signal?.aborted; pair++) {
      // Seeding with the size of the file keeps a resumed run from playing the same pairs again.
      const random = new Random(job.seed, inherited, pair);
      const contrasts = job.factors.map((factor: Factor): Contrast => drawLevels(factor, random));
      const first = contestantWith(contrasts.map(([, level]: Contrast): Level => level));
      const second = contestantWith(contrasts.map(([, , level]: Contrast): Level => level));
      const points = playPair(players, [first, second], random.pick(job.openings));
      if (pair >= 0) {
        appendResult(job.out, setup, { levels: differences(contrasts), points });
        onPair(pair + 1);
      }
      await letSignalsIn();
    }
  } finally {
    Object.assign(PARAMETERS, DEFAULTS);
  }
}

function differences(contrasts: readonly Contrast[]): Record<string, [string, string]> {
  const levels: Record<string, [string, string]> = {};
  for (const [name, first, second] of contrasts) if (first !== second) levels[name] = [first.label, second.label];
  return levels;
}
