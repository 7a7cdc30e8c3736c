// Numbers written with a decimal comma, or with their digits in groups.
#pragma once

#include "carlcert/problem.hpp"

namespace carlcert {

enum class DecimalMark { unknown, point, comma };

/// The mark that a number can only have been written with: a comma for 0,5 and 1.234,5, and
/// unknown for 12 and 1,234.
DecimalMark evident_mark(const Text& number);

/// Rewrites the number that `text` starts with, with a decimal point and no groups. `mark` is what
/// the rest of the file uses. Throws InputError when 1,234 or 1.234 could be either of two numbers.
Text with_decimal_point(const Text& text, DecimalMark mark = DecimalMark::unknown);

}  // namespace carlcert
