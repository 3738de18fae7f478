// One labelled position in 32 bytes. docs/training.md has the layout.
import { EMPTY, SQUARES } from '../../../engine/chess/pieces.ts';

export const RECORD_BYTES = 32;
export const MAX_PIECES = 32;

const OCCUPANCY_AT = 0;
const PIECES_AT = 8;
const SCORE_AT = 24;
const FLAGS_AT = 26;
const RESULT_AT = 27;
const GAME_AT = 28;

const BLACK_TO_MOVE_FLAG = 1;
const SEARCHED_FLAG = 2;

// Results count half points for the side to move.
export const LOSS = 0;
export const DRAW = 1;
export const WIN = 2;
export const NO_RESULT = 3;

export interface LabelledPosition {
  readonly squares: Uint8Array;
  readonly side: number;
  /** The labeller's centipawns, for the side to move. */
  readonly score: number;
  /** Whether the position had a search of its own, rather than one line of its parent's. */
  readonly searched: boolean;
  readonly result: number;
}

/** `bytes` must be zero where the record goes. */
export function writeRecord(bytes: Buffer, at: number, position: LabelledPosition, game: number): void {
  let count = 0;
  for (let square = 0; square < SQUARES; square++) {
    const piece = position.squares[square];
    if (piece === EMPTY) continue;
    if (count === MAX_PIECES) throw new Error(`a record holds at most ${MAX_PIECES} pieces`);
    bytes[at + OCCUPANCY_AT + (square >> 3)] |= 1 << (square & 7);
    bytes[at + PIECES_AT + (count >> 1)] |= piece << (4 * (count & 1));
    count++;
  }
  bytes.writeInt16LE(position.score, at + SCORE_AT);
  bytes[at + FLAGS_AT] = position.side * BLACK_TO_MOVE_FLAG + (position.searched ? SEARCHED_FLAG : 0);
  bytes[at + RESULT_AT] = position.result;
  bytes.writeUInt32LE(game, at + GAME_AT);
}

export function readRecord(bytes: Buffer, at: number): LabelledPosition {
  const squares = new Uint8Array(SQUARES);
  let count = 0;
  for (let square = 0; square < SQUARES; square++) {
    if (((bytes[at + OCCUPANCY_AT + (square >> 3)] >> (square & 7)) & 1) === 0) continue;
    squares[square] = (bytes[at + PIECES_AT + (count >> 1)] >> (4 * (count & 1))) & 15;
    count++;
  }
  return {
    squares,
    side: bytes[at + FLAGS_AT] & BLACK_TO_MOVE_FLAG,
    score: bytes.readInt16LE(at + SCORE_AT),
    searched: isSearched(bytes, at),
    result: bytes[at + RESULT_AT],
  };
}

const isSearched = (bytes: Buffer, at: number): boolean => (bytes[at + FLAGS_AT] & SEARCHED_FLAG) !== 0;
export const gameOf = (bytes: Buffer, at: number): number => bytes.readUInt32LE(at + GAME_AT);

/** A quick test that catches zeroed or overwritten stretches of a file. The trainer checks the pieces. */
export const isPlausible = (bytes: Buffer, at: number): boolean =>
  bytes[at + PIECES_AT] !== 0 &&
  bytes[at + FLAGS_AT] <= BLACK_TO_MOVE_FLAG + SEARCHED_FLAG &&
  bytes[at + RESULT_AT] <= NO_RESULT;
