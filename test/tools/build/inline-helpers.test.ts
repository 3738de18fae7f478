import { expect, test } from 'vitest';
import { inlineHelpers } from '../../../tools/build/inline-helpers.ts';

const resultOf = async (code) => (await import(`data:text/javascript,${encodeURIComponent(code)}`)).result;

test('writes out numbers, and helpers within helpers', async () => {
  const code = inlineHelpers(`
    const BITS = 2 + 1;
    const MASK = (1 << BITS) - 1;
    const low = (word) => word & MASK;
    const twice = (word) => low(word) + low(word >> BITS);
    let word = 0o52;
    export const result = 2 * twice(word + 1) - -MASK;`);
  expect(code.split('\n').at(-1)).not.toMatch(/twice|low|MASK|BITS/);
  expect(await resultOf(code)).toBe(23);
});

test.each([
  ['an argument with an effect', 'const both = (x) => x + x; let n = 1; export const result = [both(n++), n];'],
  [
    'an argument that is a call',
    'const first = (x, y) => x; const a = []; first(1, a.push(1)); export const result = a;',
  ],
  ['a helper with an effect', 'let n = 0; const add = (x) => (n += x) + x; n = 1; export const result = add(n);'],
  ['a shadowed number', 'const N = 1; const f = (N) => { return N; }; export const result = f(5);'],
  ['a shadowed helper', 'const g = (x) => x; function f(g) { return g(2); } export const result = f((x) => -x);'],
  [
    'a shadowed table',
    'const T = [1]; const at = (i) => T[i]; function f(T) { return at(0); } export const result = f([2]);',
  ],
  [
    'swapped names',
    'const less = (a, b) => a - b; function f(a, b) { return less(b, a); } export const result = f(1, 5);',
  ],
  [
    'names of fields',
    'const N = 1; const o = { N, M: { N: 2 } }; class C { N = 3; } export const result = [o, o.M.N, new C().N];',
  ],
  [
    'a shadowed global',
    'const up = (x) => Math.abs(x); function f(Math) { return up(-1); } export const result = f(0);',
  ],
  [
    'a returned method',
    'const pick = (o) => o.f; const a = { f() { return typeof this; } }; export const result = pick(a)();',
  ],
  [
    'a method passed through',
    'const same = (x) => x; const a = { f() { return typeof this; } }; export const result = same(a.f)();',
  ],
  ['this', 'const kind = () => typeof this; const a = { f() { return kind(); } }; export const result = a.f();'],
  ['an exported number', 'const result = 4; export { result };'],
  ['a missing argument', 'const or = (x, y) => y ?? x; export const result = or(3);'],
  ['a default', 'const or = (x, y = 2) => x + y; export const result = or(3, undefined);'],
  ['negative zero and powers', 'const Z = -0; const M = -2; export const result = [1 / Z, M ** 2, M.toFixed(1)];'],
  ['recursion', 'const sum = (n) => (n === 0 ? 0 : n + sum(n - 1)); export const result = sum(4);'],
  ['text', 'const N = 7; const S = "1"; export const result = [`N`, "N", S + S];'],
])('keeps the meaning of %s', async (_, code) => {
  expect(await resultOf(inlineHelpers(code))).toEqual(await resultOf(code));
});
