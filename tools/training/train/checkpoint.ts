// A checkpoint: magic, version, SHA-256 of the rest, the length of a JSON text, that text, then the state's floats.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { writeAtomically } from '../../build/write-atomically.ts';
import { emptyState } from './model.ts';
import type { Plan, Progress } from './plan.ts';

export interface Checkpoint {
  readonly plan: Plan;
  readonly progress: Progress;
  /** The description of the network that the run went on from, if it did. */
  readonly ancestor?: string;
  readonly state: Float32Array;
}

const MAGIC = 'SPLITCKP';
const FORMAT_VERSION = 1;
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const TEXT_BYTES_AT = 44;
const TEXT_AT = 48;

export function writeCheckpoint(path: string, { state, ...facts }: Checkpoint): void {
  const text = Buffer.from(JSON.stringify(facts));
  const file = Buffer.concat([Buffer.alloc(TEXT_AT), text, bytesOf(state)]);
  file.write(MAGIC, 'latin1');
  file.writeUInt32LE(FORMAT_VERSION, VERSION_AT);
  file.writeUInt32LE(text.length, TEXT_BYTES_AT);
  checksumOf(file).copy(file, CHECKSUM_AT);
  writeAtomically(path, file);
}

export function readCheckpoint(path: string): Checkpoint {
  const file = readFileSync(path);
  if (file.length < TEXT_AT || file.toString('latin1', 0, MAGIC.length) !== MAGIC) {
    throw new Error(`${path}: not a Splitpoint checkpoint`);
  }
  const version = file.readUInt32LE(VERSION_AT);
  if (version !== FORMAT_VERSION) {
    throw new Error(`${path}: checkpoint version ${version}, but this tool reads version ${FORMAT_VERSION}`);
  }
  if (!checksumOf(file).equals(file.subarray(CHECKSUM_AT, TEXT_BYTES_AT))) {
    throw new Error(`${path}: wrong checksum: the checkpoint is damaged or cut short`);
  }
  const stateAt = TEXT_AT + file.readUInt32LE(TEXT_BYTES_AT);
  const facts: Omit<Checkpoint, 'state'> = JSON.parse(file.toString('utf8', TEXT_AT, stateAt));
  // A checkpoint that names no king buckets has one.
  const plan = { ...facts.plan, kingBuckets: facts.plan.kingBuckets ?? 1 };
  const state = emptyState(plan);
  if (file.length - stateAt !== state.byteLength) throw new Error(`${path}: made for a network with other inputs`);
  file.copy(bytesOf(state), 0, stateAt);
  return { ...facts, plan, state };
}

const bytesOf = (state: Float32Array): Uint8Array => new Uint8Array(state.buffer, state.byteOffset, state.byteLength);
const checksumOf = (file: Buffer): Buffer => createHash('sha256').update(file.subarray(TEXT_BYTES_AT)).digest();
