// The lockless transposition table (Hyatt and Mann, 2002).
//
// An entry is four words: the two halves of the position's signature, each XORed with the data, and two of data.
// Writers take no lock, so a reader may see words of different entries. The XOR then fails to give the signature back
// and the entry counts as absent. Each half is XORed with BOTH data words: with one each, half of one entry and half
// of another for the same position would pass.
import { FORCED, NO_SCORE } from '../scores.ts';

export const NO_BOUND = 0;
export const UPPER_BOUND = 1;
export const LOWER_BOUND = 2;
export const EXACT = UPPER_BOUND | LOWER_BOUND;

const CHECK_LOW = 0;
const CHECK_HIGH = 1;
/** Move in the low 16 bits, score in the high. */
const RESULT = 2;
/** From the low end: depth 8 bits, bound 2, once on the PV 1, age 5, static evaluation 16. */
const DETAILS = 3;
export const ENTRY_WORDS = 4;
/** One cache line. */
export const BUCKET_WORDS = 16;

const MOVE_MASK = 0xffff;
const DEPTH_MASK = 0xff;
const BOUND_SHIFT = 8;
const PV_SHIFT = 10;
const AGE_SHIFT = 11;
const AGE_MASK = 31;
/** Depths are stored this much higher, so that only an empty entry has zero. What an MCTS tree leaves behind has too. */
const DEPTH_OFFSET = 2;
/** The depth of an entry that holds only an evaluation. */
export const UNSEARCHED = -1;

/** An entry is worth this many plies less for each search since it was written. */
const PLIES_PER_AGE = 6;
/** A bound may replace a result of this search for the same position that is up to this much deeper. */
const OVERWRITE_SLACK = 3;
const FULLNESS_SAMPLE = 1000;

/** A stored mate counts from its own node, as that may be reached at another ply. */
const shiftForced = (score: number, plies: number): number => {
  if (score >= FORCED) return score === NO_SCORE ? score : score + plies;
  return score <= -FORCED ? score - plies : score;
};

/** One thread's view of the table. A probe leaves what it found in the public fields. */
export class TranspositionTable {
  move = 0;
  score = NO_SCORE;
  evaluation = NO_SCORE;
  depth = UNSEARCHED;
  bound = NO_BOUND;
  wasPv = false;

  readonly words: Int32Array;
  private readonly age: number;
  private readonly bucketsPerKey: number;

  /** `words` is a whole number of buckets. `searchCount` ages what earlier searches wrote. */
  constructor(words: Int32Array, searchCount: number) {
    this.words = words;
    this.age = searchCount & AGE_MASK;
    this.bucketsPerKey = words.length / BUCKET_WORDS / 2 ** 31;
  }

  /** The first word of a position's bucket. Scaling the key, not masking it, lets the table have any size. */
  bucketOf(keyHigh: number): number {
    return (((keyHigh >>> 1) * this.bucketsPerKey) | 0) << 4;
  }

  probe(keyLow: number, keyHigh: number, ply: number): boolean {
    const words = this.words;
    const bucket = this.bucketOf(keyHigh);
    for (let at = bucket; at < bucket + BUCKET_WORDS; at += ENTRY_WORDS) {
      // Plain loads only pick the candidate, since an atomic one costs a call.
      if ((words[at + CHECK_LOW] ^ words[at + RESULT] ^ words[at + DETAILS]) !== keyLow) continue;
      const result = Atomics.load(words, at + RESULT);
      const details = Atomics.load(words, at + DETAILS);
      const data = result ^ details;
      if ((words[at + CHECK_LOW] ^ data) !== keyLow || (words[at + CHECK_HIGH] ^ data) !== keyHigh) continue;
      this.move = result & MOVE_MASK;
      this.score = shiftForced(result >> 16, 0 - ply);
      this.evaluation = details >> 16;
      this.depth = (details & DEPTH_MASK) - DEPTH_OFFSET;
      this.bound = (details >> BOUND_SHIFT) & EXACT;
      this.wasPv = ((details >> PV_SHIFT) & 1) !== 0;
      return true;
    }
    this.miss();
    return false;
  }

  /** Sets the fields as a probe that finds nothing does. */
  miss(): void {
    this.move = 0;
    this.score = NO_SCORE;
    this.evaluation = NO_SCORE;
    this.depth = UNSEARCHED;
    this.bound = NO_BOUND;
    this.wasPv = false;
  }

  /** Whether what the last probe found settles on which side of `threshold` the score lies. */
  decides(threshold: number): boolean {
    return (this.bound & (this.score >= threshold ? LOWER_BOUND : UPPER_BOUND)) !== 0;
  }

  store(
    keyLow: number,
    keyHigh: number,
    ply: number,
    move: number,
    score: number,
    evaluation: number,
    depth: number,
    bound: number,
    wasPv: boolean,
  ): void {
    const words = this.words;
    const bucket = this.bucketOf(keyHigh);
    let target = bucket;
    let leastWorth = DEPTH_MASK + 1;
    let keptMove = move;
    for (let at = bucket; at < bucket + BUCKET_WORDS; at += ENTRY_WORDS) {
      const oldResult = words[at + RESULT];
      const old = words[at + DETAILS];
      const worth = (old & DEPTH_MASK) - PLIES_PER_AGE * ((this.age - (old >> AGE_SHIFT)) & AGE_MASK);
      if ((words[at + CHECK_LOW] ^ oldResult ^ old) === keyLow) {
        if (bound !== EXACT && worth > depth + DEPTH_OFFSET + OVERWRITE_SLACK) return;
        if (move === 0) keptMove = oldResult & MOVE_MASK;
        target = at;
        break;
      }
      const rank = (old & DEPTH_MASK) === 0 ? -DEPTH_MASK : worth;
      if (rank < leastWorth) {
        leastWorth = rank;
        target = at;
      }
    }
    const result = keptMove | (shiftForced(score, ply) << 16);
    const flags = (bound << BOUND_SHIFT) | ((wasPv ? 1 : 0) << PV_SHIFT) | (this.age << AGE_SHIFT);
    const details = (depth + DEPTH_OFFSET) | flags | (evaluation << 16);
    words[target + RESULT] = result;
    words[target + DETAILS] = details;
    words[target + CHECK_LOW] = keyLow ^ result ^ details;
    // An aligned word never tears, so one atomic store is enough: it completes the entry, and publishes the rest.
    Atomics.store(words, target + CHECK_HIGH, keyHigh ^ result ^ details);
  }

  /** Thousandths of the entries that this search has written, from a sample. */
  fullness(): number {
    const sample = Math.min(FULLNESS_SAMPLE, this.words.length / ENTRY_WORDS);
    let used = 0;
    for (let entry = 0; entry < sample; entry++) {
      const details = this.words[entry * ENTRY_WORDS + DETAILS];
      if ((details & DEPTH_MASK) !== 0 && ((details >> AGE_SHIFT) & AGE_MASK) === this.age) used++;
    }
    return Math.floor((used * 1000) / sample);
  }
}
