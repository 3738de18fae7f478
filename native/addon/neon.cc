#include "kernel.h"

#ifdef SPLITPOINT_ARM64
#include <arm_neon.h>

#include "evaluate.h"

namespace splitpoint {
namespace {

struct Neon {
  // Unsigned, because GCC takes signed vector arithmetic never to wrap.
  using Vector = uint16x8_t;
  // The halves add up apart, so that neither waits for the other.
  struct Sum {
    int32x4_t low;
    int32x4_t high;
  };
  static constexpr size_t LANES = 8;

  static Vector load(const int16_t* from) { return vreinterpretq_u16_s16(vld1q_s16(from)); }
  static void store(int16_t* to, Vector a) { vst1q_s16(to, asSigned(a)); }
  static Vector add(Vector a, Vector b) { return vaddq_u16(a, b); }
  static Vector subtract(Vector a, Vector b) { return vsubq_u16(a, b); }
  static Vector multiply(Vector a, Vector b) { return vmulq_u16(a, b); }
  static Vector clip(Vector a) {
    return vreinterpretq_u16_s16(vminq_s16(vmaxq_s16(asSigned(a), vdupq_n_s16(0)), vdupq_n_s16(ACTIVATION_MAX)));
  }
  static Sum zero() { return {vdupq_n_s32(0), vdupq_n_s32(0)}; }
  static Sum addProducts(Sum sum, Vector a, Vector b) {
    return {vmlal_s16(sum.low, vget_low_s16(asSigned(a)), vget_low_s16(asSigned(b))),
            vmlal_high_s16(sum.high, asSigned(a), asSigned(b))};
  }
  static uint32_t total(Sum sum) {
    return vaddvq_u32(vaddq_u32(vreinterpretq_u32_s32(sum.low), vreinterpretq_u32_s32(sum.high)));
  }
  static int16x8_t asSigned(Vector a) { return vreinterpretq_s16_u16(a); }
};

}  // namespace

void evaluateNeon(const Kernel& kernel) { Evaluator<Neon>::evaluate(kernel); }

}  // namespace splitpoint

#endif
