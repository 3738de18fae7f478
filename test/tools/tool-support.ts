import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const mockCommand = (behaviour = '') => `"${process.execPath}" test/tools/mock-engine.mjs ${behaviour}`;

/** A path that is removed after the test, holding `content` if that is given. */
export function scratchFile(name, content?) {
  const folder = mkdtempSync(join(tmpdir(), 'splitpoint-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Runs a tool as its npm script does. `onOutput` gets all output so far, and the process. */
export async function runTool(tool, args, onOutput?) {
  const child = spawn(process.execPath, ['--import', 'tsx', `tools/${tool}/main.ts`, ...args]);
  let stdout = '';
  let stderr = '';
  child.stdout.on('data', (chunk) => {
    stdout += chunk;
    onOutput?.(stdout, child);
  });
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const [code] = await once(child, 'close');
  return { code, stdout, stderr };
}
