#include "report/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "numeric/decimal.hpp"

namespace carlcert::report {
namespace {

std::string exponent_suffix(long exponent) {
  return exponent == 0 ? "" : std::string("e").append(std::to_string(exponent));
}

void fill_with_zeros(std::string& significand, std::size_t count) {
  if (count > 0 && significand.find('.') == std::string::npos) significand += '.';
  significand.append(count, '0');
}

std::size_t decimal_places(const std::string& significand) {
  const std::size_t point = significand.find('.');
  return point == std::string::npos ? 0 : significand.size() - point - 1;
}

std::size_t significant_digits(const std::string& significand) {
  const std::size_t first = std::min(significand.find_first_of("123456789"), significand.size());
  return significand.size() - first - (significand.find('.', first) == std::string::npos ? 0 : 1);
}

std::optional<std::string> with_shared_digits(const Real& real) {
  Scientific lower(real.lower);
  Scientific upper(real.upper);
  if (lower.exponent != upper.exponent) return std::nullopt;
  std::string& a = lower.significand;
  std::string& b = upper.significand;
  const std::size_t places = std::max(decimal_places(a), decimal_places(b));
  fill_with_zeros(a, places - decimal_places(a));
  fill_with_zeros(b, places - decimal_places(b));
  const std::string shared(a.begin(), std::ranges::mismatch(a, b).in1);
  constexpr std::size_t longest_tail = 3;
  if (decimal_places(shared) == 0 || significant_digits(shared) < 2 ||
      a.size() - shared.size() > longest_tail) {
    return std::nullopt;
  }
  return shared + "[" + a.substr(shared.size()) + "," + b.substr(shared.size()) + "]" +
         exponent_suffix(lower.exponent);
}

std::optional<std::string> divided(const std::string& a, const std::string& b, Rounding direction) {
  const Scientific top(a);
  const Scientific bottom(b);
  const std::optional<Rational> numerator = Rational::parse(top.significand);
  const std::optional<Rational> denominator = Rational::parse(bottom.significand);
  if (!numerator || !denominator || denominator->sign() <= 0) return std::nullopt;
  const auto digits = std::max<std::size_t>(
      {significant_digits(top.significand), significant_digits(bottom.significand), 18});
  Decimal result = round_decimal(*numerator / *denominator, static_cast<int>(digits), direction);
  result.exponent += top.exponent - bottom.exponent;
  return result.trimmed().str();
}

}  // namespace

Scientific::Scientific(const std::string& decimal)
    : significand(decimal.substr(0, decimal.find('e'))) {
  if (significand.size() == decimal.size()) return;
  const char* first = decimal.data() + significand.size() + 1;
  std::from_chars(*first == '+' ? first + 1 : first, decimal.data() + decimal.size(), exponent);
}

std::string in_scientific(const std::string& decimal) {
  const Scientific number(decimal);
  std::string digits = number.significand;
  const std::size_t first = digits.find_first_of("123456789");
  if (first == std::string::npos || digits.find_first_not_of("-.0123456789") != std::string::npos) {
    return decimal;
  }
  const std::size_t places = decimal_places(digits);
  digits.erase(0, first);
  std::erase(digits, '.');
  const long exponent = number.exponent + std::ssize(digits) - 1 - static_cast<long>(places);
  if (digits.size() > 1) digits.insert(1, 1, '.');
  if (decimal.starts_with('-')) digits.insert(0, 1, '-');
  return digits + exponent_suffix(exponent);
}

std::string enclosure_text(const Real& real, int digits, bool scientific) {
  if (!real.accurate) {
    const auto agreed = std::ranges::mismatch(real.lower, real.upper).in1 - real.lower.begin();
    digits = std::min(digits, std::max(8, static_cast<int>(agreed) + 2));
  }
  Real shown = round_outward(real, digits);
  if (scientific) shown = {in_scientific(shown.lower), in_scientific(shown.upper)};
  if (shown.lower == shown.upper) return shown.lower;
  if (real.exact && std::ssize(*real.exact) <= digits + 6) return *real.exact;
  return with_shared_digits(shown).value_or("[" + shown.lower + ", " + shown.upper + "]");
}

bool shares_digits(const std::string& text) {
  const std::size_t bracket = text.find('[');
  return bracket != std::string::npos && bracket > 0;
}

std::string upper_text(const Real& real, int digits) {
  const Real shown = round_outward(real, digits);
  Scientific upper(shown.upper);
  const std::size_t have = significant_digits(upper.significand);
  if (shown.lower == shown.upper || have == 0 || !real.accurate) return shown.upper;
  fill_with_zeros(upper.significand, std::max<std::size_t>(digits, have) - have);
  return upper.significand + exponent_suffix(upper.exponent);
}

std::optional<Real> quotient(const Real& a, const Real& b) {
  const auto lower = divided(a.lower, a.lower.starts_with('-') ? b.lower : b.upper, Rounding::down);
  const auto upper = divided(a.upper, a.upper.starts_with('-') ? b.upper : b.lower, Rounding::up);
  if (!lower || !upper) return std::nullopt;
  return Real{*lower, *upper, std::nullopt, a.accurate && b.accurate};
}

Real nth_root(const Real& a, long n) {
  const Precision precision(128);
  const auto end = [&](const std::string& decimal, Rounding direction) -> std::string {
    const Scientific number(decimal);
    const Rational significand = Rational::parse(number.significand).value_or(0);
    if (significand.sign() <= 0) return "0";
    return end_text(exp((log(Ball(significand)) + log(Ball(10)) * number.exponent) / n), 18,
                    direction);
  };
  return {end(a.lower, Rounding::down), end(a.upper, Rounding::up), std::nullopt, a.accurate};
}

double approximate(const std::string& decimal) {
  double value = std::numeric_limits<double>::quiet_NaN();
  std::from_chars(decimal.data(), decimal.data() + decimal.size(), value);
  return value;
}

double approximate_log10(const std::string& decimal) {
  const Scientific number(decimal);
  return std::log10(approximate(number.significand)) + static_cast<double>(number.exponent);
}

}  // namespace carlcert::report
