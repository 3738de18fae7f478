// `npm run build`: fills dist/ and brings the addon up to date.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, formatMessages } from 'esbuild';
import { distFile, packageRoot } from '../../native/paths.ts';
import { compileTwin } from './compile-twin.ts';
import { restoreConstants } from './restore-constants.ts';
import { EXECUTABLE, writeAtomically } from './write-atomically.ts';

const SHEBANG = '#!/usr/bin/env node\n';

async function bundle(entry: string): Promise<string> {
  const { outputFiles, warnings } = await build({
    entryPoints: [entry],
    absWorkingDir: packageRoot,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    write: false,
    logLevel: 'silent',
  });
  for (const warning of await formatMessages(warnings, { kind: 'warning' })) console.error(warning);
  return restoreConstants(outputFiles[0].text);
}

async function buildExecutable(entry: string): Promise<void> {
  const code = await bundle(entry);
  writeAtomically(distFile('splitpoint.js'), code.startsWith('#!') ? code : SHEBANG + code, EXECUTABLE);
}

async function buildWorker(entry: string): Promise<void> {
  writeAtomically(distFile('worker.js'), await bundle(entry));
}

async function copyNetwork(path: string): Promise<void> {
  writeAtomically(distFile('default.nnue'), readFileSync(path));
}

function compileAddon(): void {
  // `npm install` has just tried, and without a compiler a second try would only repeat the warning.
  if (process.env.npm_lifecycle_event === 'prepare') return;
  execFileSync(process.execPath, [join(packageRoot, 'native', 'install.js')], { stdio: 'inherit' });
}

compileAddon();
const results = await Promise.allSettled([
  compileTwin(),
  buildExecutable(join(packageRoot, 'protocol/main.ts')),
  buildWorker(join(packageRoot, 'engine/threads/worker.ts')),
  copyNetwork(join(packageRoot, 'engine/chess/network/default.nnue')),
]);
for (const result of results) {
  if (result.status === 'fulfilled') continue;
  console.error((result.reason as Error).message);
  process.exitCode = 1;
}
