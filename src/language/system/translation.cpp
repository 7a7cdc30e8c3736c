#include "language/system/translation.hpp"

#include <fmt/core.h>

#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert {

Translation::Translation(const std::vector<Polynomial*>& used, int states, Algebra& algebra)
    : algebra_(algebra), states_(states) {
  if (algebra.atoms().empty()) return;
  for (const Polynomial* p : used) collect(*p);
  int next = states;
  for (auto& [atom, variable] : moving_) {
    variable = next++;
    if (algebra.atoms()[atom].nature == Nature::uncertain) claim(atom);
  }
}

void Translation::claim(int atom) {
  const Atoms& atoms = algebra_.atoms();
  const auto [first, is_new] = claimed_.emplace(atoms[atom].source, atom);
  if (is_new) return;
  const std::string parameter = cite(atoms[first->first].name);
  if (first->second == atom) {
    throw InputError(
        algebra_.where(),
        fmt::format("the uncertain parameter {} is in an initial value and elsewhere too, which is "
                    "not supported; make it a variable whose derivative is 0",
                    parameter));
  }
  throw InputError(
      algebra_.where(),
      fmt::format("the uncertain parameter {} enters both as {} and as {}, which is not "
                  "supported; write the problem as a polynomial in one of them",
                  parameter, cite(atoms[first->second].name), cite(atoms[atom].name)));
}

std::vector<Translation::Piece> Translation::pieces(const Polynomial& p) const {
  std::map<Monomial, Polynomial> factors;
  for (const auto& [monomial, weight] : p.terms()) {
    Monomial constants;
    Monomial others;
    for (const int variable : monomial) {
      const bool constant =
          variable >= first_atom && algebra_.atoms()[variable].nature == Nature::constant;
      (constant ? constants : others).push_back(variable);
    }
    factors[others].add(constants, weight);
  }
  // A short sum stays apart, so that its terms can cancel against other entries.
  constexpr std::size_t most_apart = 4;
  std::vector<Piece> result;
  for (const auto& [others, factor] : factors) {
    if (factor.terms().size() > most_apart) {
      const Rational& weight = factor.terms().begin()->second;
      result.push_back({weight, factor * Polynomial(1 / weight), others});
      continue;
    }
    for (const auto& [constants, weight] : factor.terms())
      result.push_back({weight, {constants, 1}, others});
  }
  return result;
}

Polynomial Translation::frequency(const Atom& atom) const {
  for (const int variable :
       atom.argument.is_zero() ? Monomial() : atom.argument.terms().begin()->first) {
    if (algebra_.atoms()[variable].kind == Atom::Kind::time)
      return derivative(atom.argument, variable);
  }
  return {};
}

void Translation::collect(const Polynomial& p) {
  for (const Piece& piece : pieces(p)) {
    if (piece.constant.degree() > 0 &&
        positions_.emplace(piece.constant.terms(), constants_.size()).second) {
      constants_.push_back(piece.constant);
    }
    for (const int variable : piece.others) {
      if (variable < first_atom || !moving_.emplace(variable, 0).second) continue;
      const Atom& atom = algebra_.atoms()[variable];
      if (atom.nature != Nature::varying) continue;
      if (atom.kind == Atom::Kind::sin) moving_.emplace(variable + 1, 0);
      if (atom.kind == Atom::Kind::cos) moving_.emplace(variable - 1, 0);
      collect(frequency(atom));
    }
    check_count(constants_.size() + moving_.size(), limits::coefficients,
                "irrational, uncertain or varying coefficients", algebra_.where());
    check_count(moving_.size(), limits::variables, "uncertain or varying coefficients",
                algebra_.where());
  }
}

std::optional<Polynomial> Translation::operator()(const Polynomial& p) const {
  if (algebra_.atoms().empty()) return p;
  Polynomial result;
  for (auto& [weight, constant, monomial] : pieces(p)) {
    for (int& variable : monomial) {
      if (variable < first_atom) continue;
      const auto found = moving_.find(variable);
      if (found == moving_.end()) return std::nullopt;
      variable = found->second;
    }
    if (constant.degree() > 0) {
      const auto found = positions_.find(constant.terms());
      if (found == positions_.end()) return std::nullopt;
      monomial.push_back(states_ + static_cast<int>(moving_.size()) + found->second);
    }
    result.add(monomial, weight);
  }
  return result;
}

Coefficient Translation::moving_coefficient(int atom) const {
  using enum Coefficient::Kind;
  const Atom& source = algebra_.atoms()[atom];
  const std::string name = as_factor(source.name);
  if (source.nature == Nature::uncertain) {
    return {parameter, name, {algebra_.value(source.lower), algebra_.value(source.upper)}};
  }
  if (source.kind == Atom::Kind::time) return {time, name, Constant(0), Polynomial(Rational(1))};
  const Polynomial speed = (*this)(frequency(source)).value_or(Polynomial());
  const int self = moving_.at(atom);
  if (source.kind == Atom::Kind::sin) {
    return {sine, name, Constant(0), speed * Polynomial::variable(self + 1), speed};
  }
  if (source.kind == Atom::Kind::cos) {
    return {cosine, name, Constant(1), -speed * Polynomial::variable(self - 1), speed};
  }
  return {exponential, name, Constant(1), speed * Polynomial::variable(self), speed};
}

std::vector<Coefficient> Translation::coefficients() const {
  std::vector<Coefficient> result;
  result.reserve(moving_.size() + constants_.size());
  for (const auto& entry : moving_) result.push_back(moving_coefficient(entry.first));
  for (const Polynomial& constant : constants_) {
    const Constant value = algebra_.value(constant);
    result.push_back({Coefficient::Kind::constant, as_factor(value.str()), value});
  }
  return result;
}

}  // namespace carlcert
