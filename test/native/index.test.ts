import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { availableKernels, cacheLineOffset, createKernel, preferredKernel } from '../../native/index.ts';
import { packageRoot } from '../../native/paths.ts';
import { randomWeights } from './reference.ts';

const weights = randomWeights(1, 64, 60);
const foreignKernel = process.arch === 'arm64' ? 'avx2' : 'neon';

afterEach(() => vi.unstubAllEnvs());

describe('choosing a kernel', () => {
  it('always has the twin, after native SIMD and before scalar code', () => {
    const names = availableKernels();
    expect(names).toContain('wasm');
    expect(names).toEqual(['avx512', 'avx2', 'neon', 'wasm', 'scalar'].filter((name) => names.includes(name)));
  });

  it('has the addon exactly when it was compiled', () => {
    expect(availableKernels().includes('scalar')).toBe(
      existsSync(join(packageRoot, 'native/build/Release/kernel.node')),
    );
  });

  it('prefers the best', () => {
    vi.stubEnv('SPLITPOINT_KERNEL', '');
    expect(preferredKernel()).toBe(availableKernels()[0]);
  });

  it.each(availableKernels())('obeys SPLITPOINT_KERNEL=%s', (name) => {
    vi.stubEnv('SPLITPOINT_KERNEL', name);
    expect(createKernel(weights).name).toBe(name);
  });

  it.each(['sse9', 'constructor', 'cacheLineOffset'])('refuses the unknown name %s', (name) => {
    vi.stubEnv('SPLITPOINT_KERNEL', name);
    expect(preferredKernel).toThrow(`SPLITPOINT_KERNEL: there is no kernel named "${name}"; available: `);
  });

  it('refuses a kernel for another processor', () => {
    expect(() => createKernel(weights, foreignKernel)).toThrow(`the ${foreignKernel} kernel cannot run here`);
  });

  it.each([
    { hidden: 0 },
    { hidden: 32 },
    { featureBiases: new Int16Array(128) },
    { featureWeights: new Int16Array(0) },
    { outputWeights: new Int16Array(64) },
  ])('refuses weights of the wrong shape, case %#', (change) => {
    expect(() => createKernel({ ...weights, ...change })).toThrow(RangeError);
  });
});

describe('cacheLineOffset', () => {
  it.each([0, 64, 1000, 1 << 20])('is a whole number of words within one line, for %i bytes', (bytes) => {
    const wordOffsets = Array.from({ length: 16 }, (_, word) => word * 4);
    expect(wordOffsets).toContain(cacheLineOffset(new SharedArrayBuffer(bytes)));
  });
});
