// Follows a box of initial values by steps that the checker accepts. The integrator of flow/ lends
// its Taylor coefficients, but cannot serve: its enclosures rest on other rules.
#pragma once

#include <array>
#include <functional>

#include "certificate/witness/blame.hpp"
#include "certificate/witness/budget.hpp"
#include "certificate/witness/systems.hpp"

namespace carlcert::cert {

/// Each step adds an error of about 10^-digits: of the whole state to the states, and to any other
/// variable, of its own size or of the floor.
struct Fineness {
  int digits = 0;
  Rational floor{};  ///< 0 stands for the size of the state.
};

/// A time somewhere in `end`, or ∞.
struct Span {
  Interval end{};
  bool infinite = false;
};

class Tracker {
 public:
  /// Missing sides of the start are 0. The system and the budget must outlive the tracker.
  Tracker(const TubeSystem& system, Box start, Fineness fineness, Budget& budget);

  /// For a solution that starts on a face of the ball of this radius, makes the first step's error
  /// vanish to the order at which it leaves the face.
  void respect_ties(const Rational& radius);

  /// Adds a step that ends by `until`, if `accept` takes one. False when it finds none. If that
  /// time is not exact, one last step covers it.
  bool advance(const Span& until, const std::function<bool(Step&)>& accept = {});
  /// The same, up to that time.
  bool reach(const Rational& time);
  bool has_reached(const Span& until) const { return !until.infinite && time_ >= until.end.upper; }

  const Rational& time() const { return time_; }
  const std::vector<Step>& steps() const { return steps_; }
  const std::vector<Rational>& centre() const { return centre_; }
  Box box() const;
  /// Holds the solutions at a time that has just been reached.
  Box end_box(const Span& until) const {
    return until.end.is_point() ? box() : steps_.back().region;
  }
  const Blame& blame() const { return blame_; }

 private:
  using Series = std::vector<std::vector<Ball>>;
  using Coefficients = std::vector<std::vector<Rational>>;

  std::vector<Rational> least_scales() const;
  Coefficients exact_part(long power) const;
  double cost(long order) const;
  Step curves(const Series& series, const Coefficients& exact, const Rational& length,
              const std::vector<Rational>& scales, BarrierRequest& request) const;

  const TubeSystem& system_;
  const Field& field_;
  Fineness fineness_;
  Budget& budget_;
  long first_power_ = 1;
  Rational time_;
  std::vector<Rational> centre_;
  std::vector<Rational> error_;
  std::vector<Step> steps_;
  Blame blame_;
};

/// The lower part and the upper part.
inline std::array<Box, 2> halves(const Box& box, std::size_t side) {
  std::array<Box, 2> parts = {box, box};
  parts[0][side].upper = parts[1][side].lower = box[side].centre();
  return parts;
}

}  // namespace carlcert::cert
