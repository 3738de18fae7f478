// How workers share what they learn about moves. Tables that all wrote to would have their cache lines pass from core
// to core at every node. So each worker has its own, and notes its changes in a ring, which the others read in bulk.
//
// A note is one word, and is only a hint, so there are no locks: a reader that is overtaken reads newer notes.
import { LINE_WORDS } from '../threads/control.ts';
import type { SplitPolicy } from './split-policy.ts';

const RING_WORDS = 1 << 13;
/** A worker's page is a cache line with the counts of the notes that it has written and read, and then its ring. */
const PAGE_WORDS = LINE_WORDS + RING_WORDS;
const NOTES_READ = 1;

export interface NoteTaker {
  takeNote(note: number): void;
}

/** One worker's view, for one search. */
export class Journal {
  readonly workers: number;
  private readonly words: Int32Array;
  private readonly worker: number;
  private readonly ring: number;
  private written = 0;
  /** By worker: how many of its notes have been read. */
  private readonly read: Int32Array;

  static allocate(workers: number): SharedArrayBuffer {
    return new SharedArrayBuffer(workers * PAGE_WORDS * Int32Array.BYTES_PER_ELEMENT);
  }

  /** Only while no worker runs. */
  static reset(buffer: SharedArrayBuffer): void {
    const words = new Int32Array(buffer);
    for (let page = 0; page < words.length; page += PAGE_WORDS) words.fill(0, page, page + LINE_WORDS);
  }

  constructor(buffer: SharedArrayBuffer, worker: number) {
    this.words = new Int32Array(buffer);
    this.workers = this.words.length / PAGE_WORDS;
    this.worker = worker;
    this.ring = worker * PAGE_WORDS + LINE_WORDS;
    this.read = new Int32Array(this.workers);
  }

  write(note: number): void {
    this.words[this.ring + (this.written & (RING_WORDS - 1))] = note;
    this.written = (this.written + 1) | 0;
  }

  /** By this worker, through any view. It wraps at 32 bits. */
  notesRead(): number {
    return this.words[this.worker * PAGE_WORDS + NOTES_READ];
  }

  /** Publishes this worker's notes, and hands over the others' new ones, oldest first. */
  exchange(taker: NoteTaker): void {
    const { words, read } = this;
    Atomics.store(words, this.worker * PAGE_WORDS, this.written);
    for (let other = 0; other < this.workers; other++) {
      if (other === this.worker) continue;
      const end = Atomics.load(words, other * PAGE_WORDS);
      const ring = other * PAGE_WORDS + LINE_WORDS;
      const count = Math.min((end - read[other]) | 0, RING_WORDS);
      words[this.worker * PAGE_WORDS + NOTES_READ] += count;
      for (let unread = count; unread > 0; unread--) {
        taker.takeNote(words[ring + ((end - unread) & (RING_WORDS - 1))]);
      }
      read[other] = end;
    }
  }
}

/** Independent workers share no notes: what keeps their searches apart is that their histories differ. */
export const journalFor = (policy: SplitPolicy, buffer: SharedArrayBuffer, worker: number): Journal | undefined =>
  policy.isIndependent ? undefined : new Journal(buffer, worker);
