import { bench, type Engine } from '../engine/index.ts';

const MS_PER_SECOND = 1000;

/** Runs the bench and writes its lines. An abort rejects, once the position in hand is searched. */
export async function reportBench(
  engine: Engine,
  depth: number | undefined,
  write: (line: string) => void,
  signal?: AbortSignal,
): Promise<void> {
  const { nodes, milliseconds } = await bench(engine, {
    depth,
    onPosition(index: number, total: number, fen: string, positionNodes: number): void {
      write(`Position ${index + 1}/${total}: ${fen} (${positionNodes} nodes)`);
      signal?.throwIfAborted();
    },
  });
  // OpenBench and its like read this line, and want it last.
  write(`${nodes} nodes ${Math.round((nodes * MS_PER_SECOND) / Math.max(milliseconds, 1))} nps`);
}
