/** A score from the side to move's view: centipawns, or moves to mate (negative when being mated). */
export interface Score {
  kind: 'cp' | 'mate';
  value: number;
  bound: 'exact' | 'lower' | 'upper';
}

/** The fields of a UCI `info` line that the tools use; those that the line lacks are undefined. */
export interface Info {
  depth: number | undefined;
  multipv: number;
  score: Score | undefined;
  nodes: number | undefined;
  timeMs: number | undefined;
  pv: string[];
}

/** Reads an `info` line, skipping unknown words as UCI asks. */
export function parseInfo(line: string): Info {
  const info: Info = { depth: undefined, multipv: 1, score: undefined, nodes: undefined, timeMs: undefined, pv: [] };
  const words = line.trim().split(/\s+/);
  for (let index = 1; index < words.length; index++) {
    const word = words[index];
    switch (word) {
      case 'depth':
        info.depth = finiteNumber(words[++index]);
        break;
      case 'multipv':
        info.multipv = finiteNumber(words[++index]) ?? 1;
        break;
      case 'nodes':
        info.nodes = finiteNumber(words[++index]);
        break;
      case 'time':
        info.timeMs = finiteNumber(words[++index]);
        break;
      case 'cp':
      case 'mate': {
        const value = finiteNumber(words[++index]);
        if (value !== undefined) info.score = { kind: word, value, bound: 'exact' };
        break;
      }
      case 'lowerbound':
      case 'upperbound':
        if (info.score) info.score.bound = word === 'lowerbound' ? 'lower' : 'upper';
        break;
      case 'pv':
        while (index + 1 < words.length && COORDINATE_MOVE.test(words[index + 1])) info.pv.push(words[++index]);
        break;
      case 'string':
        return info;
    }
  }
  return info;
}

/** The latest of these lines that is about the best variation and has the given field. */
export function lastInfoWith(field: 'score' | 'nodes', lines: readonly string[]): Info | undefined {
  for (let index = lines.length - 1; index >= 0; index--) {
    const info = parseInfo(lines[index]);
    if (info[field] !== undefined && info.multipv === 1) return info;
  }
  return undefined;
}

const COORDINATE_MOVE = /^[a-h][1-8][a-h][1-8][nbrq]?$/;

function finiteNumber(word: string | undefined): number | undefined {
  const value = Number(word);
  return Number.isFinite(value) ? value : undefined;
}
