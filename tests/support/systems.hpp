// What tests of the mathematics share: problems, checks, and random systems.
#pragma once

#include <random>

#include "support/numbers.hpp"
#include "support/problems.hpp"

namespace carlcert::test {

inline MethodBound method(const BoundReport& report, const std::string& name) {
  for (const MethodBound& bound : report.bounds) {
    if (bound.method == name) return bound;
  }
  throw std::logic_error("no such method");
}

/// Draws the same numbers on every platform.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
  }
  /// Not zero, and at most `most`/`denominator` in size.
  Rational fraction(int most, int denominator) {
    const int size = between(1, most);
    return {between(0, 1) == 0 ? size : -size, denominator};
  }
  Monomial monomial(int variables, int degree) {
    Monomial result;
    while (std::ssize(result) < degree) result = multiply(result, {between(0, variables - 1)});
    return result;
  }

  /// f(0) = 0, of degree p, with a dense linear part.
  Field field(int n, int p) {
    Field f(n);
    for (Polynomial& component : f) {
      for (int j = 0; j < n; ++j) component.add({j}, fraction(6, 6));
      for (int k = between(0, 2); k > 0; --k) {
        const Monomial term = monomial(n, between(2, p));
        component.add(term, fraction(7, 7));
      }
    }
    const Monomial top = monomial(n, p);
    f[0].add(top, fraction(5, 11));
    return f;
  }

  Box point(int n, int most, int denominator) {
    Box box;
    for (int i = 0; i < n; ++i) box.emplace_back(fraction(most, denominator));
    return box;
  }

 private:
  std::mt19937 engine_;
};

}  // namespace carlcert::test
