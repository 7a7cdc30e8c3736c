// What P_j ≤ h^j j! makes of Theorem 2: a finite geometric sum, and its two tails.
#include "bounds/method.hpp"
#include "model/constants.hpp"

namespace carlcert {
namespace {

/// Σ ρ^j over first ≤ j < end.
Number power_sum(const Number& rho, long first, long end) {
  const long terms = end - first;
  if ((rho - 1).is_zero()) return terms;
  // Where the closed form is 0/0 to this precision, each term is between the outer two.
  if (less(rho, 1) == Truth::unknown) {
    return hull(pow(rho.ball(), first), pow(rho.ball(), end - 1)) * terms;
  }
  return pow(rho, first) * (1 - pow(rho, terms)) / (1 - rho);
}

Evaluation tail_bound(const Setting& setting, const Number& k, const Number& gamma,
                      const char* source) {
  const Number bound = k * pow(gamma, support_gap(setting.degree, setting.system.h()));
  return {.value = bound.enclosure(),
          .reason = source,
          .details = {{"K", k.enclosure()}, {"gamma", gamma.enclosure()}},
          .diverges = less(gamma, 1) == Truth::no};
}

}  // namespace

bool is_past_geometric_horizon(const Setting& setting) {
  const Number ratio = setting.constants().rho(setting.time);
  return less(lifted_radius(setting.radius, setting.system.h()) * ratio, 1) == Truth::no;
}

Evaluation geometric_sum_bound(const Setting& setting) {
  const System& system = setting.system;
  const Number ratio = setting.constants().rho(setting.time);
  const Number sum = power_sum(ratio, support_gap(setting.degree, system.h()), setting.degree);
  const Number bound = setting.constants().weight() * ratio *
                       pow(setting.radius, setting.degree + 1) *
                       pow(max(setting.radius, 1), system.h() - 1) * sum;
  return {.value = bound.enclosure(),
          .reason = "the finite geometric sum, Remark 1 of Boreale and Collodi",
          .diverges = is_past_geometric_horizon(setting)};
}

Evaluation geometric_bound(const Setting& setting) {
  const long h = setting.system.h();
  const Number& radius = setting.radius;
  const Number ratio = setting.constants().rho(setting.time);
  const Number plus = pow(max(radius, 1), h - 1);
  const Number front = setting.constants().weight() * ratio * radius * plus;
  if (less(ratio, 1) == Truth::yes) {
    return tail_bound(setting, front * radius * plus / (1 - ratio), pow(radius, h) * ratio,
                      "the first tail (ρ < 1), Corollary 1 of Boreale and Collodi");
  }
  if (less(1, ratio) != Truth::yes) {
    return Evaluation::unmet((ratio - 1).is_zero() ? Truth::no : Truth::unknown,
                             "ρ = 1 exactly, which neither tail covers; use geometric-sum",
                             "ρ is too close to 1");
  }
  if (const Truth falls = less(radius * ratio, 1); falls != Truth::yes) {
    return Evaluation::unmet(falls, "ρ > 1 and Rρ ≥ 1; try a shorter time", "Rρ is too close to 1");
  }
  return tail_bound(setting, front / (ratio - 1), pow(radius * ratio, h),
                    "the last tail (ρ > 1), Corollary 2 of Boreale and Collodi");
}

Evaluation geometric_horizon(const Setting& setting) {
  const FieldConstants& field = setting.constants();
  // R·max(ρ, ρ^{1/h}) = 1 where ρ = 1/m(R).
  const Number level = 1 / (lifted_radius(setting.radius, field.h) * (field.h * field.c2));
  return {.value = growth_time(field.theta_rate(), level),
          .reason = "where R·max(ρ, ρ^(1/h)) reaches 1"};
}

}  // namespace carlcert
