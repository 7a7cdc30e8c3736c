#include "bounds/evaluate.hpp"
#include "bounds/refine.hpp"
#include "flow/solutions/norm.hpp"
#include "numeric/control.hpp"

namespace carlcert {
namespace {

/// H(T): a horizon from the constants over [0,T]. It does not rise with T.
using HorizonOver = std::function<Enclosure(const Time&)>;

/// sup{T : T < H(T)}, which lies between t and H(t) for every t.
Enclosure fixed_point(const HorizonOver& horizon_over, long goal) {
  constexpr int most_probes = 40;
  constexpr long longest = 1'024;
  Ball lower;
  Ball upper = Ball::infinity();
  Ball t = 1;
  Ball last_t;
  Ball last_gap = Ball::infinity();
  for (int probe = 0; probe < most_probes; ++probe) {
    Control::checkpoint();
    const Enclosure h = horizon_over({t.to_rational()});
    const Ball width = upper - lower;
    lower = max(lower, min(t, h.lower()));
    upper = min(upper, max(t, h.upper()));
    if (Enclosure(lower, upper).accuracy() >= static_cast<double>(goal)) break;
    if (!upper.is_finite()) {
      if (!certainly_less(t, h.lower()) || certainly_at_most(longest, t)) break;
      t *= 4;
      continue;
    }
    if (certainly_at_most(width, upper - lower)) break;
    // The secant's zero of H(t) − t, with bisection as a safeguard.
    const Ball gap = h.ball().midpoint() - t;
    const Ball secant = (t - gap * (t - last_t) / (gap - last_gap)).midpoint();
    const bool inside = certainly_at_most(lower, secant) && certainly_at_most(secant, upper) &&
                        !(secant - t).is_zero();
    last_t = t;
    last_gap = gap;
    t = inside && probe % 4 != 3 ? secant : ldexp(lower + upper, -1).midpoint();
  }
  if (upper.is_finite()) return {lower, upper};
  const Enclosure always = horizon_over({0, true});
  return always.is_infinite() ? always : Enclosure(max(lower, always.lower()), upper);
}

Enclosure any_time() { return {0, Ball::infinity()}; }

/// The horizon for constants that grow with T. Its reason and its scaling are the last ones met.
Evaluation varying_horizon(const Method& method, const Setting& setting, bool follows_radius) {
  const System& system = setting.system;
  const Accuracy& accuracy = setting.accuracy;
  Evaluation result;
  const auto at = [&](const Time& time, const Number& radius) {
    Setting there = setting;
    there.time = time;
    there.radius = max(radius, setting.radius);
    Evaluation e = refined(system, accuracy, [&] { return method.horizon(there); });
    Enclosure value = e.value.value_or(any_time());
    // One overestimated constant is enough to move the bracket.
    e.searched = result.searched = e.searched || result.searched;
    if (e.value || !result.value) result = std::move(e);
    return value;
  };
  const HorizonOver horizon_over = [&](const Time& time) -> Enclosure {
    if (!follows_radius) return at(time, 0);
    const Enclosure& radius = system.norm(time, accuracy).peak;
    return {radius.is_finite() ? at(time, radius.upper()).lower() : Ball(),
            at(time, radius.lower()).upper()};
  };
  const Precision precision(formula_precision(accuracy));
  const bool from_box = follows_radius && !system.has_one_solution();
  const Enclosure time = fixed_point(horizon_over, from_box ? accuracy.box : accuracy.point);
  if (result.value) result.value = time;
  return result;
}

Evaluation steady_horizon(const Method& method, const Setting& setting, bool follows_radius) {
  const System& system = setting.system;
  Evaluation result = refined(system, setting.accuracy, [&] { return method.horizon(setting); });
  if (!result.value || !follows_radius) return result;
  const TimeLimit limit = [&](const Rational& radius) {
    Setting there = setting;
    there.radius = max(radius, setting.radius);
    return method.horizon(there).value.value_or(any_time());
  };
  // Methods with one condition give one reason, and so share the search.
  const Crossing& crossing = system.crossing(result.reason, limit, setting.accuracy);
  result.value = crossing.time;
  if (!crossing.failure.empty()) result.reason = crossing.failure;
  return result;
}

}  // namespace

Evaluation evaluate_horizon(const Method& method, const System& system,
                            const std::optional<Rational>& radius, const Accuracy& accuracy,
                            bool may_rescale, bool thorough) {
  if (auto refusal = unsuitable_field(method, system)) return std::move(*refusal);
  if (system.is_linear() || system.rests()) {
    return {.value = Enclosure::infinity(), .reason = "the truncation is exact"};
  }
  const Precision precision(2 * formula_precision(accuracy));
  const Number least_radius = max(Number(radius.value_or(0)), Number(initial_norm(system.ivp())));
  const Setting setting{system, {}, 1, 1, accuracy, least_radius, may_rescale, thorough};
  const bool follows_radius = method.has(Method::needs_radius) && !radius;
  Evaluation result;
  try {
    if (method.has(Method::searched)) return method.horizon(setting);
    result = varies_in_time(system.ivp()) ? varying_horizon(method, setting, follows_radius)
                                          : steady_horizon(method, setting, follows_radius);
  } catch (const Undecided& failure) {
    return Evaluation::undecided(failure.what());
  }
  if (result.value && !result.value->is_finite() && !result.value->is_infinite()) {
    result.status = Status::undecided;
    result.reason = "only a lower end is proved: " + result.reason;
  }
  if (result.value && !method.has(Method::any_observable) && system.subject().degree() > 1) {
    result.reason += ", for observables of degree 1 and not for this one";
  }
  return result;
}

Enclosure transition_time(const System& system, const Accuracy& accuracy) {
  if (system.is_linear()) return Enclosure::infinity();
  const Precision precision(formula_precision(accuracy));
  const HorizonOver transition = [&](const Time& time) {
    const FieldConstants& field = system.constants(time);
    return growth_time(field.theta_rate(), 1 / (field.h * field.c2));
  };
  return varies_in_time(system.ivp()) ? fixed_point(transition, accuracy.point) : transition({});
}

}  // namespace carlcert
