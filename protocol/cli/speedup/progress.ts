const MS_PER_SECOND = 1000;
/** So that a log gets few lines, and none from a short run. */
const PLAIN_INTERVAL_MS = 10_000;
const ERASE_LINE = '\r\x1b[K';

interface Output {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** Counts searches: in place on a terminal, and in occasional plain lines elsewhere. */
export class Progress {
  private readonly output: Output;
  private readonly startedAt = performance.now();
  private shownAt = this.startedAt;

  constructor(output: Output) {
    this.output = output;
  }

  show(done: number, total: number): void {
    const now = performance.now();
    if (!this.output.isTTY && now - this.shownAt < PLAIN_INTERVAL_MS) return;
    this.shownAt = now;
    const text = `${done} of ${total} searches in ${Math.round((now - this.startedAt) / MS_PER_SECOND)} s`;
    this.output.write(this.output.isTTY ? `${ERASE_LINE}${text}` : `${text}\n`);
  }

  clear(): void {
    if (this.output.isTTY) this.output.write(ERASE_LINE);
  }
}
