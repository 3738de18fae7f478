// Garbage collection and worker termination, each in a process of its own, where a crash is an exit status.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { availableKernels } from '../../native/index.ts';
import { packageRoot } from '../../native/paths.ts';

const { outputFiles } = buildSync({
  entryPoints: [join(packageRoot, 'test/native/lifetime-scenarios.ts')],
  bundle: true,
  platform: 'node',
  format: 'cjs',
  define: { 'import.meta.url': JSON.stringify(new URL('../../native/paths.ts', import.meta.url).href) },
  write: false,
});

function play(scenario: string, name: string): unknown {
  const input = `globalThis.source = ${JSON.stringify(outputFiles[0].text)}; eval(source);`;
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', '-', scenario, name], { input, encoding: 'utf8' }));
}

describe.each(availableKernels())('the %s kernel', (name) => {
  it('lives as long as its evaluate function, and lets go of an old table', () => {
    expect(play('collect', name)).toEqual({ sameResult: true, oldTableFreed: true, unusedKernelFreed: true });
  });

  it('lets workers be terminated while they call it', () => {
    expect(play('terminate', name)).toEqual({ terminated: 6, sameResult: true });
  });
});
