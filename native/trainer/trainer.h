// A float network with its optimiser, and the threads that run batches through it.
#pragma once

#include <memory>
#include <vector>

#include "record.h"

// native/trainer/index.ts describes these.
struct Settings {
  int hidden, features, buckets, threads;
  float outputScale, sigmoidScale, resultShare, tailStretch, tailWeight;
  float momentumDecay, varianceDecay, epsilon, weightDecay;
  float featureLimit, outputLimit, outputSumLimit;
};

struct Batch {
  const uint8_t* records;
  const uint32_t* indices;
  size_t size;
};

struct BatchResult {
  double loss = 0;
  bool isDamaged = false;
};

class Trainer {
 public:
  Trainer(const Settings& settings, const Kernel& kernel, std::unique_ptr<InputTables> tables);

  // The floats that `load` and `save` take: weights, momentum and variance, untiled and unpadded.
  size_t stateSize() const;
  void load(const float* state);
  void save(float* state) const;

  // Leaves each position's centipawns in `scores`.
  BatchResult evaluate(Batch batch, float* scores);
  // `stepNumber` counts from 1.
  BatchResult learn(Batch batch, float learningRate, double stepNumber);

 private:
  class Floats {
   public:
    explicit Floats(size_t count) : tiles((count + kTile - 1) / kTile) {}
    float* data() { return reinterpret_cast<float*>(tiles.data()); }
    const float* data() const { return reinterpret_cast<const float*>(tiles.data()); }

   private:
    struct alignas(64) Tile {
      float values[kTile];
    };
    std::vector<Tile> tiles;
  };

  struct Worker {
    explicit Worker(const Shape& shape);
    Floats gradient, activations;
    std::vector<int> firstUser;
    Chunk chunk;
    BatchResult result;
  };

  template <typename Job>
  void onEveryThread(Job job);
  size_t parameterCount() const;
  size_t tiledIndex(size_t index) const;
  BatchResult run(Batch batch, float* scores);
  BatchResult runShare(Worker& worker, Batch batch, float* scores);
  float lossOf(const Record& record, float centipawns, float& slope) const;
  void update(size_t batchSize, float learningRate, double stepNumber);
  void limitOutputSums();

  const Settings settings;
  const Kernel& kernel;
  const std::unique_ptr<InputTables> tables;
  const Shape shape;
  Floats weights, momentum, variance;
  std::vector<Worker> workers;
};
