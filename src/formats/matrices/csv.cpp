// A matrix as a spreadsheet, NumPy, MATLAB, R or pandas saves it.
#include <algorithm>
#include <set>

#include "formats/matrices/dense.hpp"
#include "formats/matrices/matrix_file.hpp"
#include "formats/table/rows.hpp"
#include "language/text/counts.hpp"
#include "language/text/decimal_mark.hpp"

namespace carlcert::formats {
namespace {

struct CsvRow {
  std::vector<std::string> cells{};
  Location where{};
};

bool is_matrix_comment(std::string_view line) {
  line = trim(line);
  // #DIV/0!, #NAME? and #N/A are a spreadsheet's failed cells.
  const std::string_view cell = line.substr(0, line.find_first_of(",; \t"));
  if (cell.ends_with('!') || cell.ends_with('?') || cell == "#N/A") return false;
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("sep=");
}

/// That of the last row, since a title may hold any. A comma comes last: it may be a decimal mark.
char matrix_separator(std::string_view text) {
  std::string_view last;
  for (Cursor in(text, ""); !in.at_end();) {
    const std::string_view line = trim(in.cut_before("\n").rest());
    if (!is_matrix_comment(line)) last = line;
  }
  if (contains(last, ";")) return ';';
  return contains(last, "\t") && !contains(last, ",\t") ? '\t' : ',';
}

std::vector<CsvRow> matrix_rows(std::string_view text, const std::string& file) {
  const char separator = matrix_separator(text);
  std::vector<CsvRow> rows;
  std::size_t values = 0;
  for (Cursor in(text, file); !in.rest().empty();) {
    if (const auto line = in.rest().substr(0, in.rest().find('\n')); is_matrix_comment(line)) {
      in.cut(line.size() + 1);
      continue;
    }
    CsvRow row{{}, in.where()};
    row.cells = take_row(in, separator);
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    if (row.cells.empty()) continue;
    if (row.cells.size() == 1) {
      const std::vector<Text> words = spaced_numbers(row.cells.front());
      row.cells.clear();
      for (const Text& word : words) row.cells.push_back(word.value);
    }
    check_count(values += row.cells.size(), limits::file_values, "values", row.where);
    rows.push_back(std::move(row));
  }
  return rows;
}

bool is_heading(const CsvRow& row) {
  return std::none_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
    return !cell.empty() && (is_digit(cell.front()) || is_one_of(cell.front(), "+-.("));
  });
}

/// As in ",0,1,2" or ",1,2,3".
bool numbers_columns(const CsvRow& row) {
  const std::size_t first = row.cells.at(1) == "0" ? 0 : 1;
  for (std::size_t i = 1; i < row.cells.size(); ++i) {
    if (row.cells[i] != std::to_string(first + i - 1)) return false;
  }
  return true;
}

/// Whether `rows` rows of that many columns are the shape of F_degree.
bool is_shape(std::size_t rows, std::size_t columns, long degree) {
  for (; degree > 0 && columns % rows == 0; --degree) columns /= rows;
  return degree == 0 && columns == 1;
}

/// An entry may be a name, so only an empty corner or the shape tells that a row is a heading.
void remove_headings(std::vector<CsvRow>& rows, long degree, Remarks& remarks) {
  const bool corner = rows.size() > 1 && rows[0].cells[0].empty() && !rows[1].cells[0].empty();
  if (corner && (is_heading(rows[0]) || numbers_columns(rows[0]))) {
    remark(remarks, rows.front().where, "the first row and the first column are read as headings");
    rows.erase(rows.begin());
    for (CsvRow& row : rows) row.cells.erase(row.cells.begin());
    return;
  }
  for (std::size_t above = 1; degree > 0 && above < rows.size() && is_heading(rows[above - 1]);
       ++above) {
    if (is_shape(rows.size(), rows.back().cells.size(), degree)) return;
    if (!is_shape(rows.size() - above, rows.back().cells.size(), degree)) continue;
    remark(remarks, rows[above].where,
           "the matrix starts here; the rows above are read as headings");
    rows.erase(rows.begin(), rows.begin() + static_cast<long>(above));
    return;
  }
}

/// (1.5), but neither (1/2) nor the interval (0.9, 1.1).
bool is_bracketed_number(std::string_view cell) {
  if (!take(cell, "(") || !cell.ends_with(')')) return false;
  cell.remove_suffix(1);
  const auto in_mantissa = [](char c) { return is_digit(c) || c == '.' || c == ','; };
  if (take_while(cell, in_mantissa).empty()) return false;
  return cell.empty() || (is_one_of(cell[0], "eE") &&
                          cell.find_first_not_of("+-0123456789", 1) == std::string_view::npos);
}

/// 01/03/24 or 2024-01-03.
bool is_date(std::string_view cell) {
  const std::string marks = without(cell, "0123456789");
  return (marks == "//" || marks == "--") && is_digit(cell.front()) && is_digit(cell.back()) &&
         !contains(cell, marks);
}

void refuse_two_readings(const Text& cell) {
  if (is_bracketed_number(cell.value)) {
    throw InputError(cell.where, cite(cell.value) +
                                     " is ambiguous, since a spreadsheet may write a negative "
                                     "number so; write it without round brackets");
  }
  if (is_date(cell.value)) {
    throw InputError(cell.where, cite(cell.value) +
                                     " looks like a date, which a spreadsheet may have made of a "
                                     "fraction; format the cell as text");
  }
}

}  // namespace

GivenMatrix read_csv_matrix(std::string_view text, const std::string& file, long degree,
                            Remarks& remarks) {
  std::vector<CsvRow> rows = matrix_rows(text, file);
  remove_headings(rows, degree, remarks);
  std::set<DecimalMark> marks;
  for (const CsvRow& row : rows) {
    for (const std::string& cell : row.cells) marks.insert(evident_mark({cell, row.where}));
  }
  DenseMatrix matrix(rows.empty() ? Location{file} : rows.front().where, degree);
  for (const CsvRow& row : rows) {
    std::vector<Text> entries;
    entries.reserve(row.cells.size());
    for (const std::string& cell : row.cells) {
      refuse_two_readings({cell, row.where});
      entries.push_back(plain_number({cell, row.where}, marks));
    }
    matrix.add_row(std::move(entries), row.where);
  }
  return matrix.finish();
}

}  // namespace carlcert::formats
