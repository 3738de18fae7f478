import { Engine } from '../../engine/index.ts';
import { reportBench } from '../bench-report.ts';
import { writeLine } from '../stdio.ts';
import type { BenchInvocation } from './arguments.ts';

export async function runBench({ depth, threads, hash, parallel }: BenchInvocation): Promise<void> {
  const engine = new Engine(writeLine);
  try {
    if (threads !== undefined) await engine.setThreads(threads);
    if (hash !== undefined) await engine.setHash(hash);
    if (parallel !== undefined) engine.setParallel(parallel);
    await reportBench(engine, depth, writeLine);
  } finally {
    await engine.close();
  }
}
