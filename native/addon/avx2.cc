#include "kernel.h"

#ifdef SPLITPOINT_X64
#include <immintrin.h>

// Only this file may use AVX2. MSVC allows the intrinsics without being asked.
#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2"))), apply_to = function)
#elif defined(__GNUC__)
#pragma GCC target("avx2")
#endif

#include "evaluate.h"

namespace splitpoint {
namespace {

struct Avx2 {
  using Vector = __m256i;
  using Sum = __m256i;
  static constexpr size_t LANES = 16;

  static Vector load(const int16_t* from) { return _mm256_load_si256(reinterpret_cast<const Vector*>(from)); }
  static void store(int16_t* to, Vector a) { _mm256_store_si256(reinterpret_cast<Vector*>(to), a); }
  static Vector add(Vector a, Vector b) { return _mm256_add_epi16(a, b); }
  static Vector subtract(Vector a, Vector b) { return _mm256_sub_epi16(a, b); }
  static Vector multiply(Vector a, Vector b) { return _mm256_mullo_epi16(a, b); }
  static Vector clip(Vector a) {
    return _mm256_min_epi16(_mm256_max_epi16(a, zero()), _mm256_set1_epi16(ACTIVATION_MAX));
  }
  static Sum zero() { return _mm256_setzero_si256(); }
  static Sum addProducts(Sum sum, Vector a, Vector b) { return _mm256_add_epi32(sum, _mm256_madd_epi16(a, b)); }
  static uint32_t total(Sum sum) {
    alignas(Sum) uint32_t lanes[sizeof(Sum) / sizeof(uint32_t)];
    _mm256_store_si256(reinterpret_cast<Sum*>(lanes), sum);
    uint32_t result = 0;
    for (uint32_t lane : lanes) result += lane;
    return result;
  }
};

}  // namespace

void evaluateAvx2(const Kernel& kernel) { Evaluator<Avx2>::evaluate(kernel); }

}  // namespace splitpoint

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
