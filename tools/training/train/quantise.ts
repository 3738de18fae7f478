// Between the trainer's floats and the engine's integers.
import { OUTPUT_BUCKETS } from '../../../engine/chess/network/features.ts';
import { type Network, type NetworkShape, OUTPUT_WEIGHT_SCALE } from '../../../engine/chess/network/network-file.ts';
import { PLAYERS } from '../../../engine/chess/pieces.ts';
import { ACTIVATION_MAX } from '../../../native/kernel.ts';
import {
  emptyState,
  fillKingBuckets,
  MAX_FEATURE_WEIGHT,
  MAX_OUTPUT_WEIGHT,
  MAX_OUTPUT_WEIGHT_SUM,
  OUTPUT_SCALE,
  parametersOf,
} from './model.ts';

const OUTPUT_BIAS_SCALE = ACTIVATION_MAX * OUTPUT_WEIGHT_SCALE;
/** An output bias is held to the limit of an output weight. */
const MAX_OUTPUT_BIAS = MAX_OUTPUT_WEIGHT * ACTIVATION_MAX;

/** Throws rather than return a network whose sums could overflow. */
export function quantise(state: Float32Array, shape: NetworkShape, description: string): Network {
  const { featureWeights, featureBiases, outputWeights, outputBiases } = parametersOf(state, shape);
  const network = {
    hidden: shape.hidden,
    kingBuckets: shape.kingBuckets,
    description,
    scale: OUTPUT_SCALE,
    featureWeights: Int16Array.from(featureWeights, rounder('feature weight', ACTIVATION_MAX, MAX_FEATURE_WEIGHT)),
    featureBiases: Int16Array.from(featureBiases, rounder('feature bias', ACTIVATION_MAX, MAX_FEATURE_WEIGHT)),
    outputWeights: Int16Array.from(outputWeights, rounder('output weight', OUTPUT_WEIGHT_SCALE, MAX_OUTPUT_WEIGHT)),
    outputBiases: Int32Array.from(outputBiases, rounder('output bias', OUTPUT_BIAS_SCALE, MAX_OUTPUT_BIAS)),
  };
  checkOutputSums(network);
  return network;
}

/** A state from which training can go on. A network with one king bucket may be given more. */
export function dequantise(network: Network, kingBuckets: number = network.kingBuckets): Float32Array {
  const shape = { hidden: network.hidden, kingBuckets };
  const state = emptyState(shape);
  const parameters = parametersOf(state, shape);
  const floats = (name: keyof typeof parameters, scale: number): Float32Array =>
    Float32Array.from(network[name], (value: number): number => value / scale);
  const restore = (name: keyof typeof parameters, scale: number): void => parameters[name].set(floats(name, scale));
  const rescale = OUTPUT_SCALE / network.scale;
  fillKingBuckets(parameters.featureWeights, floats('featureWeights', ACTIVATION_MAX));
  restore('featureBiases', ACTIVATION_MAX);
  restore('outputWeights', OUTPUT_WEIGHT_SCALE * rescale);
  restore('outputBiases', OUTPUT_BIAS_SCALE * rescale);
  return state;
}

function rounder(name: string, scale: number, limit: number): (value: number) => number {
  return (value: number): number => {
    const rounded = Math.round(value * scale);
    if (!(Math.abs(rounded) <= limit)) throw new Error(`the ${name} ${value} does not fit the engine's integers`);
    return rounded;
  };
}

function checkOutputSums({ hidden, outputWeights }: Network): void {
  for (let bucket = 0; bucket < OUTPUT_BUCKETS; bucket++) {
    const row = outputWeights.subarray(bucket * PLAYERS * hidden, (bucket + 1) * PLAYERS * hidden);
    const sumWithSign = (sign: number): number =>
      row.reduce((sum: number, weight: number): number => sum + Math.max(0, sign * weight), 0);
    if (Math.max(sumWithSign(1), sumWithSign(-1)) > MAX_OUTPUT_WEIGHT_SUM) {
      throw new Error(`the output sum of bucket ${bucket} could overflow 32 bits`);
    }
  }
}
