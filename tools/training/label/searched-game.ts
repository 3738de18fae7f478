// The dear kind of label: the teacher plays itself, and each position gets its own search and the game's result.
import type { Board } from '../../../engine/chess/board.ts';
import { formatFen } from '../../../engine/chess/fen.ts';
import { isNoisy } from '../../../engine/chess/movegen.ts';
import { gameEnd } from '../../../engine/chess/outcome.ts';
import { lastInfoWith } from '../../uci/info.ts';
import { DRAW, type LabelledPosition, LOSS, NO_RESULT, WIN } from '../data/record.ts';
import type { Random } from '../random.ts';
import { Adjudicator, centipawnsOf, isWorthKeeping } from './balance.ts';
import type { Teacher } from './teacher.ts';

const MAX_PLIES = 240;
const NOBODY = -1;

/** `limit` is what follows `go`, such as `depth 6`. */
export async function playSearchedGame(
  teacher: Teacher,
  board: Board,
  limit: string,
  random: Random,
): Promise<LabelledPosition[]> {
  const positions: LabelledPosition[] = [];
  const adjudicator = new Adjudicator(board, random);
  const wonBy = (winner: number): LabelledPosition[] =>
    positions.map(
      (position: LabelledPosition): LabelledPosition => ({ ...position, result: resultFor(position.side, winner) }),
    );
  // The teacher needs the moves since the last capture or pawn move to see repetitions, and no more.
  let history = `fen ${formatFen(board)} moves`;

  for (let ply = 0; ply < MAX_PLIES; ply++) {
    const end = gameEnd(board);
    if (end !== null) return wonBy(end === 'checkmate' ? board.side ^ 1 : NOBODY);

    const [{ bestMove, infoLines }] = await teacher.search([{ position: history, goArguments: limit }], 1);
    const move = teacher.parse(board, bestMove, history);
    const reported = lastInfoWith('score', infoLines)?.score;
    if (reported) {
      const score = centipawnsOf(reported);
      if (!board.inCheck() && !isNoisy(board, move) && isWorthKeeping(board, score, random)) {
        positions.push({ squares: board.squares.slice(), side: board.side, score, searched: true, result: NO_RESULT });
      }
      const verdict = adjudicator.verdict(board, score);
      if (verdict === 'drawn') return wonBy(NOBODY);
      if (verdict === 'decided') return wonBy(score > 0 ? board.side : board.side ^ 1);
    }
    board.make(move);
    history = board.halfmoveClock === 0 ? `fen ${formatFen(board)} moves` : `${history} ${teacher.format(move)}`;
  }
  return positions;
}

function resultFor(side: number, winner: number): number {
  if (winner === NOBODY) return DRAW;
  return side === winner ? WIN : LOSS;
}
