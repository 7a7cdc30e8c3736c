// Validated integrals of rational functions.
#pragma once

#include <vector>

#include "numeric/ball.hpp"

namespace carlcert {

/// ∫₀¹ u^power / Σ denominator[k]·u^k du. Not finite if the denominator may vanish on the way.
Ball integrate_ratio(long power, const std::vector<Ball>& denominator);

}  // namespace carlcert
