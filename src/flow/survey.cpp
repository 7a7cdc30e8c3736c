#include "flow/survey.hpp"

#include <algorithm>

#include "carlcert/limits.hpp"
#include "flow/step_size.hpp"
#include "flow/subdivision.hpp"

namespace carlcert {
namespace {

constexpr double unknown_shortfall = std::numeric_limits<double>::infinity();

/// How many more bits a finished pass needs.
double shortfall(const Task& task, const std::vector<Enclosure>& maxima, long goal) {
  if (task.decides) return task.decides(maxima[0]) ? 0 : unknown_shortfall;
  double least = unknown_shortfall;
  for (const Enclosure& value : maxima) least = std::min(least, value.accuracy());
  return static_cast<double>(goal) - least;
}

/// Repeats the pass from one point until it is accurate enough. Leaves in `bits` the last accuracy
/// that was called for by a known shortfall.
Maxima follow_point(const Task& task, const Box& point, long goal, long& bits) {
  Maxima best;
  for (long attempt = bits;;) {
    const Precision precision(taylor_precision(attempt));
    const Program program = task.program();
    Pass pass(task, program, point, attempt);
    pass.finish();
    if (best.values.empty() || best.stall != Stall::none || pass.stall() == Stall::none) {
      best = {pass.maxima(), pass.stall(), pass.integrator().time()};
    }

    double missing = shortfall(task, best.values, goal);
    if (missing <= 0 || (pass.stall() != Stall::none && pass.stall() != Stall::too_wide)) break;
    const Rational& reached = pass.integrator().time();
    if (pass.stall() == Stall::too_wide && !task.time.infinite && !reached.is_zero()) {
      // Errors tend to grow exponentially, so the bits lost are proportional to the time.
      const double lost = static_cast<double>(attempt) * (task.time.value / reached).approximate();
      if (lost > 4 * limits::precision_bits && attempt > bits) break;
      missing = std::min(lost, 7.0 * static_cast<double>(attempt)) + static_cast<double>(goal) -
                static_cast<double>(attempt);
      if (lost > 4 * limits::precision_bits) missing = unknown_shortfall;
    }
    const std::optional<long> next = next_pass_bits(attempt, missing, pass.integrator().work());
    if (!next) break;
    attempt = *next;
    if (missing < unknown_shortfall) bits = attempt;
  }
  return best;
}

Maxima follow_box(const Task& task, long goal) {
  // The centre shows what accuracy the steps need, and whether there is anything to enclose.
  Task middle = task;
  middle.decides = nullptr;
  middle.needs_final = false;
  for (Interval& x : middle.initial) x = x.centre();
  if (task.decides) goal = std::max(goal, 24L);
  long bits = first_pass_bits(goal);
  Maxima centre = follow_point(middle, middle.initial, goal + 2, bits);
  if (centre.stall != Stall::none) return centre;
  return subdivide(task, bits, goal);
}

}  // namespace

long first_pass_bits(long goal) { return goal + goal / 6 + 14; }

std::optional<long> next_pass_bits(long bits, double missing, double work) {
  // A value that may be exactly zero, or exactly at a threshold, would take precision for ever.
  constexpr double blind_budget = 2e7;
  constexpr double budget = 5e10;
  const bool blind = !(missing < unknown_shortfall);
  if (blind && work > blind_budget && bits > 200) return std::nullopt;
  const auto old = static_cast<double>(bits);
  const double next = std::min(blind ? 2 * old : old * 1.125 + missing + 8,
                               static_cast<double>(limits::precision_bits));
  if (next <= old || work * std::pow(next / old, 3) > budget) return std::nullopt;
  return static_cast<long>(next);
}

Survey survey(const Task& task, const Accuracy& accuracy) {
  long bits = first_pass_bits(accuracy.point);
  const Maxima maxima = is_point(task.initial)
                            ? follow_point(task, task.initial, accuracy.point, bits)
                            : follow_box(task, accuracy.box);
  Survey result{maxima.values[0]};
  result.stall = maxima.stall;
  if (result.stall != Stall::none) {
    result.failure = describe_stall(maxima.stall, maxima.reached, task);
    return result;
  }
  result.final_accuracy = unknown_shortfall;
  for (std::size_t k = 1; k < maxima.values.size(); ++k) {
    result.final_accuracy = std::min(result.final_accuracy, maximum_accuracy(maxima.values, k));
    result.final_norm = max(result.final_norm, maxima.values[k]);
    if (k % 2 == 0) {
      result.final.emplace_back(-maxima.values[k].upper(), maxima.values[k - 1].upper());
    }
  }
  return result;
}

}  // namespace carlcert
