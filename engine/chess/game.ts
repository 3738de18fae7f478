import { preferredKernel } from '../../native/index.ts';
import { distFile } from '../../native/paths.ts';
import type { Game, WarmUpSearch } from '../game.ts';
import { MATE_WARM_UPS } from '../mate/warm-ups.ts';
import type { ChessPosition } from '../types.ts';
import { type Network, readNetworkFile } from './network/network-file.ts';
import { ChessRoot } from './root.ts';
import { HISTORY_ENTRIES } from './search/history-tables.ts';
import { SPEEDUP_POSITIONS } from './speedup-positions.ts';
import { MAX_ELO, MIN_ELO } from './strength/skill.ts';

export const BUILT_IN_NETWORK = 'default.nnue';
const SPEEDUP_DEPTH = 15;

/** Between them: castling, en passant, promotion, mate, stalemate and each draw, for both colours. */
const WARM_UP_POSITIONS = [
  '8/P1k5/8/2pP4/5p2/8/4P1Kp/8 w - c6 0 1',
  '8/8/8/5k2/8/8/1p6/1N2K2R w K - 92 90',
  '6k1/5ppp/8/8/8/1q6/5PPP/3R2K1 b - - 0 1',
  'r3k2r/pP1q1ppp/2n1bn2/2bpP3/2Bp4/2N1BN2/P1PQ1PpP/R3K2R w KQkq d6 0 1',
  'r1bq1rk1/pp2bppp/2n1pn2/2pp4/2PP4/1P2PN2/PB1NBPPP/R2QK2R b KQ - 0 8',
];
/** The first round shows V8 every path before it compiles any. */
const WARM_UP_NODES = [1500, 30_000];

export const CHESS: Game<ChessPosition, Network> = {
  loadWeights(path: string | null): { weights: Network; description: string } {
    const weights = readNetworkFile(path ?? distFile(BUILT_IN_NETWORK));
    return {
      weights,
      description: `network ${path ?? 'built-in'} (${weights.hidden} wide), kernel ${preferredKernel()}`,
    };
  },
  historyEntries: HISTORY_ENTRIES,
  eloRange: { min: MIN_ELO, max: MAX_ELO },
  positionFields: { fen: 'a string', moves: 'an array of strings', chess960: 'true or false' },
  root: (position: ChessPosition, searchMoves?: readonly string[]): ChessRoot => new ChessRoot(position, searchMoves),
  positionFrom: (fen: string): ChessPosition => ({ fen }),
  warmUps: WARM_UP_NODES.flatMap((nodes: number): WarmUpSearch<ChessPosition>[] =>
    WARM_UP_POSITIONS.map((fen: string): WarmUpSearch<ChessPosition> => ({ position: { fen }, nodes })),
  ),
  mateWarmUps: MATE_WARM_UPS,
  speedup: { positions: SPEEDUP_POSITIONS, depth: SPEEDUP_DEPTH },
};
