#include "formats/toml/source.hpp"

#include <algorithm>
#include <utility>

#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

/// A decimal or a fraction, or inf or nan; not a date, nor hexadecimal.
bool is_bare_number(std::string_view word) {
  if (!take(word, "-") && !take(word, "−")) take(word, "+");
  if (word == "inf" || word == "nan") return true;
  if (word.empty() || !(is_digit(word.front()) || word.front() == '.')) return false;
  for (std::size_t i = 1; i < word.size(); ++i) {
    const bool exponent_sign = is_one_of(word[i], "+-") && is_one_of(word[i - 1], "eE");
    const bool grouping =
        word[i] == '_' && is_digit(word[i - 1]) && i + 1 < word.size() && is_digit(word[i + 1]);
    if (!is_digit(word[i]) && !is_one_of(word[i], ".eE/") && !exponent_sign && !grouping) {
      return false;
    }
  }
  return true;
}

class TomlScanner {
 public:
  TomlScanner(std::string_view text, const std::string& file) : rest_(text), where_{file, 1} {}

  std::vector<TomlSection> run() {
    while (!rest_.empty()) {
      const std::size_t before = out_.size();
      step();
      // toml++ is slow on a long token. A new section leaves `out_` shorter than before.
      check_count(std::max(out_.size(), before) - before, limits::expression_bytes,
                  "bytes in one value", where_);
    }
    end_section();
    return std::move(sections_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(where_, cause); }

  void end_section() {
    sections_.push_back({std::exchange(out_, ""), std::exchange(first_line_, where_.line)});
    check_count(sections_.size() - 1, limits::claims, "claims", where_);
    tables_ = 0;
  }

  void copy(std::size_t count) {
    out_ += rest_.substr(0, count);
    where_.line += count_lines(rest_.substr(0, count));
    rest_.remove_prefix(std::min(count, rest_.size()));
  }

  void step() {
    const char c = rest_.front();
    if (c == '#') {
      take_while(rest_, [](char next) { return next != '\n'; });
    } else if (is_letter(c) && !in_value_) {
      out_ += take_while(rest_, [](char next) { return is_letter(next) || is_digit(next); });
    } else if (c == '"' || c == '\'') {
      copy_string();
    } else if (take(rest_, "\u00A0")) {
      out_ += ' ';
    } else if (rest_.starts_with("“") || rest_.starts_with("‘") || rest_.starts_with("„")) {
      fail("typographic quotes; TOML needs straight ones, \" or '");
    } else if (is_space(c) || is_one_of(c, "=,[]{}") || !in_value_) {
      follow_structure(c);
      copy(1);
    } else {
      copy_bare_value();
    }
  }

  bool at_claim_header() const {
    const bool line_start = open_.empty() && (out_.empty() || is_space(out_.back()));
    return line_start && without(rest_.substr(0, 24), " \t\"'").starts_with("[[claim]]");
  }

  void follow_structure(char c) {
    if (c == '=') in_value_ = true;
    if (c == '\n' && open_.empty()) {
      in_value_ = false;
      dots_ = 0;
    }
    if (c == '[' && !in_value_ && at_claim_header()) end_section();
    if (is_one_of(c, "=,[")) check_count(++values_, limits::file_values, "values", where_);
    if (!in_value_ && is_one_of(c, ".["))
      check_count(++tables_, limits::model_names, "tables", where_);
    if (c == '.') ++dots_;
    if (in_value_ && (c == '[' || c == '{')) open_.emplace_back(c, dots_);
    if (!open_.empty() && is_one_of(c, "{,")) {
      in_value_ = open_.back().first == '[';
      dots_ = open_.back().second;
    }
    if (!open_.empty() && is_one_of(c, "]}")) {
      open_.pop_back();
      in_value_ = true;
    }
    check_nesting(std::ssize(open_) + dots_, where_);
  }

  void copy_bare_value() {
    std::string_view word =
        take_while(rest_, [](char c) { return !is_space(c) && !is_one_of(c, "=,[]{}#\"'"); });
    if (!is_bare_number(trim(word))) {
      if (word.find_first_of("*/^(") != std::string_view::npos)
        fail(cite(word) + " is no number; an expression or a path needs quotes");
      out_ += word;
      return;
    }
    if (open_.empty() && rest_.size() > 1 && rest_[0] == ',' && is_digit(rest_[1])) {
      fail("a comma in a number; write a decimal point, and no thousands separator");
    }
    out_.append("\"").append(without(trim(word), "_")).append("\"");
  }

  void copy_string() {
    const char quote = rest_.front();
    const std::string end(rest_.starts_with(std::string(3, quote)) ? 3 : 1, quote);
    copy(end.size());
    while (!rest_.empty() && !rest_.starts_with(end) && (end.size() == 3 || rest_[0] != '\n')) {
      if (quote == '"' && rest_.front() == '\\') {
        copy_escape();
      } else {
        std::string_view after = rest_.substr(1);
        copy(1 + take_while(after, [&](char c) {
                   return c != quote && c != '\\' && c != '\n';
                 }).size());
      }
    }
    // Up to two more quotes belong to the content of a multi-line string.
    const std::string_view closing = rest_.substr(0, end.size() == 3 ? 5 : 1);
    copy(std::min(closing.find_first_not_of(quote), closing.size()));
  }

  /// TOML would read \times as a tab and "imes", and refuse \cdot.
  void copy_escape() {
    std::string_view after = rest_.substr(1);
    const bool escape = !after.empty() && is_one_of(after.front(), "btnfruU\"\\ \t\n");
    const std::string_view word = take_while(after, is_letter);
    if (escape && !is_latex_command(word) && !is_function_name(word)) return copy(2);
    out_ += '\\';
    copy(1);
  }

  std::string_view rest_;
  Location where_;
  std::vector<TomlSection> sections_;
  long first_line_ = 1;
  std::string out_;
  std::vector<std::pair<char, long>> open_;  ///< Each open bracket, and the dots of its key.
  bool in_value_ = false;
  long dots_ = 0;
  std::size_t values_ = 0;
  std::size_t tables_ = 0;
};

}  // namespace

std::vector<TomlSection> prepare_toml(std::string_view text, const std::string& file) {
  return TomlScanner(text, file).run();
}

}  // namespace carlcert::formats
