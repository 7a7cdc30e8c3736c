#include "model/polynomial.hpp"

#include <algorithm>

namespace carlcert {

Monomial without_factor(Monomial monomial, int variable) {
  monomial.erase(std::find(monomial.begin(), monomial.end(), variable));
  return monomial;
}

std::vector<Power> powers(const Monomial& monomial) {
  std::vector<Power> result;
  for (const int variable : monomial) {
    if (result.empty() || result.back().variable != variable) result.push_back({variable, 0});
    ++result.back().exponent;
  }
  return result;
}

Monomial multiply(const Monomial& a, const Monomial& b) {
  Monomial product(a.size() + b.size());
  std::merge(a.begin(), a.end(), b.begin(), b.end(), product.begin());
  return product;
}

Interval range(const Monomial& monomial, const Box& box) {
  Interval result(1);
  for (const auto [variable, exponent] : powers(monomial)) {
    result = result * pow(box[variable], exponent);
  }
  return result;
}

std::string to_string(const Monomial& monomial, const std::vector<std::string>& names) {
  std::string text;
  for (const auto [variable, exponent] : powers(monomial)) {
    if (!text.empty()) text += '*';
    text += names[variable];
    if (exponent > 1) text.append("^").append(std::to_string(exponent));
  }
  return text.empty() ? "1" : text;
}

Rational Polynomial::coefficient(const Monomial& monomial) const {
  const auto found = terms_.find(monomial);
  return found == terms_.end() ? Rational() : found->second;
}

Polynomial Polynomial::part(long from, long to) const {
  Polynomial result;
  for (const auto& term : terms_) {
    const long degree = std::ssize(term.first);
    if (from <= degree && degree <= to) result.terms_.insert(result.terms_.end(), term);
  }
  return result;
}

Rational Polynomial::norm() const {
  Rational sum;
  for (const auto& term : terms_) sum += abs(term.second);
  return sum;
}

void Polynomial::add(const Monomial& monomial, const Rational& coefficient) {
  const auto term = terms_.try_emplace(monomial).first;
  if ((term->second += coefficient).is_zero()) terms_.erase(term);
}

Polynomial& Polynomial::operator+=(const Polynomial& other) {
  for (const auto& [monomial, coefficient] : other.terms_) add(monomial, coefficient);
  return *this;
}

Polynomial& Polynomial::operator-=(const Polynomial& other) {
  if (this == &other) return *this = Polynomial();
  for (const auto& [monomial, coefficient] : other.terms_) add(monomial, -coefficient);
  return *this;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (const auto& [left, x] : a.terms()) {
    for (const auto& [right, y] : b.terms()) product.add(multiply(left, right), x * y);
  }
  return product;
}

long degree(const Field& field) {
  long result = 0;
  for (const Polynomial& component : field) result = std::max(result, component.degree());
  return result;
}

Polynomial derivative(const Polynomial& p, int variable) {
  Polynomial result;
  for (const auto& [monomial, coefficient] : p.terms()) {
    const long exponent = std::count(monomial.begin(), monomial.end(), variable);
    if (exponent > 0) result.add(without_factor(monomial, variable), coefficient * exponent);
  }
  return result;
}

Polynomial lie_derivative(const Polynomial& p, const Field& field) {
  Polynomial result;
  for (const auto& [monomial, coefficient] : p.terms()) {
    for (const auto [variable, exponent] : powers(monomial)) {
      if (variable >= std::ssize(field)) break;
      const Monomial rest = without_factor(monomial, variable);
      const Rational weight = coefficient * exponent;
      for (const auto& [term, c] : field[variable].terms()) {
        result.add(multiply(rest, term), weight * c);
      }
    }
  }
  return result;
}

Polynomial substitute(const Polynomial& p, const std::vector<Polynomial>& values) {
  Polynomial result;
  for (const auto& [monomial, coefficient] : p.terms()) {
    Polynomial term(coefficient);
    for (const int variable : monomial) term = term * values[variable];
    result += term;
  }
  return result;
}

Interval evaluate(const Polynomial& p, const Box& box) {
  Interval sum;
  for (const auto& [monomial, coefficient] : p.terms()) {
    sum = sum + Interval(coefficient) * range(monomial, box);
  }
  return sum;
}

std::string to_string(const Polynomial& p, const std::vector<std::string>& names) {
  std::string text;
  for (const auto& [monomial, coefficient] : p.terms()) {
    const bool negative = coefficient.sign() < 0;
    if (!text.empty()) {
      text += negative ? " - " : " + ";
    } else if (negative) {
      text += '-';
    }
    const Rational size = abs(coefficient);
    if (monomial.empty() || size != 1) text += size.str() + (monomial.empty() ? "" : "*");
    if (!monomial.empty()) text += to_string(monomial, names);
  }
  return text.empty() ? "0" : text;
}

}  // namespace carlcert
