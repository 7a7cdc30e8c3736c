#include "language/figure.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "carlcert/limits.hpp"
#include "language/evaluation/scope.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/text/decimal_mark.hpp"

namespace carlcert {
namespace {

/// Plain notation without its decoration: Markdown's emphasis, a leading ≈, and LaTeX's braces
/// unless a fraction needs them.
Text bare_figure(const Text& text) {
  std::string_view marked = trim(text.value);
  while (marked.size() > 2 && marked.front() == marked.back() && is_one_of(marked.front(), "*_`")) {
    marked = marked.substr(1, marked.size() - 2);
  }
  std::string plain = plain_notation({std::string(marked), text.where});
  if (!contains(plain, "/") && !contains(plain, "\\frac")) plain = without(plain, "{}");
  const std::size_t start = std::min(plain.find_first_not_of("{ "), plain.size());
  for (const std::string_view sign : {"≈", "≃", "≅", "∼", "~"}) {
    if (plain.compare(start, sign.size(), sign) == 0) plain.erase(start, sign.size());
  }
  return {std::string(trim(plain)), text.where};
}

/// Removes `token` and any spaces before it.
bool take_figure_token(std::string_view& text, std::string_view token) {
  take_while(text, is_space);
  return take(text, token);
}

bool take_figure_minus(std::string_view& text) {
  return !take_figure_token(text, "+") && take_figure_token(text, "-");
}

/// Removes "e", "*10^" or the like.
bool take_power_of_ten(std::string_view& text) {
  if (take_figure_token(text, "e") || take(text, "d") || take(text, "*^")) return true;
  return (take(text, "*") || take(text, "x")) && take_figure_token(text, "10") &&
         take_figure_token(text, "^");
}

std::optional<Rational> take_figure_exponent(std::string_view& text) {
  const bool bracketed = take_figure_token(text, "(");
  const bool negative = take_figure_minus(text);
  const std::optional<Rational> size = Rational::parse(take_while(text, is_digit));
  if (!size || (bracketed && !take_figure_token(text, ")"))) return std::nullopt;
  return negative ? -*size : *size;
}

}  // namespace

bool is_infinite_figure(const Text& text) {
  const std::string plain = lower_case(without(bare_figure(text).value, " "));
  std::string_view word = plain;
  take(word, "+");
  return word == "inf" || word == "infinity" || word == "∞";
}

std::optional<Rational> read_exact_figure(const Text& text) {
  const Text figure = bare_figure(text);
  if (!contains(figure.value, "/") && !contains(figure.value, "\\frac")) return std::nullopt;
  return Scope({}, {}).constant(figure, "a figure");
}

bool is_scientific_figure(const Text& text) {
  return lower_case(bare_figure(text).value).find_first_of("ed^") != std::string::npos;
}

Decimal read_figure(const Text& text) {
  const std::string plain = lower_case(with_decimal_point(bare_figure(text)).value);
  std::string_view rest = plain;
  const bool negative = take_figure_minus(rest);
  take_while(rest, is_space);
  const bool bare_power = take(rest, "10^");
  std::string digits(bare_power ? "1" : take_while(rest, is_digit));
  const std::string_view fraction =
      !bare_power && take(rest, ".") ? take_while(rest, is_digit) : "";
  digits += fraction;

  std::optional<Rational> exponent = 0;
  if (bare_power || !trim(rest).empty()) {
    exponent = bare_power || take_power_of_ten(rest) ? take_figure_exponent(rest) : std::nullopt;
  }
  if (digits.empty() || !exponent || !trim(rest).empty()) {
    throw InputError(text.where,
                     cite(text.value) + " is not a figure such as 0.720, 6.31e-5 or 6.31×10⁻⁵");
  }
  const std::optional<Rational> mantissa = Rational::parse(digits);
  if (!mantissa || abs(*exponent) > limits::decimal_exponent ||
      std::ssize(digits) > limits::digits) {
    throw InputError(text.where,
                     fmt::format("{} passes the limit of {} digits or of an exponent of ±{}",
                                 cite(text.value), limits::digits, limits::decimal_exponent));
  }
  return {negative ? -*mantissa : *mantissa,
          exponent->to_long().value_or(0) - std::ssize(fraction)};
}

}  // namespace carlcert
