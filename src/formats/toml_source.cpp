#include "formats/toml_source.hpp"

#include <fmt/core.h>

#include "carlcert/errors.hpp"
#include "carlcert/limits.hpp"
#include "formats/notation.hpp"
#include "formats/strings.hpp"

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
  TomlScanner(std::string_view text, const std::string& file)
      : text_(text), rest_(text), file_(file) {}

  std::string run() {
    while (!rest_.empty()) step();
    return std::move(out_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError({file_, count_lines(text_.substr(0, text_.size() - rest_.size())) + 1}, cause);
  }

  void copy(std::size_t count) {
    out_ += rest_.substr(0, count);
    rest_.remove_prefix(std::min(count, rest_.size()));
  }

  void count_value() {
    if (++values_ <= limits::file_values) return;
    fail(fmt::format("the file passes the limit of {} values", limits::file_values));
  }

  void step() {
    const char c = rest_.front();
    if (c == '#') {
      take_while(rest_, [](char next) { return next != '\n'; });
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

  void follow_structure(char c) {
    if (c == '=') in_value_ = true;
    if (c == '\n' && open_.empty()) {
      in_value_ = false;
      dots_ = 0;
    }
    if (is_one_of(c, "=,.[")) count_value();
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
    if (std::ssize(open_) + dots_ > limits::nesting) {
      fail(fmt::format("the nesting passes the limit of {}", limits::nesting));
    }
  }

  void copy_bare_value() {
    std::string_view word =
        take_while(rest_, [](char c) { return !is_space(c) && !is_one_of(c, "=,[]{}#\"'"); });
    if (!is_bare_number(trim(word))) {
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
        copy(1);
      }
    }
    // Up to two more quotes belong to the content of a multi-line string.
    const auto closing = std::min(rest_.find_first_not_of(quote), rest_.size());
    copy(std::min<std::size_t>(closing, end.size() == 3 ? 5 : 1));
  }

  /// TOML would read \times as a tab and "imes", and refuse \cdot.
  void copy_escape() {
    std::string_view after = rest_.substr(1);
    const bool escape = !after.empty() && is_one_of(after.front(), "btnfruU\"\\ \t\n");
    if (escape && !is_latex_command(take_while(after, is_letter))) return copy(2);
    out_ += '\\';
    copy(1);
  }

  std::string_view text_;
  std::string_view rest_;
  const std::string& file_;
  std::string out_;
  std::vector<std::pair<char, long>> open_;  ///< Each open bracket, and the dots of its key.
  bool in_value_ = false;
  long dots_ = 0;
  long values_ = 0;
};

}  // namespace

std::string prepare_toml(std::string_view text, const std::string& file) {
  return TomlScanner(text, file).run();
}

}  // namespace carlcert::formats
