// Small dense matrices, and the eigenvalues of symmetric ones.
#pragma once

#include <vector>

#include "numeric/number.hpp"

namespace carlcert {

/// A list of columns, or of rows where that makes no difference.
using Matrix = std::vector<std::vector<Ball>>;
using NumberMatrix = std::vector<std::vector<Number>>;

/// The largest eigenvalue of a symmetric matrix, to about the working precision relative to the
/// matrix's norm. It is exact when it is a rational of modest size.
Enclosure top_eigenvalue(const std::vector<std::vector<Rational>>& symmetric);

/// The `count` largest eigenvalues, in order, of every symmetric matrix within the balls. Only the
/// lower triangle is read.
std::vector<Enclosure> symmetric_eigenvalues(Matrix symmetric, long count);

/// top_eigenvalue() if every entry is rational, and otherwise the first of symmetric_eigenvalues().
Enclosure largest_eigenvalue(const NumberMatrix& symmetric);

}  // namespace carlcert
