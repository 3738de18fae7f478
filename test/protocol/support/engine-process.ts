// Drives the built executable over pipes.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, beforeEach, expect, onTestFinished } from 'vitest';
import { teamCommands } from './teams.ts';

export const EXECUTABLE = fileURLToPath(new URL('../../../dist/splitpoint.js', import.meta.url));

/** Only a hang takes this long, however busy the machine. */
const PATIENCE_MS = 40_000;
/** Long enough for a wrong answer to show itself. */
const SILENCE_MS = 250;

export class EngineProcess {
  child;
  stderr = '';
  hasEnded = false;
  /** Resolves with the exit code. */
  ended;
  /** Lines that no `readUntil` has taken yet. */
  unread = [];
  #partialLine = '';
  #onChange = () => {};

  constructor(command = [process.execPath, EXECUTABLE], env = {}) {
    this.child = spawn(command[0], command.slice(1), { env: { ...process.env, ...env } });
    // A write to an engine that has ended shows up as missing output.
    this.child.stdin.on('error', () => {});
    this.child.stderr.setEncoding('utf8').on('data', (text) => {
      this.stderr += text;
    });
    this.child.stdout.setEncoding('utf8').on('data', (text) => {
      const lines = (this.#partialLine + text).split('\n');
      this.#partialLine = lines.pop();
      this.unread.push(...lines);
      this.#onChange();
    });
    this.ended = once(this.child, 'close').then(([code]) => {
      this.hasEnded = true;
      this.#onChange();
      return code;
    });
  }

  write(data) {
    this.child.stdin.write(data);
  }

  /** All in one write. */
  send(...lines) {
    this.write(lines.map((line) => `${line}\n`).join(''));
  }

  /** Takes the lines up to and including the first that matches. */
  readUntil(pattern) {
    return new Promise((resolve, reject) => {
      const settle = (action) => {
        clearTimeout(timer);
        this.#onChange = () => {};
        action();
      };
      const fail = (why) => {
        const seen = [...this.unread.slice(-5), this.stderr].join('\n');
        settle(() => reject(new Error(`${why} before ${pattern}. Last output:\n${seen}`)));
      };
      const timer = setTimeout(fail, PATIENCE_MS, 'Timed out');
      this.#onChange = () => {
        const index = this.unread.findIndex((line) => pattern.test(line));
        if (index >= 0) settle(() => resolve(this.unread.splice(0, index + 1)));
        else if (this.hasEnded) fail('The engine ended');
      };
      this.#onChange();
    });
  }

  /** Sends the commands, and returns what they print. */
  async ask(...commands) {
    this.send(...commands, 'isready');
    return (await this.readUntil(/^readyok$/)).slice(0, -1);
  }

  async readSearch() {
    return describeSearch(await this.readUntil(/^bestmove/));
  }

  search(position, limits) {
    this.send(`position ${position}`, `go ${limits}`);
    return this.readSearch();
  }

  /** The FEN that `d` shows after the commands. */
  async fenAfter(...commands) {
    return (await this.ask(...commands, 'd')).find((line) => line.startsWith('Fen: '))?.slice('Fen: '.length);
  }

  async expectNoBestMove() {
    await delay(SILENCE_MS);
    expect(this.unread.filter((line) => line.startsWith('bestmove'))).toEqual([]);
    expect(this.hasEnded).toBe(false);
  }

  kill() {
    this.child.kill('SIGKILL');
    return this.ended;
  }
}

const INFO_LINE = new RegExp(
  '^info depth (?<depth>\\d+) seldepth \\d+ multipv (?<rank>\\d+) score (?<score>(cp|mate) -?\\d+)' +
    '( (?<bound>lower|upper)bound)? nodes (?<nodes>\\d+) nps \\d+ hashfull (?<hashFull>\\d+) time (?<time>\\d+)' +
    '( pv (?<pv>[a-h1-8qrbn ]+))?$',
);

function parseInfo(line) {
  expect(line).toMatch(INFO_LINE);
  const { score, bound, pv, ...numbers } = INFO_LINE.exec(line).groups;
  const integers = Object.fromEntries(Object.entries(numbers).map(([name, text]) => [name, Number(text)]));
  return { ...integers, score, bound, pv: pv?.split(' ') ?? [] };
}

/** Takes a search's output apart, and checks what must hold for every search. */
export function describeSearch(lines) {
  expect(lines.at(-1)).toMatch(/^bestmove (0000|([a-h][1-8]){2}[qrbn]?( ponder ([a-h][1-8]){2}[qrbn]?)?)$/);
  const [, move, , ponder] = lines.at(-1).split(' ');
  const infos = lines.filter((line) => line.startsWith('info depth')).map(parseInfo);
  const last = infos.findLast((info) => info.rank === 1);
  if (move !== '0000') expect(last?.pv[0]).toBe(move);
  return { lines, infos, last, move, ponder, errors: errorsIn(lines) };
}

export function errorsIn(lines) {
  return lines.filter((line) => line.startsWith('info string ERROR '));
}

/** A process that lasts for one test. */
export function startEngine(command, env) {
  const engine = new EngineProcess(command, env);
  onTestFinished(() => engine.kill());
  return engine;
}

/** One process for a whole suite, reset before each test and replaced after a failed one. */
export function shareEngine(threads = 1, policy = 'dts') {
  let engine: EngineProcess | undefined;
  beforeEach(async () => {
    engine ??= new EngineProcess();
    const options = { Hash: 16, MultiPV: 1, UCI_Chess960: false, 'Move Overhead': 10, EvalFile: '' };
    const commands = Object.entries(options).map(([name, value]) => `setoption name ${name} value ${value}`);
    const lines = await engine.ask(...teamCommands(threads, policy), ...commands, 'ucinewgame', 'position startpos');
    expect(lines.filter((line) => /^(bestmove|info string ERROR)/.test(line))).toEqual([]);
  });
  afterEach(async ({ task }) => {
    const { stderr } = engine;
    if (task.result?.state === 'fail' || stderr) {
      await engine.kill();
      engine = undefined;
    }
    expect(stderr).toBe('');
  });
  afterAll(() => engine?.kill());
  return () => engine;
}

/** Runs the executable to its end, with this as all of its input. */
export async function runToEnd(args, input = '') {
  const engine = startEngine([process.execPath, EXECUTABLE, ...args]);
  engine.child.stdin.end(input);
  return { code: await engine.ended, lines: engine.unread, stderr: engine.stderr };
}
