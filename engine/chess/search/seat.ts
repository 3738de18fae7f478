import { createKernel } from '../../../native/index.ts';
import type { Kernel } from '../../../native/kernel.ts';
import { MAX_HEIGHT } from '../../alphabeta/frame.ts';
import { Evaluator } from '../network/evaluator.ts';
import type { Network } from '../network/network-file.ts';
import { ChessFrame } from './chess-frame.ts';
import { ChessLogic } from './chess-logic.ts';
import type { SearchResources } from './context.ts';
import { MAX_QUIESCENCE_PLIES } from './quiescence.ts';

/** What one worker needs and is costly to make: its frames and accumulators. It serves one search after another. */
export class Seat {
  private readonly frames: ChessFrame[] = [];
  private readonly kernel: Kernel;
  private readonly evaluator: Evaluator;

  constructor(network: Network) {
    this.kernel = createKernel(network);
    this.evaluator = new Evaluator(network, this.kernel);
    for (let height = MAX_HEIGHT + MAX_QUIESCENCE_PLIES; height >= 0; height--) {
      this.frames.unshift(new ChessFrame(height, this.frames[0] ?? null));
    }
  }

  take(resources: Omit<SearchResources, 'evaluator' | 'kernel'>): ChessLogic {
    this.kernel.bindTable(resources.table.words);
    return new ChessLogic({ ...resources, evaluator: this.evaluator, kernel: this.kernel }, this.frames);
  }
}
