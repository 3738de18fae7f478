import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import {
  decodeNetwork,
  encodeNetwork,
  MAX_FILE_BYTES,
  type Network,
  NetworkError,
  readNetworkFile,
  toCentipawns,
} from '../../../../engine/chess/network/network-file.ts';
import { randomWeights } from '../../../native/reference.ts';

const network: Network = {
  ...randomWeights(7, 64, 32_767),
  kingBuckets: 1,
  outputBiases: Int32Array.of(0, 1, -1, 16_320, -16_320, 70_000, 2 ** 31 - 1, -(2 ** 31)),
  scale: 400,
  description: 'Étiqueté par un modèle ♞',
};
const file = Buffer.from(encodeNetwork(network));

// Offsets are repeated here on purpose: a change to the format must fail these tests.
const AT = { version: 8, checksum: 12, features: 44, hidden: 48, buckets: 52, scale: 56, descriptionBytes: 60 };
const OUTPUT_WEIGHTS_AT = 64 + 2 * (768 + 1) * 64;

/** A changed copy whose checksum is right again. */
function withWord(offset: number, value: number): Buffer {
  const copy = Buffer.from(file);
  copy.writeUInt32LE(value, offset);
  createHash('sha256').update(copy.subarray(AT.features)).digest().copy(copy, AT.checksum);
  return copy;
}

function withFlippedBit(bit: number): Buffer {
  const copy = Buffer.from(file);
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

const directory = mkdtempSync(join(tmpdir(), 'réseau à lire '));
afterAll(() => rmSync(directory, { recursive: true }));

function save(name: string, bytes: Uint8Array): string {
  writeFileSync(join(directory, name), bytes);
  return join(directory, name);
}

function expectRefusal(action: () => unknown, cause: string): void {
  expect(action).toThrow(NetworkError);
  expect(action).toThrow(cause);
}

describe('a network file', () => {
  it('gives back what was written, in shared memory', () => {
    const read = readNetworkFile(save('good.nnue', file));
    expect(read).toEqual(network);
    for (const array of [read.featureWeights, read.featureBiases, read.outputWeights, read.outputBiases]) {
      expect(array.buffer).toBeInstanceOf(SharedArrayBuffer);
    }
    expect(file.equals(encodeNetwork(read))).toBe(true);
  });

  it('keeps its king buckets', () => {
    const featureWeights = new Int16Array(4 * 768 * 64).map((_, index) => index % 251);
    const bucketed = { ...network, kingBuckets: 4, featureWeights };
    expect(decodeNetwork(encodeNetwork(bucketed))).toEqual(bucketed);
  });

  it('decodes from an odd offset of a larger buffer', () => {
    expect(decodeNetwork(Buffer.concat([Buffer.of(0), file]).subarray(1))).toEqual(network);
  });

  it.each([
    ['empty', Buffer.alloc(0)],
    ['truncated: 3 bytes', file.subarray(0, 3)],
    ['truncated: 63 bytes', file.subarray(0, 63)],
    [`truncated: ${file.length - 1} of ${file.length}`, file.subarray(0, -1)],
    ['trailing bytes', Buffer.concat([file, Buffer.of(0)])],
    ['wrong magic', Buffer.from('not a network')],
    ['version 2 is newer', withWord(AT.version, 2)],
    ['version 0 is not', withWord(AT.version, 0)],
    ['wrong checksum', withFlippedBit(8000)],
    ['769 features', withWord(AT.features, 769)],
    ['1536 features', withWord(AT.features, 1536)],
    ['1 output buckets', withWord(AT.buckets, 1)],
    ['hidden width 0', withWord(AT.hidden, 0)],
    ['hidden width 96', withWord(AT.hidden, 96)],
    ['hidden width 2147483648', withWord(AT.hidden, 2 ** 31)],
    ['scale 0', withWord(AT.scale, 0)],
    ['scale 10001', withWord(AT.scale, 10_001)],
    ['description of 65537 bytes', withWord(AT.descriptionBytes, 65_537)],
    ['output weight 128', withWord(OUTPUT_WEIGHTS_AT, 128)],
    ['output weight -128', withWord(OUTPUT_WEIGHTS_AT, 0xff80)],
  ])('is refused with "%s"', (cause, bytes) => {
    expectRefusal(() => readNetworkFile(save('bad.nnue', bytes)), cause);
  });

  it('is refused with any one bit flipped', () => {
    const anywhere = fc.sample(fc.nat(file.length * 8 - 1), { seed: 1, numRuns: 100 });
    for (const bit of [...Array(64 * 8).keys(), ...anywhere]) {
      expect(() => decodeNetwork(withFlippedBit(bit))).toThrow(NetworkError);
    }
  });

  it('is refused when missing, a directory or not a path at all', () => {
    const missing = join(directory, 'missing.nnue');
    expectRefusal(() => readNetworkFile(missing), `${missing}: no such file`);
    expectRefusal(() => readNetworkFile(directory), 'a directory');
    expectRefusal(() => readNetworkFile('a\0b'), 'cannot be read');
  });

  it('is refused when too large', () => {
    const path = save('large.nnue', file);
    truncateSync(path, MAX_FILE_BYTES + 1);
    expectRefusal(() => readNetworkFile(path), `the limit is ${MAX_FILE_BYTES}`);
  });

  it.skipIf(process.platform === 'win32')('is refused when a device or a pipe', () => {
    const pipe = join(directory, 'pipe');
    execFileSync('mkfifo', [pipe]);
    expectRefusal(() => readNetworkFile(pipe), 'not a regular file');
    expectRefusal(() => readNetworkFile('/dev/zero'), 'not a regular file');
  });

  it.each([
    ['width times the king buckets', { hidden: 1024, kingBuckets: 8 }],
    ['scale 0.5', { scale: 0.5 }],
    ['7 outputBiases instead of 8', { outputBiases: new Int32Array(7) }],
    ['output weight 200', { outputWeights: network.outputWeights.with(5, 200) }],
  ])('is not written with "%s"', (cause, change) => {
    expectRefusal(() => encodeNetwork({ ...network, ...change }), cause);
  });
});

describe('toCentipawns', () => {
  it('gives the scale for an output of one', () => {
    expect(toCentipawns(network, 0, 255 * 255 * 64)).toBe(400);
    expect(toCentipawns(network, 4, 0)).toBe(-400);
  });

  it('truncates towards zero as exact integers do', () => {
    const agrees = fc.property(fc.nat(7), fc.integer(), (bucket, sum) => {
      const exact = ((BigInt(sum) / 255n + BigInt(network.outputBiases[bucket])) * 400n) / (255n * 64n);
      expect(toCentipawns(network, bucket, sum)).toBe(Number(exact));
    });
    fc.assert(agrees, { seed: 1, numRuns: 1000 });
  });
});
