// Products, quotients and powers in the Algebra's normal form.
#include "language/algebra/algebra.hpp"
#include "model/coefficients.hpp"

namespace carlcert {
namespace {

bool is_natural(const Rational& x) { return x.is_integer() && x.sign() >= 0; }

/// Whether a power of a sum of constants has few enough terms to be multiplied out.
bool is_short_power(const Polynomial& base, const Rational& exponent) {
  constexpr long most_terms = 200;
  const long count = floor(exponent).to_long().value_or(most_terms);
  return count >= 0 && count < most_terms &&
         (count <= 1 || binomial(count + std::ssize(base.terms()) - 1, count) <= most_terms);
}

}  // namespace

Polynomial Algebra::normalised(Polynomial p) {
  const auto first_atom_of = [](const Monomial& m) {
    return m.begin() + state_degree(m, first_atom);
  };
  const auto is_plain = [&](const auto& term) {
    return term.first.end() - first_atom_of(term.first) < 2;
  };
  if (atoms_.empty() || std::all_of(p.terms().begin(), p.terms().end(), is_plain)) return p;
  Polynomial result;
  for (const auto& [monomial, weight] : p.terms()) {
    const Monomial atoms(first_atom_of(monomial), monomial.end());
    auto form = normal_forms_.find(atoms);
    if (form == normal_forms_.end()) form = normal_forms_.emplace(atoms, merged(atoms, 1)).first;
    const Polynomial states(Monomial(monomial.begin(), first_atom_of(monomial)), weight);
    expander_.add(result, expander_.multiply(states, form->second, where()), 1, where());
  }
  return result;
}

Polynomial Algebra::multiply(const Polynomial& a, const Polynomial& b) {
  return normalised(expander_.multiply(a, b, where()));
}

Polynomial Algebra::divide(const Polynomial& a, const Polynomial& b) {
  if (b.degree() == 0 && !b.is_zero()) return multiply(a, Polynomial(1 / b.coefficient({})));
  if (atoms_.nature(b) == Nature::state) fail("division by a variable is not polynomial");
  return multiply(a, power(b, Rational(-1)));
}

/// Whether a base is neither a rational nor an atom with the exponent 1.
bool Algebra::is_compound(const Polynomial& base) const {
  if (base.degree() == 0) return false;
  const int variable = base.terms().rbegin()->first.front();
  return base != Polynomial::variable(variable) || atoms_[variable].kind == Atom::Kind::power;
}

/// The normal form of a power of a product of atoms. For a fraction, every base must be positive.
Polynomial Algebra::merged(const Monomial& atoms, const Rational& exponent) {
  std::map<Polynomial::Terms, std::pair<Polynomial, Rational>> bases;
  Polynomial growth;
  for (const auto [variable, count] : powers(atoms)) {
    const Atom& factor = atoms_[variable];
    if (factor.kind == Atom::Kind::exp) {
      growth += factor.argument * Polynomial(exponent * count);
      continue;
    }
    const bool raised = factor.kind == Atom::Kind::power;
    const Polynomial base = raised ? factor.argument : Polynomial::variable(variable);
    bases.try_emplace(base.terms(), base, 0).first->second.second +=
        exponent * count * (raised ? factor.exponent : 1);
  }
  Polynomial result = exponential_atoms(growth);
  Polynomial multiplied_out(Rational(1));
  for (const auto& entry : bases) {
    const auto& [base, total] = entry.second;
    Rational rest = total;
    if (is_compound(base) && total >= 1 &&
        (atoms_.nature(base) != Nature::constant || is_short_power(base, total))) {
      multiplied_out = multiply(multiplied_out, power(base, floor(total)));
      rest -= floor(total);
    }
    result = expander_.multiply(result, power_of_base(base, rest), where());
  }
  // What was multiplied out holds only older atoms, so this ends.
  return multiplied_out == Polynomial(Rational(1)) ? result : multiply(result, multiplied_out);
}

/// The base is a prime, an atom, or something that is not taken apart.
Polynomial Algebra::power_of_base(const Polynomial& base, const Rational& exponent) {
  const Nature nature = atoms_.nature(base);
  if (exponent.is_zero() || exponent == 1 || (nature != Nature::constant && is_natural(exponent))) {
    return expander_.power(base, exponent, where());
  }
  if (nature == Nature::varying) {
    fail("a root or a reciprocal of a function of time is not supported");
  }
  if (base.degree() > 0) return atom(Atom::Kind::power, base, exponent);
  Polynomial whole = expander_.power(base, floor(exponent), where());
  if (exponent.is_integer()) return whole;
  return whole * atom(Atom::Kind::power, base, exponent - floor(exponent));
}

Polynomial Algebra::root_of_rational(const Rational& base, const Rational& exponent) {
  if (exponent.is_integer()) return expander_.power(Polynomial(base), exponent, where());
  expander_.charge(10 * static_cast<double>(base.bits()), where());
  Polynomial result(Rational(1));
  for (const auto& [prime, count] : factors(base)) {
    result =
        expander_.multiply(result, power_of_base(Polynomial(prime), exponent * count), where());
  }
  return result;
}

/// Whether it is one term, whose weight and bases are all positive.
bool Algebra::is_positive_term(const Polynomial& p) {
  if (p.terms().size() != 1) return false;
  const auto& [atoms, weight] = *p.terms().begin();
  return weight.sign() > 0 && std::all_of(atoms.begin(), atoms.end(), [&](int variable) {
           const Atom& factor = atoms_[variable];
           if (factor.kind == Atom::Kind::exp) return true;
           if (factor.nature == Nature::varying) return false;
           const Polynomial base =
               factor.kind == Atom::Kind::power ? factor.argument : Polynomial::variable(variable);
           return sign(factor.nature == Nature::constant ? base : range(base).lower) == 1;
         });
}

Polynomial Algebra::power(const Polynomial& base, const Rational& exponent) {
  const Nature nature = atoms_.nature(base);
  if (nature == Nature::state && !is_natural(exponent)) {
    fail(exponent.is_integer() ? "a negative power is not polynomial"
                               : "a fractional power is not polynomial");
  }
  if (is_natural(exponent) &&
      (nature != Nature::constant || base.degree() == 0 || is_short_power(base, exponent))) {
    return normalised(expander_.power(base, exponent, where()));
  }
  if (nature == Nature::constant && !is_natural(exponent) && known_sign(base) == 0) {
    if (exponent.sign() < 0) fail("division by zero");
    return {};
  }
  const auto& [monomial, weight] = *base.terms().begin();
  if (base.terms().size() == 1 && (exponent.is_integer() || is_positive_term(base))) {
    const Polynomial scale = root_of_rational(weight, exponent);
    return monomial.empty() ? scale : multiply(scale, merged(monomial, exponent));
  }
  if (!exponent.is_integer() && nature != Nature::varying && least_sign(base) < 0) {
    fail("a root or a fractional power of a negative number is not real");
  }
  // Multiples of one sum share their atom.
  const Rational scale = exponent.is_integer() ? weight : abs(weight);
  const Polynomial unit = base * Polynomial(1 / scale);
  const Rational whole = is_short_power(unit, exponent) ? floor(exponent) : 0;
  return multiply(multiply(root_of_rational(scale, exponent), power(unit, whole)),
                  power_of_base(unit, exponent - whole));
}

Polynomial Algebra::power(const Polynomial& base, const Polynomial& exponent) {
  if (const auto exact = rational_value(simplified(exponent))) return power(base, *exact);
  if (atoms_.nature(exponent) == Nature::state) fail("a variable in an exponent is not polynomial");
  const Nature nature = atoms_.nature(base);
  if (nature >= Nature::varying) {
    fail("the exponent of a variable or of a function of time must be a whole number");
  }
  if (base.is_zero() && atoms_.nature(exponent) != Nature::varying && least_sign(exponent) > 0)
    return {};
  if (!is_positive_term(base) && least_sign(base) <= 0) {
    fail("only a positive number has a power that is not rational");
  }
  return exponential(multiply(exponent, logarithm(base)));
}

}  // namespace carlcert
