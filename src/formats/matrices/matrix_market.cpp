// The format of math.nist.gov/MatrixMarket, with the variants that Fortran, MATLAB, SciPy and Julia
// write.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "formats/cursor.hpp"
#include "formats/matrices/dense.hpp"
#include "formats/matrices/matrix_file.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

/// With Fortran's exponents, 1.5D+03 and 1.5-103, written with an e.
std::string with_plain_exponent(std::string_view word) {
  std::string text(word);
  const std::size_t at = text.find_first_of("dDqQeE+-", 1);
  if (at == std::string::npos) return text;
  if (is_letter(text[at])) return text.replace(at, 1, "e");
  return contains(word, ".") && word.size() == at + 4 ? text.insert(at, "e") : text;
}

class MatrixMarketReader {
 public:
  MatrixMarketReader(std::string_view text, const std::string& file, long degree)
      : in_(text, file), matrix_{{file}, degree} {}

  GivenMatrix read() {
    read_banner();
    const long count = read_size();
    for (long done = 0; done < count; ++done) {
      if (words_.empty() && !next_line()) {
        fail(fmt::format("the file ends after {} of its {} entries", done, count));
      }
      coordinates_ ? read_coordinate_entry() : read_array_entry();
    }
    if (!words_.empty() || next_line()) {
      fail(fmt::format("there are more than the {} entries that the size line gives", count));
    }
    return with_f0_upright(std::move(matrix_));
  }

 private:
  enum class Symmetry { general, symmetric, skew };

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(where_, cause); }

  /// Fills `words_`, last word first, from the next line that is not a comment.
  bool next_line() {
    while (words_.empty() && !in_.at_end()) {
      const Cursor line = in_.cut_before("\n");
      const auto words = words_of(line.rest().substr(0, line.rest().find('%')));
      words_.assign(words.rbegin(), words.rend());
      where_ = line.where();
    }
    return !words_.empty();
  }

  std::string_view take_word() {
    if (words_.empty()) fail("a number is missing on this line");
    const std::string_view word = words_.back();
    words_.pop_back();
    return word;
  }

  void read_banner() {
    const Text banner = in_.at_end() ? in_.text() : in_.cut_before("\n").text();
    where_ = banner.where;
    const std::string plain = lower_case(without(banner.value, "%"));
    const std::vector<std::string_view> words = words_of(plain);
    if (words.size() < 4 || words.size() > 5 || words[0] != "matrixmarket") {
      fail("the first line must be one such as `%%MatrixMarket matrix coordinate real general`");
    }
    const auto choice = [&](std::string_view word, const std::vector<std::string_view>& known) {
      const auto found = std::find(known.begin(), known.end(), word);
      if (found == known.end()) fail("unknown word " + cite(word) + suggestion(word, known));
      return found - known.begin();
    };
    vector_ = choice(words[1], {"matrix", "vector"}) == 1;
    coordinates_ = choice(words[2], {"array", "coordinate"}) == 1;
    const auto field =
        choice(words[3], {"pattern", "complex", "real", "double", "integer", "unsigned-integer"});
    pattern_ = field == 0;
    complex_ = field == 1;
    if (pattern_ && !coordinates_) fail("an `array` cannot be a `pattern`");
    if (words.size() == 4) return;
    const auto kind = choice(words[4], {"general", "skew-symmetric", "symmetric", "hermitian"});
    symmetry_ = kind == 0 ? Symmetry::general : kind == 1 ? Symmetry::skew : Symmetry::symmetric;
  }

  long take_whole(const char* what, long least, long most) {
    const std::string_view word = take_word();
    const std::optional<Rational> number = Rational::parse(word);
    const long value = number ? number->to_long().value_or(-1) : -1;
    if (value >= least && value <= most) return value;
    fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, least, most,
                     cite(word)));
  }

  /// Returns the number of entries that follow.
  long read_size() {
    if (!next_line()) fail("the line with the matrix's size is missing");
    matrix_.where = where_;
    constexpr long widest = std::numeric_limits<long>::max() / limits::variables;
    const long rows = matrix_.rows = take_whole("the number of rows", 1, limits::variables);
    matrix_.columns = vector_ ? 1 : take_whole("the number of columns", 1, widest);
    long count = rows * matrix_.columns;
    if (symmetry_ != Symmetry::general) {
      if (rows != matrix_.columns) fail("a symmetric or skew-symmetric matrix must be square");
      count = rows * (symmetry_ == Symmetry::skew ? rows - 1 : rows + 1) / 2;
    }
    if (coordinates_) count = take_whole("the number of entries", 0, widest);
    if (!words_.empty()) fail("unexpected " + cite(words_.back()) + " after the matrix's size");
    check_count(count, limits::file_values, "values", where_);
    row_ = first_row();
    return count;
  }

  std::pair<std::string, Rational> take_number() {
    const std::string_view word = take_word();
    std::string text = with_plain_exponent(word);
    std::optional<Rational> value = Rational::parse(text);
    if (value) return {std::move(text), std::move(*value)};
    fail(cite(word) + " is not a finite number within the limits, with a decimal point");
  }

  void read_value(long row, long column) {
    const auto [text, value] = pattern_ ? std::pair(std::string("1"), Rational(1)) : take_number();
    if (complex_ && !take_number().second.is_zero()) fail("complex entries are not supported");
    if (value.is_zero()) return;
    matrix_.entries.push_back({row, column, {text, where_}});
    if (symmetry_ == Symmetry::general) return;
    const bool skew = symmetry_ == Symmetry::skew;
    if (row == column && skew) fail("the diagonal of a skew-symmetric matrix must be 0");
    if (row == column) return;
    // Some programs write both triangles, and others would add them up.
    if (given_.contains({column, row})) {
      fail(
          fmt::format("entries ({0}, {1}) and ({1}, {0}) are both given; give one triangle, or "
                      "declare the matrix `general`",
                      row + 1, column + 1));
    }
    given_.emplace(row, column);
    std::string mirrored = text;
    if (skew)
      mirrored =
          text.substr(is_one_of(text[0], "+-") ? 1 : 0).insert(0, value.sign() > 0 ? "-" : "");
    matrix_.entries.push_back({column, row, {mirrored, where_}});
  }

  void read_coordinate_entry() {
    const long row = take_whole("the row", 1, matrix_.rows) - 1;
    read_value(row, vector_ ? 0 : take_whole("the column", 1, matrix_.columns) - 1);
    if (!words_.empty()) fail("unexpected " + cite(words_.back()) + " after an entry");
  }

  /// Column by column, and only the lower triangle of a matrix with a symmetry.
  void read_array_entry() {
    read_value(row_, column_);
    if (++row_ < matrix_.rows) return;
    ++column_;
    row_ = first_row();
  }

  long first_row() const {
    if (symmetry_ == Symmetry::general) return 0;
    return symmetry_ == Symmetry::skew ? column_ + 1 : column_;
  }

  Cursor in_;
  GivenMatrix matrix_;
  Location where_;
  std::vector<std::string_view> words_;
  bool vector_ = false;
  bool coordinates_ = false;
  bool pattern_ = false;
  bool complex_ = false;
  Symmetry symmetry_ = Symmetry::general;
  long row_ = 0;
  long column_ = 0;
  std::set<std::pair<long, long>> given_;
};

}  // namespace

GivenMatrix read_matrix_market(std::string_view text, const std::string& file, long degree) {
  return MatrixMarketReader(text, file, degree).read();
}

GivenMatrix read_matrix_file(std::string_view text, const std::string& file, long degree,
                             Remarks& remarks) {
  const std::string start = lower_case(without(trim(text).substr(0, 40), "% "));
  if (start.starts_with("matrixmarket") || lower_case(file).ends_with(".mtx")) {
    return read_matrix_market(text, file, degree);
  }
  return read_csv_matrix(text, file, degree, remarks);
}

}  // namespace carlcert::formats
