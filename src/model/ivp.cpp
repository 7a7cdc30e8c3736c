#include "model/ivp.hpp"

#include <algorithm>

#include "carlcert/errors.hpp"

namespace carlcert {

const Rational& Time::rational() const {
  if (end.exact() == nullptr) throw Undecided("this needs a rational time");
  return *end.exact();
}

std::optional<Interval> Side::exact() const {
  if (lower.exact() == nullptr || upper.exact() == nullptr) return std::nullopt;
  return Interval(*lower.exact(), *upper.exact());
}

Interval Side::outer() const {
  return {lower.exact() != nullptr ? *lower.exact() : lower.ball().lower().to_rational(),
          upper.exact() != nullptr ? *upper.exact() : upper.ball().upper().to_rational()};
}

bool is_point(const std::vector<Side>& sides) {
  return std::all_of(sides.begin(), sides.end(), [](const Side& x) { return x.is_point(); });
}

Box outer(const std::vector<Side>& sides) {
  Box box;
  for (const Side& side : sides) box.push_back(side.outer());
  return box;
}

int Ivp::unknowns() const {
  const auto moves = [](const Coefficient& k) { return k.kind != Coefficient::Kind::constant; };
  return states() +
         static_cast<int>(std::count_if(coefficients.begin(), coefficients.end(), moves));
}

Field Ivp::rates() const {
  Field all = field;
  for (const Coefficient& k : coefficients) all.push_back(k.rate);
  return all;
}

std::vector<Side> Ivp::sides() const {
  std::vector<Side> all = initial;
  for (const Coefficient& k : coefficients) all.push_back(k.start);
  return all;
}

bool Ivp::is_rational() const {
  return coefficients.empty() && std::all_of(initial.begin(), initial.end(),
                                             [](const Side& x) { return x.exact().has_value(); });
}

const Field& Ivp::rational_field() const {
  if (!coefficients.empty()) {
    throw Undecided("this needs rational coefficients, and the problem has " +
                    coefficients[0].name);
  }
  return field;
}

Box Ivp::rational_box() const {
  Box box;
  for (const Side& side : initial) {
    const std::optional<Interval> x = side.exact();
    if (!x) throw Undecided("this needs rational initial values");
    box.push_back(*x);
  }
  return box;
}

std::pair<Monomial, Monomial> split_states(const Monomial& monomial, int states) {
  const auto cut = std::ranges::lower_bound(monomial, states);
  return {Monomial(monomial.begin(), cut), Monomial(cut, monomial.end())};
}

std::map<Monomial, Polynomial, GradedOrder> by_states(const Polynomial& p, int states) {
  std::map<Monomial, Polynomial, GradedOrder> result;
  for (const auto& [monomial, weight] : p.terms()) {
    const auto [own, coefficients] = split_states(monomial, states);
    result[own].add(coefficients, weight);
  }
  return result;
}

}  // namespace carlcert
