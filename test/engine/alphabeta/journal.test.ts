import { expect, test } from 'vitest';
import { Journal } from '../../../engine/alphabeta/journal.ts';
import { allocateHistory } from '../../../engine/alphabeta/seat.ts';
import { HISTORY_ENTRIES, HistoryTables, MAX_BONUS } from '../../../engine/chess/search/history-tables.ts';
import { Engine } from '../../../engine/engine.ts';

function team(workers) {
  const buffer = Journal.allocate(workers);
  return { buffer, journals: Array.from({ length: workers }, (_, worker) => new Journal(buffer, worker)) };
}

function newsFor(journal) {
  const notes = [];
  journal.exchange({ takeNote: (note) => notes.push(note) });
  return notes;
}

test('each published note reaches every other worker once, in order', () => {
  const { journals } = team(3);
  for (const note of [5, -6, 7]) journals[1].write(note);
  expect(newsFor(journals[0])).toEqual([]);
  expect(journals.toReversed().map(newsFor)).toEqual([[], [], [5, -6, 7]]);
  expect(journals.map(newsFor)).toEqual([[], [], [5, -6, 7]]);
  expect(journals.map((journal) => journal.notesRead())).toEqual([3, 0, 3]);
});

test('a reader that is overtaken gets the newest notes', () => {
  const { journals } = team(2);
  for (let note = 1; note <= 20_000; note++) journals[0].write(note);
  newsFor(journals[0]);
  const news = newsFor(journals[1]);
  expect(news.length).toBeGreaterThan(1000);
  expect(news).toEqual(news.map((_, index) => 20_001 - news.length + index));
});

test('a new search reads nothing of the last', () => {
  const { buffer, journals } = team(2);
  journals[0].write(1);
  newsFor(journals[0]);
  Journal.reset(buffer);
  expect(newsFor(new Journal(buffer, 1))).toEqual([]);
});

test('two workers end with the same history, from its first entry to its last', () => {
  const tables = team(2).journals.map((journal) => new HistoryTables(allocateHistory(HISTORY_ENTRIES), journal));
  const lessons = [
    [0, MAX_BONUS - 1],
    [HISTORY_ENTRIES - 1, 1 - MAX_BONUS],
    [0, -300],
  ];
  tables[0].learnAt(1);
  for (const [entry, bonus] of lessons) tables[0].learn(entry, bonus);
  for (const each of tables) each.compareNotes();
  const [taught, told] = tables.map(({ entries }) => [entries[0], entries.at(-1)]);
  expect(taught[1]).toBe(1 - MAX_BONUS);
  expect(told).toEqual(taught);
});

test('a bonus too large for a note keeps its sign', () => {
  const tables = team(2).journals.map((journal) => new HistoryTables(allocateHistory(HISTORY_ENTRIES), journal));
  tables[0].learnAt(1);
  tables[0].learn(7, -5500);
  for (const each of tables) each.compareNotes();
  expect(tables[1].entries[7]).toBeLessThan(-4000);
});

test('a warm-up between two searches does not change the second', async () => {
  const secondSearch = async (warmsUp) => {
    const engine = new Engine();
    const search = () => engine.search({ position: {}, limits: { depth: 9 } }).result;
    await search();
    await engine.configure({ hashMegabytes: 8 });
    if (warmsUp) await engine.ready();
    return search().finally(() => engine.close());
  };
  expect((await secondSearch(true)).nodes).toBe((await secondSearch(false)).nodes);
});
