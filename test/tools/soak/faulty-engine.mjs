// Answers the soak at once with a legal move, or has the one fault that its argument names.
import { createInterface } from 'node:readline';
import { Chess } from 'chess.js';

const LEAK_BYTES = 16 * 1024 * 1024;

const fault = process.argv[2];
const leaked = [];
let move;
let isHolding = false;

const say = (line) => process.stdout.write(`${line}\n`);

function answer() {
  isHolding = false;
  say(`bestmove ${fault === 'illegal-move' ? '0000' : move}${fault === 'illegal-ponder' ? ` ponder ${move}` : ''}`);
  if (fault === 'two-moves') say(`bestmove ${move}`);
}

function go(line) {
  if (fault === 'crash') process.exit(3);
  if (fault === 'hang') return;
  if (fault === 'error') say('info string ERROR a search worker died');
  if (fault === 'leak') leaked.push(Buffer.alloc(LEAK_BYTES, 1));
  const pv = fault === 'illegal-pv' ? `${move} ${move}` : move;
  const info = `info depth ${fault === 'shallow' ? 0 : 1} score cp 0 nodes 100 pv ${pv}`;
  isHolding = /infinite|ponder/.test(line);
  // In one write, so that the move is sure to arrive before the soak's stop is due.
  if (fault === 'impatient') return say(`${info}\nbestmove ${move}`);
  say(info);
  if (!isHolding) answer();
}

for await (const line of createInterface({ input: process.stdin })) {
  const [command, , ...fen] = line.split(' ');
  if (command === 'isready') say('readyok');
  else if (command === 'position') move = new Chess(fen.join(' ')).moves({ verbose: true })[0].lan;
  else if (command === 'go') go(line);
  else if (command === 'd') say('Key: 0');
  else if (isHolding && (command === 'stop' || command === 'ponderhit')) answer();
}
