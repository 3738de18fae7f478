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
    if (this.saving) this.words[this.at] = value;
    return this.words[this.at++];
  }

  flag(value: boolean): boolean {
    return this.word(value ? 1 : 0) !== 0;
  }

  /** Carries the first `count` items. Carry `count` itself first. */
  list(items: Int32Array, count: number): void {
    const { words, at } = this;
    if (this.saving) for (let index = 0; index < count; index++) words[at + index] = items[index];
    else for (let index = 0; index < count; index++) items[index] = words[at + index];
    this.at += count;
  }
}
