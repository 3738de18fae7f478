import { scramble } from '../random.ts';

const ODD_MULTIPLIERS = [0x2c1b3c6d, 0x297a2d39, 0x1b873593];

/**
 * Fills `indices` with places `first` onwards of an endless order that visits each of `count` records once an epoch.
 * The order is computed rather than stored, so it costs no memory and resumes anywhere.
 */
export function fillShuffled(indices: Uint32Array, first: number, count: number, seed: number): void {
  const bits = Math.max(1, 32 - Math.clz32(count - 1));
  const mask = (2 ** bits - 1) | 0;
  const shift = (bits + 1) >> 1;
  for (let filled = 0; filled < indices.length; ) {
    const epoch = Math.floor((first + filled) / count);
    const key = scramble(scramble(seed) + epoch) | 0;
    for (let place = ((first + filled) % count) | 0; place < count && filled < indices.length; place++) {
      // Repeating a permutation of a power of two until it lands in range permutes the range.
      let index = place;
      do index = permute(index, key, mask, shift);
      while (index >= count);
      indices[filled++] = index;
    }
  }
}

/** Every step can be undone, so no two values meet. */
function permute(value: number, key: number, mask: number, shift: number): number {
  let mixed = value;
  for (let round = 0; round < ODD_MULTIPLIERS.length; round++) {
    mixed = Math.imul(mixed + (key >> round), ODD_MULTIPLIERS[round]) & mask;
    mixed ^= mixed >> shift;
  }
  return mixed;
}
