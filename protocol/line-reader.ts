import { isUtf8 } from 'node:buffer';

/** About ten times the `position` line of the longest game that the rules allow. */
export const MAX_LINE_BYTES = 1024 * 1024;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

export interface InputLine {
  text: string;
  /** The line is over the limit, and `text` is only its beginning. */
  tooLong: boolean;
}

/** Cuts bytes into lines, however they arrive. Empty lines are dropped. */
export class LineReader {
  private readonly onLine: (line: InputLine) => void;
  private pieces: Buffer[] = [];
  private length = 0;
  private skippingLongLine = false;

  constructor(onLine: (line: InputLine) => void) {
    this.onLine = onLine;
  }

  push(chunk: Buffer): void {
    let start = 0;
    for (let index = 0; index < chunk.length; index++) {
      if (chunk[index] !== LINE_FEED && chunk[index] !== CARRIAGE_RETURN) continue;
      this.append(chunk.subarray(start, index));
      this.endLine();
      start = index + 1;
    }
    this.append(chunk.subarray(start));
  }

  /** Call it at the end of input too: the last line may lack its line feed. */
  endLine(): void {
    this.skippingLongLine = false;
    if (this.length > 0) this.emit(false);
  }

  private append(piece: Buffer): void {
    if (this.skippingLongLine || piece.length === 0) return;
    this.pieces.push(piece);
    this.length += piece.length;
    if (this.length <= MAX_LINE_BYTES) return;
    // Refused now, since the line's end may never come.
    this.skippingLongLine = true;
    this.emit(true);
  }

  private emit(tooLong: boolean): void {
    const bytes = Buffer.concat(this.pieces, Math.min(this.length, MAX_LINE_BYTES));
    this.pieces = [];
    this.length = 0;
    this.onLine({ text: decode(bytes), tooLong });
  }
}

/** Cute Chess writes Latin-1 and most others UTF-8. Accented Latin-1 is almost never valid UTF-8. */
function decode(bytes: Buffer): string {
  const isMarked = bytes.subarray(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK);
  const body = isMarked ? bytes.subarray(BYTE_ORDER_MARK.length) : bytes;
  return body.toString(isUtf8(body) ? 'utf8' : 'latin1');
}
