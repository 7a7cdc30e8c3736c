// Small dense matrices.
#pragma once

#include <optional>
#include <vector>

#include "numeric/enclosure.hpp"

namespace carlcert {

/// A list of columns, or of rows where that makes no difference.
using Matrix = std::vector<std::vector<Ball>>;

/// Empty when the matrix is not proved invertible.
std::optional<Matrix> inverse(const Matrix& matrix);

/// The largest eigenvalue of a symmetric matrix, to about the working precision relative to the
/// matrix's norm. It is exact when it is a rational of modest size.
Enclosure top_eigenvalue(const std::vector<std::vector<Rational>>& symmetric);

}  // namespace carlcert
