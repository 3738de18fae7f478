// A data file is a header that names the labeller, and then records, game after game.
import { appendFileSync, closeSync, existsSync, fstatSync, ftruncateSync, openSync, readSync, statSync } from 'node:fs';
import { gameOf, type LabelledPosition, RECORD_BYTES, writeRecord } from './record.ts';

export const HEADER_BYTES = 256;
const MAGIC = 'SPLITDAT';
const FORMAT_VERSION = 1;
const VERSION_AT = 8;
const LABELLER_AT = 12;

export interface DataFile {
  readonly path: string;
  readonly labeller: string;
  /** Whole records only: a torn last one is not counted. */
  readonly records: number;
}

export function inspectDataFile(path: string): DataFile {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`${path}: no such file`);
  if (!stats.isFile()) throw new Error(`${path}: not a regular file`);
  const header = Buffer.alloc(HEADER_BYTES);
  readInto(header.subarray(0, Math.min(stats.size, HEADER_BYTES)), path, 0);
  if (header.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new Error(`${path}: not a Splitpoint data file`);
  if (stats.size < HEADER_BYTES) throw new Error(`${path}: the header is cut short`);
  const version = header.readUInt32LE(VERSION_AT);
  if (version !== FORMAT_VERSION) {
    throw new Error(`${path}: data format version ${version}, but this tool reads version ${FORMAT_VERSION}`);
  }
  return { path, labeller: labellerOf(header), records: Math.floor((stats.size - HEADER_BYTES) / RECORD_BYTES) };
}

export function readRecords(file: DataFile, first: number, count: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(count * RECORD_BYTES);
  readInto(bytes, file.path, HEADER_BYTES + first * RECORD_BYTES);
  return bytes;
}

/** Appends games to a data file, new or left by an earlier run of the same labeller. */
export class DataWriter {
  records = 0;
  games = 0;
  private readonly descriptor: number;

  constructor(path: string, labeller: string) {
    const header = makeHeader(labeller);
    if (existsSync(path) && statSync(path).size > 0) this.catchUp(inspectDataFile(path), labellerOf(header));
    this.descriptor = openSync(path, 'a');
    if (fstatSync(this.descriptor).size === 0) appendFileSync(this.descriptor, header);
  }

  appendGame(positions: readonly LabelledPosition[]): void {
    if (positions.length === 0) return;
    const bytes = Buffer.alloc(positions.length * RECORD_BYTES);
    for (const [index, position] of positions.entries()) writeRecord(bytes, index * RECORD_BYTES, position, this.games);
    appendFileSync(this.descriptor, bytes);
    this.records += positions.length;
    this.games++;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private catchUp(file: DataFile, labeller: string): void {
    if (file.labeller !== labeller) {
      throw new Error(`${file.path} was labelled by "${file.labeller}", not "${labeller}": write to another file`);
    }
    this.records = file.records;
    if (file.records > 0) this.games = gameOf(readRecords(file, file.records - 1, 1), 0) + 1;
    dropTornRecord(file);
  }
}

function dropTornRecord(file: DataFile): void {
  // Windows cannot truncate through a descriptor that appends.
  const descriptor = openSync(file.path, 'r+');
  try {
    ftruncateSync(descriptor, HEADER_BYTES + file.records * RECORD_BYTES);
  } finally {
    closeSync(descriptor);
  }
}

function makeHeader(labeller: string): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(MAGIC, 'latin1');
  header.writeUInt32LE(FORMAT_VERSION, VERSION_AT);
  header.write(labeller, LABELLER_AT, 'utf8');
  return header;
}

function labellerOf(header: Buffer): string {
  return header.toString('utf8', LABELLER_AT).split('\0')[0];
}

function readInto(bytes: Buffer, path: string, position: number): void {
  const descriptor = openSync(path, 'r');
  try {
    for (let filled = 0; filled < bytes.length; ) {
      const count = readSync(descriptor, bytes, filled, bytes.length - filled, position + filled);
      if (count === 0) throw new Error(`${path}: the file shrank while it was being read`);
      filled += count;
    }
  } finally {
    closeSync(descriptor);
  }
}
