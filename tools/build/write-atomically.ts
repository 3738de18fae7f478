import { chmodSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const READABLE = 0o644;
export const EXECUTABLE = 0o755;

/** An engine that starts meanwhile, or another build, sees the old file or the new one and never a part. */
export function writeAtomically(path: string, contents: string | Uint8Array, mode: number = READABLE): void {
  const partial = `${path}.${process.pid}.partial`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(partial, contents);
  chmodSync(partial, mode);
  renameSync(partial, path);
}
