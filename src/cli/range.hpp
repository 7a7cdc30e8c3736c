// The values of a sweep, as they are written on the command line.
#pragma once

#include <vector>

#include "carlcert/problem.hpp"
#include "carlcert/results.hpp"

namespace carlcert::cli {

/// Whether the text is a list or a range rather than one value.
bool is_range(const Text& text);

/// Expands "A,B,C", in which each item may be "A..B", "A..B:STEP" or "A..B:xFACTOR". Without a
/// step, a degree advances by 1, a budget by a factor and a time in 20 equal steps. The arithmetic
/// is exact. Throws InputError.
std::vector<Text> expand_range(const Text& text, Axis axis);

}  // namespace carlcert::cli
