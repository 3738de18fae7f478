// The cheap kind of label: one search of depth 1 with many lines scores several children of a position at once.
import type { Board } from '../../../engine/chess/board.ts';
import { formatFen } from '../../../engine/chess/fen.ts';
import { legalMoves } from '../../../engine/chess/legality.ts';
import { parseSquare } from '../../../engine/chess/notation.ts';
import { gameEnd } from '../../../engine/chess/outcome.ts';
import { colourOf, EMPTY, fileOf, PAWN, typeOf } from '../../../engine/chess/pieces.ts';
import type { Query } from '../../uci/client.ts';
import { type LabelledPosition, NO_RESULT } from '../data/record.ts';
import type { Random } from '../random.ts';
import { Adjudicator, centipawnsOf, isWorthKeeping } from './balance.ts';
import type { Pilot } from './pilot.ts';
import { hasWinningCapture } from './quiet.ts';
import type { Teacher } from './teacher.ts';

const PLIES_PER_PIECE = 3;
/** A network learns by heart the games that it sees every ply of. Odd, so that both sides are seen to move. */
const PLIES_BETWEEN_LABELS = 3;
/** Siblings are alike too, and the cost of a search grows with the square of its lines. */
export const MAX_CHILDREN = 10;
const FEN_COUNTERS = / \d+ \d+$/;
/** Far cheaper than a full parser. Mates and bounds are no use as labels, and do not match. */
const SCORED_LINE = / score cp (-?\d+) (?!lower|upper)(?:.* )?pv (\S+)(?: (\S+))?/;
const PLAIN_MOVE_LENGTH = 4;

interface Child {
  readonly move: string;
  readonly squares: Uint8Array;
}

/** A search that the teacher is to make, with all that is needed to read its answer once the game has moved on. */
export interface Question extends Query {
  readonly children: Child[];
  /** Who is to move in the children. */
  readonly side: number;
}

/** The pilot plays, and every few plies a question is noted for the teacher. */
export function playWideGame(teacher: Teacher, pilot: Pilot, board: Board, random: Random): Question[] {
  const questions: Question[] = [];
  const adjudicator = new Adjudicator(board, random);
  const plies = PLIES_PER_PIECE * board.pieceCount();
  const phase = random.below(PLIES_BETWEEN_LABELS);
  let lead = 0;
  for (let ply = 0; ply < plies && gameEnd(board) === null; ply++) {
    if (ply % PLIES_BETWEEN_LABELS === phase && isWorthKeeping(board, lead, random)) {
      questions.push(askAboutChildren(teacher, board, random));
    }
    const { move, score } = pilot.choose(board, random, lead);
    if (adjudicator.verdict(board, score) !== null) break;
    board.make(move);
    lead = -score;
  }
  return questions.filter(({ children }: Question): boolean => children.length > 0);
}

export function askAboutChildren(teacher: Teacher, board: Board, random: Random): Question {
  const children: Child[] = [];
  for (const move of random.shuffle(legalMoves(board))) {
    board.make(move);
    if (!board.inCheck() && !hasWinningCapture(board)) {
      children.push({ move: teacher.format(move), squares: board.squares.slice() });
    }
    board.unmake();
    if (children.length === MAX_CHILDREN) break;
  }
  return {
    // Engines shrink scores as the fifty-move counter grows, and the network cannot see it.
    position: `fen ${formatFen(board).replace(FEN_COUNTERS, ' 0 1')}`,
    goArguments: `depth 1 searchmoves ${children.map(({ move }: Child): string => move).join(' ')}`,
    children,
    side: board.side ^ 1,
  };
}

export function readAnswer({ children, side }: Question, infoLines: string[]): LabelledPosition[] {
  const positions: LabelledPosition[] = [];
  const unanswered = [...children];
  // An engine may report a move more than once, and its last word counts.
  for (const line of infoLines.reverse()) {
    const match = SCORED_LINE.exec(line);
    if (match === null) continue;
    const index = unanswered.findIndex(({ move }: Child): boolean => move === match[2]);
    if (index < 0) continue;
    const [{ squares }] = unanswered.splice(index, 1);
    const score = centipawnsOf({ kind: 'cp', value: -Number(match[1]), bound: 'exact' });
    const reply = match[3];
    if (!reply || isQuietReply(squares, side, reply)) {
      positions.push({ squares, side, score, searched: false, result: NO_RESULT });
    }
  }
  return positions;
}

function isQuietReply(squares: Uint8Array, side: number, reply: string): boolean {
  if (reply.length !== PLAIN_MOVE_LENGTH) return false;
  const from = parseSquare(reply.slice(0, 2));
  const to = parseSquare(reply.slice(2));
  if (typeOf(squares[from]) === PAWN) return fileOf(from) === fileOf(to);
  return squares[to] === EMPTY || colourOf(squares[to]) === side;
}
