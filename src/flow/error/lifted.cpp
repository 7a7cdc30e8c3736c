#include "flow/error/lifted.hpp"

#include "model/lift.hpp"
#include "numeric/control.hpp"

namespace carlcert {

Program lifted_program(const Truncation& truncation, const Derivative& derivative, Form form) {
  const int n = truncation.states;
  const int unknowns = static_cast<int>(truncation.rates.size());
  const long degree = truncation.degree;
  const bool direct = form == Form::direct;
  std::vector<State> states;
  states.reserve(unknowns);
  for (int i = 0; i < unknowns; ++i) states.push_back({starts_at(i), i < n ? 0 : 1});
  const std::vector<Monomial> monomials = basis(n, degree);
  std::map<Monomial, int> index;
  for (const Monomial& monomial : monomials) {
    index[monomial] = static_cast<int>(states.size());
    states.push_back({direct ? BallPolynomial() : BallPolynomial{{monomial, 1}},
                      1 + static_cast<int>(monomial.size())});
  }

  Program program(std::move(states));
  PolynomialCompiler compiler(program, 0);
  for (int i = 0; i < unknowns; ++i) program.set_rate(i, compiler.compile(truncation.rates[i]));

  // The truncation keeps the terms up to degree D, constants included, and drops the others.
  long raise = 1;
  const auto lifted = [&](const BallPolynomial& p) {
    VaryingSum sum;
    for (const auto& [monomial, weight] : p) {
      const auto [own, coefficients] = split_states(monomial, n);
      if (own.empty()) {
        if (!direct) sum.add_constant(coefficients, weight);
      } else if (std::ssize(own) <= degree) {
        sum.add(coefficients, weight, index.at(own));
      } else if (direct) {
        sum.add(coefficients, weight, compiler.compile(own));
        raise = std::max(raise, std::ssize(own) - degree);
      }
    }
    return sum.compile(program, compiler);
  };
  for (const Monomial& monomial : monomials) {
    Control::checkpoint();
    program.set_rate(index.at(monomial), lifted(derivative(monomial)));
  }
  if (direct) program.delay = static_cast<int>(degree / raise);

  std::vector<int> errors;
  for (const BallPolynomial& g : truncation.outputs) {
    errors.push_back(direct ? lifted(g) : program.sum({{1, compiler.compile(g)}, {-1, lifted(g)}}));
  }
  add_errors(program, errors, truncation.norm);
  return program;
}

}  // namespace carlcert
