#include "certificate/witness/claims.hpp"

#include "carlcert/limits.hpp"
#include "certificate/rounding.hpp"
#include "certificate/witness/circle.hpp"
#include "certificate/witness/envelope.hpp"
#include "certificate/witness/solutions.hpp"
#include "certificate/witness/trajectory.hpp"
#include "model/constants.hpp"
#include "model/lift.hpp"

namespace carlcert::cert {
namespace {

std::optional<Enclosure> method_value(const System& system, const Certificate& certificate,
                                      const Method& method, const Rational& radius) {
  const Instance& problem = certificate.problem;
  const Evaluation evaluation = method.bound({system,
                                              latest_time(certificate),
                                              problem.degree.value_or(1),
                                              problem.order.value_or(1),
                                              {Precision::bits(), Precision::bits()},
                                              radius});
  return evaluation.status == Status::proved ? evaluation.value : std::nullopt;
}

/// The bounds of Forets and Pouly for an observable of norm 1. No one field need have these norms.
std::optional<Number> lifted_value(const Certificate& certificate, const LiftBounds& lift,
                                   const Method& method, const Rational& radius) {
  const Time time = latest_time(certificate);
  const bool backward = method.has(Method::needs_radius);
  const Rational& rate = backward ? lift.logarithmic_norm : lift.linear_norm;
  if (time.infinite && rate.sign() >= 0) return std::nullopt;
  const Rational r = backward ? radius : start_norm(certificate);
  const Rational size = std::max(r, pow(r, degree_step(certificate.problem.ivp)));
  const Number q = growth_up_to(rate, time) * (size * lift.quadratic_norm);
  const Number value = pow(q, certificate.problem.order.value_or(1)) * size;
  if (backward) return value;
  if (less(q, 1) != Truth::yes) return std::nullopt;
  return value * exp(Number(rate * time.rational())) / (1 - q);
}

/// Finds the precision at which the formula is seen to be at most `upper`.
void confirm_formula(Certificate& certificate, const System& system, const Method& method,
                     const Rational& upper) {
  // The checker keeps rationals of 8 times its precision exact, which is more than we do.
  constexpr long bits_for_ties = 2048;
  const Rational radius = certificate.problem.radius.value_or(0);
  for (long bits = 192; bits <= limits::precision_bits; bits *= 2) {
    const Precision precision(bits);
    const std::optional<Enclosure> value = formula_value(system, certificate, method, radius, bits);
    if (!value) continue;
    if (certainly_less(value->upper(), upper)) return certificate.need_precision(bits);
    if (value->exact() == upper) return certificate.need_precision(bits_for_ties);
  }
  throw Undecided("its value is not shown to be at most the figure");
}

}  // namespace

Certificate empty_certificate(const Instance& instance) {
  Certificate certificate{instance};
  Instance& problem = certificate.problem;
  problem.time.reset();
  problem.degree.reset();
  problem.order.reset();
  problem.radius.reset();
  problem.unsafe.clear();
  for (const Side& side : instance.ivp.sides()) {
    certificate.enclosure.push_back(enclosure_of(side));
    if (!side.exact()) certificate.need_precision(enclosure_bits);
  }
  return certificate;
}

void set_time(Certificate& certificate, const Time& time) {
  certificate.problem.time = time;
  certificate.until = enclosure_of(time.end);
  if (certificate.until.lower.sign() < 0) throw Undecided("the time is too near 0");
  if (!certificate.until.is_point()) certificate.need_precision(enclosure_bits);
}

bool is_plain(const Certificate& certificate) {
  return certificate.problem.ivp.is_rational() && certificate.until.is_point() &&
         !certificate.problem.norm;
}

MajorantChoice majorant_choice(const Method& method, const Instance& instance,
                               std::vector<Rational> scaling) {
  scaling.resize(instance.ivp.field.size(), 1);
  return {std::string(method.name), std::move(scaling)};
}

void require_checkable(const Method& method, const Certificate& certificate) {
  const Ivp& ivp = certificate.problem.ivp;
  if (is_trivially_zero(certificate, method) && !method.has(Method::lifted)) return;
  if (!vanishes_at_origin(ivp) && !is_majorant(method)) throw Undecided("it needs f(0) = 0");
  if (!method.has(Method::lifted)) return;
  if (varies_in_time(ivp)) throw Undecided("it needs constant coefficients");
  if (!lift_fits(ivp.field, degree_step(ivp)))
    throw Undecided("the quadratic lift is too large to check");
}

void add_radius(Certificate& certificate, const std::vector<Rational>& radii) {
  std::string failure = "no radius is small enough for the figure";
  const TubeSystem system = field_system(certificate.problem.ivp);
  for (const Rational& radius : radii) {
    try {
      Budget budget(&radius == &radii.back() ? Budget::full : Budget::brief);
      certificate.pieces = cover(certificate, system, {radius}, budget);
      certificate.problem.radius = radius;
      return;
    } catch (const Undecided& reason) {
      failure = "no witness for the radius " + number_text(round_up(radius, 20)) + ": " +
                reason.what() + "; try a larger radius or a shorter time";
    }
  }
  throw Undecided(failure);
}

void claim_within_radius(Certificate& certificate, const Figure& upper) {
  certificate.claims.emplace_back(SizeClaim{.figure = upper});
}

void claim_above(Certificate& certificate, const Rational& level) {
  claim_reached(certificate, SizeClaim::Quantity::supremum, SizeClaim::Relation::above, level,
                first_digits);
}

std::vector<Rational> radii_above(const Rational& tight, int slack,
                                  const std::function<bool(const Rational&)>& fits) {
  constexpr int least_slack = 60;
  for (int k = slack; k <= least_slack; k += 1 + k / 12) {
    const Rational radius = round_up(tight * (1 + power_of_ten(-k)), k + 2);
    if (fits(radius)) return {radius};
  }
  if (fits(tight)) return {tight};
  return {};
}

std::optional<Enclosure> formula_value(const System& system, const Certificate& certificate,
                                       const Method& method, const Rational& radius, long bits) {
  const Precision precision(bits);
  if (is_plain(certificate)) return method_value(system, certificate, method, radius);
  const Envelope envelope(certificate, {}, false);
  const Number weight = envelope.weights()[1];
  if (method.has(Method::lifted)) {
    const std::optional<Number> value = lifted_value(certificate, envelope.lift(), method, radius);
    return value ? std::optional((*value * weight).enclosure()) : std::nullopt;
  }
  const std::optional<Enclosure> value =
      method_value(System(envelope.worst_case()), certificate, method, radius);
  return value && certificate.problem.norm ? (Number(*value) * weight).enclosure() : value;
}

bool is_trivially_zero(const Certificate& certificate, const Method& method) {
  const Instance& problem = certificate.problem;
  const long kept = (method.has(Method::lifted) ? problem.order : problem.degree).value_or(0);
  const bool closed = latest_time(certificate).is_zero() || degree(problem.ivp) < 2;
  const long observed = problem.norm ? 1 : state_degree(problem.observable, problem.ivp.states());
  return (start_norm(certificate).is_zero() && vanishes_at_origin(problem.ivp)) ||
         observed <= (closed ? kept : 0);
}

void claim_bound(Certificate& certificate, const System& system, WantedBound bound,
                 bool may_raise) {
  constexpr long highest_tube_degree = 24;
  const Method& method = *bound.method;
  const Instance& problem = certificate.problem;
  require_checkable(method, certificate);
  Rational upper = bound.upper.value;
  if (is_trivially_zero(certificate, method)) {
    // No witness is needed.
  } else if (is_cauchy(method)) {
    upper = std::max(upper, add_circle(certificate, bound.circle,
                                       bound.optional ? 2 * Budget::brief : Budget::full));
    const auto is_better = [&](const Claim& claim) {
      const auto* other = std::get_if<BoundClaim>(&claim);
      return other != nullptr && other->upper.value <= upper;
    };
    if (bound.optional && std::ranges::any_of(certificate.claims, is_better)) {
      certificate.circle.reset();
      throw Undecided(
          "left out, since a brief search does not beat the other bounds; name it to search "
          "longer");
    }
  } else if (!is_majorant(method)) {
    confirm_formula(certificate, system, method, upper);
  } else if (const MajorantChoice choice = majorant_choice(method, problem, bound.scaling);
             !vanishes_at_origin(problem.ivp) ||
             (!problem.ivp.is_rational() && !latest_time(certificate).infinite &&
              problem.degree <= highest_tube_degree)) {
    upper = prove_majorant_tube(certificate, choice, upper, may_raise);
  } else {
    prove_majorant_bound(certificate, choice, upper);
  }
  if (upper != bound.upper.value) {
    if (!may_raise) throw Undecided("its witness shows only " + number_text(upper));
    bound.upper = figure_of(upper);
  }
  certificate.claims.emplace_back(BoundClaim{std::string(method.name), std::move(bound.upper)});
}

}  // namespace carlcert::cert
