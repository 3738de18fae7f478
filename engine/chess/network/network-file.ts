// The network file. All numbers are little-endian:
//   magic, version, SHA-256 of all that follows it, the shape, the four arrays of weights, a UTF-8 description.
import { closeSync, constants, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { endianness } from 'node:os';
import { ACTIVATION_MAX, type KernelWeights } from '../../../native/kernel.ts';
import { PLAYERS } from '../pieces.ts';
import { FEATURES_PER_KING_BUCKET, KING_BUCKET_COUNTS, OUTPUT_BUCKETS } from './features.ts';

export interface NetworkShape {
  readonly hidden: number;
  readonly kingBuckets: number;
}

export interface Network extends KernelWeights, NetworkShape {
  /** One for each bucket, in units of 1 / (ACTIVATION_MAX × OUTPUT_WEIGHT_SCALE). */
  readonly outputBiases: Int32Array;
  /** Centipawns for an output of 1: a whole number. */
  readonly scale: number;
  /** Free text, such as who labelled the data. */
  readonly description: string;
}

export class NetworkError extends Error {
  override readonly name = 'NetworkError';
}

/** An output weight of 1 is stored as this. */
export const OUTPUT_WEIGHT_SCALE = 64;
export const MAX_FILE_BYTES = 8 * 1024 * 1024;

const MAGIC = 'SPLITNET';
const FORMAT_VERSION = 1;

const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const FEATURES_AT = 44;
const HIDDEN_AT = 48;
const BUCKETS_AT = 52;
const SCALE_AT = 56;
const DESCRIPTION_BYTES_AT = 60;
const HEADER_BYTES = 64;

const HIDDEN_STEP = 64;
const MAX_HIDDEN = 4096;
const MAX_DESCRIPTION_BYTES = 65_536;
/** Keeps every result of `toCentipawns` within 32 bits. */
const MAX_SCALE = 10_000;
/** The kernels hold a clipped activation times a weight in 16 bits. */
const MAX_OUTPUT_WEIGHT = 127;

const ARRAYS_IN_FILE_ORDER = ['featureWeights', 'featureBiases', 'outputWeights', 'outputBiases'] as const;
type Arrays = Pick<Network, (typeof ARRAYS_IN_FILE_ORDER)[number]>;

/** Turns a kernel's sum into a score for the side to move. */
export function toCentipawns(network: Network, bucket: number, sum: number): number {
  const output = ((sum / ACTIVATION_MAX) | 0) + network.outputBiases[bucket];
  return ((output * network.scale) / (ACTIVATION_MAX * OUTPUT_WEIGHT_SCALE)) | 0;
}

/** Throws a NetworkError rather than write what `decodeNetwork` would refuse. */
export function encodeNetwork(network: Network): Uint8Array {
  const description = Buffer.from(network.description, 'utf8');
  checkShape(network, network.scale, description.length);
  checkLengths(network);
  checkOutputWeights(network.outputWeights);

  const header = Buffer.alloc(HEADER_BYTES);
  header.write(MAGIC, 'latin1');
  header.writeUInt32LE(FORMAT_VERSION, VERSION_AT);
  header.writeUInt32LE(network.kingBuckets * FEATURES_PER_KING_BUCKET, FEATURES_AT);
  header.writeUInt32LE(network.hidden, HIDDEN_AT);
  header.writeUInt32LE(OUTPUT_BUCKETS, BUCKETS_AT);
  header.writeUInt32LE(network.scale, SCALE_AT);
  header.writeUInt32LE(description.length, DESCRIPTION_BYTES_AT);
  const arrays = ARRAYS_IN_FILE_ORDER.map((name: keyof Arrays): Buffer => swapIfBigEndian(network[name].slice()));
  const file = Buffer.concat([header, ...arrays, description]);
  checksumOf(file).copy(file, CHECKSUM_AT);
  return file;
}

/** The arrays of the result are in shared memory, so posting it to a worker copies nothing. */
export function decodeNetwork(bytes: Uint8Array): Network {
  const file = bytesOf(bytes);
  checkHeader(file);
  const shape = {
    hidden: file.readUInt32LE(HIDDEN_AT),
    kingBuckets: file.readUInt32LE(FEATURES_AT) / FEATURES_PER_KING_BUCKET,
  };
  const scale = file.readUInt32LE(SCALE_AT);
  const descriptionBytes = file.readUInt32LE(DESCRIPTION_BYTES_AT);
  checkShape(shape, scale, descriptionBytes);

  const arrays = allocateArrays(shape);
  const descriptionAt = ARRAYS_IN_FILE_ORDER.reduce(
    (end: number, name: keyof Arrays): number => end + arrays[name].byteLength,
    HEADER_BYTES,
  );
  checkContents(file, descriptionAt + descriptionBytes);

  let offset = HEADER_BYTES;
  for (const name of ARRAYS_IN_FILE_ORDER) {
    offset += file.copy(bytesOf(arrays[name]), 0, offset);
    swapIfBigEndian(arrays[name]);
  }
  checkOutputWeights(arrays.outputWeights);
  return { ...shape, scale, description: file.toString('utf8', descriptionAt), ...arrays };
}

/** Every failure is a NetworkError that starts with the path. */
export function readNetworkFile(path: string): Network {
  try {
    return decodeNetwork(readSmallFile(path));
  } catch (error) {
    throw new NetworkError(`${path}: ${describeFailure(error as NodeJS.ErrnoException)}`, { cause: error });
  }
}

function describeFailure(error: NodeJS.ErrnoException): string {
  if (error instanceof NetworkError) return error.message;
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return 'no such file';
  if (error.code === 'EACCES') return 'permission denied';
  return `cannot be read (${error.code ?? error.message})`;
}

function readSmallFile(path: string): Uint8Array {
  // Merely opening a device or a pipe can block or have effects, so look first, and again in case it was replaced.
  checkFile(statSync(path));
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    checkFile(stats);
    const bytes = new Uint8Array(stats.size);
    let length = 0;
    while (length < bytes.length) {
      const count = readSync(descriptor, bytes, length, bytes.length - length, length);
      if (count === 0) break;
      length += count;
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

function checkFile(stats: Stats): void {
  if (stats.isDirectory()) throw new NetworkError('a directory, not a file');
  if (!stats.isFile()) throw new NetworkError('a device, pipe or socket, not a regular file');
  checkSize(stats.size);
}

function checkSize(bytes: number): void {
  if (bytes === 0) throw new NetworkError('the file is empty');
  if (bytes > MAX_FILE_BYTES) throw new NetworkError(`too large: ${bytes} bytes, and the limit is ${MAX_FILE_BYTES}`);
}

function checkHeader(file: Buffer): void {
  checkSize(file.length);
  if (!MAGIC.startsWith(file.toString('latin1', 0, MAGIC.length))) {
    throw new NetworkError('not a Splitpoint network (wrong magic number)');
  }
  if (file.length < HEADER_BYTES) throw new NetworkError(`truncated: ${file.length} bytes is less than a header`);
  const version = file.readUInt32LE(VERSION_AT);
  if (version !== FORMAT_VERSION) {
    const relation = version > FORMAT_VERSION ? 'newer than' : 'not';
    throw new NetworkError(
      `format version ${version} is ${relation} version ${FORMAT_VERSION}, which this engine reads`,
    );
  }
  checkCount('output buckets', file.readUInt32LE(BUCKETS_AT), OUTPUT_BUCKETS);
}

/** Throws a NetworkError unless a file can hold a network of this shape. */
export function checkLayers({ hidden, kingBuckets }: NetworkShape): void {
  if (!KING_BUCKET_COUNTS.includes(kingBuckets)) {
    throw new NetworkError(
      `wrong shape: ${Math.round(kingBuckets * FEATURES_PER_KING_BUCKET)} features are not ` +
        `${FEATURES_PER_KING_BUCKET} for each of ${KING_BUCKET_COUNTS.join(' or ')} king buckets`,
    );
  }
  if (hidden < HIDDEN_STEP || hidden > MAX_HIDDEN || hidden % HIDDEN_STEP !== 0) {
    throw new NetworkError(
      `hidden width ${hidden} is not a multiple of ${HIDDEN_STEP} from ${HIDDEN_STEP} to ${MAX_HIDDEN}`,
    );
  }
  if (hidden * kingBuckets > MAX_HIDDEN) {
    throw new NetworkError(`too large: the width times the king buckets is over ${MAX_HIDDEN}`);
  }
}

function checkShape(shape: NetworkShape, scale: number, descriptionBytes: number): void {
  checkLayers(shape);
  if (!Number.isInteger(scale) || scale < 1 || scale > MAX_SCALE) {
    throw new NetworkError(`scale ${scale} is not a whole number from 1 to ${MAX_SCALE}`);
  }
  if (descriptionBytes > MAX_DESCRIPTION_BYTES) {
    throw new NetworkError(`a description of ${descriptionBytes} bytes is over the limit of ${MAX_DESCRIPTION_BYTES}`);
  }
}

function checkContents(file: Buffer, expectedBytes: number): void {
  if (file.length < expectedBytes) throw new NetworkError(`truncated: ${file.length} of ${expectedBytes} bytes`);
  if (file.length > expectedBytes) throw new NetworkError(`trailing bytes: ${file.length - expectedBytes} too many`);
  if (!checksumOf(file).equals(file.subarray(CHECKSUM_AT, FEATURES_AT))) {
    throw new NetworkError('wrong checksum: the file is damaged');
  }
}

function checkLengths(network: Network): void {
  const lengths = arrayLengths(network);
  for (const name of ARRAYS_IN_FILE_ORDER) checkCount(name, network[name].length, lengths[name]);
}

function checkCount(what: string, actual: number, expected: number): void {
  if (actual !== expected) throw new NetworkError(`wrong shape: ${actual} ${what} instead of ${expected}`);
}

function checkOutputWeights(weights: Int16Array): void {
  const outlier = weights.find((weight: number): boolean => Math.abs(weight) > MAX_OUTPUT_WEIGHT);
  if (outlier !== undefined) throw new NetworkError(`output weight ${outlier} is outside ±${MAX_OUTPUT_WEIGHT}`);
}

function arrayLengths({ hidden, kingBuckets }: NetworkShape): Record<keyof Arrays, number> {
  return {
    featureWeights: kingBuckets * FEATURES_PER_KING_BUCKET * hidden,
    featureBiases: hidden,
    outputWeights: OUTPUT_BUCKETS * PLAYERS * hidden,
    outputBiases: OUTPUT_BUCKETS,
  };
}

function allocateArrays(shape: NetworkShape): Arrays {
  const lengths = arrayLengths(shape);
  const int16s = (length: number): Int16Array =>
    new Int16Array(new SharedArrayBuffer(length * Int16Array.BYTES_PER_ELEMENT));
  return {
    featureWeights: int16s(lengths.featureWeights),
    featureBiases: int16s(lengths.featureBiases),
    outputWeights: int16s(lengths.outputWeights),
    outputBiases: new Int32Array(new SharedArrayBuffer(lengths.outputBiases * Int32Array.BYTES_PER_ELEMENT)),
  };
}

function checksumOf(file: Buffer): Buffer {
  // Loaded late, so that it does not delay `uciok`.
  const { createHash }: typeof import('node:crypto') = createRequire(import.meta.url)('node:crypto');
  return createHash('sha256').update(file.subarray(FEATURES_AT)).digest();
}

function bytesOf(view: ArrayBufferView): Buffer {
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

/** Converts in place between the file's byte order and the machine's. */
function swapIfBigEndian(array: Int16Array | Int32Array): Buffer {
  const bytes = bytesOf(array);
  if (endianness() === 'LE') return bytes;
  return array instanceof Int16Array ? bytes.swap16() : bytes.swap32();
}
