// Problems and claims as they were written. Numbers stay text until they are read exactly.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "carlcert/errors.hpp"

namespace carlcert {

/// A name, number or expression, and where it was written.
struct Text {
  Text() = default;
  Text(const char* text) : value(text) {}
  Text(std::string text, Location from = {}) : value(std::move(text)), where(std::move(from)) {}

  std::string value;
  Location where;
};

/// The initial value of one variable: a point, or the interval [lower, upper].
struct InitialValue {
  Text lower;
  std::optional<Text> upper{};
};

struct Parameter {
  Text name;
  Text value;
};

/// A polynomial initial value problem and the question about it; see docs/formats.md.
struct Problem {
  Location where{};  ///< Named in errors about missing keys.
  std::optional<Text> name{};
  std::vector<Text> variables{};
  std::vector<Text> equations{};
  std::vector<InitialValue> initial{};
  std::vector<Parameter> parameters{};
  std::vector<Text> about{};    ///< An equilibrium to move to the origin.
  std::vector<Text> scaling{};  ///< Fixes the s of x_i = s_i y_i in the majorants.
  std::optional<Text> observable{};
  std::optional<Text> time{};  ///< A number, or "inf".
  std::optional<Text> degree{};
  std::optional<Text> budget{};
  std::optional<Text> tolerance{};
  std::optional<Text> order{};
  std::optional<Text> radius{};
};

/// One published figure.
struct Claim {
  Location where{};
  Text id{};
  Problem problem{};  ///< With the claim's own keys already applied.
  Text quantity{};
  Text printed{};
  std::optional<Text> expect{};
};

struct Claims {
  std::string title{};
  std::vector<Claim> claims{};
};

/// Reads a TOML, Flow* or SpaceEx problem. Throws InputError.
Problem load_problem(const std::string& path);

/// Reads TOML, CSV or TSV claims, and the problems that they name. Throws InputError.
Claims load_claims(const std::string& path);

/// `base` with every key that `changes` sets. Parameters merge by name. Setting any of degree,
/// budget and tolerance drops the other two from `base`.
Problem overridden(Problem base, const Problem& changes);

}  // namespace carlcert
