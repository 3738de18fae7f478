#include "kernel.h"

#ifdef SPLITPOINT_X64
#include <immintrin.h>

// Only this file may use AVX-512. MSVC allows the intrinsics without being asked.
#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx512f,avx512bw"))), apply_to = function)
#elif defined(__GNUC__)
#pragma GCC target("avx512f,avx512bw")
#endif

#include "evaluate.h"

namespace splitpoint {
namespace {

struct Avx512 {
  using Vector = __m512i;
  using Sum = __m512i;
  static constexpr size_t LANES = 32;

  static Vector load(const int16_t* from) { return _mm512_load_si512(reinterpret_cast<const Vector*>(from)); }
  static void store(int16_t* to, Vector a) { _mm512_store_si512(reinterpret_cast<Vector*>(to), a); }
  static Vector add(Vector a, Vector b) { return _mm512_add_epi16(a, b); }
  static Vector subtract(Vector a, Vector b) { return _mm512_sub_epi16(a, b); }
  static Vector multiply(Vector a, Vector b) { return _mm512_mullo_epi16(a, b); }
  static Vector clip(Vector a) {
    return _mm512_min_epi16(_mm512_max_epi16(a, zero()), _mm512_set1_epi16(ACTIVATION_MAX));
  }
  static Sum zero() { return _mm512_setzero_si512(); }
  static Sum addProducts(Sum sum, Vector a, Vector b) { return _mm512_add_epi32(sum, _mm512_madd_epi16(a, b)); }
  static uint32_t total(Sum sum) {
    alignas(Sum) uint32_t lanes[sizeof(Sum) / sizeof(uint32_t)];
    _mm512_store_si512(reinterpret_cast<Sum*>(lanes), sum);
    uint32_t result = 0;
    for (uint32_t lane : lanes) result += lane;
    return result;
  }
};

}  // namespace

void evaluateAvx512(const Kernel& kernel) { Evaluator<Avx512>::evaluate(kernel); }

}  // namespace splitpoint

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
