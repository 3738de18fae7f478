// The tables that the search learns into. Each worker has its own, and tells the others of its changes.
import { MAX_HEIGHT } from '../../alphabeta/frame.ts';
import { Journal, type NoteTaker } from '../../alphabeta/journal.ts';
import { PARAMETERS } from '../../parameters.ts';
import { clamp } from '../../scores.ts';
import { PIECE_CODES, PLAYERS, SQUARES } from '../pieces.ts';
import { THREAT_BITS } from './threats.ts';

/** Entries stay within ±2^14. */
const LIMIT_BITS = 14;

const CORRECTION_TABLES = 3;
export const LANDINGS = PIECE_CODES * SQUARES;
export const VICTIM_TYPES = 8;
export const CORRECTION_KEYS = 1 << 14;

// The tables, one after another.
export const MAIN = 0;
export const CAPTURE = MAIN + ((PLAYERS * SQUARES * SQUARES) << THREAT_BITS);
export const CORRECTION = CAPTURE + LANDINGS * VICTIM_TYPES;
export const CONTINUATION = CORRECTION + CORRECTION_TABLES * CORRECTION_KEYS * PLAYERS;
export const HISTORY_ENTRIES = CONTINUATION + LANDINGS * LANDINGS;

/** A note for the other workers is a bonus, halved to fit, above an entry. */
const ENTRY_BITS = 20;
export const MAX_BONUS = 4095;

const NO_JOURNAL = new Journal(Journal.allocate(1), 0);

export class HistoryTables implements NoteTaker {
  readonly entries: Int16Array;
  private readonly journal: Journal;
  /** Each note costs every other worker a little, so the more workers there are, the fewer are written. */
  private readonly leastSharedDepth: number;
  private isSharing = false;

  constructor(entries: Int16Array, journal: Journal = NO_JOURNAL) {
    this.entries = entries;
    this.journal = journal;
    const doublings = Math.floor(Math.log2(journal.workers / 2) / PARAMETERS.doublingsPerSharedPly);
    this.leastSharedDepth = journal.workers > 1 ? PARAMETERS.sharedHistoryDepth + doublings : MAX_HEIGHT;
  }

  /** What is learnt from now on comes from a node of this depth. */
  learnAt(depth: number): void {
    this.isSharing = depth >= this.leastSharedDepth;
  }

  learn(entry: number, bonus: number): void {
    this.nudge(entry, bonus);
    if (this.isSharing) this.journal.write(((clamp(bonus, -MAX_BONUS, MAX_BONUS) >> 1) << ENTRY_BITS) | entry);
  }

  compareNotes(): void {
    if (this.journal.workers > 1) this.journal.exchange(this);
  }

  takeNote(note: number): void {
    this.nudge(note & ((1 << ENTRY_BITS) - 1), (note >> ENTRY_BITS) << 1);
  }

  /** The nearer an entry is to its limit, the less it moves that way, so old lessons fade and nothing overflows. */
  private nudge(entry: number, bonus: number): void {
    const value = this.entries[entry];
    this.entries[entry] = value + bonus - (Math.imul(value, Math.abs(bonus)) >> LIMIT_BITS);
  }
}
