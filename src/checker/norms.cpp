#include "norms.hpp"

namespace checker {
namespace {

using Matrix = std::vector<std::vector<Rational>>;

Interval exactly(const Rational& x) { return {x, x}; }

Interval coefficient_of(const Ranged& polynomial, const Monomial& monomial) {
  const auto found = polynomial.find(monomial);
  return found == polynomial.end() ? Interval() : found->second;
}

Rational row_sum(const Ranged& row, long least, long most) {
  Rational sum = 0;
  for (const auto& [monomial, c] : row) {
    if (degree(monomial) >= least && degree(monomial) <= most) sum += c.largest_abs();
  }
  return sum;
}

// The row of a logarithmic norm: the diagonal entry keeps its sign.
Rational signed_row(const Ranged& row, const Monomial& diagonal, long top_degree) {
  const Interval entry = coefficient_of(row, diagonal);
  return row_sum(row, 1, top_degree) - entry.largest_abs() + entry.upper;
}

Ranged lie_derivative(const Monomial& monomial, const RangedField& field) {
  Ranged derivative;
  for (const auto& [i, exponent] : monomial) {
    for (const auto& [term, coefficient] : field[i]) {
      Interval& sum = derivative[without(monomial, i) * term];
      sum = sum + coefficient * exactly(exponent);
    }
  }
  return derivative;
}

// Visits each multiple of `monomial` by variables from `first` on, up to degree h.
void add_rows(const RangedField& field, long h, const Monomial& monomial, std::size_t first,
              LiftedNorms& norms) {
  for (std::size_t i = first; i < field.size() && degree(monomial) < h; ++i) {
    Monomial multiple = monomial;
    ++multiple[i];
    const Ranged row = lie_derivative(multiple, field);
    norms.mu = std::max(norms.mu, signed_row(row, multiple, h));
    norms.linear = std::max(norms.linear, row_sum(row, 1, h));
    norms.quadratic = std::max(norms.quadratic, row_sum(row, h + 1, 2 * h));
    add_rows(field, h, multiple, i, norms);
  }
}

Integer factorial(long n) {
  Integer product;
  mpz_fac_ui(product.backend().data(), n);
  return product;
}

// The sum of a_m b_m m!/k! over the monomials m of degree k.
Interval tensor_product(const Ranged& a, const Ranged& b, long k) {
  Interval sum;
  for (const auto& [monomial, coefficient] : a) {
    if (degree(monomial) != k || !b.contains(monomial)) continue;
    Rational share = 1 / Rational(factorial(k));
    for (const auto& [variable, exponent] : monomial) share *= Rational(factorial(exponent));
    sum = sum + coefficient * b.at(monomial) * exactly(share);
  }
  return sum;
}

// The sign of `value` less the top eigenvalue of the symmetric matrix with the given entries, by
// elimination on value * I - matrix. Each entry's radius moves to the diagonal, which by
// Gershgorin's theorem can only raise the eigenvalue.
int compare_top_eigenvalue(const Rational& value, std::size_t n, const auto& entry) {
  Matrix a(n, std::vector<Rational>(n));  // Only the upper triangle is used.
  for (std::size_t i = 0; i < n; ++i) {
    a[i][i] += value - entry(i, i).upper;
    for (std::size_t j = i + 1; j < n; ++j) {
      const auto [lower, upper] = entry(i, j);
      a[i][j] = -(lower + upper) / 2;
      for (const std::size_t k : {i, j}) a[k][k] -= (upper - lower) / 2;
    }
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

int compare_mu(const RangedField& f, bool euclidean, const Rational& mu) {
  if (!euclidean) return (mu - logarithmic_norm(f)).sign();
  return compare_top_eigenvalue(mu, f.size(), [&](std::size_t i, std::size_t j) {
    return (coefficient_of(f[i], {{j, 1}}) + coefficient_of(f[j], {{i, 1}})) *
           exactly(Rational(1) / 2);
  });
}

// The sign of a size, which is not negative, less the largest norm on the box.
int compare_size(const Box& box, bool euclidean, const Rational& size) {
  if (!euclidean) return (size - largest_norm(box)).sign();
  Rational excess = size * size;
  for (const Interval& side : box) excess -= power(side.largest_abs(), 2);
  return excess.sign();
}

}  // namespace

Envelope envelope_of(const Certificate& certificate, std::vector<Rational> scaling) {
  const Problem& problem = certificate.problem;
  const std::size_t n = problem.states;
  scaling.resize(n, 1);
  Box box = certificate.enclosure;
  for (std::size_t j = n; certificate.ranges && j < box.size(); ++j) {
    box[j] = certificate.ranges->box[j - n];
  }
  const auto ranged = [&](const Polynomial& polynomial, const Rational& divisor) {
    Ranged result;
    for (const auto& [monomial, c] : polynomial) {
      const auto [states, rest] = parted(monomial, n);
      Rational scaled = c / divisor;
      for (const auto& [i, exponent] : states) scaled *= power(scaling[i], exponent);
      result[states] = result[states] + enclose(scaled, rest, box);
    }
    return result;
  };
  Envelope envelope{
      {}, ranged(problem.norm ? single(0) : problem.observable, 1), {}, problem.norm, scaling};
  for (std::size_t i = 0; i < n; ++i) {
    envelope.field.push_back(ranged(problem.field[i], scaling[i]));
    envelope.initial.push_back(box[i] * exactly(1 / scaling[i]));
  }
  return envelope;
}

bool vanishes_at_origin(const RangedField& field) { return coefficient_sum(field, 0, 0) == 0; }

Rational coefficient_sum(const RangedField& field, long least, long most) {
  Rational largest = 0;
  for (const Ranged& row : field) largest = std::max(largest, row_sum(row, least, most));
  return largest;
}

Rational logarithmic_norm(const RangedField& field) {
  Rational mu = signed_row(field[0], {{0, 1}}, 1);
  for (std::size_t i = 1; i < field.size(); ++i) {
    mu = std::max(mu, signed_row(field[i], {{i, 1}}, 1));
  }
  return mu;
}

LiftedNorms lifted_norms(const RangedField& field) {
  LiftedNorms norms{logarithmic_norm(field), 0, 0};  // The rows of degree 1 are at least mu_1.
  add_rows(field, degree(field) - 1, {}, 0, norms);
  return norms;
}

std::map<long, Real> weights(const Envelope& problem, bool euclidean) {
  std::map<long, Real> result;
  if (problem.norm) {
    // The norm of diag(scaling), from the method's norm to the one that is asked for.
    const Norm dual =
        euclidean ? (problem.norm == Norm::sum ? Norm::euclidean : Norm::maximum) : *problem.norm;
    Real size = 0;
    for (const Rational& s : problem.scaling) {
      size = dual == Norm::maximum ? max(size, s) : size + (dual == Norm::sum ? s : s * s);
    }
    return {{1, dual == Norm::euclidean ? root(size, 2) : size}};
  }
  const Ranged& g = problem.observable;
  for (long d = 1; d <= degree(g); ++d) {
    const Rational norm = row_sum(g, d, d);
    if (norm != 0) result[d] = euclidean ? root(Real(tensor_product(g, g, d).upper), 2) : norm;
  }
  return result;
}

int compare_coefficient(const RangedField& f, bool euclidean, long k, const Rational& c) {
  const Rational largest = coefficient_sum(f, k, k);
  if (!euclidean || largest == 0) return (c - largest).sign();
  if (k == 0) {
    Box forcing;
    for (const Ranged& row : f) forcing.push_back(coefficient_of(row, {}));
    return compare_size(forcing, euclidean, c);
  }
  return compare_top_eigenvalue(
      c * c, f.size(), [&](std::size_t i, std::size_t j) { return tensor_product(f[i], f[j], k); });
}

std::vector<int> compare_norms(const Envelope& problem, Method method, const Comparison& equation) {
  const bool euclidean = method == Method::majorant_2;
  std::vector<int> signs = {compare_mu(problem.field, euclidean, equation.mu),
                            compare_size(problem.initial, euclidean, equation.start)};
  const long top =
      std::max(degree(problem.field), equation.c.empty() ? 0 : equation.c.rbegin()->first);
  for (long k = 2; k <= top; ++k) {
    const Rational c = equation.c.contains(k) ? equation.c.at(k) : 0;
    signs.push_back(compare_coefficient(problem.field, euclidean, k, c));
  }
  return signs;
}

}  // namespace checker
