import { Chess, DEFAULT_POSITION } from 'chess.js';

export const START = DEFAULT_POSITION;
export const AFTER_E4 = 'rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1';
export const MIDDLE_GAME = 'r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1';
export const MATE_IN_ONE = '7k/6pp/8/8/8/8/8/1R2K3 w - - 0 1';
export const MATE_IN_TWO = '7k/8/8/8/8/8/R7/1R2K3 w - - 0 1';

/** Plays the moves under an independent referee, which throws at an illegal one. */
export function play(fen, moves) {
  const game = new Chess(fen);
  for (const move of moves) game.move({ from: move.slice(0, 2), to: move.slice(2, 4), promotion: move[4] });
  return game;
}

export function legalMoves(fen) {
  return new Chess(fen).moves({ verbose: true }).map((move) => move.lan);
}
