// The network's arithmetic, written once for every instruction set.
//
// `Simd` gives a Vector of LANES int16 and a Sum of int32 lanes, both of which wrap. Everything here is a member of
// a template on it, so the linker cannot hand one instruction set's code to another.
#pragma once

#include "kernel.h"

namespace splitpoint {

template <typename Simd>
class Evaluator {
 public:
  static void evaluate(const Kernel& kernel) {
    applyUpdates(kernel);
    kernel.operands[RESULT] = output(kernel);
  }

 private:
  using Vector = typename Simd::Vector;
  using Sum = typename Simd::Sum;
  static constexpr size_t LANES = Simd::LANES;
  // Half of the sixteen registers of AVX2, or as many as the narrowest network needs.
  static constexpr size_t TILE_REGISTERS = 8;
  static constexpr size_t WIDE_TILE = TILE_REGISTERS * LANES > HIDDEN_STEP ? TILE_REGISTERS * LANES : HIDDEN_STEP;

  struct Update {
    const int16_t* source;
    int16_t* target;
    const uint32_t* rows;
    size_t added;
    size_t removed;
  };

  static size_t atMost(uint32_t index, uint32_t last) { return index < last ? index : last; }

  static int16_t* slot(const Kernel& kernel, uint32_t index) {
    return kernel.slots + atMost(index, SLOT_COUNT - 1) * kernel.hidden;
  }

  static const int16_t* row(const Kernel& kernel, uint32_t index) {
    return kernel.featureWeights + atMost(index, kernel.lastRow) * kernel.hidden;
  }

  // An update that would overrun the operands or overwrite the biases ends the list.
  static void applyUpdates(const Kernel& kernel) {
    uint64_t next = FIRST_UPDATE;
    for (uint32_t left = kernel.operands[UPDATE_COUNT]; left > 0; left--) {
      if (next + UPDATE_HEADER_WORDS > OPERAND_WORDS) return;
      const uint32_t* header = kernel.operands + next;
      const Update update = {slot(kernel, header[SOURCE_SLOT]), slot(kernel, header[TARGET_SLOT]),
                             header + UPDATE_HEADER_WORDS, header[ADDED_COUNT], header[REMOVED_COUNT]};
      next = next + UPDATE_HEADER_WORDS + update.added + update.removed;
      if (next > OPERAND_WORDS || header[TARGET_SLOT] == BIAS_SLOT) return;
      apply(kernel, update);
    }
  }

  static void apply(const Kernel& kernel, const Update& update) {
    if (update.added == 1 && update.removed == 1) return applyMove<1, 1>(kernel, update);
    if (update.added == 1 && update.removed == 2) return applyMove<1, 2>(kernel, update);
    if (update.added == 2 && update.removed == 2) return applyMove<2, 2>(kernel, update);
    size_t start = 0;
    for (; start + WIDE_TILE <= kernel.hidden; start += WIDE_TILE) applyToTile<WIDE_TILE>(kernel, update, start);
    for (; start < kernel.hidden; start += HIDDEN_STEP) applyToTile<HIDDEN_STEP>(kernel, update, start);
  }

  // A quiet move, a capture or castling: few enough rows to keep their addresses in registers.
  template <size_t ADDED, size_t REMOVED>
  static void applyMove(const Kernel& kernel, const Update& update) {
    const int16_t* rows[ADDED + REMOVED];
    for (size_t r = 0; r < ADDED + REMOVED; r++) rows[r] = row(kernel, update.rows[r]);
    const int16_t* source = update.source;
    int16_t* target = update.target;
    for (size_t start = 0, hidden = kernel.hidden; start < hidden; start += HIDDEN_STEP) {
      Tile<HIDDEN_STEP> tile(source + start);
      for (size_t r = 0; r < ADDED; r++) tile.add(rows[r] + start);
      for (size_t r = ADDED; r < ADDED + REMOVED; r++) tile.subtract(rows[r] + start);
      tile.store(target + start);
    }
  }

  template <size_t WIDTH>
  static void applyToTile(const Kernel& kernel, const Update& update, size_t start) {
    Tile<WIDTH> tile(update.source + start);
    for (size_t r = 0; r < update.added; r++) tile.add(row(kernel, update.rows[r]) + start);
    for (size_t r = 0; r < update.removed; r++) tile.subtract(row(kernel, update.rows[update.added + r]) + start);
    tile.store(update.target + start);
  }

  static uint32_t output(const Kernel& kernel) {
    const size_t hidden = kernel.hidden;
    const int16_t* own = slot(kernel, kernel.operands[OWN_SLOT]);
    const int16_t* other = slot(kernel, kernel.operands[OTHER_SLOT]);
    const size_t bucket = atMost(kernel.operands[BUCKET], kernel.lastBucket);
    const int16_t* ownWeights = kernel.outputWeights + bucket * PLAYERS * hidden;
    const int16_t* otherWeights = ownWeights + hidden;
    Sum ownSum = Simd::zero();
    Sum otherSum = Simd::zero();
    for (size_t start = 0; start < hidden; start += HIDDEN_STEP) {
      for (size_t lane = 0; lane < HIDDEN_STEP; lane += LANES) {
        ownSum = addActivations(ownSum, own + start + lane, ownWeights + start + lane);
        otherSum = addActivations(otherSum, other + start + lane, otherWeights + start + lane);
      }
    }
    return Simd::total(ownSum) + Simd::total(otherSum);
  }

  // clip² overflows 16 bits but clip × weight does not, so only the second product has to widen.
  static Sum addActivations(Sum sum, const int16_t* values, const int16_t* weights) {
    const Vector clipped = Simd::clip(Simd::load(values));
    return Simd::addProducts(sum, Simd::multiply(clipped, Simd::load(weights)), clipped);
  }

  // WIDTH values of an accumulator, held in registers while rows pass over them.
  template <size_t WIDTH>
  class Tile {
   public:
    explicit Tile(const int16_t* source) {
      for (size_t v = 0; v < COUNT; v++) vectors[v] = Simd::load(source + v * LANES);
    }
    void add(const int16_t* weights) {
      for (size_t v = 0; v < COUNT; v++) vectors[v] = Simd::add(vectors[v], Simd::load(weights + v * LANES));
    }
    void subtract(const int16_t* weights) {
      for (size_t v = 0; v < COUNT; v++) vectors[v] = Simd::subtract(vectors[v], Simd::load(weights + v * LANES));
    }
    void store(int16_t* target) const {
      for (size_t v = 0; v < COUNT; v++) Simd::store(target + v * LANES, vectors[v]);
    }

   private:
    static constexpr size_t COUNT = WIDTH / LANES;
    Vector vectors[COUNT];
  };
};

}  // namespace splitpoint
