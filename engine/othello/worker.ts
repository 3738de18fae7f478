// The entry of an Othello worker thread.
import { alphaBetaSearcher } from '../alphabeta/searcher.ts';
import { mctsSearcher } from '../mcts/searcher.ts';
import { trialSimulator } from '../speedup/simulated-trial.ts';
import { serve } from '../threads/serve.ts';
import { OthelloMctsSeat } from './mcts/seat.ts';
import { PARAMETERS } from './parameters.ts';
import { OthelloSeat } from './search/seat.ts';

const createSeat = (weights: Int16Array): OthelloSeat => new OthelloSeat(weights);

export const simulateTrial = trialSimulator(createSeat, PARAMETERS);

export const search = serve<Int16Array>({
  alphabeta: alphaBetaSearcher(createSeat, { minSplitDepth: PARAMETERS.minSplitDepth }),
  mcts: mctsSearcher((weights: Int16Array): OthelloMctsSeat => new OthelloMctsSeat(weights)),
});
