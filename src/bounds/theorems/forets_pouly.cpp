// Theorems 4.2 and 4.3 of Forets and Pouly, on the quadratic lift.
#include "bounds/method.hpp"

namespace carlcert {
namespace {

Number lifted_start(const Setting& setting) {
  return lifted_radius(setting.constants().start, setting.system.h());
}

}  // namespace

Evaluation fp_backward_bound(const Setting& setting) {
  const System& system = setting.system;
  const LiftConstants& lift = system.lift(setting.time);
  const Number& mu = lift.logarithmic_norm;
  if (setting.time.infinite && less(mu, 0) != Truth::yes) {
    return Evaluation::unmet(less(mu, 0),
                             "T = ∞ needs a negative logarithmic norm of the lifted system");
  }
  const Number a = lifted_radius(setting.radius, system.h());
  const Number gamma = a * lift.quadratic_norm * growth_up_to(mu, setting.time);
  const Number bound = setting.constants().weight() * a * pow(gamma, setting.order);
  return {.value = bound.enclosure(),
          .reason = "Theorem 4.2 of Forets and Pouly",
          .details = {{"gamma", gamma.enclosure()}},
          .diverges = less(gamma, 1) == Truth::no};
}

Evaluation fp_backward_horizon(const Setting& setting) {
  const LiftConstants& lift = setting.system.lift(setting.time);
  const Number a = lifted_radius(setting.radius, setting.system.h());
  return {.value = growth_time(lift.logarithmic_norm, 1 / (a * lift.quadratic_norm)),
          .reason = "where the base of Theorem 4.2 of Forets and Pouly reaches 1"};
}

Evaluation fp_series_bound(const Setting& setting) {
  const LiftConstants& lift = setting.system.lift(setting.time);
  const Number end = setting.time.end.value();
  const Number b = lifted_start(setting);
  const Number rate = b * lift.quadratic_norm;
  const Number q = rate * growth_integral(lift.linear_norm, end);
  Truth converges = setting.time.infinite ? Truth::unknown : less(q, 1);
  // q ≥ rate·T, which serves when T is so large that q has no finite enclosure.
  if (setting.time.infinite ? less(0, rate) == Truth::yes : less(rate * end, 1) == Truth::no) {
    converges = Truth::no;
  }
  if (converges != Truth::yes) {
    return Evaluation::unmet(converges, "q ≥ 1: T is at or past this method's horizon",
                             "q could not be told from 1");
  }
  const Number bound = setting.constants().weight() * b * exp(lift.linear_norm * end) *
                       pow(q, setting.order) / (1 - q);
  return {.value = bound.enclosure(),
          .reason = "Theorem 4.3 of Forets and Pouly",
          .details = {{"q", q.enclosure()}}};
}

Evaluation fp_series_horizon(const Setting& setting) {
  const LiftConstants& lift = setting.system.lift(setting.time);
  return {.value = growth_time(lift.linear_norm, 1 / (lifted_start(setting) * lift.quadratic_norm)),
          .reason = "where q reaches 1"};
}

}  // namespace carlcert
