import { allocateHistory } from '../../alphabeta/seat.ts';
import type { MctsGame, MctsSeat, MctsSitting } from '../../mcts/game.ts';
import { Random } from '../../random.ts';
import { allocateTable } from '../../table/allocate.ts';
import { TranspositionTable } from '../../table/transposition-table.ts';
import type { Network } from '../network/network-file.ts';
import { HISTORY_ENTRIES } from '../search/history-tables.ts';
import { ChessSeat } from '../search/seat.ts';
import { Minimax } from './minimax.ts';
import { ChessPlay } from './play.ts';
import { MateProblem } from './problem.ts';

/** The shared table holds the tree, so quiescence has a cache of its own. */
const CACHE_MB = 1 / 16;

export class ChessMctsSeat implements MctsSeat {
  private readonly seat: ChessSeat;
  private readonly cache = allocateTable(CACHE_MB);
  /** Quiescence only reads it, so it stays blank. */
  private readonly history = allocateHistory(HISTORY_ENTRIES);

  constructor(network: Network) {
    this.seat = new ChessSeat(network);
  }

  take({ start, moves, seed, mate, control }: MctsSitting): MctsGame[] {
    const table = new TranspositionTable(this.cache.fill(0), 0);
    const logic = this.seat.take({ start, moves, table, history: this.history, selective: true });
    const minimax = new Minimax(logic.board, control);
    if (mate === undefined) return [new ChessPlay(logic, minimax)];
    const random = new Random(seed);
    return [0, 1].map(
      (attacker: number): MctsGame => new MateProblem(logic.board, minimax, { attacker, moves: mate }, random),
    );
  }
}
