#include "numeric/quadrature.hpp"

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_calc.h>
#else
#include <acb_calc.h>
#endif

#include <exception>

#include "numeric/control.hpp"

namespace carlcert {
namespace {

struct Ratio {
  long power;
  const std::vector<Ball>& denominator;
  /// An exception cannot pass through Arb, so it waits here while zeros end the integration.
  std::exception_ptr interruption{};
};

// A rational function is holomorphic wherever it is finite, so `order` needs no further check.
int evaluate_ratio(acb_ptr result, const acb_t u, void* data, slong /*order*/, slong precision) {
  Ratio& ratio = *static_cast<Ratio*>(data);
  try {
    if (!ratio.interruption) Control::checkpoint();
  } catch (...) {
    ratio.interruption = std::current_exception();
  }
  if (ratio.interruption) {
    acb_zero(result);
    return 0;
  }
  acb_t below;
  acb_init(below);
  for (auto c = ratio.denominator.rbegin(); c != ratio.denominator.rend(); ++c) {
    acb_mul(below, below, u, precision);
    acb_add_arb(below, below, c->raw(), precision);
  }
  acb_pow_ui(result, u, ratio.power, precision);
  acb_div(result, result, below, precision);
  acb_clear(below);
  return 0;
}

}  // namespace

Ball integrate_ratio(long power, const std::vector<Ball>& denominator) {
  Ratio ratio{power, denominator};
  Ball result;
  // The integral may be tiny, so the tolerance is relative to a lower bound on its size.
  Ball largest;
  for (const Ball& c : denominator) largest += abs(c);
  const Magnitude tolerance =
      ldexp((1 / (largest * (power + 1))).magnitude(), 8 - Precision::bits());
  acb_t from;
  acb_t to;
  acb_t integral;
  acb_init(from);
  acb_init(to);
  acb_init(integral);
  acb_one(to);
  acb_calc_integrate(integral, evaluate_ratio, &ratio, from, to, Precision::bits() - 8,
                     tolerance.raw(), nullptr, Precision::bits());
  arb_swap(result.raw(), acb_realref(integral));
  acb_clear(integral);
  acb_clear(to);
  acb_clear(from);
  if (ratio.interruption) std::rethrow_exception(ratio.interruption);
  return result;
}

}  // namespace carlcert
