/**
 * Carries a frame's fields into shared memory or out of it. A frame lists its fields once, as
 * `this.field = shuttle.word(this.field)`, and that list serves both directions, so the two cannot disagree.
 */
export class Shuttle {
  private readonly words: Int32Array;
  private at = 0;
  private saving = false;

  constructor(words: Int32Array) {
    this.words = words;
  }

  savingTo(at: number): Shuttle {
    this.at = at;
    this.saving = true;
    return this;
  }

  loadingFrom(at: number): Shuttle {
    this.at = at;
    this.saving = false;
    return this;
  }

  word(value: number): number {
    const at = this.at++;
    if (!this.saving) return this.words[at];
    this.write(at, value);
    return value;
  }

  flag(value: boolean): boolean {
    return this.word(value ? 1 : 0) !== 0;
  }

  /** Carries the first `count` items. Carry `count` itself first. */
  list(items: Int32Array, count: number): void {
    const { words, at } = this;
    if (this.saving) for (let index = 0; index < count; index++) this.write(at + index, items[index]);
    else for (let index = 0; index < count; index++) items[index] = words[at + index];
    this.at += count;
  }

  /** Most of a node never changes, and a write, even of the same value, takes the line from every other core's cache. */
  private write(at: number, value: number): void {
    if (this.words[at] !== value) this.words[at] = value;
  }
}
