// What an engine's searches read and learn into. Each part is made when it is first needed.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Game } from './game.ts';
import { allocateTable, DEFAULT_HASH_MB } from './table/allocate.ts';
import { causeOf } from './text.ts';
import { collectGarbage } from './threads/collect-garbage.ts';
import type { Knowledge } from './threads/task.ts';

/** 16 MB, or a few milliseconds. */
const WORDS_WIPED_AT_ONCE = 1 << 22;

/** Change it only while no worker runs. */
export class Memory {
  /** Searches since the last wipe. */
  searchCount = 0;
  private readonly game: Game;
  private readonly onNotice: (text: string) => void;
  private megabytes = DEFAULT_HASH_MB;
  private table: Int32Array | null = null;
  private weights: unknown = null;
  private edition = 0;
  private wipes = 0;

  constructor(game: Game, onNotice: (text: string) => void) {
    this.game = game;
    this.onNotice = onNotice;
  }

  knowledge(): Knowledge {
    if (this.weights === null) this.loadWeights(null);
    this.table ??= allocateTable(this.megabytes);
    return { edition: this.edition, weights: this.weights, table: this.table, wipes: this.wipes };
  }

  /** If the memory cannot be had, this throws and the old table stays. */
  resize(megabytes: number): void {
    try {
      this.table = allocateTable(megabytes);
    } catch (error) {
      const outcome = `the table stays at ${this.megabytes} MB`;
      throw new Error(`could not allocate ${megabytes} MB (${causeOf(error)}); ${outcome}`, { cause: error });
    }
    this.megabytes = megabytes;
    this.edition++;
    collectGarbage();
  }

  /** If the file is bad, this throws and the old weights stay. */
  loadWeights(path: string | null): void {
    const { weights, description } = this.game.loadWeights(path);
    this.onNotice(description);
    this.weights = weights;
    this.edition++;
  }

  /** A large table takes seconds to wipe. What is left of it does no harm, so `isUrgent` may cut this short. */
  async wipe(isUrgent: () => boolean): Promise<void> {
    const { table } = this;
    if (this.searchCount === 0 || table === null) return;
    this.wipes++;
    this.searchCount = 0;
    for (let start = 0; start < table.length; start += WORDS_WIPED_AT_ONCE) {
      if (start > 0 && isUrgent()) return;
      table.fill(0, start, start + WORDS_WIPED_AT_ONCE);
      await nextTurn();
    }
  }
}
