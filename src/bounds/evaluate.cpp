#include "bounds/evaluate.hpp"

#include <fmt/core.h>

#include "bounds/refine.hpp"
#include "flow/solutions/norm.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {
namespace {

/// Whether ∂f/∂t = 0.
Truth is_autonomous(const Ivp& ivp) {
  if (!varies_in_time(ivp)) return Truth::yes;
  Field clock = ivp.rates();
  std::fill_n(clock.begin(), ivp.states(), Polynomial());
  Field changes;
  for (const Polynomial& f : ivp.field) changes.push_back(lie_derivative(f, clock));
  return vanishes(changes, ivp, 0, degree(ivp));
}

/// Whether Θ(T) is finite.
Truth has_theta(const System& system, const Time& time) {
  return time.infinite ? less(system.constants(time).mu1, 0) : Truth::yes;
}

constexpr const char* needs_decay = "T = ∞ needs μ₁ < 0";

/// What the method answers whatever R is, if a hypothesis on the problem is not proved.
std::optional<Evaluation> unsuitable(const Method& method, const Setting& setting) {
  const System& system = setting.system;
  if (auto refusal = unsuitable_field(method, system)) return refusal;
  if (!method.has(Method::any_observable)) {
    const Subject& subject = system.subject();
    const Truth linear = vanishes(subject.outputs, subject.ivp, 2, subject.degree());
    if (linear != Truth::yes) {
      return Evaluation::unmet(linear,
                               "it needs an observable of degree 1; use dyson or a majorant",
                               "it needs an observable of degree 1, which could not be decided");
    }
  }
  if (exactness(system.subject(), setting.time, setting.degree) != nullptr) return std::nullopt;
  if (method.has(Method::lifted) && setting.order == 0) {
    return Evaluation::unmet(
        Truth::no,
        "not even order 1 of the quadratic lift fits in this many monomials; give --order");
  }
  // An unknown sign is left for a higher precision.
  const Precision precision(formula_precision(setting.accuracy));
  if (method.has(Method::needs_radius) && has_theta(system, setting.time) == Truth::no) {
    return Evaluation::unmet(Truth::no, needs_decay);
  }
  return std::nullopt;
}

std::string radius_text(const Hypothesis& hypothesis) {
  return hypothesis.value ? end_text(*hypothesis.value, 20, Rounding::up) : "?";
}

}  // namespace

void apply_hypothesis(Evaluation& result, const Hypothesis& hypothesis) {
  switch (hypothesis.status) {
    case RadiusStatus::proved:
      return;
    case RadiusStatus::assumed:
      result.status = Status::conditional;
      result.reason += fmt::format(", if R = {} holds", radius_text(hypothesis));
      return;
    case RadiusStatus::refuted:
      result.status = Status::invalid;
      result.reason =
          fmt::format("R = {} is false: {}", radius_text(hypothesis), hypothesis.reason);
      return;
    case RadiusStatus::undecided:
      result.status = Status::undecided;
      result.reason = "R is not proved: " + hypothesis.reason;
      return;
  }
}

Hypothesis establish_radius(const System& system, const Time& time,
                            const std::optional<Rational>& given, bool assume,
                            const Accuracy& accuracy) {
  const Precision precision(formula_precision(accuracy));
  if (given && assume && less(*given, initial_norm(system.ivp())) != Truth::yes) {
    return {RadiusStatus::assumed, true, *given, std::nullopt, "assumed, and not checked"};
  }
  try {
    return to_hypothesis(system.radius(time, given, accuracy), given.has_value());
  } catch (const Undecided& failure) {
    return {RadiusStatus::undecided, given.has_value(), given, std::nullopt, failure.what()};
  }
}

Hypothesis to_hypothesis(const Radius& radius, bool given) {
  RadiusStatus status = RadiusStatus::undecided;
  if (radius.holds() == Truth::yes) status = RadiusStatus::proved;
  if (radius.holds() == Truth::no) status = RadiusStatus::refuted;
  return {status, given, radius.value(), radius.supremum(), radius.reason()};
}

std::optional<Evaluation> unsuitable_field(const Method& method, const System& system) {
  const Ivp& ivp = system.ivp();
  if (system.is_forced() && !method.has(Method::allows_forcing)) {
    return Evaluation::unmet(
        vanishes(ivp.field, ivp, 0, 0),
        "f(0) ≠ 0; use a majorant, or move an equilibrium to the origin with `about`",
        "it needs f(0) = 0, which could not be decided");
  }
  const Truth steady = method.has(Method::lifted) ? is_autonomous(ivp) : Truth::yes;
  if (steady == Truth::yes) return std::nullopt;
  return Evaluation::unmet(steady, "its theorem is for coefficients that are constant in time");
}

std::string obstacle(const Method& method, const Setting& setting) {
  return unsuitable(method, setting).value_or(Evaluation()).reason;
}

Evaluation evaluate_bound(const Method& method, Setting setting, const Hypothesis& hypothesis) {
  if (auto refusal = unsuitable(method, setting)) return std::move(*refusal);
  const System& system = setting.system;
  const bool uses_radius = method.has(Method::needs_radius);
  Evaluation result;
  if (const char* reason = exactness(system.subject(), setting.time, setting.degree)) {
    result = {.value = Rational(), .reason = reason};
    if (hypothesis.status != RadiusStatus::refuted) return result;
  } else if (!uses_radius || hypothesis.value) {
    result = refined(system, setting.accuracy, [&] {
      if (uses_radius && hypothesis.value) {
        const Truth finite = has_theta(system, setting.time);
        if (finite != Truth::yes) return Evaluation::unmet(finite, needs_decay);
        setting.radius = *hypothesis.value;
      }
      return method.bound(setting);
    });
    if (result.value && !result.value->is_finite()) {
      result = Evaluation::undecided("the formula has no finite enclosure; try a shorter time");
    }
    if (result.status != Status::proved) return result;
    // A wide R or a wide constant can carry a ball below 0.
    if (result.value && certainly_less(result.value->lower(), 0)) {
      result.value = Enclosure(0, result.value->upper());
    }
    if (!bounds_error(method, system, setting.degree, setting.order)) {
      result.reason += fmt::format(", for the order-{} truncation of the {}, not for z_D",
                                   setting.order, system.h() == 1 ? "system" : "quadratic lift");
    }
  }
  if (uses_radius) apply_hypothesis(result, hypothesis);
  return result;
}

TimeFactors time_factors(const System& system, const Time& time, const Accuracy& accuracy) {
  const Precision precision(formula_precision(accuracy));
  const FieldConstants& field = system.constants(time);
  const Truth finite = has_theta(system, time);
  if (finite == Truth::yes) return {field.theta(time).enclosure(), field.rho(time).enclosure()};
  const Enclosure large =
      finite == Truth::no ? Enclosure::infinity() : Enclosure(0, Ball::infinity());
  return {large, system.is_linear() ? Enclosure() : large};
}

}  // namespace carlcert
