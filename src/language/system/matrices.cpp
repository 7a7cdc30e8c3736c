// The field x' = Σ F_k x^⊗k of given matrices.
#include <fmt/core.h>

#include "language/system/draft.hpp"
#include "language/text/counts.hpp"

namespace carlcert {
namespace {

void check_shape(const GivenMatrix& matrix, long n) {
  if (matrix.degree < 0 || matrix.degree > limits::polynomial_degree) {
    throw InputError(matrix.where,
                     fmt::format("the degree of `F{}` must be from 0 to the limit of {}",
                                 matrix.degree, limits::polynomial_degree));
  }
  const Rational columns = pow(Rational(n), matrix.degree);
  if (matrix.rows == n && columns == matrix.columns) return;
  throw InputError(
      matrix.where,
      fmt::format("`F{}` has the wrong shape: it is {}×{}, and with {} variable{} it must be {}×{}",
                  matrix.degree, matrix.rows, matrix.columns, n, n == 1 ? "" : "s", n,
                  columns.bits() < 64 ? columns.str() : fmt::format("{}^{}", n, matrix.degree)));
}

/// The digits of a column in base n.
std::vector<int> column_factors(long column, long degree, long n) {
  std::vector<int> factors(degree);
  for (long i = degree; i-- > 0; column /= n) factors[i] = static_cast<int>(column % n);
  return factors;
}

}  // namespace

void read_matrices(const std::vector<GivenMatrix>& matrices, Scope& scope, Draft& draft) {
  const long n = std::ssize(scope.variables());
  std::set<long> degrees;
  std::size_t count = 0;
  for (const GivenMatrix& matrix : matrices) {
    check_shape(matrix, n);
    if (!degrees.insert(matrix.degree).second) {
      throw InputError(matrix.where, fmt::format("`F{}` is given twice", matrix.degree));
    }
    check_count(count += matrix.entries.size(), limits::terms, "matrix entries", matrix.where);
  }
  draft.field.resize(n);
  Expander& expander = scope.expander();
  for (const GivenMatrix& matrix : matrices) {
    const std::string what = fmt::format("an entry of `F{}`", matrix.degree);
    for (const auto& [row, column, text] : matrix.entries) {
      if (row < 0 || row >= matrix.rows || column < 0 || column >= matrix.columns) {
        throw InputError(matrix.where, what + " lies outside it");
      }
      GivenEntry entry{static_cast<int>(row), column_factors(column, matrix.degree, n),
                       scope.scalar(text, what, Nature::varying)};
      Monomial states = entry.factors;
      std::sort(states.begin(), states.end());
      expander.add(draft.field[row], Polynomial(states, 1) * entry.value, 1, text.where);
      if (!entry.value.is_zero()) draft.matrices.push_back(std::move(entry));
    }
  }
}

}  // namespace carlcert
