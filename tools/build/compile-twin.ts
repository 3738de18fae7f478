// Compiles the addon's WebAssembly twin from AssemblyScript.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { distFile, packageRoot } from '../../native/paths.ts';
import { isUpToDate } from './up-to-date.ts';
import { writeAtomically } from './write-atomically.ts';

const SOURCES = join(packageRoot, 'native', 'wasm');
const OUTPUT = 'kernel.wasm';
const FLAGS = ['-O3', '--converge', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory'];

export async function compileTwin(): Promise<void> {
  const sources = readdirSync(SOURCES).map((name: string): string => join(SOURCES, name));
  const inputs = [...sources, join(packageRoot, 'native', 'kernel.ts'), fileURLToPath(import.meta.url)];
  if (isUpToDate(distFile(OUTPUT), inputs)) return;
  // Loading the compiler takes longer than all the rest of a build.
  const asc = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main(['evaluate.ts', '--baseDir', SOURCES, '--outFile', OUTPUT, ...FLAGS], {
    writeFile: (name: string, contents: Uint8Array | string): void => writeAtomically(distFile(name), contents),
  });
  if (error) throw new Error(`The WebAssembly kernel does not compile: ${error.message}\n${stderr.toString()}`);
}
