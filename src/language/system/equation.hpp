// Equations that name their own variable, as x' = y does.
#pragma once

#include <optional>
#include <vector>

#include "carlcert/problem.hpp"

namespace carlcert {

struct Equation {
  std::optional<Text> variable;  ///< Empty when only the right side is written.
  Text right;
};

/// Reads x' = …, dx/dt = …, \dot x = …, ẋ = … or a right side alone. Throws InputError.
Equation split_equation(const Text& text);

/// The declared variables, or else those that the equations name, or x1, x2, … for matrices.
/// A family is one entry, as in "u[i] for i in 1..n".
std::vector<Text> declared_variables(const Problem& problem);
/// The same, with an entry for each member of a family.
std::vector<Text> variables_of(const Problem& problem);

}  // namespace carlcert
