import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { describe, expect, test } from 'vitest';
import { DataWriter, HEADER_BYTES, inspectDataFile } from '../../../tools/training/data/data-file.ts';
import { gameOf, RECORD_BYTES } from '../../../tools/training/data/record.ts';
import { loadDataset } from '../../../tools/training/train/dataset.ts';
import { fillShuffled } from '../../../tools/training/train/shuffle.ts';
import { firstIndices, randomGame, readAll, scratchPaths, writeRandomGames } from './support.ts';

const scratch = scratchPaths();
const numbered = (seed, game) => randomGame(seed).map((position) => ({ ...position, game }));

describe('a data file', () => {
  test('gives back what was written', () => {
    const path = writeRandomGames(scratch('a.data'), 20);
    expect(inspectDataFile(path).labeller).toBe('Material');
    expect(readAll(path)).toEqual(Array.from({ length: 20 }, (_, game) => numbered(game, game)).flat());
  });

  test.each([0, 1, RECORD_BYTES - 1])('resumes after losing its last %i bytes', (lost) => {
    const path = writeRandomGames(scratch('a.data'), 2);
    const whole = readAll(path).slice(0, lost ? -1 : undefined);
    truncateSync(path, statSync(path).size - lost);
    const writer = new DataWriter(path, 'Material');
    writer.appendGame(randomGame(7));
    writer.close();
    expect(readAll(path)).toEqual([...whole, ...numbered(7, 2)]);
  });

  test.each([
    ['another kind of file', () => Buffer.from('my notes'), /not a Splitpoint data file/],
    ['a cut header', (bytes) => bytes.subarray(0, 40), /header is cut short/],
    ['a later version', (bytes) => bytes.fill(2, 8, 9), /version 2, but this tool reads version 1/],
    ['another labeller', (bytes) => bytes.fill('X', 12, 13), /labelled by "Xaterial", not "Material"/],
  ])('refuses %s and leaves it alone', (_, spoil, message) => {
    const path = writeRandomGames(scratch('a.data'), 1);
    const bytes = spoil(readFileSync(path));
    writeFileSync(path, bytes);
    expect(() => new DataWriter(path, 'Material')).toThrow(message);
    expect(readFileSync(path)).toEqual(bytes);
  });
});

describe('a dataset', () => {
  test('holds out whole games and loses no record', () => {
    const path = writeRandomGames(scratch('a.data'), 40, 10);
    const { records, trainingCount, validation } = loadDataset([path], 0.25);
    const gamesAt = (indices) => new Set([...indices].map((index) => gameOf(records, index * RECORD_BYTES)));
    const [training, heldOut] = [gamesAt(firstIndices(trainingCount)), gamesAt(validation)];
    expect(heldOut.size).toBeGreaterThan(3);
    expect(training.size).toBeGreaterThan(heldOut.size);
    expect([...heldOut].filter((game) => training.has(game))).toEqual([]);
    expect(trainingCount + validation.length).toBe(inspectDataFile(path).records);
  });

  test('names what is wrong with its files', () => {
    const path = writeRandomGames(scratch('a.data'), 1);
    writeFileSync(path, readFileSync(path).fill(0, HEADER_BYTES + 2 * RECORD_BYTES));
    expect(() => loadDataset([path], 0)).toThrow(`${path}: record 3 is damaged`);
    expect(() => loadDataset([scratch('absent')], 0)).toThrow(/no such file/);
    expect(() => loadDataset([tmpdir()], 0)).toThrow(/not a regular file/);
    expect(() => loadDataset([writeRandomGames(scratch('empty.data'), 0)], 0)).toThrow(/no positions/);
  });
});

describe('the shuffle', () => {
  const order = (first, length, count) => {
    const indices = new Uint32Array(length);
    fillShuffled(indices, first, count, 5);
    return indices;
  };

  test.each([1, 2, 3, 64, 65, 1000])('visits each of %i records once an epoch', (count) => {
    expect(order(count, count, count).sort()).toEqual(firstIndices(count));
  });

  test('differs between epochs, parts neighbours and resumes anywhere', () => {
    const twoEpochs = order(0, 2000, 1000);
    expect(twoEpochs.slice(0, 1000).filter((index, at) => index === twoEpochs[at + 1000]).length).toBeLessThan(20);
    expect(twoEpochs.filter((index, at) => Math.abs(index - twoEpochs[at + 1]) < 10).length).toBeLessThan(100);
    expect(order(990, 30, 1000)).toEqual(twoEpochs.slice(990, 1020));
  });
});
