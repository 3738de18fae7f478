// Bundled by lifetime.test.ts, which leaves the bundle's text in `source` for the workers.
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { createKernel, type KernelName } from '../../native/index.ts';
import { BIAS_SLOT } from '../../native/kernel.ts';
import { createReference, randomWeights, run } from './reference.ts';

declare const source: string;
declare const gc: () => void;

const name = process.argv.at(-1) as KernelName;
const weights = randomWeights(1, 256, 60);
const call = {
  updates: [{ source: BIAS_SLOT, target: 1, added: [1, 2, 3], removed: [] }],
  own: 1,
  other: 1,
  bucket: 0,
};
const expected = createReference(weights)(call);
const newTable = () => new Int32Array(new SharedArrayBuffer(1024));

function abandonKernels() {
  const kernel = createKernel(weights, name);
  const table = newTable();
  kernel.bindTable(table);
  kernel.bindTable(newTable());
  const { operands, evaluate } = createKernel(weights, name);
  const unused = new WeakRef(createKernel(weights, name).operands.buffer);
  return { kernel, oldTable: new WeakRef(table), parts: { operands, evaluate }, unused };
}

async function collect() {
  const { kernel, oldTable, parts, unused } = abandonKernels();
  await setImmediate();
  gc();
  // These would take the place of anything freed too early.
  for (let i = 0; i < 4; i++) createKernel(randomWeights(2, 256, 60), name);
  return {
    oldTableFreed: oldTable.deref() === undefined,
    unusedKernelFreed: unused.deref() === undefined,
    sameResult: run({ ...kernel, ...parts }, call) === expected,
  };
}

async function terminate() {
  const modes = ['evaluate', 'create', 'evaluate', 'create', 'evaluate', 'create'];
  const results = await Promise.all(
    modes.map(async (mode) => {
      const worker = new Worker(source, { eval: true, argv: [mode, name], execArgv: [] });
      const [result] = await once(worker, 'message');
      await worker.terminate();
      return result;
    }),
  );
  const afterwards = run(createKernel(weights, name), call);
  return { terminated: results.length, sameResult: [...results, afterwards].every((result) => result === expected) };
}

function workForever(mode: string) {
  let kernel = createKernel(weights, name);
  parentPort?.postMessage(run(kernel, call));
  for (;;) {
    if (mode === 'create') kernel = createKernel(weights, name);
    kernel.evaluate();
    kernel.prefetch();
  }
}

const scenario = process.argv.at(-2) as string;
if (isMainThread)
  (scenario === 'collect' ? collect() : terminate()).then((result) => console.log(JSON.stringify(result)));
else workForever(scenario);
