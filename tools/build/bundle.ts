// Bundles the command line, the library and the workers.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, formatMessages, type OutputFile, type Plugin } from 'esbuild';
import { packageRoot } from '../../native/paths.ts';
import { inlineHelpers } from './inline-helpers.ts';
import { restoreConstants } from './restore-constants.ts';
import { tuningPlugin } from './tuning-plugin.ts';
import { EXECUTABLE, writeAtomically } from './write-atomically.ts';

const SHEBANG = '#!/usr/bin/env node\n';

/** What one entry imports only on demand goes into chunks beside it, which the engine's start never reads. */
async function bundle(entryPoints: Record<string, string>, outdir: string, plugins: Plugin[]): Promise<string[]> {
  const { outputFiles, warnings } = await build({
    entryPoints,
    absWorkingDir: packageRoot,
    outdir,
    chunkNames: 'chunk-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    plugins,
    write: false,
    logLevel: 'silent',
  });
  for (const warning of await formatMessages(warnings, { kind: 'warning' })) console.error(warning);
  for (const { path, text } of outputFiles) {
    const restored = await restoreConstants(text);
    const code = path.endsWith('-worker.js') ? inlineHelpers(restored) : restored;
    if (basename(path) === 'splitpoint.js') writeAtomically(path, SHEBANG + code, EXECUTABLE);
    else writeAtomically(path, code);
  }
  return outputFiles.map(({ path }: OutputFile): string => basename(path));
}

/** Replaces the scripts in `outdir`. Each worker is bundled alone and whole, so that V8 can fold its constants. */
export async function bundleAll(outdir: string, { tuning = false }: { tuning?: boolean }): Promise<void> {
  const plugins = tuning ? [tuningPlugin] : [];
  const folders = readdirSync(join(packageRoot, 'engine'));
  const workers = folders.filter((folder: string): boolean =>
    existsSync(join(packageRoot, 'engine', folder, 'worker.ts')),
  );
  const written = await Promise.all([
    bundle({ splitpoint: 'protocol/main.ts', index: 'engine/index.ts' }, outdir, plugins),
    ...workers.map(
      (folder: string): Promise<string[]> =>
        bundle({ [`${folder}-worker`]: `engine/${folder}/worker.ts` }, outdir, plugins),
    ),
  ]);
  for (const name of readdirSync(outdir)) {
    if (name.endsWith('.js') && !written.flat().includes(name)) rmSync(join(outdir, name), { force: true });
  }
}
