// Validated Taylor integration: what an observer sees of it, whatever its arithmetic.
#pragma once

#include <algorithm>

#include "flow/step/program.hpp"

namespace carlcert {

/// How finely to integrate. It affects the width of a result, never its validity.
struct Resolution {
  /// The relative accuracy of one step.
  long bits = 0;
  /// In hardware doubles. Otherwise in Arb, at the precision taylor_precision(bits).
  bool fast = false;
  /// Of the Taylor model in the coordinates of a box.
  int degree = 1;
  /// The most bits that the peak is worth searching for.
  long peak_bits = std::numeric_limits<long>::max();
};

/// The most that a step in doubles can give.
inline constexpr long fast_bits = 52;

/// Over a box, the most states whose errors are carried by the linearised flow.
inline constexpr int largest_remainder = 64;

/// Why an integration stopped short.
enum class Stall {
  none,
  blow_up,   ///< The steps shrink to nothing.
  too_wide,  ///< The errors have outgrown the solution: it takes more bits, or a smaller box.
  steps      ///< The limit on steps would be passed.
};

/// The sides that are not points.
inline int count_wide(const std::vector<Side>& sides) {
  return static_cast<int>(std::ranges::count_if(sides, [](auto& x) { return !x.is_point(); }));
}

/// What the steps have shown of a Taylor model. It only guides the refinement of a box.
struct Convergence {
  /// Each coordinate's share in the terms of the highest degree.
  std::vector<double> influence{};
  /// The worst ratio from one degree to the next.
  double decay = 0;
};

class Integrator {
 public:
  Integrator(const Program& program, int sides)
      : program_(program), convergence_{std::vector<double>(sides)} {}
  Integrator(const Integrator&) = delete;
  Integrator& operator=(const Integrator&) = delete;
  virtual ~Integrator() = default;

  /// Takes one step towards `limit`, which is past time(). After a stall it must not be used again.
  [[nodiscard]] virtual Stall advance(const Rational& limit) = 0;
  /// Encloses a state at time(), over the whole initial set.
  virtual Ball state(int index) const = 0;
  /// The cost so far, in units of about a nanosecond that do not depend on the machine.
  virtual double work() const = 0;

  const Program& program() const { return program_; }
  const Rational& time() const { return time_; }
  /// Of the last step.
  const Rational& length() const { return length_; }
  long steps() const { return steps_; }
  bool is_box() const { return !convergence_.influence.empty(); }
  const Convergence& convergence() const { return convergence_; }

 protected:
  const Program& program_;
  Rational time_;
  Rational length_;
  long steps_ = 0;
  Convergence convergence_;
};

}  // namespace carlcert
