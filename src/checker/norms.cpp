#include "norms.hpp"

namespace checker {
namespace {

using Matrix = std::vector<std::vector<Rational>>;

Rational coefficient_of(const Polynomial& polynomial, const Monomial& monomial) {
  const auto found = polynomial.find(monomial);
  return found == polynomial.end() ? 0 : found->second;
}

// The row of a logarithmic norm: the diagonal entry keeps its sign.
Rational signed_row(const Polynomial& row, const Monomial& diagonal, long top_degree) {
  const Rational entry = coefficient_of(row, diagonal);
  return coefficient_sum(row, 1, top_degree) - abs(entry) + entry;
}

Polynomial lie_derivative(const Monomial& monomial, const Field& field) {
  Polynomial derivative;
  for (const auto& [i, exponent] : monomial) {
    for (const auto& [term, coefficient] : field[i]) {
      Monomial product = monomial;
      if (--product[i] == 0) product.erase(i);
      for (const auto& [variable, times] : term) product[variable] += times;
      derivative[product] += coefficient * exponent;
    }
  }
  return derivative;
}

// Visits each multiple of `monomial` by variables from `first` on, up to degree h.
void add_rows(const Field& field, long h, const Monomial& monomial, std::size_t first,
              LiftedNorms& norms) {
  for (std::size_t i = first; i < field.size() && degree(monomial) < h; ++i) {
    Monomial multiple = monomial;
    ++multiple[i];
    const Polynomial row = lie_derivative(multiple, field);
    norms.mu = std::max(norms.mu, signed_row(row, multiple, h));
    norms.linear = std::max(norms.linear, coefficient_sum(row, 1, h));
    norms.quadratic = std::max(norms.quadratic, coefficient_sum(row, h + 1, 2 * h));
    add_rows(field, h, multiple, i, norms);
  }
}

Integer factorial(long n) {
  Integer product;
  mpz_fac_ui(product.backend().data(), n);
  return product;
}

// The sign of `value` less the top eigenvalue of the symmetric matrix with the given entries,
// by elimination on value * I - matrix.
int compare_top_eigenvalue(const Rational& value, std::size_t n, const auto& entry) {
  Matrix a(n, std::vector<Rational>(n));  // Only the upper triangle is used.
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = i; j < n; ++j) a[i][j] = (i == j ? value : 0) - entry(i, j);
  }
  int sign = 1;
  for (std::size_t k = 0; k < n; ++k) {
    if (a[k][k] < 0) return -1;
    if (a[k][k] == 0) sign = 0;
    for (std::size_t i = k + 1; i < n; ++i) {
      if (a[k][i] == 0) continue;
      if (a[k][k] == 0) return -1;  // The minor on k and i is negative.
      const Rational factor = a[k][i] / a[k][k];
      for (std::size_t j = i; j < n; ++j) a[i][j] -= factor * a[k][j];
    }
  }
  return sign;
}

int compare_mu(const Field& f, bool euclidean, const Rational& mu) {
  if (!euclidean) return (mu - logarithmic_norm(f)).sign();
  return compare_top_eigenvalue(mu, f.size(), [&](std::size_t i, std::size_t j) {
    return (coefficient_of(f[i], {{j, 1}}) + coefficient_of(f[j], {{i, 1}})) / 2;
  });
}

int compare_coefficient(const Field& f, bool euclidean, long k, const Rational& c) {
  const Rational row_sum = coefficient_sum(f, k, k);
  if (!euclidean || row_sum == 0) return (c - row_sum).sign();
  return compare_top_eigenvalue(
      c * c, f.size(), [&](std::size_t i, std::size_t j) { return tensor_product(f[i], f[j], k); });
}

int compare_start(const Box& initial, bool euclidean, const Rational& start) {
  if (!euclidean) return (start - largest_norm(initial)).sign();
  Rational excess = start * start;
  for (const Interval& side : initial) excess -= power(side.largest_abs(), 2);
  return excess.sign();
}

}  // namespace

bool vanishes_at_origin(const Field& field) { return coefficient_sum(field, 0, 0) == 0; }

Rational coefficient_sum(const Polynomial& polynomial, long least, long most) {
  Rational sum = 0;
  for (const auto& [monomial, coefficient] : polynomial) {
    if (degree(monomial) >= least && degree(monomial) <= most) sum += abs(coefficient);
  }
  return sum;
}

Rational coefficient_sum(const Field& field, long least, long most) {
  Rational largest = 0;
  for (const Polynomial& row : field)
    largest = std::max(largest, coefficient_sum(row, least, most));
  return largest;
}

Rational logarithmic_norm(const Field& field) {
  Rational mu = signed_row(field[0], {{0, 1}}, 1);
  for (std::size_t i = 1; i < field.size(); ++i) {
    mu = std::max(mu, signed_row(field[i], {{i, 1}}, 1));
  }
  return mu;
}

LiftedNorms lifted_norms(const Field& field) {
  LiftedNorms norms{logarithmic_norm(field), 0, 0};  // The rows of degree 1 are at least mu_1.
  add_rows(field, degree(field) - 1, {}, 0, norms);
  return norms;
}

Rational tensor_product(const Polynomial& a, const Polynomial& b, long k) {
  Rational sum = 0;
  for (const auto& [monomial, coefficient] : a) {
    if (degree(monomial) != k) continue;
    Rational term = coefficient * coefficient_of(b, monomial);
    for (const auto& [variable, exponent] : monomial) term *= Rational(factorial(exponent));
    sum += term;
  }
  return sum / Rational(factorial(k));
}

Problem rescaled(const Problem& problem, const std::vector<Rational>& scaling) {
  const auto substitute = [&](Polynomial& polynomial, const Rational& divisor) {
    for (auto& [monomial, coefficient] : polynomial) {
      for (const auto& [i, exponent] : monomial) coefficient *= power(scaling[i], exponent);
      coefficient /= divisor;
    }
  };
  Problem scaled = problem;
  substitute(scaled.observable, 1);
  for (std::size_t i = 0; i < scaling.size(); ++i) {
    substitute(scaled.field[i], scaling[i]);
    scaled.initial[i].lower /= scaling[i];
    scaled.initial[i].upper /= scaling[i];
  }
  return scaled;
}

std::vector<int> compare_norms(const Problem& problem, Method method, const Comparison& equation) {
  const bool euclidean = method == Method::majorant_2;
  std::vector<int> signs = {compare_mu(problem.field, euclidean, equation.mu),
                            compare_start(problem.initial, euclidean, equation.start)};
  const long top =
      std::max(degree(problem.field), equation.c.empty() ? 0 : equation.c.rbegin()->first);
  for (long k = 2; k <= top; ++k) {
    const Rational c = equation.c.contains(k) ? equation.c.at(k) : 0;
    signs.push_back(compare_coefficient(problem.field, euclidean, k, c));
  }
  return signs;
}

}  // namespace checker
