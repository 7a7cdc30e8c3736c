// From a problem as written to exact numbers and expanded polynomials.
#pragma once

#include "carlcert/problem.hpp"
#include "model/instance.hpp"

namespace carlcert {

/// Validates every key that is set, and throws InputError at the first fault or limit. Only the
/// equations and the initial values must be there.
Instance resolve(const Problem& problem);

}  // namespace carlcert
