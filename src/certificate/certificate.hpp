// A certificate as data; docs/certificate-format.md gives the meaning of each part. witness/ fills
// it in, and json/ and coq/ render it. The producer tests every rule in its own arithmetic, since
// the checker shares no code with it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "certificate/exact_curve.hpp"
#include "model/instance.hpp"

namespace carlcert::cert {

/// A number with its spelling, which is known to be nothing but a number.
struct Figure {
  Rational value{};
  std::string text{};
};

/// The truncation error is at most `upper` on [0,T], by this method.
struct BoundClaim {
  std::string method{};
  Figure upper{};
};

/// Every solution is within `upper`, and some solution passes `above`. Some solution reaches
/// `lower`; for the final error, every one does.
struct SizeClaim {
  enum class Quantity { supremum, error, final_error };
  enum class Relation { upper, lower, above };

  Quantity quantity = Quantity::supremum;
  Relation relation = Relation::upper;
  Figure figure{};
};

/// The method's horizon, or T* if there is no method, lies between two rational or infinite times.
struct TimeClaim {
  std::string method{};
  Time lower{};
  Time upper{};
};

/// Every solution has x(T) in the box.
struct StateClaim {
  Box box{};
};

/// No solution is in the problem's unsafe set on [0,T], or some solution is.
struct SafetyClaim {
  bool safe = true;
};

using Claim = std::variant<BoundClaim, SizeClaim, TimeClaim, StateClaim, SafetyClaim>;

struct Step {
  Rational length{};
  std::vector<ExactCurve> curve{};
  std::vector<ExactCurve> error{};
  Box region{};
  std::vector<Rational> cuts{};
};

struct Split {
  int variable = 0;
  Rational at{};
};

struct Leaf {
  std::vector<Step> steps{};
  std::optional<Rational> ball{};
  std::optional<Box> trap{};
};

using Piece = std::variant<Split, Leaf>;

/// One solution. It starts in `point`, whose sides are wide only around irrational numbers.
struct Escape {
  Box point{};
  std::vector<Step> steps{};
};

/// y' = μy + Σ c[k] y^k, y(0) = start.
struct Comparison {
  Rational mu{};
  std::map<long, Rational> c{};  ///< Only the positive ones. c[0] is the forcing.
  Rational start{};
  std::vector<Step> steps{};
  std::vector<Rational> times{};
};

struct Majorant {
  std::vector<Rational> scaling{};
  Comparison above{};
  std::optional<Comparison> below{};
  /// In place of the times, as under forcing: the w_d, and a tube of the lifted system of `above`.
  std::map<long, Rational> weights{};
  std::vector<Step> errors{};
};

/// Tubes of a system whose outputs are the true error.
struct ErrorWitness {
  bool series = false;  ///< The series in λ, in place of the lifted system.
  std::vector<Piece> pieces{};
  std::optional<Escape> escape{};
};

/// The coefficients stay in the box on [0,T].
struct Ranges {
  Box box{};
  std::vector<Piece> pieces{};
};

/// The solutions from λx0 with |λ| = r have outputs of at most `size`.
struct Circle {
  Rational r{};
  Rational size{};
  std::vector<Piece> pieces{};
};

struct Certificate {
  /// Its time, degree, order, radius, norm and unsafe set belong to the statement when they are
  /// set. Of a coefficient, only the start and the rate do.
  Instance problem{};
  std::vector<Claim> claims{};

  /// Holds the starts of the states and of the coefficients, and equals them if all are rational.
  Box enclosure{};
  /// The same for a finite T.
  Interval until{};
  bool radius_assumed = false;
  std::vector<Piece> pieces{};  ///< For the radius, the state and safety.
  std::optional<Escape> escape{};
  std::optional<Escape> entry{};  ///< Ends in the unsafe set.
  std::optional<ErrorWitness> error{};
  std::optional<Ranges> ranges{};
  std::optional<Circle> circle{};
  std::map<std::string, Majorant> majorants{};
  long precision = 256;

  /// The checker gets more bits than sufficed here, so that its enclosures are the narrower.
  void need_precision(long bits) { precision = std::max(precision, bits + 64); }
};

/// T, or a rational just above it.
inline Time latest_time(const Certificate& certificate) {
  return {certificate.until.upper, certificate.problem.time.value_or(Time()).infinite};
}

/// The largest ‖x‖∞ in the enclosure of the initial set.
inline Rational start_norm(const Certificate& certificate) {
  const auto first = certificate.enclosure.begin();
  return max_norm({first, first + certificate.problem.ivp.states()});
}

}  // namespace carlcert::cert
