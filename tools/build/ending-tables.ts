import { existsSync } from 'node:fs';
import { KING_AND_PAWN_FILE } from '../../engine/chess/endings/king-and-pawn.ts';
import { BISHOP_AND_KNIGHT_FILE, TWO_BISHOPS_FILE } from '../../engine/chess/endings/two-minors.ts';
import { BISHOP, KNIGHT } from '../../engine/chess/pieces.ts';
import { distFile } from '../../native/paths.ts';
import { solveKingAndPawn } from './solve-king-and-pawn.ts';
import { solveTwoMinors } from './solve-two-minors.ts';
import { writeAtomically } from './write-atomically.ts';

const SOLVERS = {
  [BISHOP_AND_KNIGHT_FILE]: (): Uint8Array => solveTwoMinors(KNIGHT),
  [TWO_BISHOPS_FILE]: (): Uint8Array => solveTwoMinors(BISHOP),
  [KING_AND_PAWN_FILE]: solveKingAndPawn,
};

/** They take seconds and never change, so each is made once. */
export async function writeEndingTables(): Promise<void> {
  for (const [name, solve] of Object.entries(SOLVERS)) {
    if (!existsSync(distFile(name))) writeAtomically(distFile(name), solve());
  }
}
