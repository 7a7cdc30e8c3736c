#include "numeric/matrix.hpp"

#include <algorithm>

#include "numeric/control.hpp"

namespace carlcert {
namespace {

/// By Weyl's inequality, each eigenvalue of the original is within `error` of this matrix's.
struct Tridiagonal {
  std::vector<Ball> diagonal;
  /// The squares of the entries before those of the diagonal; the first is 0.
  std::vector<Ball> couplings;
  Magnitude error;
};

/// Replaces the block from `first` on by its symmetric midpoint, and bounds the norm of the change.
Magnitude take_radii(Matrix& a, long first) {
  std::vector<Magnitude> sums(a.size());
  for (long i = first; i < std::ssize(a); ++i) {
    for (long j = first; j <= i; ++j) {
      sums[i] += a[i][j].radius();
      if (j < i) sums[j] += a[i][j].radius();
      a[j][i] = a[i][j] = a[i][j].midpoint();
    }
  }
  return *std::max_element(sums.begin(), sums.end());
}

/// Reflects the block from `first` on, and the column `x` beside it, so that x is nearly an axis.
/// I − 2vvᵀ/vᵀv is exactly orthogonal, however roughly v is chosen.
void reflect(Matrix& a, long first, std::vector<Ball>& x) {
  std::vector<Ball> v = x;
  const Ball length = root(dot(x, x), 2);
  v[0] = (certainly_less(x[0], 0) ? x[0] - length : x[0] + length).midpoint();
  const Ball beta = 2 / dot(v, v);
  std::vector<Ball> w(v.size());
  for (long i = 0; i < std::ssize(v); ++i) {
    w[i] = -beta * dot(std::span(a[first + i]).subspan(first), v);
  }
  const Ball along = -ldexp(beta * dot(v, w), -1);
  const Ball shift = -beta * dot(v, x);
  for (long i = 0; i < std::ssize(v); ++i) {
    w[i].add_product(along, v[i]);
    x[i].add_product(shift, v[i]);
    for (long j = 0; j <= i; ++j) {
      a[first + i][first + j].add_product(v[i], w[j]);
      a[first + i][first + j].add_product(w[i], v[j]);
    }
  }
}

Tridiagonal tridiagonalize(Matrix a) {
  Tridiagonal result{{}, {Ball()}, take_radii(a, 0)};
  for (long k = 0; k < std::ssize(a); ++k) {
    Control::checkpoint();
    result.diagonal.push_back(a[k][k]);
    std::vector<Ball> x(a[k].begin() + k + 1, a[k].end());
    if (x.empty()) break;
    if (!std::all_of(x.begin() + 1, x.end(), [](const Ball& entry) { return entry.is_zero(); })) {
      reflect(a, k + 1, x);
      result.error += take_radii(a, k + 1);
      for (long i = 1; i < std::ssize(x); ++i) result.error += x[i].magnitude();
    }
    result.couplings.push_back(x[0] * x[0]);
  }
  return result;
}

/// By Sylvester's law of inertia. Empty when the sign of a pivot is unknown.
std::optional<long> eigenvalues_above(const Tridiagonal& t, const Ball& x) {
  long count = 0;
  Ball pivot = 1;
  for (std::size_t i = 0; i < t.diagonal.size(); ++i) {
    pivot = t.diagonal[i] - x - t.couplings[i] / pivot;
    if (certainly_less(0, pivot)) {
      ++count;
    } else if (!certainly_less(pivot, 0)) {
      return std::nullopt;
    }
  }
  return count;
}

Enclosure bisect_eigenvalue(const Tridiagonal& t, long rank, long bits) {
  Control::checkpoint();
  Magnitude norm;
  for (std::size_t i = 0; i < t.diagonal.size(); ++i) {
    norm += t.diagonal[i].magnitude() + ldexp(root(t.couplings[i], 2).magnitude(), 1);
  }
  if (!(norm + t.error).is_finite()) return {-Ball::infinity(), Ball::infinity()};

  // Off centre, so that a cut does not land on a simple number, where a pivot may vanish.
  const Ball cut = Ball::from_double(0.4985421367113);
  const Magnitude enough = ldexp(norm, -bits) + ldexp(t.error, -6);
  Ball upper(norm);
  Ball lower = -upper;
  while (enough < (upper - lower).magnitude()) {
    const Ball x = (lower + cut * (upper - lower)).midpoint();
    const std::optional<long> above = eigenvalues_above(t, x);
    if (!above) break;
    (*above >= rank ? lower : upper) = x;
  }
  return {lower - Ball(t.error), upper + Ball(t.error)};
}

}  // namespace

std::vector<Enclosure> symmetric_eigenvalues(Matrix symmetric, long count) {
  if (symmetric.size() == 1) return {symmetric[0][0]};
  const long bits = Precision::bits();
  const Precision precision(bits + 32);
  const Tridiagonal t = tridiagonalize(std::move(symmetric));
  std::vector<Enclosure> values;
  for (long rank = 1; rank <= count; ++rank) values.push_back(bisect_eigenvalue(t, rank, bits));
  return values;
}

Enclosure largest_eigenvalue(const NumberMatrix& symmetric) {
  std::vector<std::vector<Rational>> exact(symmetric.size());
  Matrix balls(symmetric.size());
  bool is_rational = true;
  for (std::size_t i = 0; i < symmetric.size(); ++i) {
    for (const Number& entry : symmetric[i]) {
      is_rational = is_rational && entry.exact() != nullptr;
      if (is_rational) exact[i].push_back(*entry.exact());
      balls[i].push_back(entry.ball());
    }
  }
  return is_rational ? top_eigenvalue(exact) : symmetric_eigenvalues(std::move(balls), 1)[0];
}

}  // namespace carlcert
