// The part of the game tree that lives in shared memory: each split point, and every node between it and the root.
// A record belongs to no worker. It lasts as long as some branch below it does.
import { LINE_WORDS } from '../threads/control.ts';
import { lock, unlock } from '../threads/lock.ts';
import { type Frame, MAX_HEIGHT, PRIVATE, PV_NODE } from './frame.ts';
import { Shuttle } from './shuttle.ts';

// The allocator, at the start of the buffer.
const POOL_LOCK = 0;
const FIRST_FREE = 1;
const RECORDS_USED = 2;

// A record. It is named by the index of its first word, which is never zero.
const LOCK = 0;
/** In a free record, the next free one. */
const PARENT = 1;
/** Workers at the node or below it. All those below one shared child count as one. */
const BRANCHES = 2;
const ABANDONED = 3;
/** A copy of the node's alpha that may be read without the lock. */
const ALPHA = 4;
/** The priority that it has in the open list. */
const PRIORITY = 5;
/** The worker that entered the node. It matters only to policies that have owners. */
const CREATOR = 6;
/** The most branches that it takes at once. */
const CAPACITY = 7;
/** The first move of a D-PV node while it is being searched. Before and after that, NOT_BEGUN and NO_ELDEST. */
const ELDEST = 8;
const ASIDE_COUNT = 9;
const ASIDE_TAKEN = 10;
/** The parent's branch that leads here. It never changes. */
const ARRIVAL = LINE_WORDS;
export const BRANCH_WORDS = 16;
const NODE = ARRIVAL + BRANCH_WORDS;
export const NODE_WORDS = 992;
/** Branches that have been set aside, oldest first. */
const ASIDE = NODE + NODE_WORDS;
const MAX_ASIDE = 32;
const RECORD_WORDS = ASIDE + MAX_ASIDE * BRANCH_WORDS;

const NOT_BEGUN = -2;
export const NO_ELDEST = -1;

/** One worker's view of the records. Unless a method says otherwise, hold the record's lock. */
export class SharedTree {
  private readonly words: Int32Array;
  private readonly shuttle: Shuttle;

  /** Every record lies on some worker's stack, so this never runs out. Pages that are not touched cost nothing. */
  static allocate(workers: number): SharedArrayBuffer {
    return new SharedArrayBuffer((LINE_WORDS + workers * MAX_HEIGHT * RECORD_WORDS) * 4);
  }

  constructor(buffer: SharedArrayBuffer) {
    this.words = new Int32Array(buffer);
    this.shuttle = new Shuttle(this.words);
  }

  /** Only while no worker runs. */
  reset(): void {
    for (let index = 0; index < this.words[RECORDS_USED]; index++) {
      this.words[LINE_WORDS + index * RECORD_WORDS + PRIORITY] = 0;
    }
    this.words.fill(0, 0, LINE_WORDS);
  }

  lock(record: number): void {
    lock(this.words, record + LOCK);
  }

  unlock(record: number): void {
    unlock(this.words, record + LOCK);
  }

  /** Moves a private frame, whose parent is shared already, into a new record. Needs no lock: nobody knows of it. */
  share(frame: Frame, parent: Frame | null, creator: number): void {
    const record = this.takeRecord();
    const hasDoneAMove = frame.hasMovesLeft && frame.movesDone > 0;
    frame.record = record;
    this.words[record + PARENT] = parent === null ? PRIVATE : parent.record;
    this.words[record + BRANCHES] = 1;
    this.words[record + ABANDONED] = 0;
    this.words[record + CREATOR] = creator;
    this.words[record + ELDEST] = frame.nodeType === PV_NODE && !hasDoneAMove ? NOT_BEGUN : NO_ELDEST;
    this.words[record + ASIDE_COUNT] = this.words[record + ASIDE_TAKEN] = 0;
    parent?.carryBranch(this.shuttle.savingTo(record + ARRIVAL));
    this.save(frame);
  }

  /** For whoever ended the last branch. The frame is private again. Needs no lock. */
  free(frame: Frame): void {
    lock(this.words, POOL_LOCK);
    this.words[frame.record + PARENT] = this.words[FIRST_FREE];
    this.words[FIRST_FREE] = frame.record;
    unlock(this.words, POOL_LOCK);
    frame.record = PRIVATE;
  }

  save(frame: Frame): void {
    if (this.words[frame.record + ELDEST] === NOT_BEGUN && frame.hasMovesLeft)
      this.words[frame.record + ELDEST] = frame.move;
    frame.carryNode(this.shuttle.savingTo(frame.record + NODE));
    Atomics.store(this.words, frame.record + ALPHA, frame.alpha);
  }

  load(frame: Frame): void {
    frame.carryNode(this.shuttle.loadingFrom(frame.record + NODE));
  }

  /** Gives `parent` the branch that leads to `record`. Needs no lock. */
  loadArrival(record: number, parent: Frame): void {
    parent.carryBranch(this.shuttle.loadingFrom(record + ARRIVAL));
  }

  /** The first move of a D-PV node if it is being searched, or else NO_ELDEST. */
  eldestOf(record: number): number {
    return Math.max(this.words[record + ELDEST], NO_ELDEST);
  }

  endEldest(record: number): void {
    this.words[record + ELDEST] = NO_ELDEST;
  }

  /** Keeps the frame's branch for later. False if there is no room. */
  setAside(frame: Frame): boolean {
    const { record } = frame;
    if (this.words[record + ASIDE_COUNT] === MAX_ASIDE) return false;
    frame.carryBranch(this.shuttle.savingTo(record + ASIDE + this.words[record + ASIDE_COUNT]++ * BRANCH_WORDS));
    return true;
  }

  hasAside(record: number): boolean {
    return this.words[record + ASIDE_TAKEN] < this.words[record + ASIDE_COUNT];
  }

  /** Gives the frame the oldest branch that was set aside. There must be one. */
  takeAside(frame: Frame): void {
    const { record } = frame;
    frame.carryBranch(this.shuttle.loadingFrom(record + ASIDE + this.words[record + ASIDE_TAKEN]++ * BRANCH_WORDS));
  }

  /** PRIVATE for the root. Needs no lock. */
  parentOf(record: number): number {
    return this.words[record + PARENT];
  }

  /** Every record is below PRIVATE. Needs no lock, but the record must be in use. */
  isBelow(record: number, ancestor: number): boolean {
    if (ancestor === PRIVATE) return true;
    for (let at = this.parentOf(record); at !== PRIVATE; at = this.parentOf(at)) if (at === ancestor) return true;
    return false;
  }

  /** Needs no lock. */
  creatorOf(record: number): number {
    return this.words[record + CREATOR];
  }

  /** Needs no lock. */
  alphaOf(record: number): number {
    return Atomics.load(this.words, record + ALPHA);
  }

  /** Returns how many there are then. */
  countBranches(record: number, change: number): number {
    this.words[record + BRANCHES] += change;
    return this.words[record + BRANCHES];
  }

  /** A move of this node was dropped unfinished, so the node will never have a value. */
  abandon(record: number): void {
    this.words[record + ABANDONED] = 1;
  }

  isAbandoned(record: number): boolean {
    return this.words[record + ABANDONED] !== 0;
  }

  capacityOf(record: number): number {
    return this.words[record + CAPACITY];
  }

  setCapacity(record: number, capacity: number): void {
    this.words[record + CAPACITY] = capacity;
  }

  priorityOf(record: number): number {
    return this.words[record + PRIORITY];
  }

  setPriority(record: number, priority: number): void {
    this.words[record + PRIORITY] = priority;
  }

  private takeRecord(): number {
    const words = this.words;
    lock(words, POOL_LOCK);
    let record = words[FIRST_FREE];
    if (record !== 0) words[FIRST_FREE] = words[record + PARENT];
    else record = LINE_WORDS + words[RECORDS_USED]++ * RECORD_WORDS;
    unlock(words, POOL_LOCK);
    return record;
  }
}
