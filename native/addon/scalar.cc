#include "evaluate.h"

namespace splitpoint {
namespace {

struct Scalar {
  using Vector = int16_t;
  using Sum = uint32_t;
  static constexpr size_t LANES = 1;

  static Vector load(const int16_t* from) { return *from; }
  static void store(int16_t* to, Vector a) { *to = a; }
  static Vector add(Vector a, Vector b) { return static_cast<Vector>(a + b); }
  static Vector subtract(Vector a, Vector b) { return static_cast<Vector>(a - b); }
  static Vector multiply(Vector a, Vector b) { return static_cast<Vector>(a * b); }
  static Vector clip(Vector a) {
    const Vector positive = a > 0 ? a : Vector{0};
    return positive < ACTIVATION_MAX ? positive : ACTIVATION_MAX;
  }
  static Sum zero() { return 0; }
  static Sum addProducts(Sum sum, Vector a, Vector b) { return sum + static_cast<Sum>(a * b); }
  static uint32_t total(Sum sum) { return sum; }
};

}  // namespace

void evaluateScalar(const Kernel& kernel) { Evaluator<Scalar>::evaluate(kernel); }

}  // namespace splitpoint
