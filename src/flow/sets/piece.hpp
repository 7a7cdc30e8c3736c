// A part of a box of initial values, and the choice of how to follow it more closely. All of it is
// heuristic: it affects widths and times, never validity.
#pragma once

#include "flow/step/integrator.hpp"

namespace carlcert {

struct Piece {
  std::vector<Side> sides{};
  Resolution resolution{};
};

/// A degree that costs little more than a point.
int first_degree(const Program& program, const std::vector<Side>& sides);

/// The piece at a higher degree if that should pay, which it does not once the degree is
/// `stagnant`, and otherwise its halves. Either way the steps get more bits, in doubles as far as
/// they go.
std::vector<Piece> refined(const Piece& piece, const Program& program, const Convergence& seen,
                           bool stagnant);

/// The point with these coordinates in [−1,1], one for each side that is not a point. Those that
/// are missing are 0.
std::vector<Constant> point_at(const std::vector<Side>& sides, const std::vector<double>& where);

}  // namespace carlcert
