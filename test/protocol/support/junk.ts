// Lines that are nearly UCI: real commands, with wrong words dropped in.

import fc from 'fast-check';
import { MATE_IN_TWO, MIDDLE_GAME, START } from './positions.ts';

const GO_WORDS = 'depth nodes mate movetime wtime btime winc binc movestogo infinite ponder searchmoves'.split(' ');
const VALUES = '0 1 2 -1 +3 1.5 1e999 -1e999 NaN 0x10 99999999999999999999 true <empty> __proto__ constructor " ;';
const POSITION_WORDS = 'startpos fen moves e2e4 e7e5 e1g1 e1h1 a7a8q 0000 w b - KQkq 8/8 name value';

const word = fc.oneof(
  fc.constantFrom(...GO_WORDS),
  fc.constantFrom(...VALUES.split(' ')),
  fc.constantFrom(...POSITION_WORDS.split(' ')),
  // The prefix keeps chance from spelling a command.
  fc.string({ unit: 'binary', maxLength: 8 }).map((text) => `?${text.replace(/\s/g, '\f?')}`),
);
const tail = fc
  .tuple(fc.array(word, { maxLength: 6 }), fc.constantFrom(' ', '\t', '  '))
  .map(([words, gap]) => words.join(gap));

const damagedFen = fc
  .tuple(
    fc.constantFrom(START, MIDDLE_GAME, MATE_IN_TWO),
    fc.nat(70),
    fc.nat(2),
    fc.constantFrom('', ...'KkQpP/189 -w'),
  )
  .map(([fen, at, cut, insert]) => fen.slice(0, at) + insert + fen.slice(at + cut));

const opening = fc.oneof(
  fc.constantFrom('go', 'go depth', 'go ponder', 'go wtime'),
  fc.constantFrom('position', 'position startpos', 'position startpos moves', 'ucinewgame', 'd', 'debug', '#', ''),
  fc.constantFrom('stop', 'ponderhit', 'isready', 'uci', 'setoption', 'setoption name'),
  fc
    .constantFrom('Hash', 'Parallel', 'MultiPV', 'Move Overhead', 'UCI_Chess960', 'Ponder', 'Clear Hash', 'EvalFile')
    .map((name) => `setoption name ${name} value`),
  damagedFen.map((fen) => `position fen ${fen}`),
);

export const junkLine = fc.tuple(opening, fc.oneof(fc.constant(''), tail)).map((parts) => parts.join(' '));

export const isGo = (line) => /^go\s/.test(line);
