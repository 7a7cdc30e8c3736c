// Closed subsystems. Sides of a box that never meet are followed apart, since the pieces and the
// monomials of one would multiply those of the other.
#pragma once

#include "model/ivp.hpp"

namespace carlcert {

struct Part {
  /// The variables that `wanted` depend on, through their rates too, in their old order.
  Part(const Ivp& whole, const std::vector<Polynomial>& wanted);

  Ivp ivp;
  /// `wanted`, in this part's numbering.
  std::vector<Polynomial> outputs;
  /// The old number of each of its states and coefficients.
  std::vector<int> variables;
};

/// The parts that share no state.
std::vector<Part> uncoupled_parts(const Ivp& ivp);

}  // namespace carlcert
