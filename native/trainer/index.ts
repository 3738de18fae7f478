// The native half of the trainer: forward pass, gradients and Adam, on several threads.
import { createRequire } from 'node:module';
import { buildTrainerAddon } from './build.ts';

export interface TrainerSettings {
  readonly hidden: number;
  readonly features: number;
  readonly buckets: number;
  readonly threads: number;
  /** Centipawns for an output of 1. */
  readonly outputScale: number;
  /** The loss is the squared error of sigmoid(centipawns / sigmoidScale). */
  readonly sigmoidScale: number;
  /** How much of the target is the game's result, where a record has one. */
  readonly resultShare: number;
  /** A second error, on a sigmoid this many times wider and with this weight, keeps won positions in order. */
  readonly tailStretch: number;
  readonly tailWeight: number;
  readonly momentumDecay: number;
  readonly varianceDecay: number;
  readonly epsilon: number;
  readonly weightDecay: number;
  /** Bounds that hold after every step: on a feature weight, an output weight, and a bucket's weights of one sign. */
  readonly featureLimit: number;
  readonly outputLimit: number;
  readonly outputSumLimit: number;
}

export interface InputTables {
  /** The feature for [viewer][king's square][16 piece codes][square]. */
  readonly features: Uint16Array;
  readonly bucketByPieceCount: Uint8Array;
}

interface Addon {
  readonly kernels: readonly string[];
  create(settings: TrainerSettings, kernel: number, features: Uint16Array, buckets: Uint8Array): object;
  load(handle: object, state: Float32Array): void;
  save(handle: object, state: Float32Array): void;
  evaluate(handle: object, records: Uint8Array, indices: Uint32Array, scores: Float32Array): number;
  learn(handle: object, records: Uint8Array, indices: Uint32Array, learningRate: number, step: number): number;
}

const loadAddon = (): Addon => createRequire(import.meta.url)(buildTrainerAddon());

/** The instruction sets that can run here, best first. */
export const trainerKernels = (): readonly string[] => loadAddon().kernels;

export class NativeTrainer {
  readonly kernel: string;
  private readonly addon = loadAddon();
  private readonly handle: object;

  constructor(settings: TrainerSettings, tables: InputTables, kernel?: string) {
    this.kernel = kernel ?? this.addon.kernels[0];
    const index = this.addon.kernels.indexOf(this.kernel);
    this.handle = this.addon.create(settings, index, tables.features, tables.bucketByPieceCount);
  }

  /** A state is the parameters, then Adam's momentum for each, then its variance for each. */
  load(state: Float32Array): void {
    this.addon.load(this.handle, state);
  }

  save(state: Float32Array): void {
    this.addon.save(this.handle, state);
  }

  /** Returns the mean loss of the records at `indices`, and leaves their centipawns in `scores`. */
  evaluate(records: Uint8Array, indices: Uint32Array, scores = new Float32Array(indices.length)): number {
    return this.addon.evaluate(this.handle, records, indices, scores);
  }

  /** Takes step number `step`, counted from 1, and returns the mean loss before it. */
  learn(records: Uint8Array, indices: Uint32Array, learningRate: number, step: number): number {
    return this.addon.learn(this.handle, records, indices, learningRate, step);
  }
}
