// A problem with every number exact and every expression expanded.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "carlcert/errors.hpp"
#include "model/polynomial.hpp"

namespace carlcert {

/// A time T ≥ 0, or ∞.
struct Time {
  Rational value{};
  bool infinite = false;

  bool is_zero() const { return !infinite && value.is_zero(); }
  std::string str() const { return infinite ? "inf" : value.str(); }
};

/// Field, initial set and observable are in the coordinates x − about.
struct Instance {
  Location where{};
  std::string name{};
  std::vector<std::string> variables{};
  Field field{};
  Box initial{};
  Polynomial observable{};
  std::vector<Rational> about{};    ///< Empty, or one for each variable.
  std::vector<Rational> scaling{};  ///< Empty, or a positive number for each variable.
  std::optional<Time> time{};
  std::optional<long> degree{};         ///< ≥ 1.
  std::optional<Rational> budget{};     ///< An integer, at least the number of variables.
  std::optional<Rational> tolerance{};  ///< > 0.
  std::optional<long> order{};          ///< ≥ 1.
  std::optional<Rational> radius{};     ///< ≥ 0.
};

/// Rewrites the instance in the coordinates x − point and records `about`. Throws InputError at
/// `where` unless f(point) = 0 exactly and the expanded result is within the limits.
void move_origin(Instance& instance, const std::vector<Rational>& point, const Location& where);

}  // namespace carlcert
