import { statSync } from 'node:fs';

/** Whether `output` exists, and was written after the last change to any of `inputs`. */
export function isUpToDate(output: string, inputs: readonly string[]): boolean {
  const builtAt = statSync(output, { throwIfNoEntry: false })?.mtimeMs ?? -1;
  return inputs.every((input: string): boolean => statSync(input).mtimeMs < builtAt);
}
