// The elementary functions of the Algebra.
#include <fmt/core.h>

#include "language/algebra/algebra.hpp"

namespace carlcert {
namespace {

bool leads_negative(const Polynomial& p) { return p.terms().begin()->second.sign() < 0; }

}  // namespace

std::string_view function_name(Atom::Kind kind) {
  using enum Atom::Kind;
  static const std::map<Atom::Kind, std::string_view> names{
      {exp, "exp"}, {log, "log"}, {sin, "sin"}, {cos, "cos"}, {tanh, "tanh"}, {abs, "abs"}};
  return names.at(kind);
}

Polynomial Algebra::apply(Atom::Kind function, const Polynomial& argument) {
  using enum Atom::Kind;
  const Polynomial x = simplified(argument);
  if (function == exp) return exponential(x);
  if (function == sin || function == cos) return wave(function == sin, x);
  if (function == log) return logarithm(x);
  if (function == abs) return absolute(x);
  if (x.is_zero()) return {};
  return leads_negative(x) ? -atom(tanh, -x) : atom(tanh, x);
}

/// The a·t of a·t + b.
Polynomial Algebra::time_part(const Polynomial& argument, std::string_view function) const {
  Polynomial part;
  for (const auto& [monomial, weight] : argument.terms()) {
    if (atoms_.nature(monomial) != Nature::varying) continue;
    long order = 0;
    for (const int variable : monomial) {
      const Atom& factor = atoms_[variable];
      if (factor.nature == Nature::varying) order += factor.kind == Atom::Kind::time ? 1 : 2;
    }
    if (order != 1) fail(fmt::format("the argument of `{}` must be a*t + b", function));
    part.add(monomial, weight);
  }
  return part;
}

Polynomial Algebra::exponential(const Polynomial& argument) {
  // exp(q·log x) is x^q.
  Polynomial result(Rational(1));
  Polynomial rest;
  for (const auto& [monomial, weight] : argument.terms()) {
    if (monomial.size() == 1 && atoms_[monomial[0]].kind == Atom::Kind::log) {
      result = multiply(result, power(atoms_[monomial[0]].argument, weight));
    } else {
      rest.add(monomial, weight);
    }
  }
  return multiply(result, exponential_atoms(rest));
}

/// One atom for the time, one for the constants, and one for the multiples of each uncertain term.
Polynomial Algebra::exponential_atoms(const Polynomial& argument) {
  std::vector<Polynomial> parts{time_part(argument, "exp")};
  std::map<Monomial, Polynomial> multiples;
  for (const auto& [monomial, weight] : argument.terms()) {
    if (atoms_.nature(monomial) == Nature::varying) continue;
    Monomial uncertain = monomial;
    std::erase_if(uncertain, [&](int atom) { return atoms_[atom].nature == Nature::constant; });
    multiples[uncertain].add(monomial, weight);
  }
  for (auto& entry : multiples) parts.push_back(std::move(entry.second));
  Polynomial result(Rational(1));
  for (const Polynomial& part : parts) {
    if (!part.is_zero()) result = expander_.multiply(result, atom(Atom::Kind::exp, part), where());
  }
  return result;
}

Polynomial Algebra::logarithm(const Polynomial& argument) {
  const bool splits = is_positive_term(argument);
  if (!splits && least_sign(argument) <= 0) fail("only a positive number has a logarithm");
  const auto& [monomial, weight] = *argument.terms().begin();
  Polynomial sum;
  expander_.charge(10 * static_cast<double>(weight.bits()), where());
  for (const auto& [prime, count] : factors(abs(weight))) {
    sum += Polynomial(Rational(count)) * atom(Atom::Kind::log, Polynomial(prime));
  }
  if (!splits) return sum + atom(Atom::Kind::log, argument * Polynomial(1 / abs(weight)));
  for (const int variable : monomial) {
    const Atom& factor = atoms_[variable];
    if (factor.kind == Atom::Kind::exp) {
      sum += factor.argument;
    } else if (factor.kind == Atom::Kind::power) {
      sum += Polynomial(factor.exponent) * logarithm(factor.argument);
    } else {
      sum += atom(Atom::Kind::log, Polynomial::variable(variable));
    }
  }
  return sum;
}

/// sin or cos of half_turns·π, from the first eighth of a turn.
Polynomial Algebra::wave_of_turns(bool sine, Rational half_turns) {
  half_turns -= 2 * floor(half_turns / 2);
  if (half_turns >= 1) return -wave_of_turns(sine, half_turns - 1);
  if (half_turns > Rational(1, 2)) {
    const Polynomial mirrored = wave_of_turns(sine, 1 - half_turns);
    return sine ? mirrored : -mirrored;
  }
  if (half_turns > Rational(1, 4)) return wave_of_turns(!sine, Rational(1, 2) - half_turns);
  if (half_turns.is_zero()) return Polynomial(Rational(sine ? 0 : 1));
  if (half_turns == Rational(1, 4)) return root_of_rational(Rational(1, 2), Rational(1, 2));
  if (half_turns == Rational(1, 6))
    return root_of_rational(Rational(sine ? 1 : 3, 4), Rational(1, 2));
  return atom(sine ? Atom::Kind::sin : Atom::Kind::cos, Polynomial(half_turns) * pi());
}

Polynomial Algebra::wave(bool sine, Polynomial argument) {
  const Polynomial moving = time_part(argument, sine ? "sin" : "cos");
  const Monomial half_turn = pi().terms().begin()->first;
  const Rational half_turns = argument.coefficient(half_turn);
  argument.add(half_turn, -half_turns);
  if (argument.is_zero()) return wave_of_turns(sine, half_turns);

  // The angle is a + b, where a gets the atoms: ωt if there is time, so that they start at 0 and 1.
  Polynomial a = moving;
  Polynomial b = argument - moving;
  if (moving.is_zero()) {
    const Rational quarters = floor(2 * half_turns) / 2;
    a = std::exchange(b, {}) + Polynomial(half_turn, half_turns - quarters);
    b.add(half_turn, quarters);
  } else {
    b.add(half_turn, half_turns);
  }
  const bool mirrored = leads_negative(a);
  if (mirrored) a = -a;
  const auto term = [&](Atom::Kind kind, const Polynomial& weight) {
    if (weight.is_zero()) return weight;
    const Polynomial x = atom(kind, a);
    return multiply(mirrored && kind == Atom::Kind::sin ? -x : x, weight);
  };
  if (!moving.is_zero()) {
    // Each is the other's derivative, so they are made together, the sine first.
    atom(Atom::Kind::sin, a);
    atom(Atom::Kind::cos, a);
  }
  const Polynomial with_sine = term(Atom::Kind::sin, wave(!sine, b));
  const Polynomial with_cosine = term(Atom::Kind::cos, wave(sine, b));
  return sine ? with_cosine + with_sine : with_cosine - with_sine;
}

Polynomial Algebra::absolute(const Polynomial& argument) {
  if (atoms_.nature(argument) == Nature::uncertain) {
    const Range ends = range(argument);
    if (known_sign(ends.lower) >= 0) return argument;
    if (known_sign(ends.upper) <= 0) return -argument;
  } else if (const std::optional<int> known = sign(argument)) {
    return Polynomial(Rational(*known)) * argument;
  }
  return atom(Atom::Kind::abs, argument);
}

}  // namespace carlcert
