#include "trainer.h"

#include <algorithm>
#include <cmath>
#include <thread>

namespace {

constexpr size_t kPrefetchDistance = 16;

Shape shapeOf(const Settings& settings) {
  const int rows = settings.features + 1;
  const size_t outputWeightsAt = size_t(rows) * settings.hidden;
  const size_t outputBiasesAt = outputWeightsAt + size_t(settings.buckets) * kPlayers * settings.hidden;
  return {settings.hidden, rows, settings.buckets, outputWeightsAt, outputBiasesAt, outputBiasesAt + kTile};
}

float sigmoid(float value) { return 1 / (1 + std::exp(-value)); }

// Adds the derivative by `centipawns` to `slope`.
float squaredError(float centipawns, float scale, float target, float weight, float& slope) {
  const float predicted = sigmoid(centipawns / scale), error = predicted - target;
  slope += weight * 2 * error * predicted * (1 - predicted) / scale;
  return weight * error * error;
}

}  // namespace

Trainer::Worker::Worker(const Shape& shape)
    : gradient(shape.size), activations(size_t(kChunkSize) * kPlayers * shape.hidden), firstUser(shape.rows + 1) {}

Trainer::Trainer(const Settings& settings, const Kernel& kernel, std::unique_ptr<InputTables> tables)
    : settings(settings),
      kernel(kernel),
      tables(std::move(tables)),
      shape(shapeOf(settings)),
      weights(shape.size),
      momentum(shape.size),
      variance(shape.size),
      workers(settings.threads, Worker(shape)) {
  for (Worker& worker : workers) {
    worker.chunk.activations = worker.activations.data();
    worker.chunk.firstUser = worker.firstUser.data();
  }
}

size_t Trainer::parameterCount() const { return shape.outputBiasesAt + shape.buckets; }

size_t Trainer::stateSize() const { return 3 * parameterCount(); }

size_t Trainer::tiledIndex(size_t index) const {
  if (index >= shape.outputWeightsAt) return index;
  const size_t row = index / shape.hidden, unit = index % shape.hidden;
  return (unit / kTile * shape.rows + row) * kTile + unit % kTile;
}

void Trainer::load(const float* state) {
  for (Floats* part : {&weights, &momentum, &variance}) {
    for (size_t index = 0; index < parameterCount(); index++) part->data()[tiledIndex(index)] = *state++;
  }
}

void Trainer::save(float* state) const {
  for (const Floats* part : {&weights, &momentum, &variance}) {
    for (size_t index = 0; index < parameterCount(); index++) *state++ = part->data()[tiledIndex(index)];
  }
}

BatchResult Trainer::evaluate(Batch batch, float* scores) { return run(batch, scores); }

BatchResult Trainer::learn(Batch batch, float learningRate, double stepNumber) {
  const BatchResult result = run(batch, nullptr);
  if (!result.isDamaged) {
    update(batch.size, learningRate, stepNumber);
  } else {
    for (Worker& worker : workers) std::fill_n(worker.gradient.data(), shape.size, 0.0f);
  }
  return result;
}

// Shares are fixed rather than claimed, so that a run gives the same floats every time.
template <typename Job>
void Trainer::onEveryThread(Job job) {
  std::vector<std::thread> threads;
  for (size_t index = 1; index < workers.size(); index++) threads.emplace_back(job, index);
  job(0);
  for (std::thread& thread : threads) thread.join();
}

// Without `scores` it gathers gradients instead.
BatchResult Trainer::run(Batch batch, float* scores) {
  onEveryThread([&](size_t index) {
    const size_t begin = batch.size * index / workers.size(), end = batch.size * (index + 1) / workers.size();
    const Batch share = {batch.records, batch.indices + begin, end - begin};
    workers[index].result = runShare(workers[index], share, scores ? scores + begin : nullptr);
  });
  BatchResult total;
  for (const Worker& worker : workers) {
    total.loss += worker.result.loss / batch.size;
    total.isDamaged |= worker.result.isDamaged;
  }
  return total;
}

BatchResult Trainer::runShare(Worker& worker, Batch batch, float* scores) {
  const auto addressOf = [&](size_t at) { return batch.records + size_t{batch.indices[at]} * sizeof(Record); };
  Chunk& chunk = worker.chunk;
  Record records[kChunkSize];
  BatchResult result;
  for (size_t first = 0; first < batch.size; first += kChunkSize) {
    chunk.size = std::min<size_t>(kChunkSize, batch.size - first);
    for (int at = 0; at < chunk.size; at++) {
      __builtin_prefetch(addressOf(std::min(first + at + kPrefetchDistance, batch.size - 1)));
      std::memcpy(&records[at], addressOf(first + at), sizeof(Record));
    }
    for (int at = 0; at < chunk.size; at++) {
      if (!unpack(records[at], *tables, settings.features, chunk, at)) return {0, true};
    }
    kernel.forward(shape, weights.data(), chunk);
    for (int at = 0; at < chunk.size; at++) {
      const float centipawns = chunk.outputs[at] * settings.outputScale;
      float slope = 0;
      result.loss += lossOf(records[at], centipawns, slope);
      chunk.slopes[at] = slope * settings.outputScale;
      if (scores) scores[first + at] = centipawns;
    }
    if (!scores) kernel.backward(shape, weights.data(), chunk, worker.gradient.data());
  }
  return result;
}

float Trainer::lossOf(const Record& record, float centipawns, float& slope) const {
  const float scale = settings.sigmoidScale, tailScale = scale * settings.tailStretch;
  const float expected = sigmoid(record.score / scale);
  const float resultShare = record.result == kNoResult ? 0 : settings.resultShare;
  const float target = expected + resultShare * (record.result / 2.0f - expected);
  const float loss = squaredError(centipawns, scale, target, 1, slope);
  return loss + squaredError(centipawns, tailScale, sigmoid(record.score / tailScale), settings.tailWeight, slope);
}

void Trainer::update(size_t batchSize, float learningRate, double stepNumber) {
  const double momentumBias = 1 - std::pow(settings.momentumDecay, stepNumber);
  const double varianceBias = 1 - std::pow(settings.varianceDecay, stepNumber);
  const AdamStep featureStep = {1.0f / batchSize,
                                settings.momentumDecay,
                                settings.varianceDecay,
                                float(learningRate * std::sqrt(varianceBias) / momentumBias),
                                settings.epsilon,
                                1 - learningRate * settings.weightDecay,
                                settings.featureLimit};
  AdamStep outputStep = featureStep;
  outputStep.weightLimit = settings.outputLimit;

  std::vector<float*> gradients;
  for (Worker& worker : workers) gradients.push_back(worker.gradient.data());
  const AdamState state = {weights.data(), momentum.data(), variance.data()};
  const auto shareStart = [&](size_t index) { return shape.outputWeightsAt / kTile * index / workers.size() * kTile; };
  onEveryThread([&](size_t index) {
    kernel.adam(featureStep, state, gradients.data(), gradients.size(), shareStart(index), shareStart(index + 1));
  });
  kernel.adam(outputStep, state, gradients.data(), gradients.size(), shape.outputWeightsAt, shape.size);
  limitOutputSums();
}

// The engine sums a bucket in 32 bits. Its worst case has every weight of one sign fully active.
void Trainer::limitOutputSums() {
  const size_t width = size_t(kPlayers) * shape.hidden;
  for (int bucket = 0; bucket < shape.buckets; bucket++) {
    float* row = weights.data() + shape.outputWeightsAt + bucket * width;
    float sum = 0, magnitude = 0;
    for (size_t at = 0; at < width; at++) {
      sum += row[at];
      magnitude += std::abs(row[at]);
    }
    const float worst = (magnitude + std::abs(sum)) / 2;
    if (worst <= settings.outputSumLimit) continue;
    for (size_t at = 0; at < width; at++) row[at] *= settings.outputSumLimit / worst;
  }
}
