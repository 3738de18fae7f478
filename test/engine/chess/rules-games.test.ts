import { Chess } from 'chess.js';
import { expect, test } from 'vitest';
import { formatFen, parseFen } from '../../../engine/chess/fen.ts';
import { isLegal, isPseudoLegal, legalMoves } from '../../../engine/chess/legality.ts';
import { NULL_MOVE } from '../../../engine/chess/move.ts';
import { formatMove, parseMove } from '../../../engine/chess/notation.ts';
import { gameEnd, isDrawn } from '../../../engine/chess/outcome.ts';
import { CHESS960_STARTS, moveNames, randomGame, STANDARD_STARTS } from './rules-support.ts';

const MOVE_CODES = 1 << 15;

// Random play from a full board seldom ends soon, so these lead to each way of ending.
const ENDGAMES = [
  '7k/8/5K2/8/8/8/8/3Q2R1 w - - 0 1',
  'k7/8/1K6/8/8/8/2Q5/8 w - - 0 1',
  '8/8/3k4/3n4/3B4/3K4/8/8 w - - 0 1',
  'k1b5/1p1p4/1P1P4/8/8/4p1p1/4P1P1/5B1K w - - 0 1',
  '4k2r/8/8/8/8/8/8/RN2K3 w Qk - 85 90',
];

function refereeEnding(chess) {
  if (chess.isCheckmate()) return 'checkmate';
  if (chess.isStalemate()) return 'stalemate';
  if (chess.isInsufficientMaterial()) return 'insufficient-material';
  if (chess.isDrawByFiftyMoves()) return 'fifty-moves';
  return chess.isThreefoldRepetition() ? 'repetition' : null;
}

function* positions(seeds, plies) {
  for (const fen of [...STANDARD_STARTS, ...CHESS960_STARTS]) {
    for (let seed = 0; seed < seeds; seed++) yield* randomGame(fen, seed, plies);
  }
}

/** All that a position is, whatever led to it. */
function snapshot(board) {
  const { index, previous, next, move, moved, captured, reversiblePlies, ...state } = board.state;
  return JSON.stringify([board.side, board.squares.join(), state]);
}

test('random games agree with chess.js on every move, FEN and ending', () => {
  const games = [
    ...STANDARD_STARTS.flatMap((fen) => [1, 2].map((seed) => ({ fen, seed }))),
    ...ENDGAMES.flatMap((fen) => [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => ({ fen, seed }))),
  ];
  const endings = new Set();
  for (const { fen, seed } of games) {
    const chess = new Chess(fen);
    for (const board of randomGame(fen, seed, 120)) {
      if (board.state.index > 0) chess.move(formatMove(board.state.move, false));
      const ending = refereeEnding(chess);
      const refereeMoves = chess.moves({ verbose: true }).map(({ lan }) => lan);
      expect(formatFen(board)).toBe(chess.fen());
      expect(moveNames(board), chess.fen()).toEqual(refereeMoves.sort());
      expect([board.inCheck(), gameEnd(board)], chess.fen()).toEqual([chess.inCheck(), ending]);
      if (ending !== 'stalemate') expect(isDrawn(board, 0), chess.fen()).toBe(chess.isDraw() && ending !== 'checkmate');
      if (ending === null) continue;
      endings.add(ending);
      break;
    }
  }
  expect([...endings].sort()).toEqual(['checkmate', 'fifty-moves', 'insufficient-material', 'repetition', 'stalemate']);
});

test('keys and sets kept move by move equal those of the same position read afresh', () => {
  for (const board of positions(5, 100)) {
    expect(snapshot(board), formatFen(board)).toBe(snapshot(parseFen(formatFen(board))));
  }
});

test('different positions have different keys', () => {
  const positionOfKey = new Map();
  for (const board of positions(5, 100)) {
    const position = formatFen(board).replace(/ \d+ \d+$/, '');
    const key = `${board.keyHigh} ${board.keyLow}`;
    expect(positionOfKey.get(key) ?? position).toBe(position);
    positionOfKey.set(key, position);
  }
});

test('unmake restores everything after any move or pass', () => {
  for (const board of positions(1, 60)) {
    const before = snapshot(board);
    for (const move of [...legalMoves(board), ...(board.inCheck() ? [] : [NULL_MOVE])]) {
      board.make(move);
      board.unmake();
      expect(snapshot(board)).toBe(before);
    }
  }
});

test('a pass changes the side to move and forgets en passant', () => {
  const board = parseFen('4k3/8/8/3pP3/8/8/8/4K3 w - d6 0 1');
  board.make(NULL_MOVE);
  expect(snapshot(board)).toBe(snapshot(parseFen('4k3/8/8/3pP3/8/8/8/4K3 b - - 1 1')));
});

test('of all move codes, exactly the legal moves pass isPseudoLegal and isLegal', () => {
  for (const board of positions(1, 25)) {
    const accepted = [];
    for (let move = 0; move < MOVE_CODES; move++) {
      if (isPseudoLegal(board, move) && isLegal(board, move)) accepted.push(move);
    }
    expect(accepted, formatFen(board)).toEqual(legalMoves(board).sort((a, b) => a - b));
  }
});

test('every legal move reads back as itself from either notation', () => {
  for (const board of positions(1, 30)) {
    const moves = legalMoves(board);
    for (const chess960 of [false, true]) {
      const readBack = moves.map((move) => parseMove(board, formatMove(move, chess960)));
      expect(readBack, formatFen(board)).toEqual(moves);
    }
  }
});
