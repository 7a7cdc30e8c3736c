#include "flow/error/truncation.hpp"

namespace carlcert {

Truncation truncation(const Subject& subject, long degree) {
  const Ivp& ivp = subject.ivp;
  Truncation result{.states = ivp.states(), .norm = subject.norm, .degree = degree};
  Field rates = ivp.rates();
  rates.resize(ivp.unknowns());
  for (const Polynomial& f : rates) result.rates.push_back(to_balls(f, ivp));
  for (const Polynomial& g : subject.outputs) result.outputs.push_back(to_balls(g, ivp));
  return result;
}

int VaryingSum::compile(Program& program, PolynomialCompiler& coefficients) const {
  Group steady;
  std::vector<Product> pairs;
  for (const auto& [monomial, group] : groups_) {
    if (monomial.empty()) {
      steady = group;
    } else if (const int sum = program.sum(group.terms, group.constant); sum != zero_node) {
      pairs.push_back({coefficients.compile(monomial), sum});
    }
  }
  steady.terms.push_back({1, program.products(pairs)});
  return program.sum(steady.terms, steady.constant);
}

void add_errors(Program& program, const std::vector<int>& errors, Norm norm) {
  if (norm != Norm::euclidean) {
    for (const int error : errors) program.add_output(error);
    return;
  }
  std::vector<Product> squares;
  squares.reserve(errors.size());
  for (const int error : errors) squares.push_back({error, error});
  program.add_output(program.products(squares));
}

}  // namespace carlcert
