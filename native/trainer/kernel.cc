// The trainer's arithmetic. It is compiled once for each instruction set, with KERNEL as its name and LANES as
// the floats in a register. It uses no library templates: the linker would pick one build's copy for all of them.
#include "kernel.h"

#define QUOTE(name) #name
#define NAME_OF(name) QUOTE(name)
#define FOR_EACH_VECTOR(v) _Pragma("GCC unroll 16") for (int v = 0; v < kVectors; v++)

namespace {

typedef float Vector __attribute__((vector_size(LANES * sizeof(float)), may_alias));

constexpr int kVectors = kTile / LANES;
constexpr int kViews = kChunkSize * kPlayers;
// Moments that fade further would become denormal, which is very slow on some processors.
constexpr float kNegligible = 1e-30f;

inline Vector* vectors(float* floats) { return reinterpret_cast<Vector*>(floats); }
inline const Vector* vectors(const float* floats) { return reinterpret_cast<const Vector*>(floats); }

inline Vector clipToUnit(Vector value) {
  const Vector zero = {}, one = zero + 1.0f;
  const Vector positive = value > zero ? value : zero;
  return positive < one ? positive : one;
}

inline float sumOfLanes(Vector value) {
  float sum = 0;
  for (int lane = 0; lane < LANES; lane++) sum += value[lane];
  return sum;
}

// Sums the tiles of `table` that `indices` name.
inline void sumTiles(const float* table, const uint16_t* indices, int count, Vector (&sums)[kVectors]) {
  FOR_EACH_VECTOR(v) sums[v] = Vector{};
  for (int at = 0; at < count; at++) {
    const Vector* tile = vectors(table + size_t{indices[at]} * kTile);
    FOR_EACH_VECTOR(v) sums[v] += tile[v];
  }
}

inline size_t outputTileAt(const Shape& shape, const Chunk& chunk, int view, int tile) {
  const size_t row = chunk.buckets[view / kPlayers] * kPlayers + view % kPlayers;
  return shape.outputWeightsAt + row * shape.hidden + tile * kTile;
}

void forward(const Shape& shape, const float* weights, Chunk& chunk) {
  Vector totals[kChunkSize] = {};
  for (int tile = 0; tile < shape.hidden / kTile; tile++) {
    const float* featureTiles = weights + size_t(tile) * shape.rows * kTile;
    for (int view = 0; view < chunk.size * kPlayers; view++) {
      Vector sums[kVectors];
      sumTiles(featureTiles, chunk.rows[view], chunk.rowCounts[view / kPlayers], sums);
      const Vector* outputWeights = vectors(weights + outputTileAt(shape, chunk, view, tile));
      Vector* activations = vectors(chunk.activations + (tile * kViews + view) * kTile);
      Vector total = totals[view / kPlayers];
      FOR_EACH_VECTOR(v) {
        const Vector clipped = clipToUnit(sums[v]);
        activations[v] = clipped;
        total += clipped * clipped * outputWeights[v];
      }
      totals[view / kPlayers] = total;
    }
  }
  for (int at = 0; at < chunk.size; at++) {
    chunk.outputs[at] = sumOfLanes(totals[at]) + weights[shape.outputBiasesAt + chunk.buckets[at]];
  }
}

// A counting sort. It lets a row's gradient be summed in registers and stored once, not once for each position.
void listUsersOfRows(const Shape& shape, Chunk& chunk) {
  int* first = chunk.firstUser;
  const int views = chunk.size * kPlayers;
  for (int row = 0; row <= shape.rows; row++) first[row] = 0;
  for (int view = 0; view < views; view++) {
    for (int at = chunk.rowCounts[view / kPlayers]; at-- > 0;) first[chunk.rows[view][at]]++;
  }
  for (int row = 1; row <= shape.rows; row++) first[row] += first[row - 1];
  for (int view = 0; view < views; view++) {
    for (int at = chunk.rowCounts[view / kPlayers]; at-- > 0;) chunk.users[--first[chunk.rows[view][at]]] = view;
  }
}

void backThroughOutput(const Shape& shape, const float* weights, Chunk& chunk, int tile, float* gradient) {
  const Vector zero = {}, one = zero + 1.0f;
  for (int view = 0; view < chunk.size * kPlayers; view++) {
    const float slope = chunk.slopes[view / kPlayers];
    const size_t outputAt = outputTileAt(shape, chunk, view, tile);
    const Vector* outputWeights = vectors(weights + outputAt);
    Vector* outputGradient = vectors(gradient + outputAt);
    Vector* activations = vectors(chunk.activations + (tile * kViews + view) * kTile);
    FOR_EACH_VECTOR(v) {
      const Vector clipped = activations[v], scaled = clipped * slope;
      outputGradient[v] += scaled * clipped;
      activations[v] = clipped < one ? (scaled + scaled) * outputWeights[v] : zero;
    }
  }
}

void backward(const Shape& shape, const float* weights, Chunk& chunk, float* gradient) {
  listUsersOfRows(shape, chunk);
  for (int at = 0; at < chunk.size; at++) gradient[shape.outputBiasesAt + chunk.buckets[at]] += chunk.slopes[at];
  for (int tile = 0; tile < shape.hidden / kTile; tile++) {
    backThroughOutput(shape, weights, chunk, tile, gradient);
    for (int row = 0; row < shape.rows; row++) {
      const int first = chunk.firstUser[row], count = chunk.firstUser[row + 1] - first;
      if (count == 0) continue;
      Vector sums[kVectors];
      sumTiles(chunk.activations + tile * kViews * kTile, chunk.users + first, count, sums);
      Vector* rowGradient = vectors(gradient + (size_t(tile) * shape.rows + row) * kTile);
      FOR_EACH_VECTOR(v) rowGradient[v] += sums[v];
    }
  }
}

inline Vector flushed(Vector value) { return (value < kNegligible) & (value > -kNegligible) ? Vector{} : value; }

void adam(AdamStep step, AdamState state, float* const* gradients, int gradientCount, size_t begin, size_t end) {
  const Vector limit = Vector{} + step.weightLimit;
  for (size_t at = begin; at < end; at += LANES) {
    Vector gradient = {};
    for (int source = 0; source < gradientCount; source++) {
      gradient += *vectors(gradients[source] + at);
      *vectors(gradients[source] + at) = Vector{};
    }
    gradient *= step.gradientScale;
    Vector& momentum = *vectors(state.momentum + at);
    Vector& variance = *vectors(state.variance + at);
    momentum = flushed(gradient + (momentum - gradient) * step.momentumDecay);
    variance = flushed(variance * step.varianceDecay + gradient * gradient * (1 - step.varianceDecay));
    Vector deviation = variance;
    for (int lane = 0; lane < LANES; lane++) deviation[lane] = __builtin_sqrtf(deviation[lane]);
    Vector& weight = *vectors(state.weights + at);
    const Vector moved = weight * step.weightRetention - momentum * step.stepSize / (deviation + step.epsilon);
    const Vector capped = moved < limit ? moved : limit;
    weight = capped > -limit ? capped : -limit;
  }
}

}  // namespace

const Kernel KERNEL = {NAME_OF(KERNEL), forward, backward, adam};
