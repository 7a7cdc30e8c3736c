#include "formats/table/rows.hpp"

#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

/// After the opening quote.
std::string take_quoted_cell(Cursor& in) {
  const Cursor start = in;
  std::string cell;
  while (true) {
    cell += in.cut_before("\"").rest();
    if (in.cut(1).rest().empty()) throw InputError(start.where(), "a quoted cell is not closed");
    if (!in.rest().starts_with('"')) return cell;
    cell += in.cut(1).rest();
  }
}

std::string take_cell(Cursor& in, std::string_view ends) {
  in.cut(in.rest().find_first_not_of(' '));
  // ="0.720" is how a spreadsheet is told to keep the digits.
  if (in.rest().starts_with("=\"")) in.cut(1);
  if (!in.rest().starts_with('"')) return std::string(trim(in.cut_before(ends).rest()));
  in.cut(1);
  const std::string cell = take_quoted_cell(in);
  if (const Cursor more = in.cut_before(ends); !trim(more.rest()).empty()) {
    more.fail("unexpected " + cite(more.rest()) + " after a quoted cell");
  }
  std::string_view text = trim(cell);
  if (text.size() > 2 && text.ends_with('"') && take(text, "=\"")) text.remove_suffix(1);
  return std::string(text);
}

}  // namespace

std::vector<std::string> take_row(Cursor& in, char separator) {
  const std::string ends{separator, '\n'};
  const Location where = in.where();
  std::vector<std::string> cells;
  do {
    check_count(cells.size() + 1, limits::columns, "cells in a row", where);
    cells.push_back(take_cell(in, ends));
  } while (in.cut(1).rest().starts_with(separator));
  return cells;
}

Text plain_number(const Text& cell, const std::set<DecimalMark>& marks) {
  const bool mixed = marks.contains(DecimalMark::point) && contains(cell.value, ",");
  const bool comma = marks.contains(DecimalMark::comma) && !mixed;
  return with_decimal_point(cell, comma ? DecimalMark::comma : DecimalMark::unknown);
}

}  // namespace carlcert::formats
