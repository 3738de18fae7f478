// The cheap kind of label: one search of depth 1 with many lines scores many children of a position at once.
import type { Board } from '../../../engine/chess/board.ts';
import { formatFen } from '../../../engine/chess/fen.ts';
import { legalMoves } from '../../../engine/chess/legality.ts';
import { isNoisy } from '../../../engine/chess/movegen.ts';
import { gameEnd } from '../../../engine/chess/outcome.ts';
import { type LabelledPosition, NO_RESULT } from '../data/record.ts';
import type { Random } from '../random.ts';
import { Adjudicator, centipawnsOf, isWorthKeeping } from './balance.ts';
import { hasWinningCapture } from './quiet.ts';
import type { Teacher } from './teacher.ts';

/** A search costs much the same however few children it scores, so games stay short where moves are few. */
const PLIES_PER_PIECE = 3;
const MAX_LINES = 64;
/** Centipawns of noise in the choice of a move, so that games vary. */
const MOVE_NOISE = 20;
const FEN_COUNTERS = / \d+ \d+$/;
/** Far cheaper than a full parser, which matters at tens of thousands of lines a second. */
const SCORED_LINE = / score (cp|mate) (-?\d+) (?!lower|upper)(?:.* )?pv (\S+)(?: (\S+))?/;

interface Child {
  readonly move: number;
  /** The board after the move, if it looks quiet. */
  readonly squares: Uint8Array | undefined;
  /** For the side that made the move. */
  score?: number;
  isTactical?: boolean;
}

export async function playWideGame(teacher: Teacher, board: Board, random: Random): Promise<LabelledPosition[]> {
  const positions: LabelledPosition[] = [];
  const adjudicator = new Adjudicator(board, random);
  const plies = PLIES_PER_PIECE * board.pieceCount();
  for (let ply = 0; ply < plies && gameEnd(board) === null; ply++) {
    const children = chooseChildren(teacher, board);
    await scoreChildren(teacher, board, children);

    let best = { move: 0, score: 0, appeal: -Infinity };
    for (const { move, squares, score, isTactical } of children.values()) {
      if (score === undefined) continue;
      if (squares && !isTactical && isWorthKeeping(board, score, random)) {
        positions.push({ squares, side: board.side ^ 1, score: -score, searched: false, result: NO_RESULT });
      }
      const appeal = score + MOVE_NOISE * random.fraction();
      if (appeal > best.appeal) best = { move, score, appeal };
    }
    if (!best.move || adjudicator.verdict(board, best.score) !== null) break;
    board.make(best.move);
  }
  return positions;
}

/** Quiet children to label, and the captures and checks without which the game would make no sense. */
function chooseChildren(teacher: Teacher, board: Board): Map<string, Child> {
  const children = new Map<string, Child>();
  const moves = legalMoves(board);
  let quietCount = 0;
  for (const move of moves) {
    const noisy = isNoisy(board, move);
    board.make(move);
    const givesCheck = board.inCheck();
    const squares = givesCheck || hasWinningCapture(board) ? undefined : board.squares.slice();
    board.unmake();
    if (squares) quietCount++;
    if (squares || noisy || givesCheck) children.set(teacher.format(move), { move, squares });
  }
  // Something is lost whatever is played, so let the teacher choose what.
  if (quietCount === 0) for (const move of moves) children.set(teacher.format(move), { move, squares: undefined });
  return children;
}

async function scoreChildren(teacher: Teacher, board: Board, children: Map<string, Child>): Promise<void> {
  // Engines shrink scores as the fifty-move counter grows, and the network cannot see it.
  const position = `fen ${formatFen(board).replace(FEN_COUNTERS, ' 0 1')}`;
  const { infoLines } = await teacher.search(
    position,
    `depth 1 searchmoves ${[...children.keys()].join(' ')}`,
    MAX_LINES,
  );
  for (const line of infoLines) {
    const [, kind, value, moveText, reply] = SCORED_LINE.exec(line) ?? [];
    const child = children.get(moveText);
    if (!child) continue;
    child.score = centipawnsOf({ kind: kind as 'cp' | 'mate', value: Number(value), bound: 'exact' });
    child.isTactical = kind === 'mate' || (reply !== undefined && isNoisyReply(teacher, board, child, reply, position));
  }
}

function isNoisyReply(teacher: Teacher, board: Board, child: Child, reply: string, position: string): boolean {
  if (!child.squares) return true;
  board.make(child.move);
  const noisy = isNoisy(board, teacher.parse(board, reply, `${position} moves ${teacher.format(child.move)}`));
  board.unmake();
  return noisy;
}
