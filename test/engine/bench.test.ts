// The bench's node count is the signature of the search and the network. A change to either updates it here.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { availableKernels, preferredKernel } from '../../native/index.ts';
import { EXECUTABLE } from '../protocol/support/engine-process.ts';

const SIGNATURE = 1_382_874;
const SIGNATURE_AT_DEPTH_9 = 230_241;

async function benchNodes(kernel: string, ...flags: string[]) {
  const env = { ...process.env, SPLITPOINT_KERNEL: kernel };
  const { stdout } = await promisify(execFile)(process.execPath, [EXECUTABLE, 'bench', ...flags], { env });
  return Number(/(\d+) nodes \d+ nps\n$/.exec(stdout)?.[1]);
}

test('the bench searches exactly its pinned number of nodes', async () => {
  expect(await benchNodes(preferredKernel())).toBe(SIGNATURE);
});

test.each(availableKernels())('the %s kernel searches the same tree', async (kernel) => {
  expect(await benchNodes(kernel, '--depth', '9')).toBe(SIGNATURE_AT_DEPTH_9);
});

test.each(availableKernels())(
  'the %s kernel detaches no buffer, which would slow every typed array',
  async (kernel) => {
    const env = { ...process.env, SPLITPOINT_KERNEL: kernel };
    const trace = async (...args: string[]) =>
      (await promisify(execFile)(process.execPath, ['--trace-protector-invalidation', ...args], { env })).stdout;
    expect(await trace('-e', 'new WebAssembly.Memory({ initial: 1 }).grow(1)')).toContain('ArrayBufferDetaching');
    expect(await trace(EXECUTABLE, 'bench', '--depth', '1')).not.toContain('ArrayBufferDetaching');
  },
);
