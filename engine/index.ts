// The engine's public face. It reads no input and writes no output.
export { MAX_DEPTH, MAX_MULTI_PV } from './alphabeta/deepening.ts';
export { POLICY_NAMES, type PolicyName } from './alphabeta/policies.ts';
export { type BenchOptions, bench } from './bench.ts';
export { PositionError, START_FEN } from './chess/fen.ts';
export { MAX_PERFT_DEPTH, perft } from './chess/perft.ts';
export { checkPosition, describePosition, type PositionDescription } from './chess/position.ts';
export { Engine } from './engine.ts';
export { measureSpeedup, type SpeedupPlan, type SpeedupResult, type SpeedupRow } from './speedup/measure.ts';
export { SPEEDUP_POSITIONS } from './speedup/positions.ts';
export { openTrials } from './speedup/runners.ts';
export type * from './speedup/trial.ts';
export { DEFAULT_HASH_MB, MAX_HASH_MB } from './table/allocate.ts';
export { MAX_THREADS } from './threads/pool.ts';
export { DEFAULT_MOVE_OVERHEAD_MS } from './time-budget.ts';
export type * from './types.ts';
