// Taylor coefficients of a solution, as a guess at a step's curve.
#pragma once

#include <map>
#include <vector>

#include "model/polynomial.hpp"

namespace carlcert::witness {

/// result[i][k] is the coefficient of t^k in x_i, for k up to `order`. Number is Rational or Ball.
template <class Number>
std::vector<std::vector<Number>> taylor(const Field& field, const std::vector<Rational>& start,
                                        long order) {
  using Series = std::vector<Number>;
  // Each monomial is the product of a shorter one, which comes earlier here, and a variable.
  std::map<Monomial, Series, GradedOrder> products = {{{}, Series(order + 1)}};
  products[{}][0] = 1;
  for (const Polynomial& component : field) {
    for (const auto& term : component.terms()) {
      for (Monomial m = term.first; !m.empty(); m.pop_back()) products[m].resize(order + 1);
    }
  }
  std::vector<Series> x;
  x.reserve(start.size());
  for (const Rational& value : start) x.push_back({Number(value)});
  for (long k = 0; k < order; ++k) {
    for (auto& [monomial, series] : products) {
      if (monomial.empty()) continue;
      const Series& rest = products.at(Monomial(monomial.begin(), monomial.end() - 1));
      for (long j = 0; j <= (monomial.size() == 1 ? 0 : k); ++j) {
        series[k] += rest[j] * x[monomial.back()][k - j];
      }
    }
    for (std::size_t i = 0; i < field.size(); ++i) {
      Number rate;
      for (const auto& [monomial, c] : field[i].terms()) rate += products.at(monomial)[k] * c;
      x[i].push_back(rate / (k + 1));
    }
  }
  return x;
}

}  // namespace carlcert::witness
