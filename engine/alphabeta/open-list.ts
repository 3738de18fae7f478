// The split points that want help, in order of priority. Its lock is taken after a record's, never before.
import { lock, unlock } from '../threads/lock.ts';
import { MAX_HEIGHT } from './frame.ts';
import type { SharedTree } from './shared-tree.ts';
import { CLOSED } from './split-policy.ts';

export const NO_RECORD = 0;

const LOCK = 0;
const COUNT = 1;
const BEST_PRIORITY = 2;
/** Entries run from the lowest priority to the highest. */
const FIRST_ENTRY = 4;
const RECORD = 0;
const PRIORITY = 1;
const ENTRY_WORDS = 2;

export class OpenList {
  private readonly words: Int32Array;

  static allocate(workers: number): SharedArrayBuffer {
    return new SharedArrayBuffer((FIRST_ENTRY + workers * MAX_HEIGHT * ENTRY_WORDS) * 4);
  }

  constructor(buffer: SharedArrayBuffer) {
    this.words = new Int32Array(buffer);
  }

  /** Only while no worker runs. */
  reset(): void {
    this.words.fill(0, 0, FIRST_ENTRY);
  }

  /** CLOSED if the list is empty. */
  bestPriority(): number {
    return Atomics.load(this.words, BEST_PRIORITY);
  }

  /** The record below `ancestor` with the highest priority, or NO_RECORD. It may close before the caller gets to it. */
  best(tree: Pick<SharedTree, 'isBelow'>, ancestor: number): number {
    if (this.bestPriority() === CLOSED) return NO_RECORD;
    lock(this.words, LOCK);
    let at = this.end() - ENTRY_WORDS;
    while (at >= FIRST_ENTRY && !tree.isBelow(this.words[at + RECORD], ancestor)) at -= ENTRY_WORDS;
    const record = at < FIRST_ENTRY ? NO_RECORD : this.words[at + RECORD];
    unlock(this.words, LOCK);
    return record;
  }

  /** Adds the record, moves it, or with CLOSED takes it off. */
  update(record: number, priority: number): void {
    const words = this.words;
    lock(words, LOCK);
    let end = FIRST_ENTRY;
    for (let at = FIRST_ENTRY; at < this.end(); at += ENTRY_WORDS) {
      if (words[at + RECORD] === record) continue;
      this.write(end, words[at + RECORD], words[at + PRIORITY]);
      end += ENTRY_WORDS;
    }
    if (priority !== CLOSED) {
      let at = end;
      for (; at > FIRST_ENTRY && words[at - ENTRY_WORDS + PRIORITY] >= priority; at -= ENTRY_WORDS) {
        this.write(at, words[at - ENTRY_WORDS + RECORD], words[at - ENTRY_WORDS + PRIORITY]);
      }
      this.write(at, record, priority);
      end += ENTRY_WORDS;
    }
    words[COUNT] = (end - FIRST_ENTRY) / ENTRY_WORDS;
    Atomics.store(words, BEST_PRIORITY, end === FIRST_ENTRY ? CLOSED : words[end - ENTRY_WORDS + PRIORITY]);
    unlock(words, LOCK);
  }

  private end(): number {
    return FIRST_ENTRY + this.words[COUNT] * ENTRY_WORDS;
  }

  private write(at: number, record: number, priority: number): void {
    this.words[at + RECORD] = record;
    this.words[at + PRIORITY] = priority;
  }
}
