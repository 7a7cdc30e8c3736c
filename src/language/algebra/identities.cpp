// Identities that the Algebra's normal form does not see. Each is used only where it shortens.
#include "language/algebra/algebra.hpp"
#include "model/ivp.hpp"

namespace carlcert {
namespace {

/// Past these, trying would cost more than it is likely to find.
constexpr std::size_t most_simplified_terms = 64;
constexpr long highest_simplified_power = 12;

}  // namespace

Polynomial Algebra::simplified(Polynomial p) {
  if (atoms_.empty() || p.terms().size() < 2) return p;
  Polynomial result;
  for (auto& [states, factor] : by_states(p, first_atom)) {
    if (factor.terms().size() >= 2 && factor.terms().size() <= most_simplified_terms) {
      Polynomial other = without_squared_cosines(factor);
      if (const std::optional<Rational> exact = quotient_value(other)) other = Polynomial(*exact);
      if (other.terms().size() < factor.terms().size()) factor = std::move(other);
    }
    for (const auto& [atoms, weight] : factor.terms()) {
      result.add(carlcert::multiply(states, atoms), weight);
    }
  }
  return result;
}

/// With 1 − sin² for each cos² whose sine is known.
Polynomial Algebra::without_squared_cosines(const Polynomial& p) {
  Polynomial result;
  for (const auto& [monomial, weight] : p.terms()) {
    Monomial kept;
    Polynomial replaced(weight);
    long degree = 0;
    for (const auto [variable, count] : powers(monomial)) {
      const Atom& factor = atoms_[variable];
      const bool raised = factor.kind == Atom::Kind::power && factor.argument.degree() > 0 &&
                          !is_compound(factor.argument);
      const int base = raised ? factor.argument.terms().begin()->first[0] : variable;
      const long exponent = raised ? factor.exponent.to_long().value_or(0) : count;
      const bool squared = atoms_[base].kind == Atom::Kind::cos && exponent >= 2 &&
                           exponent <= highest_simplified_power - degree;
      const std::optional<int> sine =
          squared ? atoms_.find({Atom::Kind::sin, atoms_[base].argument}) : std::nullopt;
      if (!sine) {
        kept.insert(kept.end(), count, variable);
        continue;
      }
      degree += exponent;
      const Polynomial square = Polynomial(Rational(1)) - Polynomial({*sine, *sine}, 1);
      replaced = replaced * expander_.power(square, exponent / 2, where());
      if (exponent % 2 == 1) replaced = replaced * Polynomial::variable(base);
    }
    result += degree == 0 ? Polynomial(monomial, weight) : multiply({kept, 1}, replaced);
  }
  return result;
}

/// The value of `p`, if clearing a few denominators that are sums shows it to be rational.
std::optional<Rational> Algebra::quotient_value(const Polynomial& p) {
  Polynomial numerator = p;
  Polynomial denominator(Rational(1));
  for (int round = 0; round < 3 && numerator.terms().size() <= most_simplified_terms; ++round) {
    int newest = 0;
    for (const auto& term : numerator.terms()) {
      for (const int variable : term.first) {
        const Atom& factor = atoms_[variable];
        if (factor.exponent.sign() < 0 && factor.argument.terms().size() > 1)
          newest = std::max(newest, variable);
      }
    }
    if (newest == 0) break;
    const Polynomial& base = atoms_[newest].argument;
    const Rational clearing = ceil(-atoms_[newest].exponent);
    if (clearing > 4 || base.terms().size() > 4) break;
    Polynomial cleared;
    for (const auto& [monomial, weight] : numerator.terms()) {
      Monomial kept;
      Rational exponent = clearing;
      for (const int variable : monomial) {
        const Atom& factor = atoms_[variable];
        if (factor.kind == Atom::Kind::power && factor.argument == base) {
          exponent += factor.exponent;
        } else {
          kept.push_back(variable);
        }
      }
      cleared += multiply({kept, weight}, power(base, exponent));
    }
    numerator = std::move(cleared);
    denominator = multiply(denominator, power(base, clearing));
  }
  if (denominator.is_zero()) return std::nullopt;
  const auto& [monomial, weight] = *denominator.terms().begin();
  const Rational ratio = numerator.coefficient(monomial) / weight;
  return numerator == Polynomial(ratio) * denominator ? std::optional(ratio) : std::nullopt;
}

}  // namespace carlcert
