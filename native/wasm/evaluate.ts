// AssemblyScript. The addon's twin: the same operands give the same integers.
import { ACTIVATION_MAX, BUCKET, OTHER_SLOT, OWN_SLOT, RESULT } from '../kernel';
import { bucketAddress, operand, rowBytes, setOperand, slotAddress, TILE_BYTES, vectorAt } from './layout';
import { applyUpdates } from './updates';

export { featureBiasesAddress, featureWeightsAddress, layOut, operandsAddress, outputWeightsAddress } from './layout';

export function evaluate(): void {
  applyUpdates();
  const weights = bucketAddress(operand(BUCKET));
  const own = sumActivations(slotAddress(operand(OWN_SLOT)), weights);
  const other = sumActivations(slotAddress(operand(OTHER_SLOT)), weights + rowBytes);
  setOperand(RESULT, total(i32x4.add(own, other)));
}

function sumActivations(slot: usize, weights: usize): v128 {
  let even = i32x4.splat(0);
  let odd = i32x4.splat(0);
  for (const end = slot + rowBytes; slot < end; slot += TILE_BYTES) {
    even = i32x4.add(even, activations(slot, weights, 0));
    odd = i32x4.add(odd, activations(slot, weights, 1));
    even = i32x4.add(even, activations(slot, weights, 2));
    odd = i32x4.add(odd, activations(slot, weights, 3));
    even = i32x4.add(even, activations(slot, weights, 4));
    odd = i32x4.add(odd, activations(slot, weights, 5));
    even = i32x4.add(even, activations(slot, weights, 6));
    odd = i32x4.add(odd, activations(slot, weights, 7));
    weights += TILE_BYTES;
  }
  return i32x4.add(even, odd);
}

/** clip² overflows 16 bits but clip × weight does not, so only the second product has to widen. */
function activations(slot: usize, weights: usize, index: usize): v128 {
  const clipped = i16x8.min_s(i16x8.max_s(vectorAt(slot, index), i16x8.splat(0)), i16x8.splat(i16(ACTIVATION_MAX)));
  return i32x4.dot_i16x8_s(i16x8.mul(clipped, vectorAt(weights, index)), clipped);
}

function total(sum: v128): i32 {
  return (
    i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 1) + i32x4.extract_lane(sum, 2) + i32x4.extract_lane(sum, 3)
  );
}
