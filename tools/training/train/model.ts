// The float network: its shape, its limits and its first weights.
import {
  FEATURES_PER_KING_BUCKET,
  featureIndex,
  OUTPUT_BUCKETS,
  outputBucket,
  viewTable,
} from '../../../engine/chess/network/features.ts';
import { type NetworkShape, OUTPUT_WEIGHT_SCALE } from '../../../engine/chess/network/network-file.ts';
import { BLACK, makePiece, PAWN, PIECE_CODES, PLAYERS, SQUARES, WHITE } from '../../../engine/chess/pieces.ts';
import { ACTIVATION_MAX } from '../../../native/kernel.ts';
import { type InputTables, NativeTrainer } from '../../../native/trainer/index.ts';
import { MAX_PIECES } from '../data/record.ts';
import type { Random } from '../random.ts';

/** Centipawns for an output of 1. */
export const OUTPUT_SCALE = 200;

const INT16_MAX = 2 ** 15 - 1;
const INT32_MAX = 2 ** 31 - 1;
// Limits on the integer weights. With them no accumulator overflows even on a full board, nor any output sum.
export const MAX_FEATURE_WEIGHT = Math.floor(INT16_MAX / (SQUARES + 1));
export const MAX_OUTPUT_WEIGHT = 127;
export const MAX_OUTPUT_WEIGHT_SUM = Math.floor(INT32_MAX / ACTIVATION_MAX ** 2);

const ADAM = { momentumDecay: 0.9, varianceDecay: 0.999, epsilon: 1e-9 };
const TAIL = { tailStretch: 4, tailWeight: 0.5 };
/** The weights, and Adam's two moments. */
const STATE_PARTS = 3;
const RECORD_PIECE_CODES = 16;
const FIRST_FEATURE_SPREAD = 0.06;
/** Starts most units active, where they have a gradient. */
const FIRST_FEATURE_BIAS = 0.15;

export interface ModelSettings extends NetworkShape {
  readonly sigmoidScale: number;
  readonly resultShare: number;
  readonly weightDecay: number;
}

/** Views of a state's parameters, laid out as in the engine's network. */
export interface Parameters {
  readonly featureWeights: Float32Array;
  readonly featureBiases: Float32Array;
  readonly outputWeights: Float32Array;
  readonly outputBiases: Float32Array;
}

const featureCount = (shape: NetworkShape): number => shape.kingBuckets * FEATURES_PER_KING_BUCKET;

export const parameterCount = (shape: NetworkShape): number =>
  (featureCount(shape) + 1 + OUTPUT_BUCKETS * PLAYERS) * shape.hidden + OUTPUT_BUCKETS;

export const emptyState = (shape: NetworkShape): Float32Array => new Float32Array(STATE_PARTS * parameterCount(shape));

export function parametersOf(state: Float32Array, shape: NetworkShape): Parameters {
  const { hidden } = shape;
  let end = 0;
  const take = (count: number): Float32Array => {
    end += count;
    return state.subarray(end - count, end);
  };
  return {
    featureWeights: take(featureCount(shape) * hidden),
    featureBiases: take(hidden),
    outputWeights: take(OUTPUT_BUCKETS * PLAYERS * hidden),
    outputBiases: take(OUTPUT_BUCKETS),
  };
}

/** Gives every king bucket the same weights, so that a rare one starts from what all have in common. */
export function fillKingBuckets(featureWeights: Float32Array, weights: Float32Array): void {
  for (let at = 0; at < featureWeights.length; at += weights.length) featureWeights.set(weights, at);
}

export function randomState(shape: NetworkShape, random: Random): Float32Array {
  const { hidden } = shape;
  const state = emptyState(shape);
  const { featureWeights, featureBiases, outputWeights } = parametersOf(state, shape);
  const within = (spread: number): number => spread * (2 * random.fraction() - 1);
  const oneBucket = new Float32Array(FEATURES_PER_KING_BUCKET * hidden);
  fillKingBuckets(
    featureWeights,
    oneBucket.map((): number => within(FIRST_FEATURE_SPREAD)),
  );
  featureBiases.fill(FIRST_FEATURE_BIAS);
  // All buckets start alike, and a unit starts as good for one player as it is bad for the other.
  const own = Float32Array.from({ length: hidden }, (): number => within(2 / Math.sqrt(hidden)));
  const other = own.map((weight: number): number => -weight);
  for (let row = 0; row < OUTPUT_BUCKETS * PLAYERS; row++) outputWeights.set(row % PLAYERS ? other : own, row * hidden);
  return state;
}

export function createTrainer(model: ModelSettings, threads: number, kernel?: string): NativeTrainer {
  // Rounding can add a half to each of a bucket's weights.
  const roundingMargin = (PLAYERS * model.hidden) / 2;
  const settings = {
    ...model,
    ...ADAM,
    ...TAIL,
    threads,
    features: featureCount(model),
    buckets: OUTPUT_BUCKETS,
    outputScale: OUTPUT_SCALE,
    featureLimit: MAX_FEATURE_WEIGHT / ACTIVATION_MAX,
    outputLimit: MAX_OUTPUT_WEIGHT / OUTPUT_WEIGHT_SCALE,
    outputSumLimit: (MAX_OUTPUT_WEIGHT_SUM - roundingMargin) / OUTPUT_WEIGHT_SCALE,
  };
  return new NativeTrainer(settings, inputTables(model.kingBuckets), kernel);
}

function inputTables(kingBuckets: number): InputTables {
  const views = viewTable(kingBuckets);
  const features = new Uint16Array(PLAYERS * SQUARES * RECORD_PIECE_CODES * SQUARES);
  for (const viewer of [WHITE, BLACK]) {
    for (let king = 0; king < SQUARES; king++) {
      const view = views[viewer * SQUARES + king];
      for (let piece = makePiece(WHITE, PAWN); piece < PIECE_CODES; piece++) {
        const row = ((viewer * SQUARES + king) * RECORD_PIECE_CODES + piece) * SQUARES;
        for (let square = 0; square < SQUARES; square++) {
          features[row + square] = featureIndex(viewer, view, piece, square);
        }
      }
    }
  }
  return {
    features,
    bucketByPieceCount: Uint8Array.from({ length: MAX_PIECES + 1 }, (_: unknown, count: number): number =>
      outputBucket(count),
    ),
  };
}
