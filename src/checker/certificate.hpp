// A certificate as data. docs/certificates.md gives the meaning of each part.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <variant>

#include "curve.hpp"

namespace checker {

using Monomial = std::map<std::size_t, long>;     // Variable -> positive exponent.
using Polynomial = std::map<Monomial, Rational>;  // Monomial -> coefficient.
using Field = std::vector<Polynomial>;

inline long degree(const Monomial& monomial) {
  long sum = 0;
  for (const auto& [variable, exponent] : monomial) sum += exponent;
  return sum;
}

inline long degree(const Polynomial& polynomial) {
  long largest = 0;
  for (const auto& term : polynomial) largest = std::max(largest, degree(term.first));
  return largest;
}

// At least 2, so that a linear field has h = 1.
inline long degree(const Field& field) {
  long largest = 2;
  for (const Polynomial& component : field) largest = std::max(largest, degree(component));
  return largest;
}

// A nonnegative number of the statement, with its spelling.
struct Figure {
  std::optional<Rational> value;  // Empty for infinity.
  std::string text;

  bool at_most(const Rational& other) const { return value && *value <= other; }
  bool at_least(const Rational& other) const { return !value || *value >= other; }
};

struct Problem {
  std::vector<std::string> variables;
  Field field;
  Box initial;
  Polynomial observable;
  std::vector<Rational> about;
};

enum class Method { dyson, geometric_sum, geometric, fp_backward, fp_series, majorant, majorant_2 };
constexpr std::array<std::string_view, 7> method_names = {
    "dyson", "geometric-sum", "geometric", "fp-backward", "fp-series", "majorant", "majorant-2"};

inline std::string name(Method method) {
  return std::string(method_names.at(static_cast<std::size_t>(method)));
}
inline bool is_lifted(Method m) { return m == Method::fp_backward || m == Method::fp_series; }
inline bool is_majorant(Method m) { return m == Method::majorant || m == Method::majorant_2; }

struct Claim {
  enum class Kind { bound, within, above, transition, horizon };
  Kind kind = Kind::bound;
  Method method = Method::dyson;  // Of a bound or a horizon.
  Figure lower;                   // Also the level of `above`.
  Figure upper;
};

struct Step {
  Rational length;
  Rational end;  // The sum of the lengths so far.
  std::vector<Curve> curve;
  std::vector<Curve> error;
  Box region;
  std::vector<Rational> cuts;  // From 0 to 1, both included.
};
using Steps = std::vector<Step>;

inline Rational duration(const Steps& steps) { return steps.empty() ? 0 : steps.back().end; }

struct Split {
  std::size_t variable = 0;
  Rational at;
};

struct Leaf {
  Steps steps;
  std::optional<Rational> ball;
  std::optional<Box> trap;  // Never together with a ball.
};
using Piece = std::variant<Split, Leaf>;

struct Escape {
  Box point;
  Steps steps;
};

// The scalar equation y' = mu y + sum of c[k] y^k, y(0) = start.
struct Comparison {
  Rational mu;
  std::map<long, Rational> c;  // Degree >= 2 -> positive coefficient.
  Rational start;
  Steps steps;
  std::vector<Rational> times;  // From 0, which is included.
};

struct Majorant {
  std::vector<Rational> scaling;
  Comparison above;
  std::optional<Comparison> below;
};

struct Certificate {
  Problem problem;
  Figure time;
  long degree = 0;  // 0 if absent, which the reader allows only if no claim needs it.
  long order = 0;
  std::optional<Figure> radius;  // Finite.
  std::vector<Claim> claims;

  bool radius_assumed = false;
  std::vector<Piece> pieces;
  std::optional<Escape> escape;
  std::map<Method, Majorant> majorants;
  long precision = 256;
};

// Throws Malformed, also for a certificate whose check would pass the limits on memory or work.
Certificate read_certificate(std::string_view text);
void limit_cost(const Certificate& certificate, double work_limit);

// What a valid certificate proves, in full.
std::string statement(const Certificate& certificate);

}  // namespace checker
