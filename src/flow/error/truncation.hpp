// What the two programs for the error of a truncation share.
#pragma once

#include "flow/error/subject.hpp"
#include "flow/step/program.hpp"

namespace carlcert {

/// A subject at the working precision, and the degree at which it is cut.
struct Truncation {
  int states = 0;
  /// Of the states, and then of the coefficients that move. Each starts at its own side.
  std::vector<BallPolynomial> rates{};
  std::vector<BallPolynomial> outputs{};
  Norm norm = Norm::maximum;
  long degree = 1;
};

Truncation truncation(const Subject& subject, long degree);

/// How a program comes by the error.
enum class Form {
  direct,     ///< It has unknowns of its own. Nothing cancels, however small it is.
  difference  ///< It is x minus the truncation.
};

/// A sum of nodes whose weights vary. It costs one product for each monomial in the coefficients.
class VaryingSum {
 public:
  void add(const Monomial& coefficients, const Ball& weight, int node) {
    groups_[coefficients].terms.push_back({weight, node});
  }
  void add_constant(const Monomial& coefficients, const Ball& weight) {
    groups_[coefficients].constant += weight;
  }
  int compile(Program& program, PolynomialCompiler& coefficients) const;

 private:
  struct Group {
    std::vector<Term> terms;
    Ball constant;
  };

  std::map<Monomial, Group> groups_;
};

/// Makes the errors the outputs; or for the 2-norm, the sum of their squares.
void add_errors(Program& program, const std::vector<int>& errors, Norm norm);

}  // namespace carlcert
