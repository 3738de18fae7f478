import { existsSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { formatFen, parseFen, START_FEN } from '../../../engine/chess/fen.ts';
import { legalMoves } from '../../../engine/chess/legality.ts';
import { readNetworkFile } from '../../../engine/chess/network/network-file.ts';
import { formatMove } from '../../../engine/chess/notation.ts';
import { LOSS, NO_RESULT, WIN } from '../../../tools/training/data/record.ts';
import { labelPositions } from '../../../tools/training/label/labelling.ts';
import { Pilot } from '../../../tools/training/label/pilot.ts';
import { hasWinningCapture } from '../../../tools/training/label/quiet.ts';
import { playSearchedGame } from '../../../tools/training/label/searched-game.ts';
import { chess960Start, randomEnding, readStarts } from '../../../tools/training/label/starts.ts';
import { Teacher } from '../../../tools/training/label/teacher.ts';
import { askAboutChildren, MAX_CHILDREN, readAnswer } from '../../../tools/training/label/wide-game.ts';
import { Random } from '../../../tools/training/random.ts';
import { material } from './material.ts';
import { readAll, scratchPaths } from './support.ts';

const scratch = scratchPaths();
const mockFile = scratch('mock-teacher.mjs');
const entryPoints = [fileURLToPath(new URL('mock-teacher.ts', import.meta.url))];
buildSync({ entryPoints, outfile: mockFile, bundle: true, platform: 'node', format: 'esm' });
const mock = (fault = '') => `"${process.execPath}" "${mockFile}" ${fault}`;

const pilotNetwork = readNetworkFile('engine/chess/network/default.nnue');

const makeJob = (changes = {}) => ({
  out: scratch('labels.data'),
  engine: mock(),
  engineOptions: {},
  starts: [START_FEN],
  positions: 600,
  limit: 'depth 2',
  wideShare: 0.7,
  pilotNetwork,
  concurrency: 1,
  queue: 1,
  seed: 1,
  ...changes,
});
const label = (job) => labelPositions(job, () => {});

async function withTeacher(play) {
  const teacher = await Teacher.start(mock(), {});
  return play(teacher).finally(() => teacher.engine.quit());
}

describe('labelling', () => {
  test('gives both kinds of label, for the side to move', async () => {
    const job = makeJob({ concurrency: 2 });
    const { positions } = await label(job);
    const records = readAll(job.out);
    expect(records.length).toBe(positions);
    expect(positions).toBeGreaterThanOrEqual(job.positions);
    expect(new Set(records.map(({ searched }) => searched))).toEqual(new Set([true, false]));
    // The mock's score differs from the material only where its best move captures, and those are left out.
    const clipped = (record) => Math.max(-2000, Math.min(2000, material(record)));
    expect(records.filter((record) => record.score !== clipped(record))).toEqual([]);
    expect(records.filter(({ searched, result }) => !searched && result !== NO_RESULT)).toEqual([]);
  });

  test('resumes after a torn record, with new games', async () => {
    const job = makeJob({ positions: 1, wideShare: 1 });
    await label(job);
    const first = readAll(job.out).slice(0, -1);
    truncateSync(job.out, statSync(job.out).size - 5);
    await label({ ...job, positions: first.length + 1 });
    const all = readAll(job.out);
    expect(all.slice(0, first.length)).toEqual(first);
    expect(all[first.length].game).toBe(1);
    expect(all[first.length].squares).not.toEqual(first[0].squares);
  });

  test('a searched game gives each side its result', async () => {
    const board = parseFen('7k/8/8/8/8/8/PPP5/KR6 w - - 0 1');
    // Keeps every position, and does not play the game out.
    const dice = { chance: (probability) => probability > 0.2 };
    const positions = await withTeacher((teacher) => playSearchedGame(teacher, board, 'depth 1', dice));
    expect(new Set(positions.map(({ side, result }) => `${side}:${result}`))).toEqual(
      new Set([`0:${WIN}`, `1:${LOSS}`]),
    );
  });

  test('a queue of searches gives the labels that one at a time gives', async () => {
    const jobs = [1, 50].map((queue) => makeJob({ queue, wideShare: 1, positions: 400 }));
    await Promise.all(jobs.map(label));
    const [single, queued] = jobs.map((job) => readAll(job.out).slice(0, job.positions));
    expect(queued).toEqual(single);
  });

  test('a wide game leaves out a child that hangs a pawn', async () => {
    const board = parseFen('7k/8/8/1p6/8/8/P7/K7 w - - 0 1');
    const { children } = await withTeacher(async (teacher) => askAboutChildren(teacher, board, new Random(1)));
    expect(legalMoves(board).length).toBeLessThanOrEqual(MAX_CHILDREN);
    expect(children.map(({ move }) => move).sort()).toEqual(['a1b1', 'a1b2', 'a2a3']);
  });

  test.each([
    ['', 1],
    ['h8g8', 1],
    ['b4b3', 1],
    ['b4a3', 0],
    ['h2h1q', 0],
    ['c4a4', 0],
  ])('a child whose best reply is "%s" gives %d label', (reply, count) => {
    const { squares, side } = parseFen('7k/8/8/8/Ppr5/8/7p/K7 b - a3 0 1');
    const question = { side, children: [{ move: 'a2a4', squares }] };
    const labels = readAnswer(question, [`info depth 1 score cp 30 pv a2a4 ${reply}`.trim()]);
    expect(labels.map(({ score }) => score)).toEqual(Array(count).fill(-30));
  });

  test.each([
    ['illegal', 0, /Mock Teacher gave the illegal move "a1a1" in position fen/],
    ['silent', 1, /reports no scores/],
    ['single-line', 1, /no MultiPV option.*--wide-share 0/],
  ])('names the fault of an engine that is %s', async (fault, wideShare, message) => {
    await expect(label(makeJob({ engine: mock(fault), wideShare }))).rejects.toThrow(message);
  });

  test('tries the queue first, and says how to do without', async () => {
    await expect(label(makeJob({ engine: mock('fragile'), queue: 2 }))).rejects.toThrow(/use --queue 1/);
  });

  test('writes nothing if the engine does not start', async () => {
    const job = makeJob({ engine: scratch('absent') });
    await expect(label(job)).rejects.toThrow(/no such program/);
    expect(existsSync(job.out)).toBe(false);
  });
});

test.each([
  ['4k3/8/8/3p4/4N3/8/8/4K3 b - - 0 1', true],
  ['4k3/8/8/3p4/4P3/5P2/8/4K3 b - - 0 1', false],
  ['3k4/8/8/3p4/4N3/8/8/3RK3 b - - 0 1', false],
])('in %s, a winning capture: %s', (fen, expected) => {
  expect(hasWinningCapture(parseFen(fen))).toBe(expected);
});

test('the pilot takes a free queen, but not a guarded pawn', () => {
  const choice = (fen) => formatMove(new Pilot(pilotNetwork).choose(parseFen(fen), new Random(1)).move, false);
  expect(choice('rnb1kbnr/pppp1ppp/8/4p3/4P2q/5N2/PPPP1PPP/RNBQKB1R w KQkq - 0 1')).toBe('f3h4');
  expect(choice('r1bqkbnr/pppp1ppp/2n5/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R w KQkq - 0 1')).not.toBe('f3e5');
});

describe('starts', () => {
  test('are read from a gzipped Windows file', () => {
    const path = scratch('starts.epd.gz');
    writeFileSync(path, gzipSync(`\ufeff${START_FEN}\r\n\r\n4k3/8/8/8/8/8/8/4K2R w K - bm Rh8+;\r\n`));
    expect(readStarts([path]).map((text) => formatFen(parseFen(text)))).toEqual([
      START_FEN,
      '4k3/8/8/8/8/8/8/4K2R w K - 0 1',
    ]);
  });

  test('a bad line is named', () => {
    const path = scratch('starts.epd');
    writeFileSync(path, `${START_FEN}\n8/8/8 w - -\n`);
    expect(() => readStarts([path])).toThrow(`${path}, line 2: `);
  });

  test('Chess960 set-ups vary and keep all castling rights', () => {
    const fens = Array.from({ length: 100 }, (_, seed) => formatFen(parseFen(chess960Start(new Random(seed)))));
    expect(new Set(fens).size).toBeGreaterThan(85);
    expect(fens.filter((fen) => !fen.includes(' w KQkq '))).toEqual([]);
  });

  test('random endings include the basic mates', () => {
    const armies = Array.from({ length: 400 }, (_, seed) =>
      [
        ...formatFen(randomEnding(new Random(seed)))
          .split(' ')[0]
          .replace(/[\d/]/g, ''),
      ]
        .sort()
        .join(''),
    );
    expect(armies).toEqual(expect.arrayContaining(['KQk', 'KRk', 'KPk']));
  });
});
