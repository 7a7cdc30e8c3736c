// A problem's system, expanded, while its polynomials still hold the Algebra's atoms.
#pragma once

#include "language/evaluation/scope.hpp"
#include "model/instance.hpp"

namespace carlcert {

struct DraftSide {
  Location where{};
  Polynomial lower{};
  Polynomial upper{};
};

struct Draft {
  Field field{};
  std::vector<DraftSide> initial{};
  Polynomial observable{};
  std::vector<Inequality> unsafe{};
  std::vector<GivenEntry> matrices{};
};

// Each of these throws InputError.

Field read_equations(const std::vector<Text>& equations, Scope& scope);
/// Sets the field, and keeps the entries.
void read_matrices(const std::vector<GivenMatrix>& matrices, Scope& scope, Draft& draft);
std::vector<DraftSide> read_initial(const std::vector<InitialValue>& values, Scope& scope);
std::vector<Inequality> read_unsafe(const Text& text, Scope& scope);
/// A constant for each variable, if there are any texts. `check` sees each with its text.
std::vector<Polynomial> read_vector(
    const std::vector<Text>& texts, std::string_view key, Scope& scope,
    const std::function<void(const Polynomial&, const Text&)>& check = {});

/// Rewrites the draft in the coordinates x − point, where f(point) = 0 must be shown exactly.
void move_origin(Draft& draft, const std::vector<Polynomial>& point, Scope& scope);

/// Unless a list has an entry for each variable.
void check_one_each(std::size_t count, const Scope& scope, std::string_view key,
                    const Location& where, std::string_view hint = "");

}  // namespace carlcert
