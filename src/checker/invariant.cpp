// Rules ball and trap: sets that no solution leaves.
#include "check.hpp"

namespace checker {
namespace {

// The exact range of a monomial on a box.
Interval range(const Monomial& monomial, const Box& box) {
  Interval product{1, 1};
  for (const auto& [variable, exponent] : monomial) {
    const Interval& x = box[variable];
    const Interval base = exponent % 2 == 0 ? Interval{x.least_abs(), x.largest_abs()} : x;
    product = product * Interval{power(base.lower, exponent), power(base.upper, exponent)};
  }
  return product;
}

// Encloses f where x_i = value in the box.
Interval on_face(const Polynomial& f, std::size_t i, const Rational& value, const Box& box) {
  Polynomial rest;
  for (const auto& [monomial, c] : f) {
    Monomial others = monomial;
    const long exponent = others.erase(i) > 0 ? monomial.at(i) : 0;
    rest[others] += c * power(value, exponent);
  }
  Interval sum;
  for (const auto& [monomial, c] : rest) sum = sum + Interval{c, c} * range(monomial, box);
  return sum;
}

}  // namespace

bool is_ball(const Field& field, const Rational& r) {
  for (std::size_t i = 0; i < field.size(); ++i) {
    Rational outward = 0;
    for (const auto& [monomial, c] : field[i]) {
      outward += (monomial == Monomial{{i, 1}} ? c : abs(c)) * power(r, degree(monomial));
    }
    if (outward > 0) return false;
  }
  return true;
}

bool is_trap(const Field& field, const Box& trap) {
  for (std::size_t i = 0; i < field.size(); ++i) {
    if (on_face(field[i], i, trap[i].lower, trap).lower < 0) return false;
    if (on_face(field[i], i, trap[i].upper, trap).upper > 0) return false;
  }
  return true;
}

}  // namespace checker
