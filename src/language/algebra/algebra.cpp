// The Algebra's atoms: how they are made, and their values, ranges and signs.
#include "language/algebra/algebra.hpp"

#include <fmt/core.h>

#include "language/strings.hpp"
#include "language/syntax.hpp"
#include "language/text/counts.hpp"

namespace carlcert {
namespace {

std::string power_text(const std::string& base, const Rational& exponent) {
  if (exponent.sign() < 0) return std::string("1/").append(power_text(base, -exponent));
  if (exponent == Rational(1, 2)) return fmt::format("sqrt({})", base);
  return as_factor(base) + (exponent == 1 ? "" : fmt::format("^{}", as_factor(exponent.str())));
}

Constant power_value(const Constant& base, const Rational& exponent) {
  if (exponent.sign() < 0) return Constant(1) / power_value(base, -exponent);
  if (exponent == Rational(1, 2)) return {Constant::Operation::sqrt, {base}};
  return exponent == 1 ? base : Constant(Constant::Operation::power, {base, exponent});
}

}  // namespace

void Algebra::fail(const std::string& cause) const { refuse_expression(*site_, cause); }

Polynomial Algebra::pi() { return atom(Atom::Kind::pi, {}); }

Polynomial Algebra::time() { return atom(Atom::Kind::time, {}); }

Polynomial Algebra::parameter(const std::string& name, const Polynomial& lower,
                              const Polynomial& upper) {
  const int order = known_sign(upper - lower);
  if (order < 0) fail("the interval is empty");
  if (order == 0) return lower;
  return Polynomial::variable(add_atom({.kind = Atom::Kind::parameter,
                                        .nature = Nature::uncertain,
                                        .name = name,
                                        .lower = lower,
                                        .upper = upper,
                                        .source = first_atom + static_cast<int>(atoms_.size())}));
}

int Algebra::add_atom(Atom atom) {
  check_count(atoms_.size() + 1, 4 * limits::coefficients, "irrational or varying factors",
              where());
  expander_.charge(20 + static_cast<double>(atom.name.size()) / 4, where());
  return atoms_.add(std::move(atom));
}

Polynomial Algebra::atom(Atom::Kind kind, Polynomial argument, Rational exponent) {
  Atom made{kind, std::move(argument), std::move(exponent)};
  expander_.charge(2 + static_cast<double>(made.argument.terms().size()), where());
  if (const std::optional<int> known = atoms_.find(made)) return Polynomial::variable(*known);
  made.nature = kind == Atom::Kind::time ? Nature::varying : atoms_.nature(made.argument);
  if (made.nature == Nature::constant) {
    describe_constant(made);
  } else if (kind == Atom::Kind::time) {
    made.name = "t";
  } else {
    if (made.nature == Nature::uncertain) describe_uncertain(made);
    const std::string inside = text(made.argument);
    made.name = kind == Atom::Kind::power ? power_text(inside, made.exponent)
                                          : fmt::format("{}({})", function_name(kind), inside);
  }
  return Polynomial::variable(add_atom(std::move(made)));
}

/// Shared atoms are written out each time, so the size can grow exponentially.
void Algebra::charge_writing(const Polynomial& p) {
  double size = 0;
  for (const auto& [monomial, weight] : p.terms()) {
    size += 1 + Constant(weight).size();
    for (const int variable : monomial) {
      size += atoms_[variable].value.size() + static_cast<double>(atoms_[variable].name.size());
    }
  }
  if (size > limits::constant_size) {
    fail(fmt::format("written out, a constant passes the limit of {} operations",
                     limits::constant_size));
  }
  expander_.charge(size, where());
}

std::string Algebra::text(const Polynomial& p) {
  charge_writing(p);
  return atoms_.text(p);
}

Constant Algebra::value(const Polynomial& p) {
  if (const std::optional<Rational> exact = rational_value(p)) return *exact;
  charge_writing(p);
  Constant x = atoms_.value(p);
  check_nesting(x.depth() / 4, where());
  return x;
}

/// The highest precision is slow, and only what is nearly 0 needs it.
void Algebra::charge_near_zero(const Constant& x) {
  const Precision precision(64);
  if (less(0, abs(x.value())) == Truth::unknown) expander_.charge(1'000 * x.size(), where());
}

void Algebra::describe_constant(Atom& atom) {
  using enum Constant::Operation;
  static const std::map<Atom::Kind, Constant::Operation> operations{
      {Atom::Kind::exp, exp}, {Atom::Kind::log, log},   {Atom::Kind::sin, sin},
      {Atom::Kind::cos, cos}, {Atom::Kind::tanh, tanh}, {Atom::Kind::abs, abs}};
  const Constant argument = value(atom.argument);
  const Precision precision(64);
  if (atom.kind == Atom::Kind::pi) {
    atom.value = Constant::pi();
  } else if (atom.kind == Atom::Kind::power) {
    atom.value = power_value(argument, atom.exponent);
  } else {
    atom.value = Constant(operations.at(atom.kind), {argument});
  }
  // Arb's work grows with the size of an exponent or an angle, so that is looked at first.
  constexpr double largest_argument = 1'000;
  const bool reduces =
      atom.kind == Atom::Kind::exp || atom.kind == Atom::Kind::sin || atom.kind == Atom::Kind::cos;
  if (static_cast<double>(atom.exponent.bits()) > largest_argument ||
      (reduces && argument.ball().magnitude().log2() > largest_argument)) {
    fail(fmt::format("an angle or an exponent passes the limit of {} bits", largest_argument));
  }
  charge_near_zero(atom.value);
  const Ball size = atom.value.ball();
  if (!size.is_finite() || std::abs(size.magnitude().log2()) > limits::number_bits) {
    fail(fmt::format("a number passes the limit of {} bits", limits::number_bits));
  }
}

Algebra::Range Algebra::range(const Polynomial& p) {
  Polynomial offset;
  Polynomial slope;
  int uncertain = 0;
  for (const auto& [monomial, weight] : p.terms()) {
    Monomial rest;
    for (const int variable : monomial) {
      if (atoms_[variable].nature == Nature::constant) {
        rest.push_back(variable);
      } else if (uncertain == 0) {
        uncertain = variable;
      }
    }
    const std::size_t moving = monomial.size() - rest.size();
    if (moving > 1 || (moving == 1 && !std::ranges::binary_search(monomial, uncertain))) {
      fail(cite(text(p)) +
           " must be a*k + b here, for one uncertain parameter k; declare the "
           "whole quantity as an uncertain parameter instead");
    }
    (moving == 0 ? offset : slope).add(rest, weight);
  }
  Range ends{offset + multiply(slope, atoms_[uncertain].lower),
             offset + multiply(slope, atoms_[uncertain].upper), uncertain};
  if (known_sign(slope) < 0) std::swap(ends.lower, ends.upper);
  return ends;
}

/// A monotone function of an uncertain parameter is an uncertain parameter itself.
void Algebra::describe_uncertain(Atom& atom) {
  const auto [from, to, inner] = range(atom.argument);
  bool monotone = atom.kind != Atom::Kind::abs;
  if (atom.kind == Atom::Kind::power && known_sign(from) < 0 && known_sign(to) > 0) {
    if (atom.exponent.sign() < 0) fail("division by an interval that holds zero");
    monotone = false;
  } else if (atom.kind == Atom::Kind::sin || atom.kind == Atom::Kind::cos) {
    // Less than half a turn, on whose ends the derivative has no opposite signs.
    const bool sine = atom.kind == Atom::Kind::sin;
    monotone = known_sign(to - from - pi()) < 0 &&
               known_sign(wave(!sine, from)) * known_sign(wave(!sine, to)) >= 0;
  }
  if (!monotone) fail("a function of an uncertain parameter must be monotone on its interval");
  const auto at = [&](const Polynomial& x) {
    return atom.kind == Atom::Kind::power ? power(x, atom.exponent) : apply(atom.kind, x);
  };
  atom.lower = at(from);
  atom.upper = at(to);
  if (known_sign(atom.upper - atom.lower) < 0) std::swap(atom.lower, atom.upper);
  atom.source = atoms_[inner].source;
}

std::optional<int> Algebra::sign(const Polynomial& p) {
  if (const std::optional<Rational> exact = rational_value(p)) return exact->sign();
  const Constant x = value(simplified(p));
  charge_near_zero(x);
  return carlcert::sign(x);
}

int Algebra::known_sign(const Polynomial& p) {
  const std::optional<int> result = sign(p);
  if (!result) {
    fail(fmt::format("{} cannot be told from 0 within the limit of {} bits; simplify it",
                     cite(text(p)), limits::precision_bits));
  }
  return *result;
}

int Algebra::least_sign(const Polynomial& p) {
  return known_sign(atoms_.nature(p) == Nature::constant ? p : range(p).lower);
}

}  // namespace carlcert
