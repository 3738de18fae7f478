import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineReader, MAX_LINE_BYTES } from '../../protocol/line-reader.ts';

function read(...chunks) {
  const lines = [];
  const reader = new LineReader((line) => lines.push(line));
  for (const chunk of chunks) reader.push(Buffer.from(chunk));
  reader.endLine();
  return lines;
}

const texts = (...chunks) => read(...chunks).map((line) => line.text);

test('lines end in LF, CRLF, CR or the end of input', () => {
  expect(texts('a\nb\r\n\n\nc\rd')).toEqual(['a', 'b', 'c', 'd']);
});

test('each line is read as UTF-8 if it can be, and as Latin-1 if not', () => {
  expect(texts('café 棋\n', Buffer.from('café\n', 'latin1'))).toEqual(['café 棋', 'café']);
});

test('a byte-order mark is dropped, even before Latin-1', () => {
  expect(texts('\ufeffuci\n\ufeff', Buffer.from('é', 'latin1'))).toEqual(['uci', 'é']);
});

test('where the chunks are cut makes no difference', () => {
  const bytes = Buffer.from('\ufeffuci\r\nsetoption name EvalFile value é棋\r\ngo\n');
  const property = fc.property(fc.array(fc.nat(bytes.length)), (cuts) => {
    const edges = [0, ...cuts.sort((a, b) => a - b)];
    expect(read(...edges.map((edge, index) => bytes.subarray(edge, edges[index + 1])))).toEqual(read(bytes));
  });
  fc.assert(property, { seed: 1 });
});

test('a line at the limit is taken whole', () => {
  const [line] = read('x'.repeat(MAX_LINE_BYTES), '\r\n');
  expect([line.text.length, line.tooLong]).toEqual([MAX_LINE_BYTES, false]);
});

test('a longer line is flagged once, and the next one is read', () => {
  const lines = read('x'.repeat(MAX_LINE_BYTES), 'x', 'x'.repeat(2 * MAX_LINE_BYTES), '\nuci\n');
  expect(lines.map((line) => line.tooLong)).toEqual([true, false]);
  expect(lines[1].text).toBe('uci');
});
