#include "flow/supremum/pass.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "carlcert/limits.hpp"
#include "numeric/control.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {
namespace {

/// Steps spent waiting for a solution to settle when T = ∞, and before a forecast is believed.
constexpr long patience = 5'000;

Peak first_peak(const Task& task, long bits, const std::optional<Ball>& reached) {
  Ball floor = task.measure == Measure::least ? -Ball::infinity() : Ball();
  for (const std::optional<Ball>& known : {task.reached, reached})
    floor = max(floor, known.value_or(floor));
  Peak peak(bits, floor);
  if (task.threshold) peak.ignore_below(Ball(*task.threshold).lower());
  return peak;
}

bool lists(const std::vector<Face>& faces, const Face& face) {
  return std::find(faces.begin(), faces.end(), face) != faces.end();
}

}  // namespace

Pass::Pass(const Task& task, const Program& program, const std::vector<Side>& initial,
           const Resolution& resolution, const std::optional<Ball>& reached)
    : task_(task),
      bits_(resolution.bits - 4),
      outputs_(Outputs::make(program, initial, resolution)),
      peak_(first_peak(task, std::min(bits_, resolution.peak_bits), reached)) {}

void Pass::include_faces(Peak& peak, const std::function<bool(const Face&)>& counts,
                         const Ball& until) {
  const int count = static_cast<int>(integrator().program().outputs().size());
  // From a point the ends come first: they usually spare the search of all outputs but one.
  for (int k = 0; k < count && !integrator().is_box() && certainly_at_most(1, until); ++k) {
    const Ball end = outputs_->sample(k);
    for (const int sign : {1, -1}) {
      if (counts({k, sign})) peak.attains(sign > 0 ? end : -end);
    }
  }
  for (int k = 0; k < count; ++k) {
    for (const int sign : {1, -1}) {
      if (counts({k, sign})) outputs_->include(peak, k, sign, until);
    }
  }
}

Peak Pass::peak_until(const Ball& until) {
  Peak peak = peak_;
  if (task_.measure != Measure::largest) {
    outputs_->include(peak, task_.measure, until);
    return peak;
  }
  const Barriers& ignored = task_.ignored;
  const bool is_early = integrator().time() <= ignored.until;
  include_faces(
      peak,
      [&](const Face& face) {
        return !lists(ignored.always, face) && !(is_early && lists(ignored.at_first, face));
      },
      until);
  // These faces hold only while the others do.
  if (!ignored.always.empty() && at_most(peak.enclosure(), ignored.radius) != Truth::yes) {
    include_faces(
        peak, [&](const Face& face) { return lists(ignored.always, face); }, until);
  }
  return peak;
}

bool Pass::is_too_long() const {
  if (task_.budget > 0 && work() > task_.budget) return true;
  const long steps = integrator().steps();
  if (steps < patience) return false;
  if (task_.time.infinite || steps >= limits::steps) return true;
  // Give up early when both the mean step and the last one would need far more than the limit.
  const Rational pace = std::max(integrator().time() / steps, integrator().length());
  return task_.time.rational() - integrator().time() > pace * (4 * limits::steps);
}

bool Pass::advance() {
  if (over_) return false;
  over_ = true;
  const Rational& now = integrator().time();
  if (integrator().steps() > 0) {
    peak_ = peak_until(1);
    std::optional<Ball> future = task_.watch ? task_.watch(integrator(), peak_) : std::nullopt;
    if (!task_.time.infinite && now >= task_.time.rational()) return false;
    if (future && !task_.needs_end()) {
      peak_.allows(*future);
      return false;
    }
  }
  Rational limit = task_.time.infinite ? 4 * now + 1 : task_.time.rational();
  if (!task_.time.infinite && !integrator().is_box()) {
    Control::checkpoint(task_.label, (Ball(now) / limit).approximate());
  }
  if (now < task_.ignored.until) limit = std::min(limit, task_.ignored.until);
  stall_ = is_too_long() ? Stall::steps : outputs_->integrator().advance(limit);
  if (stall_ != Stall::none) peak_.allows(Ball::infinity());
  over_ = stall_ != Stall::none;
  return !over_;
}

std::vector<Enclosure> Pass::maxima() {
  std::vector<Enclosure> result{peak_.enclosure()};
  if (!task_.needs_end()) return result;
  const int count = static_cast<int>(integrator().program().outputs().size());
  if (stall_ != Stall::none) {
    result.resize(first_output_objective + 2UL * count, {-Ball::infinity(), Ball::infinity()});
    return result;
  }
  result.emplace_back();
  for (int k = 0; k < count; ++k) {
    for (const int sign : {1, -1}) {
      result.push_back(outputs_->at_end(k, sign, bits_));
      result[norm_objective] = max(result[norm_objective], result.back());
    }
  }
  if (task_.measure != Measure::largest) result[norm_objective] = measure_at(1);
  return result;
}

std::string describe_stall(Stall stall, const Rational& reached, const Task& task) {
  const std::string time = end_text(reached, 10, Rounding::down);
  if (stall == Stall::blow_up) {
    return fmt::format(
        "{} appears to blow up: it was followed to t = {}, where the steps shrink to nothing; try "
        "a shorter time",
        is_point(task.initial) ? "the solution" : "a solution from the box", time);
  }
  if (stall == Stall::steps && task.budget > 0) {
    return fmt::format("the work allowed was spent by t = {}", time);
  }
  if (stall == Stall::steps && task.time.infinite) {
    return fmt::format(
        "by t = {} the solution has not entered a ball that is provably invariant; try a finite "
        "time",
        time);
  }
  if (stall == Stall::steps) {
    return fmt::format(
        "the solution was followed to t = {}, and the rest would pass the limit of {} steps; try a "
        "shorter time",
        time, limits::steps);
  }
  return fmt::format("the enclosure grows too wide after t = {}; try a shorter time{}", time,
                     is_point(task.initial) ? "" : " or a smaller box");
}

}  // namespace carlcert
