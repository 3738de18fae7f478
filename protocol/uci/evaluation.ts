// The command `eval`. It is loaded on demand, since the main thread has no other use for the network.
import { evaluatePosition, hasLoneKing } from '../../engine/chess/endings/evaluate.ts';
import { Evaluator } from '../../engine/chess/network/evaluator.ts';
import type { Network } from '../../engine/chess/network/network-file.ts';
import { gameEnd } from '../../engine/chess/outcome.ts';
import { WHITE } from '../../engine/chess/pieces.ts';
import { setUpBoard } from '../../engine/chess/position.ts';
import { scaled } from '../../engine/chess/search/scaling.ts';
import { wdlOf } from '../../engine/chess/wdl.ts';
import type { ChessPosition } from '../../engine/index.ts';
import { createKernel } from '../../native/index.ts';

const inPawns = (centipawns: number): string => `${centipawns > 0 ? '+' : ''}${(centipawns / 100).toFixed(2)}`;
const inPercent = (thousandths: number): string => `${(thousandths / 10).toFixed(1)}%`;

export function describeEvaluation(position: ChessPosition, network: Network): string[] {
  const board = setUpBoard(position);
  const end = gameEnd(board);
  if (end !== null) return [`Final evaluation: none (the game is over: ${end})`];
  if (board.inCheck()) return ['Final evaluation: none (in check)'];
  const evaluator = new Evaluator(network, createKernel(network));
  const sign = board.side === WHITE ? 1 : -1;
  const raw = evaluatePosition(board, evaluator);
  const value = sign * (hasLoneKing(board.state) ? raw : scaled(raw, board.state));
  const { win, draw, loss } = wdlOf({ unit: 'cp', value }, board.pieceCount());
  return [
    `Network: ${inPawns(sign * evaluator.evaluate(board))}`,
    `Final evaluation: ${inPawns(value)} (in pawns, for White, without a search)`,
    `Chances: White ${inPercent(win)}, draw ${inPercent(draw)}, Black ${inPercent(loss)}`,
  ];
}
