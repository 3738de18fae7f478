// AssemblyScript. Where things are in the twin's memory. An index past the end of an array reads its last entry.
import { BIAS_SLOT, OPERAND_WORDS, SLOT_COUNT } from '../kernel';

const WORD_BYTES: usize = 4;
const VECTOR_BYTES: usize = 16;
/** The width of every network is a multiple of this: eight vectors. */
export const TILE_BYTES: usize = 128;

const VALUE_BYTES: usize = 2;
const PAGE_BYTES: usize = 65536;
const PLAYERS: usize = 2;
/** The first kilobyte stays unused, which lets the optimiser fold small offsets into loads and stores. */
const OPERANDS: usize = 1024;
const SLOTS: usize = OPERANDS + OPERAND_WORDS * WORD_BYTES;

/** The size of a slot, or of a row of weights. */
export let rowBytes: usize = 0;
let featureWeights: usize = 0;
let outputWeights: usize = 0;
let lastRow: u32 = 0;
let lastBucket: u32 = 0;

/** Traps if the imported memory is too small. */
export function layOut(hidden: u32, rowCount: u32, bucketCount: u32): void {
  rowBytes = hidden * VALUE_BYTES;
  featureWeights = SLOTS + SLOT_COUNT * rowBytes;
  outputWeights = featureWeights + rowCount * rowBytes;
  lastRow = rowCount - 1;
  lastBucket = bucketCount - 1;
  if (outputWeights + bucketCount * PLAYERS * rowBytes > usize(memory.size()) * PAGE_BYTES) unreachable();
}

export function operandsAddress(): usize {
  return OPERANDS;
}

export function featureWeightsAddress(): usize {
  return featureWeights;
}

export function featureBiasesAddress(): usize {
  return slotAddress(BIAS_SLOT);
}

export function outputWeightsAddress(): usize {
  return outputWeights;
}

/** Unsigned, so that one comparison also refuses a negative operand. */
export function operand(word: u32): u32 {
  return load<u32>(word * WORD_BYTES, OPERANDS);
}

export function setOperand(word: u32, value: i32): void {
  store<i32>(word * WORD_BYTES, value, OPERANDS);
}

export function slotAddress(slot: u32): usize {
  return SLOTS + min<u32>(slot, SLOT_COUNT - 1) * rowBytes;
}

/** The row of feature weights that operand `word` names. */
export function rowAddress(word: u32): usize {
  return featureWeights + min<u32>(operand(word), lastRow) * rowBytes;
}

export function bucketAddress(bucket: u32): usize {
  return outputWeights + min<u32>(bucket, lastBucket) * PLAYERS * rowBytes;
}

export function vectorAt(tile: usize, index: usize): v128 {
  return v128.load(tile + index * VECTOR_BYTES);
}

export function setVector(tile: usize, index: usize, value: v128): void {
  v128.store(tile + index * VECTOR_BYTES, value);
}
