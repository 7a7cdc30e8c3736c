// A rough account of where a tube's errors come from: a wide side of the start, which a cut would
// cure, or the curves' defects, which more digits would.
#pragma once

#include "certificate/witness/barrier.hpp"
#include "numeric/magnitude.hpp"

namespace carlcert::cert {

class Blame {
 public:
  explicit Blame(std::size_t variables) : defects_(variables) {
    shares_[defects_].resize(variables);
  }

  std::size_t sources() const { return shares_.size(); }
  void add_side(std::size_t side, const Rational& half_width);
  /// Carries the shares through a step whose defects are about the tolerances.
  void pass(const Coupling& coupling, const std::vector<Rational>& tolerances);
  /// The side that most of the error comes from, in the variables of a polynomial, or in any if
  /// that is constant. Empty if much of it comes from the defects.
  std::optional<std::size_t> main_side(const Polynomial& culprit) const;

 private:
  std::size_t defects_;  ///< Their key, which is the number of variables.
  /// For each source, its share of each variable's error.
  std::map<std::size_t, std::vector<Magnitude>> shares_;
};

}  // namespace carlcert::cert
