// The checker's own arithmetic: the sign test, and outward rounding.
#include <random>

#include "checker/curve.hpp"
#include "checker/real.hpp"
#include "support/catch.hpp"

namespace checker::test {
namespace {

bool is_between(const Real& x, const char* lower, const char* upper) {
  return proved_lt(parse_rational(lower), x) && proved_lt(x, parse_rational(upper));
}

/// The same number, no longer known exactly.
Real blurred(const Rational& x) { return hull(x, x); }

TEST_CASE("the sign test is the least Bernstein coefficient") {
  CHECK(Curve({1, -2, 1}, 1).least_sign() == 0);   // (1 − s)²
  CHECK(Curve({1, -4, 4}, 1).least_sign() == -1);  // (1 − 2s)², which needs a cut
  CHECK(Curve({2, -3, 2}, 7).least_sign() == 1);
  CHECK(Curve().least_sign() == 0);
  std::mt19937 random(1);
  int passed = 0;
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<Integer> numerators(1 + random() % 6);
    for (Integer& a : numerators) a = static_cast<long>(random() % 21) - 8;
    const Curve q(numerators, 3);
    if (q.least_sign() < 0) continue;
    ++passed;
    for (int k = 0; k <= 16; ++k) CHECK(q.at(Rational(k) / 16).sign() >= q.least_sign());
  }
  CHECK(passed > 100);
}

TEST_CASE("every operation contains the exact result, and is narrow") {
  Real::set_precision(32);
  std::mt19937 random(2);
  const auto draw = [&] { return Rational(2 * static_cast<long>(random() % 1000) - 999) / 21; };
  for (int trial = 0; trial < 200; ++trial) {
    const Rational a = draw();
    const Rational b = draw();
    const std::vector<std::pair<Real, Rational>> results = {
        {blurred(a) + blurred(b), a + b},     {blurred(a) - blurred(b), a - b},
        {blurred(a) * blurred(b), a * b},     {blurred(a) / blurred(b), a / b},
        {max(blurred(a), b), std::max(a, b)}, {min(blurred(a), b), std::min(a, b)},
        {power(blurred(a), 3), power(a, 3)},  {root(power(abs(a), 3), 3), abs(a)}};
    // Compared at a higher precision, an end on the wrong side shows.
    Real::set_precision(200);
    for (const auto& [result, exact] : results) {
      const Rational slack = (abs(exact) + 50) / 10'000'000;
      CHECK_FALSE(proved_lt(result, exact));
      CHECK_FALSE(proved_lt(exact, result));
      CHECK((proved_lt(exact - slack, result) && proved_lt(result, exact + slack)));
    }
    Real::set_precision(32);
  }
}

TEST_CASE("exponentials round outward") {
  Real::set_precision(32);
  const Real e = exp(Real(1));
  const Real less_one = expm1(Real(1));
  Real::set_precision(200);
  CHECK(is_between(e, "2.718281827", "2.71828183"));
  CHECK_FALSE(proved_le(e, parse_rational("2.718281828459046")));
  CHECK_FALSE(proved_le(parse_rational("2.718281828459045"), e));
  CHECK_FALSE(proved_le(less_one, parse_rational("1.718281828459046")));
  CHECK_FALSE(proved_le(parse_rational("1.718281828459045"), less_one));
}

TEST_CASE("an unknown value spreads and proves nothing") {
  Real::set_precision(64);
  const Real overflow = exp(Real(parse_rational("1e30")));
  for (const Real& x : {Real(1) / hull(-1, 1), Real(1) / 0, overflow, root(hull(-1, 1), 2)}) {
    for (const Real& y : {x, max(x, 1), min(1, x), x * 0, hull(0, x), 1 / x, exp(0 - x)}) {
      CHECK_FALSE(proved_le(y, 2));
      CHECK_FALSE(proved_le(-2, y));
    }
  }
}

}  // namespace
}  // namespace checker::test
