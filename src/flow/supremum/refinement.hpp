// Raises the precision of a pass from a point until its results are accurate enough.
#pragma once

#include "flow/sets/piece.hpp"
#include "flow/supremum/pass.hpp"

namespace carlcert {

/// The maxima of Pass::maxima over a whole initial set, and how they were found.
struct Maxima {
  std::vector<Enclosure> values{};
  Stall stall = Stall::none;
  /// The time of the stall.
  Rational reached{};
  std::vector<Piece> pieces{};
  /// The start of a solution that comes near the peak, or that stalled.
  std::vector<Constant> start{};
  /// Roughly the time of the peak, if it is over a box or of the least output.
  Rational when{};
  double work = 0;
};

/// The accuracy at which a first pass in Arb is likely to give `goal` bits.
long first_pass_bits(long goal);

/// The accuracy for the pass after one at `bits` that fell `missing` bits short, which may be
/// infinitely many. Empty when it is not worth the cost.
std::optional<long> next_pass_bits(long bits, double missing, double work);

/// Tries doubles first if they may give `goal` bits. The one piece has the last resolution that
/// succeeded, or that a known shortfall called for.
Maxima follow_point(const Task& task, long goal);

}  // namespace carlcert
