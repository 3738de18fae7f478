import { join } from 'node:path';
import { KING_AND_PAWN_FILE } from '../../engine/chess/endings/king-and-pawn.ts';
import { BISHOP_AND_KNIGHT_FILE, TWO_BISHOPS_FILE } from '../../engine/chess/endings/two-minors.ts';
import { BISHOP, KNIGHT } from '../../engine/chess/pieces.ts';
import { distFile, packageRoot } from '../../native/paths.ts';
import { solveKingAndPawn } from './solve-king-and-pawn.ts';
import { solveTwoMinors } from './solve-two-minors.ts';
import { isUpToDate } from './up-to-date.ts';
import { writeAtomically } from './write-atomically.ts';

const SOLVERS = {
  [BISHOP_AND_KNIGHT_FILE]: (): Uint8Array => solveTwoMinors(KNIGHT),
  [TWO_BISHOPS_FILE]: (): Uint8Array => solveTwoMinors(BISHOP),
  [KING_AND_PAWN_FILE]: solveKingAndPawn,
};

/** The solvers, and the modules that lay their tables out. */
const SOURCES = [
  'tools/build/solve-king-and-pawn.ts',
  'tools/build/solve-two-minors.ts',
  'engine/chess/endings/king-and-pawn.ts',
  'engine/chess/endings/two-minors.ts',
].map((path: string): string => join(packageRoot, path));

/** They take seconds, so they are made again only when their sources change. */
export async function writeEndingTables(): Promise<void> {
  for (const [name, solve] of Object.entries(SOLVERS)) {
    if (!isUpToDate(distFile(name), SOURCES)) writeAtomically(distFile(name), solve());
  }
}
