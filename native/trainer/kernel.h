// The contract between the trainer and its SIMD kernels.
#pragma once

#include <cstddef>
#include <cstdint>

// Hidden units are stored in tiles of this many, so that one tile of every feature's row fits the L2 cache.
constexpr int kTile = 64;
constexpr int kPlayers = 2;
constexpr int kMaxPieces = 32;
// A row for each piece, and the row of biases.
constexpr int kMaxRows = kMaxPieces + 1;
constexpr int kChunkSize = 256;

// Parameters, gradients and Adam's moments are all laid out as
//   [tile][row][kTile] feature weights, [bucket][player][hidden] output weights, kTile output biases (mostly padding).
struct Shape {
  int hidden;
  int rows;
  int buckets;
  size_t outputWeightsAt;
  size_t outputBiasesAt;
  size_t size;
};

// A few positions on their way through the network. Each has two views: the mover's, then the opponent's.
struct Chunk {
  int size;
  uint8_t rowCounts[kChunkSize];
  uint8_t buckets[kChunkSize];
  uint16_t rows[kChunkSize * kPlayers][kMaxRows];
  float outputs[kChunkSize];
  // The derivative of the loss by each output.
  float slopes[kChunkSize];
  // [tile][view][kTile]: clipped accumulators after `forward`, their gradients during `backward`.
  float* activations;
  // The views that use row r are users[firstUser[r]] up to users[firstUser[r + 1]].
  int* firstUser;
  uint16_t users[kChunkSize * kPlayers * kMaxRows];
};

struct AdamStep {
  float gradientScale;
  float momentumDecay;
  float varianceDecay;
  // With both bias corrections folded in.
  float stepSize;
  float epsilon;
  float weightRetention;
  float weightLimit;
};

struct AdamState {
  float* weights;
  float* momentum;
  float* variance;
};

struct Kernel {
  const char* name;
  void (*forward)(const Shape& shape, const float* weights, Chunk& chunk);
  // Adds to `gradient`.
  void (*backward)(const Shape& shape, const float* weights, Chunk& chunk, float* gradient);
  // Applies the sum of the gradients to parameters `begin` up to `end`, multiples of kTile, and zeroes them there.
  void (*adam)(AdamStep step, AdamState state, float* const* gradients, int gradientCount, size_t begin, size_t end);
};

extern const Kernel portable, avx2, avx512;
