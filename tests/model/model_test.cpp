#include "model/barrier.hpp"
#include "model/constants.hpp"
#include "model/lift.hpp"
#include "support/systems.hpp"

namespace carlcert::test {
namespace {

Field field_of(std::vector<Text> equations) {
  const std::vector<InitialValue> origin(equations.size(), {"0"});
  return resolve(problem(std::move(equations), origin)).ivp.rational_field();
}

}  // namespace

TEST_CASE("the constants of a field") {
  const auto c2 = [](const Field& field) { return nonlinear_norm({field, {}}, {}).exact(); };
  const Field van = resolve(van_der_pol("1")).ivp.rational_field();
  CHECK(logarithmic_norm(van) == 2);
  CHECK(c2(van) == Rational(1, 3));
  const Field stuart = resolve(stuart_landau("1")).ivp.rational_field();
  CHECK(logarithmic_norm(stuart) == -1);
  CHECK(c2(stuart) == 2);
  CHECK(logarithmic_norm(field_of({"-x", "0"})) == 0);
  CHECK(logarithmic_norm(field_of({"-3*x - y", "-5*y + 4*x"})) == -1);
  CHECK(c2(field_of({"x^2 - 2*x^4", "y^3"})) == 3);
}

TEST_CASE("gaps, products and counts") {
  for (long h = 1; h <= 5; ++h) {
    for (long d = 1; d <= 20; ++d) CHECK(support_gap(d, h) == ceil(Rational(d, h)) - 1);
  }
  CHECK(path_product(2, 0) == 1);
  CHECK(path_product(2, 5) == 945);
  CHECK(path_product(1, 30) == factorial(30));
  CHECK(monomial_count(64, 16).str() == "26958221130508524");
  CHECK(degree_for_budget(150, 2) == 15);
  CHECK(degree_for_budget(152, 2) == 16);
  CHECK(degree_for_budget(150, 5) == 4);
  CHECK(degree_for_budget(4, 5) == 0);
  CHECK(degree_for_budget(q("1e100"), 1) == limits::degree + 1);
}

TEST_CASE("the basis is graded") {
  CHECK(basis(2, 2) == std::vector<Monomial>{{0}, {1}, {0, 0}, {0, 1}, {1, 1}});
  CHECK(basis(4, 6).size() == 209);
}

TEST_CASE("invariant balls") {
  CHECK(is_invariant_ball(field_of({"-x + x^2"}), 1));
  CHECK_FALSE(is_invariant_ball(field_of({"-x + x^2"}), q("1.000001")));
  CHECK_FALSE(is_invariant_ball(field_of({"-x - x^2"}), q("1.000001")));
  CHECK_FALSE(is_invariant_ball(field_of({"y", "-x"}), 1));
  CHECK(is_invariant_ball(field_of({"x - x^3", "0"}), 1));
  CHECK_FALSE(is_invariant_ball(field_of({"1 - x"}), q("0.9")));
}

TEST_CASE("barriers hold only where the solution does not cross") {
  const Box start{Rational(1), Rational(0)};
  const Barriers circle = find_barriers(field_of({"y", "-x"}), start, 1);
  CHECK(circle.always.empty());
  CHECK(circle.at_first == std::vector<Face>{{0, 1}});
  CHECK(circle.until.sign() > 0);
  CHECK(find_barriers(field_of({"y", "x"}), start, 1).at_first.empty());
  // x = 1 − t/1000 + t²/2 is back at 1 when t = 1/500.
  const Barriers dip = find_barriers(field_of({"y - 1/1000", "1"}), start, 1);
  CHECK(dip.at_first.size() == 1);
  CHECK(dip.until <= Rational(1, 500));
  // y is at rest only at first, so x is not constant.
  CHECK(find_barriers(field_of({"y", "1"}), start, 1).always == std::vector<Face>{{1, -1}});
  CHECK(find_barriers(field_of({"y", "y*x"}), start, 1).always.size() == 4);
}

TEST_CASE("barriers end before the first crossing") {
  // From y = 1/100, x = 1 + (e^t − 1)/100 − t/5 is back at 1 when t = 4.51…
  const Barriers growing =
      find_barriers(field_of({"y - 1/5", "y"}), {Rational(1), Interval(0, Rational(1, 100))}, 1);
  REQUIRE(growing.at_first == std::vector<Face>{{0, 1}});
  CHECK(growing.until <= q("4.51"));
  // x is back at 1 when t = 1/500, and y only when t = 1/5.
  const Barriers two = find_barriers(field_of({"z - 1/1000", "z - 1/10", "1"}),
                                     {Rational(1), Rational(1), Rational(0)}, 1);
  REQUIRE(two.at_first.size() == 2);
  CHECK(two.until <= Rational(1, 500));
}

TEST_CASE("the origin moves only to an equilibrium") {
  const Problem logistic = problem({"x*(1 - x)"}, {{"0.9"}});
  const Instance moved = resolve(with(logistic, {.about = {"1"}}));
  CHECK(moved.ivp.rational_field() == field_of({"-x - x^2"}));
  CHECK(moved.ivp.rational_box()[0].lower == q("-0.1"));
  CHECK_THROWS_WITH(resolve(with(logistic, {.about = {"1 + 1e-40"}})),
                    mentions("not an equilibrium"));
  CHECK_THROWS_WITH(
      resolve(with(problem({"(x*y*z*w)^40 - 1", "0", "0", "0"}, {{"1"}, {"1"}, {"1"}, {"1"}}),
                   {.about = {"1", "1", "1", "1"}})),
      mentions("limit"));
}

}  // namespace carlcert::test
