// AssemblyScript. Applies the list of updates to the slots. Neither the compiler nor V8 unrolls loops, so tiles
// are written out.
import { BIAS_SLOT, FIRST_UPDATE, OPERAND_WORDS, UPDATE_COUNT, UPDATE_HEADER_WORDS } from '../kernel';
import { operand, rowAddress, rowBytes, setVector, slotAddress, TILE_BYTES, vectorAt } from './layout';

// Words of an update's header.
const SOURCE_SLOT = 0;
const TARGET_SLOT = 1;
const ADDED_COUNT = 2;
const REMOVED_COUNT = 3;

/** An update that would overrun the operands or overwrite the biases ends the list. */
export function applyUpdates(): void {
  let header: u32 = FIRST_UPDATE;
  for (let left = operand(UPDATE_COUNT); left > 0; left--) {
    const rows = header + UPDATE_HEADER_WORDS;
    if (rows > u32(OPERAND_WORDS)) return;
    const added = operand(header + ADDED_COUNT);
    const removed = operand(header + REMOVED_COUNT);
    const targetSlot = operand(header + TARGET_SLOT);
    if (u64(rows) + added + removed > u64(OPERAND_WORDS) || targetSlot === BIAS_SLOT) return;
    const source = slotAddress(operand(header + SOURCE_SLOT));
    const target = slotAddress(targetSlot);
    if (added === 1 && removed === 1) applyQuietMove(source, target, rows);
    else if (added === 1 && removed === 2) applyCapture(source, target, rows);
    else if (added === 2 && removed === 2) applyCastling(source, target, rows);
    else applyAny(source, target, rows, added, removed);
    header = rows + added + removed;
  }
}

function moved(source: usize, to: usize, from: usize, index: usize): v128 {
  return i16x8.sub(i16x8.add(vectorAt(source, index), vectorAt(to, index)), vectorAt(from, index));
}

function captured(source: usize, to: usize, from: usize, victim: usize, index: usize): v128 {
  return i16x8.sub(moved(source, to, from, index), vectorAt(victim, index));
}

function castled(source: usize, to: usize, rookTo: usize, from: usize, rookFrom: usize, index: usize): v128 {
  return i16x8.add(captured(source, to, from, rookFrom, index), vectorAt(rookTo, index));
}

function applyQuietMove(source: usize, target: usize, rows: u32): void {
  let to = rowAddress(rows);
  let from = rowAddress(rows + 1);
  for (const end = source + rowBytes; source < end; source += TILE_BYTES) {
    setVector(target, 0, moved(source, to, from, 0));
    setVector(target, 1, moved(source, to, from, 1));
    setVector(target, 2, moved(source, to, from, 2));
    setVector(target, 3, moved(source, to, from, 3));
    setVector(target, 4, moved(source, to, from, 4));
    setVector(target, 5, moved(source, to, from, 5));
    setVector(target, 6, moved(source, to, from, 6));
    setVector(target, 7, moved(source, to, from, 7));
    target += TILE_BYTES;
    to += TILE_BYTES;
    from += TILE_BYTES;
  }
}

function applyCapture(source: usize, target: usize, rows: u32): void {
  let to = rowAddress(rows);
  let from = rowAddress(rows + 1);
  let victim = rowAddress(rows + 2);
  for (const end = source + rowBytes; source < end; source += TILE_BYTES) {
    setVector(target, 0, captured(source, to, from, victim, 0));
    setVector(target, 1, captured(source, to, from, victim, 1));
    setVector(target, 2, captured(source, to, from, victim, 2));
    setVector(target, 3, captured(source, to, from, victim, 3));
    setVector(target, 4, captured(source, to, from, victim, 4));
    setVector(target, 5, captured(source, to, from, victim, 5));
    setVector(target, 6, captured(source, to, from, victim, 6));
    setVector(target, 7, captured(source, to, from, victim, 7));
    target += TILE_BYTES;
    to += TILE_BYTES;
    from += TILE_BYTES;
    victim += TILE_BYTES;
  }
}

function applyCastling(source: usize, target: usize, rows: u32): void {
  let to = rowAddress(rows);
  let rookTo = rowAddress(rows + 1);
  let from = rowAddress(rows + 2);
  let rookFrom = rowAddress(rows + 3);
  for (const end = source + rowBytes; source < end; source += TILE_BYTES) {
    setVector(target, 0, castled(source, to, rookTo, from, rookFrom, 0));
    setVector(target, 1, castled(source, to, rookTo, from, rookFrom, 1));
    setVector(target, 2, castled(source, to, rookTo, from, rookFrom, 2));
    setVector(target, 3, castled(source, to, rookTo, from, rookFrom, 3));
    setVector(target, 4, castled(source, to, rookTo, from, rookFrom, 4));
    setVector(target, 5, castled(source, to, rookTo, from, rookFrom, 5));
    setVector(target, 6, castled(source, to, rookTo, from, rookFrom, 6));
    setVector(target, 7, castled(source, to, rookTo, from, rookFrom, 7));
    target += TILE_BYTES;
    to += TILE_BYTES;
    rookTo += TILE_BYTES;
    from += TILE_BYTES;
    rookFrom += TILE_BYTES;
  }
}

/** Holds a tile in registers while all the rows pass over it. */
function applyAny(source: usize, target: usize, rows: u32, added: u32, removed: u32): void {
  for (let start: usize = 0; start < rowBytes; start += TILE_BYTES) {
    const input = source + start;
    let v0 = vectorAt(input, 0);
    let v1 = vectorAt(input, 1);
    let v2 = vectorAt(input, 2);
    let v3 = vectorAt(input, 3);
    let v4 = vectorAt(input, 4);
    let v5 = vectorAt(input, 5);
    let v6 = vectorAt(input, 6);
    let v7 = vectorAt(input, 7);
    for (let word = rows; word < rows + added; word++) {
      const row = rowAddress(word) + start;
      v0 = i16x8.add(v0, vectorAt(row, 0));
      v1 = i16x8.add(v1, vectorAt(row, 1));
      v2 = i16x8.add(v2, vectorAt(row, 2));
      v3 = i16x8.add(v3, vectorAt(row, 3));
      v4 = i16x8.add(v4, vectorAt(row, 4));
      v5 = i16x8.add(v5, vectorAt(row, 5));
      v6 = i16x8.add(v6, vectorAt(row, 6));
      v7 = i16x8.add(v7, vectorAt(row, 7));
    }
    for (let word = rows + added; word < rows + added + removed; word++) {
      const row = rowAddress(word) + start;
      v0 = i16x8.sub(v0, vectorAt(row, 0));
      v1 = i16x8.sub(v1, vectorAt(row, 1));
      v2 = i16x8.sub(v2, vectorAt(row, 2));
      v3 = i16x8.sub(v3, vectorAt(row, 3));
      v4 = i16x8.sub(v4, vectorAt(row, 4));
      v5 = i16x8.sub(v5, vectorAt(row, 5));
      v6 = i16x8.sub(v6, vectorAt(row, 6));
      v7 = i16x8.sub(v7, vectorAt(row, 7));
    }
    const output = target + start;
    setVector(output, 0, v0);
    setVector(output, 1, v1);
    setVector(output, 2, v2);
    setVector(output, 3, v3);
    setVector(output, 4, v4);
    setVector(output, 5, v5);
    setVector(output, 6, v6);
    setVector(output, 7, v7);
  }
}
