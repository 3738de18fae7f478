// A UCI engine that plays the game in its Moves option, or misbehaves as its argument says.
import { appendFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const behaviour = process.argv[2];
const options = { Moves: 'f2f3 e7e5 g2g4 d8h4', Score: '0', Nodes: '1000', 'Log File': '' };
let ply = 0;
let games = 0;

const say = (line) => process.stdout.write(`${line}\r\n`);

function answer() {
  say(`info depth 3 score cp ${options.Score} nodes ${options.Nodes} time 10`);
  say(`bestmove ${options.Moves.split(' ')[ply]} ponder a1a1`);
}

function go(words) {
  if (behaviour === 'crash') process.stderr.write('out of {luck}\n', () => process.exit(3));
  else if (behaviour === 'illegal') say('bestmove a1a8');
  else if (behaviour === 'slow')
    setTimeout(answer, Number(words[words.indexOf(ply % 2 === 0 ? 'wtime' : 'btime') + 1]) + 50);
  else if (behaviour === 'hang' || (behaviour === 'hang-later' && games > 2)) say('info string thinking');
  else if (!words.includes('infinite')) answer();
}

for await (const line of createInterface({ input: process.stdin })) {
  if (options['Log File']) appendFileSync(options['Log File'], `${line}\n`);
  const [command, ...words] = line.split(' ');
  if (command === 'uci') {
    say('id name Mock 1.0');
    for (const name of Object.keys(options)) say(`option name ${name} type string default`);
    say('uciok');
  } else if (command === 'setoption') {
    const [, name, value] = /name (.+) value (.+)/.exec(line);
    options[name] = value;
  } else if (command === 'ucinewgame') {
    if (++games > 1 && behaviour === 'crash-between-games') process.exit(4);
  } else if (command === 'position') ply = words.includes('moves') ? words.length - words.indexOf('moves') - 1 : 0;
  else if (command === 'isready') say('readyok');
  else if (command === 'go') go(words);
  else if (command === 'stop') answer();
  else if (command === 'quit') process.exit(0);
}
