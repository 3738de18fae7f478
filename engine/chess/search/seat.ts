import { createKernel } from '../../../native/index.ts';
import type { Kernel } from '../../../native/kernel.ts';
import { MAX_HEIGHT } from '../../alphabeta/frame.ts';
import type { Seat, Sitting } from '../../alphabeta/seat.ts';
import { Evaluator } from '../network/evaluator.ts';
import type { Network } from '../network/network-file.ts';
import { replayGame } from '../replay.ts';
import { ChessFrame } from './chess-frame.ts';
import { ChessLogic } from './chess-logic.ts';
import { History } from './history.ts';
import { MAX_QUIESCENCE_PLIES } from './quiescence.ts';

export class ChessSeat implements Seat<ChessFrame> {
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

  take({ start, moves, table, history, journal, selective }: Sitting): ChessLogic {
    const { evaluator, kernel } = this;
    const board = replayGame(start, moves);
    kernel.bindTable(table.words);
    return new ChessLogic(
      { board, table, history: new History(history, journal), selective, evaluator, kernel },
      this.frames,
    );
  }
}
