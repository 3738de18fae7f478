// Runs a tool as one bundle. Calls between the engine's small modules are several times slower under tsx.
import { mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { packageRoot } from '../../native/paths.ts';
import { inlineHelpers } from './inline-helpers.ts';
import { restoreConstants } from './restore-constants.ts';
import { writeAtomically } from './write-atomically.ts';

const ENTRY_ARGUMENT = 2;

// The tool then finds its own arguments in their usual places.
const [entry] = process.argv.splice(ENTRY_ARGUMENT, 1);
const bundle = join(packageRoot, 'node_modules', '.cache', 'splitpoint-tools', `${basename(entry, '.ts')}.mjs`);
const { outputFiles } = await build({
  entryPoints: [entry],
  absWorkingDir: packageRoot,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  define: { 'import.meta.url': JSON.stringify(pathToFileURL(join(packageRoot, 'native', 'paths.ts')).href) },
  write: false,
});
mkdirSync(dirname(bundle), { recursive: true });
writeAtomically(bundle, inlineHelpers(await restoreConstants(outputFiles[0].text)));
await import(pathToFileURL(bundle).href);
