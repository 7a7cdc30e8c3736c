#include "rational.hpp"

#include <functional>
#include <string>

#include "limits.hpp"

namespace checker {
namespace {

bool take_character(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

std::string take_digits(std::string_view& text) {
  std::string digits(text.substr(0, text.find_first_not_of("0123456789")));
  if (digits.empty()) throw Malformed("not a number");
  text.remove_prefix(digits.size());
  return digits;
}

// Boost's constructor would read a leading zero as octal.
Integer decimal(const std::string& digits) {
  Integer value;
  mpz_set_str(value.backend().data(), digits.c_str(), 10);
  return value;
}

long take_exponent(std::string_view& text) {
  if (!take_character(text, 'e')) return 0;
  const bool negative = !take_character(text, '+') && take_character(text, '-');
  const Integer size = decimal(take_digits(text));
  if (size > limit::exponent) {
    throw Malformed("an exponent past the limit of " + std::to_string(limit::exponent));
  }
  return negative ? -size.convert_to<long>() : size.convert_to<long>();
}

}  // namespace

Rational parse_rational(std::string_view text) {
  if (text.size() > limit::number_characters) {
    throw Malformed("a number past the limit of " + std::to_string(limit::number_characters) +
                    " characters");
  }
  const bool negative = take_character(text, '-');
  const std::string whole = take_digits(text);
  Rational value;
  if (take_character(text, '/')) {
    const Integer divisor = decimal(take_digits(text));
    if (divisor == 0) throw Malformed("a zero denominator");
    value = Rational(decimal(whole)) / Rational(divisor);
  } else {
    const std::string fraction = take_character(text, '.') ? take_digits(text) : "";
    const long exponent = take_exponent(text) - static_cast<long>(fraction.size());
    value = Rational(decimal(whole + fraction));
    const Rational scale = value == 0 ? Rational(1) : power(Rational(10), std::abs(exponent));
    value = exponent < 0 ? value / scale : value * scale;
  }
  if (!text.empty()) throw Malformed("not a number");
  return negative ? -value : value;
}

std::size_t bits(const Integer& value) { return mpz_sizeinbase(value.backend().data(), 2); }

std::size_t bits(const Rational& value) {
  return mpz_sizeinbase(mpq_numref(value.backend().data()), 2) +
         mpz_sizeinbase(mpq_denref(value.backend().data()), 2);
}

Rational power(const Rational& base, long exponent) {
  Rational result;  // Powers of coprime integers are coprime, so this is in lowest terms.
  mpz_pow_ui(mpq_numref(result.backend().data()), mpq_numref(base.backend().data()), exponent);
  mpz_pow_ui(mpq_denref(result.backend().data()), mpq_denref(base.backend().data()), exponent);
  return result;
}

Interval operator+(const Interval& a, const Interval& b) {
  return {a.lower + b.lower, a.upper + b.upper};
}

Interval operator*(const Interval& a, const Interval& b) {
  if (a.lower == a.upper && b.lower == b.upper) {
    const Rational product = a.lower * b.lower;
    return {product, product};
  }
  const auto ends = {a.lower * b.lower, a.lower * b.upper, a.upper * b.lower, a.upper * b.upper};
  return {std::min(ends), std::max(ends)};
}

bool contains(const Box& outer, const Box& inner) {
  return std::equal(outer.begin(), outer.end(), inner.begin(), std::mem_fn(&Interval::contains));
}

Rational largest_norm(const Box& box) {
  Rational norm = 0;
  for (const Interval& side : box) norm = std::max(norm, side.largest_abs());
  return norm;
}

}  // namespace checker
