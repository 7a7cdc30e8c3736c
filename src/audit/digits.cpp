#include "audit/digits.hpp"

#include <algorithm>

#include "audit/truth.hpp"
#include "language/figure.hpp"

namespace carlcert {
namespace {

/// 1.24e4 is not 12400, whose zeros would count as digits.
std::string figure_text(const Decimal& figure) {
  if (figure.exponent <= 0 || figure.mantissa.is_zero()) return figure.str();
  const long places = figure.digits() - 1;
  return Decimal{figure.mantissa, -places}.str() + 'e' + std::to_string(figure.exponent + places);
}

Truth between(const Enclosure& x, const Rational& lower, const Rational& upper) {
  return at_least(x, lower) & at_most(x, upper);
}

}  // namespace

Figure::Figure(const Text& printed) : text_("inf") {
  if (is_infinite_figure(printed)) return;
  value_ = read_exact_figure(printed);
  if (value_) {
    text_ = value_->str();
    return;
  }
  decimal_ = read_figure(printed);
  value_ = decimal_->value();
  text_ = figure_text(*decimal_);
  // "0.100" may be 0.0996 rounded, but "1.00e-1" would not be.
  scientific_ = is_scientific_figure(printed);
}

int Figure::digits() const {
  return decimal_ && !decimal_->mantissa.is_zero() ? decimal_->digits() : 3;
}

std::optional<Interval> Figure::units() const {
  if (!decimal_ || (decimal_->mantissa.is_zero() && decimal_->exponent >= 0)) return std::nullopt;
  // Away from zero and towards it. They differ at a power of ten.
  const Rational outward = pow(Rational(10), decimal_->exponent);
  const bool at_decade = scientific_ && abs(decimal_->trimmed().mantissa) == 1;
  const Rational inward = at_decade ? outward / 10 : outward;
  return decimal_->mantissa.sign() < 0 ? Interval(-outward, inward) : Interval(-inward, outward);
}

std::optional<Interval> Figure::window() const {
  const std::optional<Interval> offsets = units();
  if (!offsets || !value_) return std::nullopt;
  Interval window = *offsets + *value_;
  // A lone 1 is within a unit of everything smaller, so only rounding to nearest explains it.
  if (window.lower.is_zero()) window.lower = *value_ / 2;
  if (window.upper.is_zero()) window.upper = *value_ / 2;
  return window;
}

Match Figure::compare(const Enclosure& x, bool must_be_exact) const {
  constexpr Match exact{Truth::yes, Digits::exact, true};
  constexpr Match mismatch{Truth::no, Digits::mismatch, true};
  if (!value_) {
    if (x.is_infinite()) return exact;
    return x.upper().is_finite() ? mismatch : Match{};
  }
  const Truth equal = between(x, *value_, *value_);
  if (equal == Truth::yes) return exact;
  const std::optional<Interval> offsets = units();
  const std::optional<Interval> open = window();
  if (must_be_exact || !offsets || !open) return equal == Truth::no ? mismatch : Match{};

  // The half of a lone 1 belongs to its window, and is the only end that does.
  const Truth nearest = between(x, *value_ + offsets->lower / 2, *value_ + offsets->upper / 2);
  if (nearest == Truth::yes) return {Truth::yes, Digits::rounded, true};
  const Truth inside = (!at_most(x, open->lower)) & (!at_least(x, open->upper));
  if (inside == Truth::no && nearest == Truth::no) return mismatch;
  if (inside != Truth::yes) return {};
  // A value half way between two figures agrees with both, though it may never be told from there.
  const Truth larger = at_least(abs(x), abs(*value_));
  if (larger == Truth::unknown) return {Truth::yes};
  return {Truth::yes, larger == Truth::yes ? Digits::truncated : Digits::rounded_up,
          nearest == Truth::no};
}

Truth Figure::is_upper_bound(const Enclosure& x) const {
  return value_ ? at_most(x, *value_) : Truth::yes;
}

Truth Figure::is_lower_bound(const Enclosure& x) const {
  if (value_) return at_least(x, *value_);
  if (x.is_infinite()) return Truth::yes;
  return x.upper().is_finite() ? Truth::no : Truth::unknown;
}

std::optional<std::string> Figure::corrected(const Enclosure& x, Rounding direction) const {
  if (x.is_infinite()) return "inf";
  if (const auto& exact = x.exact(); exact && value_ && !decimal_) return exact->str();
  const std::optional<Decimal> end = round_end(x, digits(), direction);
  if (!end) return std::nullopt;
  return figure_text(*end);
}

}  // namespace carlcert
