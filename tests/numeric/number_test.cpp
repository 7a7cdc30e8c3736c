#include "numeric/number.hpp"

#include "numeric/matrix.hpp"
#include "numeric/quadrature.hpp"
#include "support/numbers.hpp"

namespace carlcert::test {

TEST_CASE("a formula of rationals stays exact, until that is dear") {
  const Number third = Rational(1, 3);
  CHECK(must((pow(third, 3) * 27 - 1).enclosure().exact()) == 0);
  CHECK(less(third * 3, 1) == Truth::no);
  CHECK(less(exp(third), exp(third)) == Truth::unknown);
  CHECK(must(sqrt(third * third).enclosure().exact()) == Rational(1, 3));
  CHECK(pow(third, 1'000'000).exact() == nullptr);
  CHECK_FALSE((third / 0).enclosure().is_finite());
}

TEST_CASE("the growth integral and its inverse") {
  const Precision precision(128);
  check_encloses(growth_integral(4, q("0.4")).enclosure(), "0.98825810609877870091", 30);
  check_encloses(growth_integral(q("1e-60"), 2).enclosure(), "2.0000000000000000000000000000000",
                 30);
  CHECK(must(growth_integral(0, 3).enclosure().exact()) == 3);
  check_encloses(growth_time(-1, q("0.5")), "0.69314718055994530942", 30);
  check_encloses(growth_time(-1, 1 - q("1e-100")), "230.25850929940456840", 30);
  CHECK(growth_time(-1, 1).is_infinite());
  CHECK(growth_time(-1, sqrt(Number(2))).is_infinite());
  CHECK_FALSE(growth_time(-1, Number(Ball(Rational(1, 3))) * 3).is_infinite());
}

TEST_CASE("top eigenvalues") {
  const Precision precision(128);
  check_encloses(top_eigenvalue({{1, 1}, {1, 0}}), "1.61803398874989484820458683436563811772", 35);
  CHECK(must(top_eigenvalue({{-2, 0}, {0, -2}}).exact()) == -2);
  CHECK(must(top_eigenvalue({{-3, 1}, {1, -3}}).exact()) == -2);
  CHECK(must(top_eigenvalue({{0, 0}, {0, 0}}).exact()) == 0);
  // A simpler eigenvalue right below the top one must not be taken for it.
  const Enclosure close = top_eigenvalue({{1, 0}, {0, 1 + q("1e-60")}});
  CHECK(at_most(close, 1) != Truth::yes);
  CHECK(close.accuracy() > 100);
}

TEST_CASE("integrals of rational functions") {
  const Precision precision(128);
  check_encloses(integrate_ratio(0, {1, 0, 1}), "0.785398163397448309615660845819876", 30);
  CHECK_FALSE(integrate_ratio(0, {-1, 2}).is_finite());
}

}  // namespace carlcert::test
