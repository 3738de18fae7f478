// One line of JSON for each pair of games. Several runs may append to one file at once.
import { appendFileSync, existsSync, statSync } from 'node:fs';
import { type Line, readAllLines } from '../../protocol/files/text-file.ts';

const FORMAT_VERSION = 1;
export const MAX_POINTS = 2;

export interface PairResult {
  /** For each factor in which the sides differed: the first side's level, and the second's. */
  readonly levels: Readonly<Record<string, readonly [string, string]>>;
  /** The first side's. */
  readonly points: number;
}

/** The line break goes first, since an editor may have left the file without one at its end. */
export function appendResult(path: string, setup: string, result: PairResult): void {
  appendFileSync(path, `\n${JSON.stringify({ version: FORMAT_VERSION, setup, ...result })}`);
}

/** `setup` stands for the experiment. The results of another would be misread, so they are refused. */
export function readResults(path: string, setup: string): PairResult[] {
  if (!existsSync(path) || statSync(path).size === 0) return [];
  return readAllLines(path).flatMap(({ text, lineNumber }: Line): PairResult[] => {
    try {
      return text.trim() === '' ? [] : [parseResult(text, setup)];
    } catch (error) {
      throw new Error(`${path}, line ${lineNumber}: ${(error as Error).message}`);
    }
  });
}

function parseResult(text: string, expectedSetup: string): PairResult {
  const { version, setup, levels, points } = JSON.parse(text) ?? {};
  if (version !== FORMAT_VERSION)
    throw new Error(`format version ${JSON.stringify(version)}, but this tool reads ${FORMAT_VERSION}`);
  const isTwoLabels = (labels: unknown): boolean =>
    Array.isArray(labels) &&
    labels.length === 2 &&
    labels.every((label: unknown): boolean => typeof label === 'string');
  const hasLevels = typeof levels === 'object' && levels !== null && Object.values(levels).every(isTwoLabels);
  if (!hasLevels || typeof points !== 'number' || points < 0 || points > MAX_POINTS) {
    throw new Error('not the result of a pair of games');
  }
  if (setup !== expectedSetup) throw new Error('played with other options, defaults or networks: choose another --out');
  return { levels, points };
}
