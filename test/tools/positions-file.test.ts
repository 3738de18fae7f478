import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fenOfLine, readPositionLines } from '../../tools/positions-file.ts';
import { scratchFile } from './tool-support.ts';

const KINGS = '4k3/8/8/8/8/8/8/4K3 w - -';
const TEXT = `# kings\n${KINGS} id "café";\n\n \t${KINGS}\t0  1 \n`;

test.each([
  ['UTF-8', TEXT],
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['gzip', gzipSync(TEXT)],
])('reads a file with %s, keeping line numbers', (_, content) => {
  expect(readPositionLines(scratchFile('a.epd', content))).toEqual([
    { text: `${KINGS} id "café";`, lineNumber: 2 },
    { text: `${KINGS} 0 1`, lineNumber: 4 },
  ]);
});

test.each([
  [undefined, /a\.epd: no such file/],
  ['# nothing\n', /a\.epd holds no positions/],
  [gzipSync(TEXT).subarray(0, 30), /a\.epd: unexpected end of file/],
])('names the file and the cause when it cannot be used (%#)', (content, message) => {
  expect(() => readPositionLines(scratchFile('a.epd', content))).toThrow(message);
});

test.each([
  ['', '0 1'],
  [' 7 30', '7 30'],
  [' 7 0', '7 1'],
  [' 7 30; D1 5', '7 30'],
  [' acd 12; id "x";', '0 1'],
  [' hmvc 7; fmvn 30;', '7 30'],
])('a line ending in %j has the counters %s', (rest, counters) => {
  expect(fenOfLine(KINGS + rest)).toBe(`${KINGS} ${counters}`);
});
