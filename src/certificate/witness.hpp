// A certificate as data; docs/certificates.md gives the meaning of each part. The producer tests
// every rule in its own arithmetic, since the checker shares no code with it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "certificate/exact_curve.hpp"
#include "model/instance.hpp"

namespace carlcert::witness {

struct Step {
  Rational length{};
  std::vector<ExactCurve> curve{};
  std::vector<ExactCurve> error{};
  Box region{};
  std::vector<Rational> cuts{};
};

/// A split of a box, or the steps that follow one.
struct Piece {
  std::optional<std::size_t> split{};
  Rational at{};
  std::vector<Step> steps{};
  std::optional<Rational> ball{};
  Box trap{};
};

struct Escape {
  std::vector<Rational> point{};
  std::vector<Step> steps{};
};

/// y' = μy + Σ c[k] y^k, y(0) = start.
struct Comparison {
  Rational mu{};
  std::map<long, Rational> c{};  ///< Only the positive ones.
  Rational start{};
  std::vector<Step> steps{};
  std::vector<Rational> times{};
};

struct Majorant {
  std::vector<Rational> scaling{};
  Comparison above{};
  std::optional<Comparison> below{};
};

/// Keys and their values, in the order in which they are written.
using ClaimFields = std::vector<std::pair<std::string, std::string>>;

struct Document {
  Instance instance{};  ///< Its time, degree, order and radius are written when they are set.
  std::vector<ClaimFields> claims{};
  bool radius_assumed = false;
  std::vector<Piece> pieces{};
  std::optional<Escape> escape{};
  std::map<std::string, Majorant> majorants{};
  long precision = 256;

  /// The checker gets more bits than sufficed here, so that its enclosures are the narrower.
  void need_precision(long bits) { precision = std::max(precision, bits + 64); }
};

/// The certificate's text. Throws Undecided if it would come near the checker's limits.
std::string write(const Document& document);

}  // namespace carlcert::witness
