// The entry of a chess worker thread.
import { alphaBetaSearcher } from '../alphabeta/searcher.ts';
import { mateSearcher } from '../mate/searcher.ts';
import { mctsSearcher } from '../mcts/searcher.ts';
import { trialSimulator } from '../speedup/simulated-trial.ts';
import { serve } from '../threads/serve.ts';
import { preferringQuickestMate } from './endings/quickest-mate.ts';
import { ChessMctsSeat } from './mcts/seat.ts';
import type { Network } from './network/network-file.ts';
import { HISTORY_ENTRIES } from './search/history-tables.ts';
import { ChessSeat } from './search/seat.ts';
import { limitedSearcher } from './strength/searcher.ts';

const createSeat = (network: Network): ChessSeat => new ChessSeat(network);

export const simulateTrial = trialSimulator(createSeat);

export const search = serve<Network>({
  alphabeta: preferringQuickestMate(alphaBetaSearcher(createSeat, { historyEntries: HISTORY_ENTRIES })),
  limited: limitedSearcher(),
  mate: mateSearcher(),
  mcts: mctsSearcher((network: Network): ChessMctsSeat => new ChessMctsSeat(network)),
});
