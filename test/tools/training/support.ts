import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { legalMoves } from '../../../engine/chess/legality.ts';
import { gameEnd } from '../../../engine/chess/outcome.ts';
import { DataWriter, inspectDataFile, readRecords } from '../../../tools/training/data/data-file.ts';
import { gameOf, RECORD_BYTES, readRecord } from '../../../tools/training/data/record.ts';
import { chooseStart } from '../../../tools/training/label/starts.ts';
import { Random } from '../../../tools/training/random.ts';
import { material } from './material.ts';

/** Returns a maker of fresh paths in a folder that goes when the test file ends. */
export function scratchPaths() {
  const folder = mkdtempSync(join(tmpdir(), 'splitpoint-training-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  return (name) => join(folder, `${count++}-${name}`);
}

/** Positions of a random game, scored by material. */
export function randomGame(seed, plies = 60) {
  const random = new Random(seed);
  const board = chooseStart([], true, random);
  const positions = [];
  while (positions.length < plies && gameEnd(board) === null) {
    const { squares, side } = board;
    positions.push({
      squares: squares.slice(),
      side,
      score: material(board),
      searched: random.chance(0.5),
      result: random.below(4),
    });
    board.make(random.pick(legalMoves(board)));
  }
  return positions;
}

export function writeRandomGames(path, games, plies = 60) {
  const writer = new DataWriter(path, 'Material');
  for (let game = 0; game < games; game++) writer.appendGame(randomGame(game, plies));
  writer.close();
  return path;
}

export function readAll(path) {
  const file = inspectDataFile(path);
  const bytes = readRecords(file, 0, file.records);
  return Array.from({ length: file.records }, (_, index) => ({
    ...readRecord(bytes, index * RECORD_BYTES),
    game: gameOf(bytes, index * RECORD_BYTES),
  }));
}

export const firstIndices = (count) => Uint32Array.from({ length: count }, (_, index) => index);
