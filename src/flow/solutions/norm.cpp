#include "flow/solutions/norm.hpp"

#include "model/range.hpp"

namespace carlcert {

Enclosure initial_norm(const Ivp& ivp) {
  Rational rational;
  std::optional<Enclosure> irrational;
  for (const Side& side : ivp.initial) {
    for (const Constant* end : {&side.lower, &side.upper}) {
      if (end->exact() != nullptr) {
        rational = std::max(rational, abs(*end->exact()));
      } else {
        irrational = max(irrational.value_or(Enclosure()), abs(Enclosure(end->ball())));
      }
    }
  }
  return irrational ? max(Enclosure(rational), *irrational) : rational;
}

Balls::Balls(const Ivp& ivp, const Time& time)
    : states_(ivp.states()), rates_(ivp.rates()), start_(outer(ivp.sides())) {
  for (int k = states_; k < std::ssize(rates_); ++k) {
    Interval& range = coefficients_.emplace_back(start_[k]);
    if (rates_[k].is_zero()) continue;
    const Enclosure least = infimum(Polynomial::variable(k), ivp, time);
    const Enclosure most = supremum(Polynomial::variable(k), ivp, time);
    const auto is_modest = [](const Ball& x) {
      return x.is_finite() && (x.is_zero() || std::abs(x.log2()) < 1e4);
    };
    bounded_ = bounded_ && is_modest(least.lower()) && is_modest(most.upper());
    if (!bounded_) return;
    range = {least.rational_lower(), most.rational_upper()};
  }
}

bool Balls::is_invariant(const Rational& radius) const {
  return bounded_ && is_invariant_ball(rates_, radius, coefficients_);
}

Barriers Balls::barriers(const Rational& radius) const {
  return bounded_ ? find_barriers(rates_, start_, radius, coefficients_)
                  : Barriers{.radius = radius};
}

Box Balls::region(const Rational& radius) const {
  Box box(states_, Interval(-radius, radius));
  box.insert(box.end(), coefficients_.begin(), coefficients_.end());
  return box;
}

std::optional<Ball> Balls::entered(const Integrator& integrator, const Ball& larger) const {
  // The test is exact and so not cheap. Missing the moment costs only a few more steps.
  if (integrator.steps() > 8 && integrator.steps() % 8 != 0) return std::nullopt;
  Ball norm;
  for (int i = 0; i < states_; ++i) norm = max(norm, abs(integrator.state(i)).upper());
  for (const Ball& radius : {norm, max(norm, larger).upper()}) {
    if (!radius.is_finite() || (!radius.is_zero() && std::abs(radius.log2()) > 1e4)) break;
    if (is_invariant(radius.to_rational())) return radius;
  }
  return std::nullopt;
}

Task norm_task(const Ivp& ivp, const Time& time, const Balls& balls) {
  Task task{"integrating", [&ivp] { return field_program(ivp); }, unknown_sides(ivp), time};
  task.reached = initial_norm(ivp).lower();
  task.watch = [&balls](const Integrator& integrator, const Peak& peak) {
    // The larger ball is for a solution that creeps up to an equilibrium on its surface.
    const Enclosure so_far = peak.enclosure();
    return balls.entered(integrator, ldexp(so_far.upper(), 1) - so_far.lower());
  };
  return task;
}

}  // namespace carlcert
