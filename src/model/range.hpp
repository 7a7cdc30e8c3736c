// Suprema of functions of the coefficients, over the times [0, T] and the uncertain parameters.
//
// Each result encloses the supremum itself: its upper end is a bound, and its lower end is attained
// or approached. So its width says how sharp it is, and it is exact wherever that could be shown.
// The upper end is +∞ if no bound was found. The polynomials must be free of the states.
#pragma once

#include <functional>

#include "model/ivp.hpp"

namespace carlcert {

/// A search ends at this relative accuracy, or after about this many evaluations; four times as
/// many if more than one thing varies.
struct RangeEffort {
  long bits = Precision::bits() - 12;
  long evaluations = 4'000 + 20 * Precision::bits();
};

/// Encloses a convex function, such as a norm, on all of the balls that it is given.
using ConvexFunction = std::function<Number(std::span<const Number>)>;

/// sup f(entries).
Enclosure supremum(const std::vector<Polynomial>& entries, const ConvexFunction& f, const Ivp& ivp,
                   const Time& time, const RangeEffort& effort = {});

/// diagonal + Σ |others|.
struct Row {
  Polynomial diagonal{};
  std::vector<Polynomial> others{};
  bool operator==(const Row&) const = default;
};

/// The supremum of the largest row; 0 if there is none.
Enclosure supremum(const std::vector<Row>& rows, const Ivp& ivp, const Time& time,
                   const RangeEffort& effort = {});

/// sup p and inf p.
Enclosure supremum(const Polynomial& p, const Ivp& ivp, const Time& time);
Enclosure infimum(const Polynomial& p, const Ivp& ivp, const Time& time);

}  // namespace carlcert
