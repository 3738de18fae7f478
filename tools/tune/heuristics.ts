// Each heuristic of the chess search, and the values of its parameters that switch it off.
import { MAX_HEIGHT } from '../../engine/alphabeta/frame.ts';
import { INFINITE } from '../../engine/scores.ts';
import type { Overrides } from './factors.ts';

const NEVER = MAX_HEIGHT;
const UNREACHABLE = 2 * INFINITE;

export const HEURISTICS: Readonly<Record<string, Overrides>> = {
  aspiration: { aspirationDepth: NEVER },
  'reverse-futility': { reverseFutilityDepth: 0 },
  razoring: { razoringDepth: 0 },
  'null-move': { nullMoveDepth: NEVER },
  probcut: { probCutDepth: NEVER },
  'unguided-reduction': { unguidedReductionDepth: NEVER },
  'late-move-pruning': { lateMoveBase: UNREACHABLE },
  futility: { futilityDepth: -1 },
  'history-pruning': { historyPruningDepth: 0 },
  'exchange-pruning': { exchangePruningDepth: 0 },
  'singular-extension': { singularDepth: NEVER },
  'double-extension': { maxDoubleExtensions: 0 },
  'multi-cut': { multiCutDepth: NEVER },
  'late-move-reduction': { reductionDepth: NEVER },
  'adjusted-research': { adjustedResearchDepth: NEVER },
  hindsight: { hindsightLoss: UNREACHABLE },
  'quiescence-pruning': { quiescenceFutilityMargin: UNREACHABLE, quiescenceMoveLimit: NEVER },
  killer: { killerDepth: NEVER },
  threats: { threatMask: 0 },
  'main-history': { mainHistoryWeight: 0 },
  'continuation-history': { continuationWeight: 0 },
  'capture-history': { captureHistoryRate: 0 },
  'refutation-bonus': { refutationRate: 0 },
  'gain-bonus': { gainBonusSlope: 0 },
  'check-ordering': { checkOrderingBonus: 0 },
  correction: { correctionRate: 0 },
  blending: { blendingScore: 0 },
  'ending-gain': { endingGain: 0 },
  'fifty-move-loss': { fiftyMoveLoss: 0 },
};
