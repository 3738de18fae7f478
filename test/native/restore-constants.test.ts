import { describe, expect, it } from 'vitest';
import { restoreConstants } from '../../tools/build/restore-constants.ts';

describe('restoreConstants', () => {
  it('restores bindings that are never assigned again', async () => {
    const bundle = '#!/usr/bin/env node\nvar a = 1;\nvar { b } = {\n  b: [a]\n};\nvar f = (a) => a++ + b[0]++;\n';
    expect(await restoreConstants(bundle)).toBe(bundle.replaceAll('var ', 'const '));
  });

  it.each([
    ['an assignment', 'var a = 1;\nfunction f() {\n  a = 2;\n}'],
    ['an assignment above the declaration', 'function f() {\n  a ??= 2;\n}\nvar a = 1;'],
    ['an increment', 'var a = 1;\na++;'],
    ['destructuring', 'var a = 1;\n[a] = [2];'],
    ['a loop variable', 'var a = 1;\nfor (a of [2]);'],
    ['no initialiser', 'var a;'],
    ['a second declaration', 'var a = 1;\nvar a = 2;'],
    ['a nested declaration', 'var a = 1;\nif (a) {\n  var a = 2;\n}'],
    ['text in a template literal', 'console.log(`\nvar a = 1;\n`);'],
  ])('leaves alone a binding with %s', async (_, code) => {
    expect(await restoreConstants(`var kept = 0;\n${code}`)).toBe(`const kept = 0;\n${code}`);
  });

  it('handles more reassigned bindings than esbuild prints errors', async () => {
    const bundle = Array.from({ length: 50 }, (_, i) => `var a${i} = 0;\na${i}++;`).join('\n');
    expect(await restoreConstants(bundle)).toBe(bundle);
  });
});
