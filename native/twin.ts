// Loads the addon's WebAssembly twin, which is compiled from wasm/.
import { readFileSync } from 'node:fs';
import { type Kernel, type KernelWeights, OPERAND_WORDS } from './kernel.ts';
import { distFile } from './paths.ts';

/** Addresses are byte offsets into `memory`. */
interface TwinExports {
  readonly memory: WebAssembly.Memory;
  allocate(hidden: number, rowCount: number, bucketCount: number): void;
  operandsAddress(): number;
  featureWeightsAddress(): number;
  featureBiasesAddress(): number;
  outputWeightsAddress(): number;
  evaluate(): void;
}

let compiled: WebAssembly.Module | null | undefined;

function loadModule(): WebAssembly.Module | null {
  if (compiled !== undefined) return compiled;
  try {
    compiled = new WebAssembly.Module(readFileSync(distFile('kernel.wasm')));
  } catch {
    // Not built yet, or a runtime without WebAssembly SIMD.
    compiled = null;
  }
  return compiled;
}

/** What makes WebAssembly kernels, unless they cannot run here. */
export function findTwin(): ((weights: KernelWeights) => Kernel) | undefined {
  const module = loadModule();
  return module ? (weights: KernelWeights): Kernel => instantiate(module, weights) : undefined;
}

/** WebAssembly has no prefetch instruction. */
function ignoreHint(): void {}

function instantiate(module: WebAssembly.Module, weights: KernelWeights): Kernel {
  const { hidden, featureWeights, featureBiases, outputWeights } = weights;
  const twin = new WebAssembly.Instance(module).exports as unknown as TwinExports;
  twin.allocate(hidden, featureWeights.length / hidden, outputWeights.length / (2 * hidden));
  const { buffer } = twin.memory;
  new Int16Array(buffer, twin.featureWeightsAddress()).set(featureWeights);
  new Int16Array(buffer, twin.featureBiasesAddress()).set(featureBiases);
  new Int16Array(buffer, twin.outputWeightsAddress()).set(outputWeights);
  const operands = new Int32Array(buffer, twin.operandsAddress(), OPERAND_WORDS);
  return { name: 'wasm', operands, evaluate: twin.evaluate, prefetch: ignoreHint, bindTable: ignoreHint };
}
