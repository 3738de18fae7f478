// Runs a quantised network on the engine's own kernel, to see that it still says what the float network says.
import { featureIndex, outputBucket, viewTable } from '../../../engine/chess/network/features.ts';
import { type Network, toCentipawns } from '../../../engine/chess/network/network-file.ts';
import { EMPTY, KING, makePiece, PLAYERS, SQUARES } from '../../../engine/chess/pieces.ts';
import { createKernel } from '../../../native/index.ts';
import {
  BIAS_SLOT,
  BUCKET,
  FIRST_UPDATE,
  type Kernel,
  OTHER_SLOT,
  OWN_SLOT,
  RESULT,
  UPDATE_COUNT,
} from '../../../native/kernel.ts';
import type { NativeTrainer } from '../../../native/trainer/index.ts';
import { type LabelledPosition, RECORD_BYTES, readRecord } from '../data/record.ts';

/** In centipawns. */
export interface Disagreement {
  readonly mean: number;
  readonly worst: number;
}

const MOVER_SLOT = 1;
const OPPONENT_SLOT = 2;

export function compareWithFloats(
  network: Network,
  trainer: NativeTrainer,
  records: Buffer,
  indices: Uint32Array,
): Disagreement {
  const floatScores = new Float32Array(indices.length);
  trainer.evaluate(records, indices, floatScores);
  const kernel = createKernel(network);
  const views = viewTable(network.kingBuckets);
  let total = 0;
  let worst = 0;
  for (const [at, index] of indices.entries()) {
    const position = readRecord(records, index * RECORD_BYTES);
    const gap = Math.abs(integerScore(network, kernel, views, position) - floatScores[at]);
    total += gap;
    worst = Math.max(worst, gap);
  }
  return { mean: total / indices.length, worst };
}

function integerScore(
  network: Network,
  kernel: Kernel,
  views: Int32Array,
  { squares, side }: LabelledPosition,
): number {
  const refresh = (slot: number, rows: number[]): number[] => [BIAS_SLOT, slot, rows.length, 0, ...rows];
  const moverRows = activeFeatures(views, squares, side);
  const bucket = outputBucket(moverRows.length);
  const { operands } = kernel;
  operands.set(
    [...refresh(MOVER_SLOT, moverRows), ...refresh(OPPONENT_SLOT, activeFeatures(views, squares, side ^ 1))],
    FIRST_UPDATE,
  );
  operands[UPDATE_COUNT] = PLAYERS;
  operands[OWN_SLOT] = MOVER_SLOT;
  operands[OTHER_SLOT] = OPPONENT_SLOT;
  operands[BUCKET] = bucket;
  kernel.evaluate();
  return toCentipawns(network, bucket, operands[RESULT]);
}

function activeFeatures(views: Int32Array, squares: Uint8Array, viewer: number): number[] {
  const view = views[viewer * SQUARES + squares.indexOf(makePiece(viewer, KING))];
  const features: number[] = [];
  for (let square = 0; square < SQUARES; square++) {
    if (squares[square] !== EMPTY) features.push(featureIndex(viewer, view, squares[square], square));
  }
  return features;
}
