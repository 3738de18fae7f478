// Loads the addon's WebAssembly twin, which is compiled from wasm/.
import { readFileSync } from 'node:fs';
import { type Kernel, type KernelWeights, OPERAND_WORDS, SLOT_COUNT } from './kernel.ts';
import { distFile } from './paths.ts';

const PAGE_BYTES = 65_536;
/** For the operands, and what lies before them. */
const HEADER_PAGES = 1;

/** Addresses are byte offsets into its memory. */
interface TwinExports {
  layOut(hidden: number, rowCount: number, bucketCount: number): void;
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

/** Whole from the start: growing detaches a buffer, and V8 then checks for that at every use of any typed array. */
function memoryFor({ featureWeights, featureBiases, outputWeights }: KernelWeights): WebAssembly.Memory {
  const bytes = SLOT_COUNT * featureBiases.byteLength + featureWeights.byteLength + outputWeights.byteLength;
  return new WebAssembly.Memory({ initial: HEADER_PAGES + Math.ceil(bytes / PAGE_BYTES) });
}

function instantiate(module: WebAssembly.Module, weights: KernelWeights): Kernel {
  const { hidden, featureWeights, featureBiases, outputWeights } = weights;
  const memory = memoryFor(weights);
  const twin = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as TwinExports;
  twin.layOut(hidden, featureWeights.length / hidden, outputWeights.length / (2 * hidden));
  const { buffer } = memory;
  new Int16Array(buffer, twin.featureWeightsAddress()).set(featureWeights);
  new Int16Array(buffer, twin.featureBiasesAddress()).set(featureBiases);
  new Int16Array(buffer, twin.outputWeightsAddress()).set(outputWeights);
  const operands = new Int32Array(buffer, twin.operandsAddress(), OPERAND_WORDS);
  return { name: 'wasm', operands, evaluate: twin.evaluate, prefetch: ignoreHint, bindTable: ignoreHint };
}
