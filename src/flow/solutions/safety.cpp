#include "flow/solutions/safety.hpp"

#include <fmt/core.h>

#include "flow/sets/parts.hpp"
#include "flow/solutions/norm.hpp"
#include "flow/solutions/trajectory.hpp"
#include "flow/step/step_size.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {
namespace {

constexpr Accuracy safety_accuracy{20, 15};

bool satisfies(const Enclosure& value, const Inequality& inequality) {
  return inequality.strict ? at_most(value, 0) == Truth::no : at_least(value, 0) == Truth::yes;
}

bool violates(const Rational& largest, const Inequality& inequality) {
  return largest.sign() < (inequality.strict ? 1 : 0);
}

/// The variables that the inequalities depend on, with their sides as its outputs.
Part part_behind(const Ivp& ivp, const std::vector<Inequality>& unsafe) {
  std::vector<Polynomial> sides;
  sides.reserve(unsafe.size() + 1);
  for (const Inequality& inequality : unsafe) sides.push_back(inequality.side);
  Part part(ivp, sides);
  if (part.ivp.states() > 0) return part;
  // A solution must exist to be unsafe, so a set that names no state still follows one.
  sides.push_back(Polynomial::variable(0));
  part = Part(ivp, sides);
  part.outputs.pop_back();
  return part;
}

/// The unsafe set on the variables that it depends on.
class UnsafeSet {
 public:
  UnsafeSet(const Ivp& ivp, std::vector<Inequality> unsafe)
      : part_(part_behind(ivp, unsafe)), unsafe_(std::move(unsafe)) {
    for (std::size_t k = 0; k < unsafe_.size(); ++k) unsafe_[k].side = part_.outputs[k];
  }

  const Part& part() const { return part_; }

  /// Whether some inequality fails on all of a box of every variable.
  bool misses(const Box& box) const {
    return std::ranges::any_of(
        unsafe_, [&](const Inequality& g) { return violates(evaluate(g.side, box).upper, g); });
  }

  /// The supremum of the least side, which is below 0 exactly when the closed set is not reached.
  Survey margin(const Time& time, const Balls& balls) const {
    Task task = task_from(unknown_sides(part_.ivp), time);
    task.threshold = 0;
    task.decides = [this](const Enclosure& peak) {
      return is_missed(peak) || at_most(peak, 0) == Truth::no;
    };
    task.watch = [&](const Integrator& integrator, const Peak&) -> std::optional<Ball> {
      const std::optional<Ball> radius = balls.entered(integrator, 0);
      if (!radius) return std::nullopt;
      Ball least = Ball::infinity();
      for (const Polynomial& side : part_.outputs) {
        least = min(least, Ball(evaluate(side, balls.region(radius->to_rational())).upper).upper());
      }
      return certainly_less(least, 0) ? std::optional(least) : std::nullopt;
    };
    return survey(task, safety_accuracy);
  }

  bool is_missed(const Enclosure& margin) const {
    const bool is_open = std::ranges::all_of(unsafe_, &Inequality::strict);
    return is_open ? at_most(margin, 0) == Truth::yes : at_least(margin, 0) == Truth::no;
  }

  /// Whether the solution from `start` is proved to be in the set at `time`.
  bool holds_at(const std::vector<Constant>& start, const Constant& time) const {
    std::vector<Side> sides(start.begin(), start.end());
    if (time.is_zero()) {
      const std::vector<Side> all = part_.ivp.sides();
      sides.insert(sides.end(), all.begin() + std::ssize(sides), all.end());
      return std::ranges::all_of(unsafe_, [&](const Inequality& g) {
        return satisfies(evaluate(g.side, outer(sides)).lower, g);
      });
    }
    Task task = task_from(sides, {time});
    task.needs_final_norm = true;
    task.reached = Ball::infinity();
    const Survey end = survey(task, safety_accuracy);
    for (std::size_t k = 0; k < end.final.size(); ++k) {
      if (!satisfies(end.final[k], unsafe_[k])) return false;
    }
    return end.stall == Stall::none;
  }

 private:
  Task task_from(std::vector<Side> sides, const Time& time) const {
    return {.label = "checking safety",
            .program = [this] { return field_program(part_.ivp, part_.outputs); },
            .initial = std::move(sides),
            .time = time,
            .measure = Measure::least};
  }

  Part part_;
  std::vector<Inequality> unsafe_;
};

/// A decimal of `digits` digits near x and within [lower, upper], or else x itself.
Constant shortened(const Constant& x, int digits, const Constant& lower, const Constant& upper) {
  if (x == lower || x == upper) return x;
  for (const Rounding direction : {Rounding::down, Rounding::up}) {
    const Rational near = round_decimal(x.ball().to_rational(), digits, direction).value();
    if (less(near, lower.value()) == Truth::no && less(upper.value(), near) == Truth::no)
      return near;
  }
  return x;
}

}  // namespace

Safety decide_safety(const Ivp& ivp, const Time& time, const std::vector<Inequality>& unsafe) {
  const Precision precision(256);
  const UnsafeSet set(ivp, unsafe);
  const Ivp& part = set.part().ivp;
  const Balls balls(part, time);
  const Rational radius = initial_norm(part).rational_upper();
  if (time.is_zero() ? set.misses(outer(part.sides()))
                     : balls.is_invariant(radius) && set.misses(balls.region(radius))) {
    return {Truth::no, {}, {}, "the solutions stay in a box that misses the unsafe set"};
  }
  const Survey margin = set.margin(time, balls);
  if (set.is_missed(margin.peak)) {
    return {Truth::no, {}, {}, "the flowpipe misses the unsafe set throughout"};
  }

  // The search only suggests a solution. It is followed anew, from numbers as short as will do.
  const std::vector<Side> sides = unknown_sides(part);
  const bool at_end = !time.infinite && less(margin.when, time.end.value()) != Truth::yes;
  const Constant when = at_end ? time.end : margin.when;
  for (int digits = 3; digits <= 96 && margin.start.size() == sides.size(); digits *= 2) {
    std::vector<Constant> start;
    for (std::size_t j = 0; j < sides.size(); ++j) {
      start.push_back(shortened(margin.start[j], digits, sides[j].lower, sides[j].upper));
    }
    const Constant moment = shortened(when, digits, 0, time.infinite ? when * 2 : time.end);
    if (!set.holds_at(start, moment)) continue;
    Safety result{Truth::yes, {}, moment, "a solution is proved to be in the unsafe set"};
    for (const Side& side : unknown_sides(ivp)) result.start.push_back(side.lower);
    for (std::size_t j = 0; j < start.size(); ++j) result.start[set.part().variables[j]] = start[j];
    // The variables that the set ignores must last that long too.
    const bool is_whole = part.states() == ivp.states();
    if (is_whole || follow_one(ivp, result.start, {moment}).stall == Stall::none) return result;
    break;
  }
  if (margin.stall != Stall::none) return {Truth::unknown, {}, {}, margin.failure};
  return {Truth::unknown,
          {},
          {},
          fmt::format("the solutions come too close to the edge of the unsafe set to tell: the "
                      "margin is between {} and {}",
                      end_text(margin.peak, 3, Rounding::down),
                      end_text(margin.peak, 3, Rounding::up))};
}

}  // namespace carlcert
