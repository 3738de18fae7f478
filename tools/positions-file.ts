import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

export interface PositionLine {
  /** The whole line, trimmed: a FEN, or an EPD with its operations. */
  text: string;
  /** Counted from 1, for error messages. */
  lineNumber: number;
}

const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
const COMMENT_LINE = /^(#|;|%|\/\/)/;

/** The lines of an EPD or FEN file that are neither blank nor comments. A file without any is an error. */
export function readPositionLines(path: string): PositionLine[] {
  const lines = positionLinesOf(readTextFile(path));
  if (lines.length === 0) throw new Error(`${path} holds no positions`);
  return lines;
}

export function positionLinesOf(fileText: string): PositionLine[] {
  return fileText
    .split('\n')
    .map((text, index) => ({ text: text.trim().replace(/\s{2,}|[^\S ]/g, ' '), lineNumber: index + 1 }))
    .filter(({ text }) => text !== '' && !COMMENT_LINE.test(text));
}

/** The six-field FEN of a FEN or EPD line: operations are dropped and missing counters filled in. Not validated. */
export function fenOfLine(text: string): string {
  const fields = text.split(';')[0].trim().split(/\s+/);
  const counter = (field: string | undefined, operation: RegExp): string | undefined =>
    field !== undefined && /^\d+$/.test(field) ? field : operation.exec(text)?.[1];
  const halfmoveClock = counter(fields[4], /\bhmvc (\d+)/) ?? '0';
  const moveNumber = counter(fields[4] === halfmoveClock ? fields[5] : undefined, /\bfmvn (\d+)/) ?? '1';
  return [...fields.slice(0, 4), halfmoveClock, Math.max(1, Number(moveNumber))].join(' ');
}

/** The text of a plain or gzipped file in UTF-8, UTF-16 or Latin-1, with `\n` line ends and no byte-order mark. */
export function readTextFile(path: string): string {
  try {
    const bytes = readFileSync(path);
    const isGzip = bytes.subarray(0, GZIP_MAGIC.length).equals(GZIP_MAGIC);
    return decode(isGzip ? gunzipSync(bytes) : bytes).replace(/\r\n?/g, '\n');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(`cannot read ${path}: ${code === 'ENOENT' ? 'no such file' : message}`);
  }
}

function decode(bytes: Buffer): string {
  // Chess files start with an ASCII character, so a zero byte gives away UTF-16 that has no byte-order mark.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString('latin1');
  }
}
