#include "numeric/matrix.hpp"

#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>

#if __FLINT_VERSION >= 3
#include <flint/arb_mat.h>
#else
#include <arb_mat.h>
#endif

#include <algorithm>

#include "numeric/control.hpp"

namespace carlcert {
namespace {

/// The coefficients of a monic polynomial that has each eigenvalue as a simple root.
std::vector<Rational> eigenvalue_polynomial(const std::vector<std::vector<Rational>>& matrix) {
  const long n = std::ssize(matrix);
  fmpq_mat_t entries;
  fmpq_poly_t p;
  fmpq_poly_t repeated;
  fmpq_mat_init(entries, n, n);
  fmpq_poly_init(p);
  fmpq_poly_init(repeated);
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j < n; ++j) fmpq_set(fmpq_mat_entry(entries, i, j), matrix[i][j].raw());
  }
  fmpq_mat_charpoly(p, entries);
  fmpq_poly_derivative(repeated, p);
  fmpq_poly_gcd(repeated, p, repeated);
  fmpq_poly_div(p, p, repeated);
  std::vector<Rational> coefficients(fmpq_poly_length(p));
  for (long k = 0; k < std::ssize(coefficients); ++k) {
    fmpq_poly_get_coeff_fmpq(coefficients[k].raw(), p, k);
  }
  fmpq_poly_clear(repeated);
  fmpq_poly_clear(p);
  fmpq_mat_clear(entries);
  return coefficients;
}

/// p(x)/p'(x), for x at or above the top root.
Rational newton_step(const std::vector<Rational>& p, const Rational& x) {
  Rational value;
  Rational slope;
  for (auto c = p.rbegin(); c != p.rend(); ++c) {
    slope = slope * x + value;
    value = value * x + *c;
  }
  return value / slope;
}

/// Whether x is a root and p(x + t) has no negative coefficient, so that no root is larger.
bool is_top_root(std::vector<Rational> p, const Rational& x) {
  for (long done = 0; done + 1 < std::ssize(p); ++done) {
    for (long k = std::ssize(p) - 2; k >= done; --k) p[k] += p[k + 1] * x;
    if (!p[0].is_zero() || p[done].sign() < 0) return false;
  }
  return true;
}

}  // namespace

std::optional<Matrix> inverse(const Matrix& matrix) {
  const long n = std::ssize(matrix);
  Matrix result(n, std::vector<Ball>(n));
  arb_mat_t work;
  arb_mat_init(work, n, n);
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j < n; ++j) arb_set(arb_mat_entry(work, i, j), matrix[i][j].raw());
  }
  const bool invertible = arb_mat_inv(work, work, Precision::bits()) != 0;
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j < n; ++j) arb_swap(result[i][j].raw(), arb_mat_entry(work, i, j));
  }
  arb_mat_clear(work);
  if (!invertible) return std::nullopt;
  return result;
}

// All roots are real, so above the top one p'/p = Σ 1/(x − root). With s = p/p', the top root
// therefore lies in [x − degree·s, x − s].
Enclosure top_eigenvalue(const std::vector<std::vector<Rational>>& symmetric) {
  Rational upper;
  for (const std::vector<Rational>& row : symmetric) {
    Rational sum;
    for (const Rational& entry : row) sum += abs(entry);
    upper = std::max(upper, sum);
  }
  if (upper.is_zero()) return upper;
  const std::vector<Rational> p = eigenvalue_polynomial(symmetric);
  const Rational grid =
      ldexp(Rational(1), static_cast<long>(Ball(upper).log2()) - Precision::bits());

  Rational lower;
  while (true) {
    Control::checkpoint();
    const Rational step = newton_step(p, upper);
    lower = upper - step * (std::ssize(p) - 1);
    if (step <= grid) break;
    upper = ceil((upper - step) / grid) * grid;
  }

  Rational simplest;
  fmpq_simplest_between(simplest.raw(), (lower - grid).raw(), (upper + grid).raw());
  if (is_top_root(p, simplest)) return simplest;
  return {Ball(lower), Ball(upper)};
}

}  // namespace carlcert
