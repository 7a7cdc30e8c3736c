#include "formats/matrices/dense.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/lists.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {

void DenseMatrix::add_row(std::vector<Text> entries, const Location& where) {
  if (matrix_.rows == 0) matrix_.columns = std::ssize(entries);
  if (std::ssize(entries) != matrix_.columns) {
    throw InputError(
        where, fmt::format("row {} of `F{}` has a length of {}, and row 1 of {}", matrix_.rows + 1,
                           matrix_.degree, entries.size(), matrix_.columns));
  }
  check_count(matrix_.rows + 1, limits::variables, "rows in a matrix", where);
  check_count((matrix_.rows + 1) * entries.size(), limits::file_values, "values", where);
  for (long column = 0; column < matrix_.columns; ++column) {
    Text& entry = entries[column];
    if (entry.value.empty()) {
      throw InputError(where, fmt::format("entry ({}, {}) of `F{}` is empty; write 0 for a zero",
                                          matrix_.rows + 1, column + 1, matrix_.degree));
    }
    if (Rational::parse(entry.value) == Rational(0)) continue;
    matrix_.entries.push_back({matrix_.rows, column, std::move(entry)});
  }
  ++matrix_.rows;
}

GivenMatrix DenseMatrix::finish() {
  if (matrix_.columns == 0) {
    throw InputError(matrix_.where, fmt::format("`F{}` is empty", matrix_.degree));
  }
  return with_f0_upright(std::move(matrix_));
}

GivenMatrix with_f0_upright(GivenMatrix matrix) {
  if (matrix.degree > 0 || matrix.rows > 1) return matrix;
  std::swap(matrix.rows, matrix.columns);
  for (GivenMatrix::Entry& entry : matrix.entries) std::swap(entry.row, entry.column);
  return matrix;
}

GivenMatrix read_inline_matrix(const Text& text, long degree) {
  DenseMatrix matrix(text.where, degree);
  const Text inside = inside_brackets(text).value_or(text);
  const bool several = trim(inside.value).starts_with('[') || contains(inside.value, ";");
  for (const Text& row : several ? split_list(inside) : std::vector{inside}) {
    std::vector<Text> entries = row.value.starts_with('[') ? list_items(row) : split_list(row);
    if (entries.size() == 1) entries = spaced_numbers(entries.front());
    matrix.add_row(std::move(entries), text.where);
  }
  return matrix.finish();
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!(text = trim(text)).empty() && words.size() <= limits::file_values) {
    std::size_t length = 0;
    while (length < text.size() && !is_space(text[length]) &&
           !text.substr(length).starts_with("\u00A0"))
      ++length;
    words.push_back(text.substr(0, length));
    text.remove_prefix(length);
  }
  return words;
}

std::vector<Text> spaced_numbers(const Text& row) {
  const std::vector<std::string_view> words = words_of(row.value);
  const auto is_number = [](std::string_view word) { return Rational::parse(word).has_value(); };
  if (words.size() < 2 || !std::all_of(words.begin(), words.end(), is_number)) return {row};
  std::vector<Text> entries;
  entries.reserve(words.size());
  for (const std::string_view word : words) entries.emplace_back(std::string(word), row.where);
  return entries;
}

}  // namespace carlcert::formats
