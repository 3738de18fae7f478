// Castling rights are four bits: for each colour, the king's side and then the queen's.
import { relativeSquare } from './pieces.ts';

export const CASTLING_RIGHTS = 4;
export const ALL_RIGHTS = 15;

const C1 = 2;
const D1 = 3;
const F1 = 5;
const G1 = 6;

export const rightIndex = (colour: number, king: number, rook: number): number => colour * 2 + (rook > king ? 0 : 1);

export const castledKing = (colour: number, king: number, rook: number): number =>
  relativeSquare(colour, rook > king ? G1 : C1);

export const castledRook = (colour: number, king: number, rook: number): number =>
  relativeSquare(colour, rook > king ? F1 : D1);
