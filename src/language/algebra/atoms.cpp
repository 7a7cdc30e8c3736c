#include "language/algebra/atoms.hpp"

#include "language/strings.hpp"
#include "model/coefficients.hpp"

namespace carlcert {

std::optional<Rational> rational_value(const Polynomial& p) {
  if (p.degree() > 0) return std::nullopt;
  return p.coefficient({});
}

std::optional<int> Atoms::find(const Atom& atom) const {
  const auto found = variables_.find({atom.kind, atom.exponent, atom.argument.terms()});
  return found == variables_.end() ? std::nullopt : std::optional(found->second);
}

int Atoms::add(Atom atom) {
  const int variable = first_atom + static_cast<int>(atoms_.size());
  variables_.emplace(std::tuple(atom.kind, atom.exponent, atom.argument.terms()), variable);
  atoms_.push_back(std::move(atom));
  return variable;
}

Nature Atoms::nature(const Monomial& monomial) const {
  Nature result = Nature::constant;
  for (const int variable : monomial) {
    if (variable < first_atom) return Nature::state;
    result = std::max(result, (*this)[variable].nature);
  }
  return result;
}

Nature Atoms::nature(const Polynomial& p) const {
  Nature result = Nature::constant;
  for (const auto& term : p.terms()) result = std::max(result, nature(term.first));
  return result;
}

Constant Atoms::value(const Monomial& monomial, const Rational& weight) const {
  using enum Constant::Operation;
  // Roots of primes go back together: √3·√5 is √15.
  std::map<Rational, Rational> radicands;
  Constant numerator = 1;
  Constant denominator = 1;
  for (const int variable : monomial) {
    const Atom& atom = (*this)[variable];
    const std::optional<Rational> base = rational_value(atom.argument);
    if (atom.kind == Atom::Kind::power && base) {
      radicands.try_emplace(atom.exponent, 1).first->second *= *base;
    } else if (atom.value.operation() == divide) {
      denominator = denominator * atom.value.operands()[1];
    } else {
      numerator = numerator * atom.value;
    }
  }
  for (const auto& [exponent, base] : radicands) {
    const bool square = exponent == Rational(1, 2);
    numerator = (square ? Constant(sqrt, {base}) : Constant(power, {base, exponent})) * numerator;
  }
  return Constant(weight) * numerator / denominator;
}

Constant Atoms::value(const Polynomial& p) const {
  std::vector<Constant> terms;
  for (const auto& [monomial, weight] : p.terms()) terms.push_back(value(monomial, weight));
  return sum_of(terms);
}

std::string Atoms::text(const Polynomial& p) const {
  std::string sum;
  for (const auto& [monomial, weight] : p.terms()) {
    Monomial constants;
    std::string factors;
    for (const auto [variable, exponent] : powers(monomial)) {
      const Atom& atom = (*this)[variable];
      if (atom.nature == Nature::constant) {
        constants.push_back(variable);
        continue;
      }
      factors.append("*").append(as_factor(atom.name));
      if (exponent > 1) factors.append("^").append(std::to_string(exponent));
    }
    std::string term = value(constants, abs(weight)).str() + factors;
    if (term.starts_with("1*")) term.erase(0, 2);
    if (!sum.empty()) sum += weight.sign() < 0 ? " - " : " + ";
    sum.append(sum.empty() && weight.sign() < 0 ? "-" : "").append(term);
  }
  return sum.empty() ? "0" : sum;
}

std::string as_factor(const std::string& text) {
  long depth = 0;
  for (const char c : text) {
    if (is_one_of(c, "([")) ++depth;
    if (is_one_of(c, ")]")) --depth;
    if (depth == 0 && is_one_of(c, "+-*/^")) return std::string("(").append(text).append(")");
  }
  return text;
}

}  // namespace carlcert
