#include <random>

#include "carlcert/errors.hpp"
#include "numeric/control.hpp"
#include "numeric/interval.hpp"
#include "support/numbers.hpp"

namespace carlcert::test {

TEST_CASE("numbers mean exactly what is written") {
  CHECK(q("0.1") == Rational(1, 10));
  CHECK(q("025/100") == Rational(1, 4));
  CHECK(q("-.5E+1") == -5);
  CHECK(q("6.31e-5") == Rational(631, 10'000'000));
  for (const char* bad : {"", "-", ".", "1/0", "1/-2", "1e", "1e10001", "1e99999999999999999999",
                          "+-1", "1 ", "nan", "0x10", "1/2/3"}) {
    INFO(bad);
    CHECK_FALSE(Rational::parse(bad));
  }
  CHECK_FALSE(Rational::parse(std::string(100'000, '7')));
}

TEST_CASE("what would abort in FLINT throws") {
  CHECK_THROWS_AS(Rational(1) / 0, std::domain_error);
  CHECK_THROWS_AS(pow(Rational(), -1), std::domain_error);
  CHECK_THROWS_AS(Ball::infinity().to_rational(), std::domain_error);
  CHECK_THROWS_AS(ldexp(Ball(1), 1L << 40).to_rational(), std::domain_error);
}

TEST_CASE("interval powers are exact ranges") {
  CHECK(pow(Interval(-1, 2), 2) == Interval(0, 4));
  CHECK(pow(Interval(-3, 2), 3) == Interval(-27, 8));
  CHECK(pow(Interval(-3, -2), 2) == Interval(4, 9));
  CHECK(Interval(-1, 2) * Interval(-3, 1) == Interval(-6, 3));
}

TEST_CASE("a failed computation decides nothing") {
  const Ball failed = Ball(1) / Ball(0);
  CHECK(at_most(failed, 1) == Truth::unknown);
  CHECK(at_least(failed, 1) == Truth::unknown);
  CHECK(at_most(max(Enclosure(Rational(1)), Enclosure(failed)), 2) == Truth::unknown);
  CHECK_FALSE(max(failed, Ball(1)).is_finite());
  const Real real = to_real(failed, 5);
  CHECK(real.lower == "-inf");
  CHECK(real.upper == "inf");
  CHECK_FALSE(real.accurate);
  CHECK(to_real(Enclosure::infinity(), 5).lower == "inf");
}

TEST_CASE("ties are decided only when they are exact") {
  CHECK(at_most(Rational(1, 3), Rational(1, 3)) == Truth::yes);
  CHECK(at_most(Ball(Rational(1, 3)), Rational(1, 3)) == Truth::unknown);
  CHECK(at_most(Enclosure(Ball(1), Ball(2)), 2) == Truth::yes);
  CHECK(at_most(Enclosure(Ball(1), Ball(2)), 1) == Truth::unknown);
  CHECK(at_least(Enclosure(Ball(1), Ball(2)), 3) == Truth::no);
}

TEST_CASE("roots work at zero") {
  CHECK(root(Ball(0), 3).is_zero());
  const Ball near_zero = root(hull(0, 8), 3);
  CHECK(certainly_at_most(2, near_zero.upper()));
  CHECK(certainly_less(near_zero, Rational(201, 100)));
  CHECK(must(exact_sqrt(Rational(9, 4))) == Rational(3, 2));
  CHECK_FALSE(exact_sqrt(Rational(1, 2)));
}

TEST_CASE("decimals round outward") {
  const Real third = to_real(Rational(-1, 3), 1);
  CHECK(third.lower == "-0.3334");
  CHECK(third.upper == "-0.3333");
  CHECK(third.exact == "-1/3");
  CHECK(round_decimal(q("9.996e-5"), 3, Rounding::up).str() == "1.00e-4");
  CHECK(round_decimal(q("0.72"), 3, Rounding::up).str() == "0.720");
  CHECK(end_text(Ball(1500), 9, Rounding::up) == "1500");
  const Real shorter = round_outward({"1.2345e-20000", "1.2346e-20000"}, 3);
  CHECK(shorter.lower == "1.23e-20000");
  CHECK(shorter.upper == "1.24e-20000");
}

TEST_CASE("an end that barely passes a decimal is rounded past it") {
  const Precision precision(1'000);
  CHECK(end_text(Ball(q("0.1") + q("1e-200")), 3, Rounding::up) == "0.101");
  CHECK(end_text(Ball(q("0.2") - q("1e-200")), 3, Rounding::down) == "0.199");
}

TEST_CASE("exponents too large to print move outward") {
  const Precision precision(200);
  const Ball vast = exp(Ball(q("1e20")));
  CHECK(end_text(vast, 5, Rounding::up) == "inf");
  CHECK(end_text(vast, 5, Rounding::down) == "1e1000000000000000");
  CHECK(end_text(1 / vast, 5, Rounding::down) == "0");
  CHECK(end_text(1 / vast, 5, Rounding::up) == "1e-1000000000000000");
}

TEST_CASE("printed ends contain the number and keep its digits") {
  std::mt19937 random(1);
  const Precision precision(200);
  for (int trial = 0; trial < 500; ++trial) {
    const Rational x =
        Rational(static_cast<long>(random()) - (1L << 31), 1 + static_cast<long>(random() % 1000)) *
        pow(Rational(10), static_cast<long>(random() % 600) - 300);
    const int digits = 1 + trial % 40;
    check_encloses(to_real(Ball(x), digits), x.str(), digits);
    check_encloses(to_real(x, digits), x.str(), digits);
  }
}

TEST_CASE("a checkpoint stops only while cancellation is installed") {
  {
    const Control control([] { return true; }, {});
    CHECK_THROWS_AS(Control::checkpoint(), Interrupted);
  }
  CHECK_NOTHROW(Control::checkpoint());
}

}  // namespace carlcert::test
