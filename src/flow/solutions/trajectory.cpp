#include "flow/solutions/trajectory.hpp"

#include <fmt/core.h>

#include "flow/sets/parts.hpp"
#include "flow/solutions/norm.hpp"
#include "flow/step/step_size.hpp"
#include "numeric/control.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {
namespace {

Enclosure enclose(const Side& x) {
  return x.is_point() ? x.lower.value().enclosure() : Enclosure(x.lower.ball(), x.upper.ball());
}

/// What is asked of the norm: `radius` has barriers on it, and may be all that matters.
struct NormQuery {
  Time time;
  Rational radius;
  bool needs_final = false;
  bool only_decides = false;
};

/// The peak leaves out faces that never cross the radius, so it is the supremum only above that.
Survey survey_part(const Ivp& ivp, const NormQuery& query, const Ball& reached,
                   const Accuracy& accuracy) {
  const Balls balls(ivp, query.time);
  Task task = norm_task(ivp, query.time, balls);
  task.reached = reached;
  task.ignored = balls.barriers(query.radius);
  if (!query.needs_final && task.ignored.always.size() == 2 * ivp.field.size()) return {reached};
  task.needs_final = query.needs_final;
  if (query.needs_final) task.watch = nullptr;
  if (query.only_decides) task.threshold = query.radius;
  return survey(task, accuracy);
}

Survey survey_norm(const Ivp& ivp, const NormQuery& query, const Accuracy& accuracy) {
  const Ball reached = initial_norm(ivp).lower();
  const std::vector<Part> parts =
      is_point(unknown_sides(ivp)) ? std::vector<Part>() : uncoupled_parts(ivp);
  if (parts.size() < 2) return survey_part(ivp, query, reached, accuracy);
  std::vector<Survey> surveys(parts.size());
  Control::for_each("integrating", parts.size(), [&](std::size_t k) {
    surveys[k] = survey_part(parts[k].ivp, query, reached, accuracy);
  });
  Survey whole{.final_accuracy = std::numeric_limits<double>::infinity()};
  if (query.needs_final) whole.final.resize(ivp.field.size());
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const Survey& part = surveys[k];
    whole.peak = max(whole.peak, part.peak);
    whole.final_norm = max(whole.final_norm, part.final_norm);
    whole.final_accuracy = std::min(whole.final_accuracy, part.final_accuracy);
    for (std::size_t i = 0; i < part.final.size(); ++i)
      whole.final[parts[k].variables[i]] = part.final[i];
    if (part.stall == Stall::none || (whole.stall != Stall::none && whole.reached <= part.reached))
      continue;
    whole.stall = part.stall;
    whole.failure = part.failure;
    whole.reached = part.reached;
  }
  if (whole.stall != Stall::none) whole.final.clear();
  return whole;
}

}  // namespace

Survey follow(const Ivp& ivp, const Time& time, bool needs_final, const Accuracy& accuracy) {
  const Precision precision(taylor_precision(std::max(accuracy.point, accuracy.box)) + 64);
  const Enclosure start = initial_norm(ivp);
  if (time.is_zero()) {
    Survey result{
        .peak = start, .final_accuracy = static_cast<double>(accuracy.point), .final_norm = start};
    if (needs_final) std::ranges::transform(ivp.initial, std::back_inserter(result.final), enclose);
    return result;
  }
  // No enclosure shows that the supremum is the norm at t = 0, so barriers are put there.
  const Rational radius = start.rational_upper();
  Survey result = survey_norm(ivp, {time, radius, needs_final}, accuracy);
  result.peak = at_most(result.peak, radius) == Truth::yes ? start : max(result.peak, start);
  // A state that never moves is reported exactly, which no enclosure could do.
  for (std::size_t i = 0; i < result.final.size(); ++i) {
    if (ivp.field[i].is_zero()) result.final[i] = enclose(ivp.initial[i]);
  }
  return result;
}

Survey follow_one(Ivp ivp, const std::vector<Constant>& start, const Time& time) {
  for (int j = 0; j < ivp.unknowns(); ++j) {
    (j < ivp.states() ? ivp.initial[j] : ivp.coefficients[j - ivp.states()].start) = start[j];
  }
  return follow(ivp, time, false, {8, 8});
}

Radius Radius::tightest(const Survey& norm) {
  const Enclosure& peak = norm.peak;
  if (!peak.is_finite()) return {Truth::unknown, std::nullopt, peak, norm.failure};
  return {Truth::yes, peak, peak, "R is the upper end of the enclosure of sup ‖x‖∞"};
}

Radius Radius::decide(const Ivp& ivp, const Time& time, const Rational& radius, const Survey& norm,
                      const Accuracy& accuracy) {
  const long start_bits = initial_norm(ivp).exact().value_or(0).bits();
  const Precision precision(taylor_precision(accuracy.point) + 2 * (radius.bits() + start_bits));
  const Enclosure start = initial_norm(ivp);
  Enclosure supremum = norm.peak;
  const auto refuted = [&] {
    // Enough digits to show that it is past R.
    int digits = 6;
    while (digits < 1'000 &&
           end_text(supremum, digits, Rounding::down) == end_text(radius, digits, Rounding::down)) {
      digits *= 2;
    }
    return Radius(Truth::no, radius, supremum,
                  fmt::format("‖x‖∞ reaches {}", end_text(supremum, digits, Rounding::down)));
  };
  const auto proved = [&](const char* reason) {
    const Enclosure clipped(supremum.lower(), min(supremum.upper(), Ball(radius).upper()));
    return Radius(Truth::yes, radius,
                  start.exact() == radius ? start
                  : supremum.exact()      ? supremum
                                          : clipped,
                  reason);
  };
  const auto too_close = [&] {
    return Radius(Truth::unknown, radius, supremum,
                  "R is too close to sup ‖x‖∞ to tell them apart; try a slightly larger radius");
  };

  // All that follows assumes a start inside the ball, so that is decided at the precision of R.
  const Truth inside = at_most(start, radius);
  if (inside == Truth::no) supremum = max(supremum, start);
  if (inside == Truth::no || at_most(supremum, radius) == Truth::no) return refuted();
  if (inside == Truth::unknown) return too_close();
  const Balls balls(ivp, time);
  if (balls.is_invariant(radius)) return proved("the ball ‖x‖∞ ≤ R is invariant");
  if (at_most(supremum, radius) == Truth::yes) {
    return {Truth::yes, radius, supremum, "the enclosure of the trajectory stays within R"};
  }
  if (norm.stall != Stall::none && balls.barriers(radius).always.size() < 2 * ivp.field.size()) {
    return {Truth::unknown, radius, supremum, norm.failure};
  }
  const Survey rest = survey_norm(ivp, {time, radius, false, true}, accuracy);
  supremum = {max(supremum.lower(), rest.peak.lower()), supremum.upper()};
  switch (at_most(rest.peak, radius)) {
    case Truth::yes:
      return proved("the trajectory stays within R, and moves inward where it touches R");
    case Truth::no:
      return refuted();
    case Truth::unknown:
      break;
  }
  return too_close();
}

}  // namespace carlcert
