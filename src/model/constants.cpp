#include "model/constants.hpp"

#include <algorithm>

#include "carlcert/limits.hpp"
#include "model/range.hpp"

namespace carlcert {

bool vanishes_at_origin(const Field& field) {
  return std::all_of(field.begin(), field.end(),
                     [](const Polynomial& f) { return f.coefficient({}).is_zero(); });
}

Rational logarithmic_norm(const Field& field) {
  Rational largest;
  for (int i = 0; i < std::ssize(field); ++i) {
    const Rational diagonal = field[i].coefficient({i});
    const Rational row = field[i].part(1, 1).norm() - abs(diagonal) + diagonal;
    if (i == 0 || row > largest) largest = row;
  }
  return largest;
}

Enclosure logarithmic_norm(const Ivp& ivp, const Time& time) {
  if (ivp.coefficients.empty()) return logarithmic_norm(ivp.field);
  std::vector<Row> rows(ivp.field.size());
  for (int i = 0; i < ivp.states(); ++i) {
    for (auto& [monomial, factor] : by_states(ivp.field[i], ivp.states())) {
      if (monomial == Monomial{i}) {
        rows[i].diagonal = std::move(factor);
      } else if (monomial.size() == 1) {
        rows[i].others.push_back(std::move(factor));
      }
    }
  }
  return supremum(rows, ivp, time);
}

Enclosure row_norm(const Ivp& ivp, const Time& time, long from, long to) {
  if (ivp.coefficients.empty()) {
    Rational largest;
    for (const Polynomial& f : ivp.field) largest = std::max(largest, f.part(from, to).norm());
    return largest;
  }
  std::vector<Row> rows;
  for (const Polynomial& f : ivp.field) {
    Row& row = rows.emplace_back();
    for (auto& term : by_states(state_part(f, ivp.states(), from, to), ivp.states())) {
      row.others.push_back(std::move(term.second));
    }
  }
  return supremum(rows, ivp, time);
}

Rational path_product(long h, long j, long first) {
  if (j <= 1) return j == 1 ? first : 1;
  // Halving keeps the factors balanced, so the cost is nearly linear in the result's size.
  return path_product(h, j / 2, first) * path_product(h, j - j / 2, first + j / 2 * h);
}

Rational monomial_count(long variables, long degree) {
  return binomial(variables + degree, std::min(variables, degree)) - 1;
}

long degree_for_budget(const Rational& budget, long variables) {
  const auto fits = [&](long degree) {
    return degree <= limits::degree + 1 && monomial_count(variables, degree) <= budget;
  };
  long stride = 1;
  while (fits(stride)) stride *= 2;
  long degree = 0;
  for (; stride > 0; stride /= 2) {
    if (fits(degree + stride)) degree += stride;
  }
  return degree;
}

}  // namespace carlcert
