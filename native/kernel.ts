// The contract between the engine and a network kernel. The addon and its WebAssembly twin both keep it.

/** A quantised network: features → `hidden` for each player → one of several outputs. */
export interface KernelWeights {
  /** A multiple of 64. */
  readonly hidden: number;
  /** One row of `hidden` for each feature. */
  readonly featureWeights: Int16Array;
  readonly featureBiases: Int16Array;
  /** For each bucket, `hidden` weights for the side to move and then `hidden` for the other, within ±127. */
  readonly outputWeights: Int16Array;
}

/** Accumulators are clipped to 0..ACTIVATION_MAX and squared. */
export const ACTIVATION_MAX = 255;

/** A slot holds one player's accumulator. This one holds the biases and is never a target. */
export const BIAS_SLOT = 0;
export const SLOT_COUNT = 513;

// Words of `Kernel.operands`.
export const RESULT = 0;
export const OWN_SLOT = 1;
export const OTHER_SLOT = 2;
export const BUCKET = 3;
export const UPDATE_COUNT = 4;
export const PREFETCH_WORD = 5;
/** Updates follow one another from here: source slot, target slot, rows added, rows removed, then those rows. */
export const FIRST_UPDATE = 8;
export const UPDATE_HEADER_WORDS = 4;
export const OPERAND_WORDS = 1024;

/** Hot calls take no arguments, since each would cost more than the call: all passes through `operands`. */
export interface Kernel {
  readonly name: string;
  readonly operands: Int32Array;
  /** Applies the updates in order, then leaves Σ clip(a)² × weight over both slots in RESULT. */
  readonly evaluate: () => void;
  /** Asks for the cache line of word PREFETCH_WORD of the bound table. Only a hint: it may do nothing. */
  readonly prefetch: () => void;
  readonly bindTable: (table: Int32Array) => void;
}
