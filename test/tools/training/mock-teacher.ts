// A UCI engine that looks one move ahead and counts material. Its argument names a fault to act out.
import { createInterface } from 'node:readline';
import { parseFen, START_FEN } from '../../../engine/chess/fen.ts';
import { legalMoves } from '../../../engine/chess/legality.ts';
import { formatMove, parseMove } from '../../../engine/chess/notation.ts';
import { material } from './material.ts';

const fault = process.argv[2];
let board = parseFen(START_FEN);
let multiPv = 1;

function go(words) {
  if (fault === 'fragile') process.exit(1);
  const listed = words.includes('searchmoves') ? words.slice(words.indexOf('searchmoves') + 1) : undefined;
  const lines = (listed?.map((text) => parseMove(board, text)) ?? legalMoves(board)).map((move) => {
    board.make(move);
    const line = { move: formatMove(move, true), score: -material(board), tieBreak: board.keyLow };
    board.unmake();
    return line;
  });
  lines.sort((a, b) => b.score - a.score || a.tieBreak - b.tieBreak);
  const infos = lines
    .slice(0, fault === 'silent' ? 0 : multiPv)
    .map(({ move, score }, index) => `info depth 1 multipv ${index + 1} score cp ${score} nodes 1 pv ${move}\n`);
  console.log(`${infos.join('')}bestmove ${fault === 'illegal' ? 'a1a1' : lines[0].move}`);
}

for await (const line of createInterface({ input: process.stdin })) {
  const words = line.split(' ');
  if (line === 'uci') {
    if (fault !== 'single-line') console.log('option name MultiPV type spin default 1 min 1 max 256');
    console.log('id name Mock Teacher\noption name UCI_Chess960 type check default false\nuciok');
  }
  if (line === 'isready') console.log('readyok');
  if (line.startsWith('setoption name MultiPV')) multiPv = Number(words.at(-1));
  if (words[0] === 'position') {
    board = parseFen(words[1] === 'startpos' ? START_FEN : words.slice(2, 8).join(' '));
    for (const text of words.slice(9)) board.make(parseMove(board, text));
  }
  if (words[0] === 'go') go(words);
}
