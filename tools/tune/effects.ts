// Tells the factors' effects apart by logistic regression: a side's Elo is taken to be the sum of its levels'.
import { inverse, Matrix } from 'ml-matrix';
import type { Factor, Level } from './factors.ts';
import { MAX_POINTS, type PairResult } from './results-file.ts';

export interface Effect {
  readonly factor: string;
  readonly level: string;
  /** The level that it is compared with. */
  readonly reference: string;
  readonly elo: number;
  /** Half the 95% interval. */
  readonly margin: number;
  /** Games in which just one side had the level. */
  readonly games: number;
}

type Term = Pick<Effect, 'factor' | 'level' | 'reference'>;

const ELO_PER_LOGIT = 400 / Math.LN10;
const TAIL_DEVIATIONS = 1.96;
const NEWTON_STEPS = 10;
/** Keeps an effect finite when one side won every game. It is worth about a twentieth of a pair. */
const RIDGE = 0.01;
const GAMES_PER_PAIR = 2;
const LEAST_PAIRS_PER_TERM = 2;

/** Null while there are too few pairs to tell the effects from the noise. */
export function estimateEffects(factors: readonly Factor[], results: readonly PairResult[]): Effect[] | null {
  const terms = factors.flatMap(({ name, levels: [reference, ...others] }: Factor): Term[] =>
    others.map(({ label }: Level): Term => ({ factor: name, level: label, reference: reference.label })),
  );
  if (results.length <= LEAST_PAIRS_PER_TERM * terms.length) return null;
  const design = new Matrix(results.map((result: PairResult): number[] => rowOf(terms, result)));
  const shares = Matrix.columnVector(results.map(({ points }: PairResult): number => points / MAX_POINTS));
  const { logits, covariance } = regress(design, shares);
  return terms.map(
    (term: Term, index: number): Effect => ({
      ...term,
      elo: ELO_PER_LOGIT * logits.get(index, 0),
      margin: ELO_PER_LOGIT * TAIL_DEVIATIONS * Math.sqrt(covariance.get(index, index)),
      games: GAMES_PER_PAIR * design.getColumn(index).filter(Boolean).length,
    }),
  );
}

function rowOf(terms: readonly Term[], { levels }: PairResult): number[] {
  return terms.map(({ factor, level }: Term): number => {
    const [first, second] = levels[factor] ?? [];
    return Number(first === level) - Number(second === level);
  });
}

function regress(design: Matrix, shares: Matrix): { logits: Matrix; covariance: Matrix } {
  const logits = Matrix.zeros(design.columns, 1);
  for (let step = 0; ; step++) {
    const expected = Matrix.ones(design.rows, 1).div(design.mmul(logits).neg().exp().add(1));
    const variances = Matrix.sub(expected, Matrix.mul(expected, expected));
    const errors = Matrix.sub(shares, expected);
    const transposed = design.transpose();
    const curvature = transposed.mmul(design.clone().mulColumnVector(variances));
    const flatness = inverse(curvature.add(Matrix.eye(design.columns).mul(RIDGE)));
    if (step === NEWTON_STEPS) {
      // A pair, with its draws, varies far less than one toss of a coin would. The errors say by how much.
      const dispersion = Matrix.mul(errors, errors).sum() / variances.sum();
      return { logits, covariance: flatness.mul((dispersion * design.rows) / (design.rows - design.columns)) };
    }
    logits.add(flatness.mmul(transposed.mmul(errors).sub(Matrix.mul(logits, RIDGE))));
  }
}
