#include "language/text/decimal_mark.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/notation.hpp"
#include "language/strings.hpp"

namespace carlcert {
namespace {

/// Plain notation, cut around the digits and separators of its leading number.
struct LeadingNumber {
  std::string before;
  std::string digits;
  std::string after;
};

LeadingNumber leading_number(const Text& text) {
  const std::string plain = plain_notation(text);
  std::string_view rest = plain;
  LeadingNumber number;
  number.before = take_while(rest, [](char c) { return is_one_of(c, "+-{ "); });
  const std::string_view run = rest.substr(0, rest.find_first_not_of("0123456789.,' "));
  number.digits = run.substr(0, run.find_last_of("0123456789") + 1);
  number.after = rest.substr(number.digits.size());
  return number;
}

/// Whether `digits` is well formed with the decimal mark `mark`: any groups before it have one
/// separator, three digits each and no leading zero.
bool reads_with(std::string_view digits, char mark) {
  const std::string_view first = take_while(digits, is_digit);
  if (!digits.empty() && digits.front() != mark) {
    if (first.empty() || first.size() > 3 || first.front() == '0') return false;
    const std::string_view separator = digits.substr(0, 1);
    while (take(digits, separator)) {
      if (take_while(digits, is_digit).size() != 3) return false;
    }
  }
  if (digits.empty()) return true;
  return digits.front() == mark && std::all_of(digits.begin() + 1, digits.end(), is_digit);
}

std::string rewritten_with(std::string_view digits, char mark) {
  std::string result;
  for (const char c : digits) {
    if (c == mark || is_digit(c)) result += c == mark ? '.' : c;
  }
  return result;
}

}  // namespace

DecimalMark evident_mark(const Text& number) {
  const std::string digits = leading_number(number).digits;
  const bool point = reads_with(digits, '.');
  if (point == reads_with(digits, ',')) return DecimalMark::unknown;
  return point ? DecimalMark::point : DecimalMark::comma;
}

Text with_decimal_point(const Text& text, DecimalMark mark) {
  const auto [before, digits, after] = leading_number(text);
  const bool point = reads_with(digits, '.');
  const bool comma = reads_with(digits, ',');
  if (!point && !comma) return text;
  const std::string as_point = rewritten_with(digits, '.');
  const std::string as_comma = rewritten_with(digits, ',');
  bool use_comma = !point;
  if (point && comma && as_point != as_comma) {
    // 1.234 is a decimal unless the file uses commas; 1,234 is one only if it does.
    use_comma = mark == DecimalMark::comma;
    if (use_comma != contains(digits, ",")) {
      throw InputError(text.where, fmt::format("{} is ambiguous: it could be {} or {}; write it "
                                               "without a thousands separator",
                                               cite(text.value), as_point, as_comma));
    }
  }
  const std::string& plain = use_comma ? as_comma : as_point;
  return plain == digits ? text : Text(before + plain + after, text.where);
}

}  // namespace carlcert
