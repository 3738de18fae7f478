// Where the package's own files are. This module runs from native/ as source and from dist/ in a bundle:
// both are one level below the root.
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const packageRoot: string = dirname(dirname(fileURLToPath(import.meta.url)));

export const distFile = (name: string): string => join(packageRoot, 'dist', name);
