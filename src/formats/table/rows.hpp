// The rows and cells of CSV and TSV text (RFC 4180, with any separator).
#pragma once

#include <set>
#include <vector>

#include "formats/cursor.hpp"
#include "language/text/decimal_mark.hpp"

namespace carlcert::formats {

/// Removes one row, which quoted cells may spread over several lines, and returns its cells
/// trimmed. Throws InputError at a stray quote, or at more cells than a spreadsheet has columns.
std::vector<std::string> take_row(Cursor& in, char separator);

/// The cell with a decimal point, where `marks` are the evident marks of the file's numbers.
Text plain_number(const Text& cell, const std::set<DecimalMark>& marks);

}  // namespace carlcert::formats
