import { colourOf, typeOf } from '../../../engine/chess/pieces.ts';

const VALUES = [0, 100, 300, 300, 500, 900, 0];

/** For the side to move. */
export const material = ({ squares, side }) =>
  squares.reduce((sum, piece) => sum + (colourOf(piece) === side ? 1 : -1) * VALUES[typeOf(piece)], 0);
