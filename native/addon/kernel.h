// The state of one kernel, and the C++ side of the contract in ../kernel.ts.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define SPLITPOINT_X64
#elif defined(__aarch64__) || defined(_M_ARM64)
#define SPLITPOINT_ARM64
#endif

namespace splitpoint {

constexpr int16_t ACTIVATION_MAX = 255;
constexpr uint32_t BIAS_SLOT = 0;
constexpr uint32_t SLOT_COUNT = 513;

constexpr size_t RESULT = 0;
constexpr size_t OWN_SLOT = 1;
constexpr size_t OTHER_SLOT = 2;
constexpr size_t BUCKET = 3;
constexpr size_t UPDATE_COUNT = 4;
constexpr size_t PREFETCH_WORD = 5;
constexpr size_t FIRST_UPDATE = 8;
constexpr size_t UPDATE_HEADER_WORDS = 4;
constexpr size_t OPERAND_WORDS = 1024;

// Words of an update's header.
constexpr size_t SOURCE_SLOT = 0;
constexpr size_t TARGET_SLOT = 1;
constexpr size_t ADDED_COUNT = 2;
constexpr size_t REMOVED_COUNT = 3;

constexpr size_t PLAYERS = 2;
constexpr size_t HIDDEN_STEP = 64;
constexpr size_t CACHE_LINE_BYTES = 64;

// Every array of int16 starts on a cache line.
struct alignas(CACHE_LINE_BYTES) Kernel {
  // Unsigned, so that one comparison also refuses a negative operand.
  uint32_t* operands;
  int16_t* slots;
  const int16_t* featureWeights;
  const int16_t* outputWeights;
  size_t hidden;
  uint32_t lastRow;
  uint32_t lastBucket;
  uintptr_t table;
};

void evaluateAvx512(const Kernel& kernel);
void evaluateAvx2(const Kernel& kernel);
void evaluateNeon(const Kernel& kernel);
void evaluateScalar(const Kernel& kernel);

}  // namespace splitpoint
