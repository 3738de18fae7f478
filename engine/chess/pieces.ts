// Colours, pieces and squares as small integers. Squares run a1 = 0, b1 = 1, ... h8 = 63.

export const WHITE = 0;
export const BLACK = 1;
export const PLAYERS = 2;

export const PAWN = 1;
export const KNIGHT = 2;
export const BISHOP = 3;
export const ROOK = 4;
export const QUEEN = 5;
export const KING = 6;

export const EMPTY = 0;
/** One more than the largest piece code. */
export const PIECE_CODES = 14;

export const SQUARES = 64;
export const NO_SQUARE = -1;
/** XOR a square with this to see it from the other player's chair. */
export const FLIP_RANKS = 56;
export const FLIP_FILES = 7;

export const makePiece = (colour: number, type: number): number => (type << 1) | colour;
export const colourOf = (piece: number): number => piece & 1;
export const typeOf = (piece: number): number => piece >> 1;

export const fileOf = (square: number): number => square & 7;
export const rankOf = (square: number): number => square >> 3;
export const makeSquare = (file: number, rank: number): number => (rank << 3) | file;
/** The square as `colour` sees it, with its own back rank first. */
export const relativeSquare = (colour: number, square: number): number => square ^ (colour * FLIP_RANKS);
/** What a pawn of `colour` adds to its square when it steps forward. */
export const pawnStep = (colour: number): number => 8 - 16 * colour;
