#include "bounds/method.hpp"
#include "methods.hpp"

namespace carlcert::test {
namespace {

MethodBound by_cauchy(const Problem& p) { return result_of(p, "cauchy"); }

Rational detail_of(const MethodBound& result, const std::string& name) {
  INFO(result.reason);
  REQUIRE(result.status == Status::proved);
  return q(std::ranges::find(result.details, name, &Detail::name)->value.upper);
}

/// γ is above the true rate, by 5% at most.
void check_rate(const Problem& p, const char* truth) {
  const Rational gamma = detail_of(by_cauchy(with(p, {.degree = "200"})), "gamma");
  CHECK(gamma > q(truth));
  CHECK(gamma < q(truth) * q("1.05"));
}

void check_within(const Problem& p, long factor) {
  const Real truth = error(p, {.digits = 3}).supremum;
  const MethodBound result = by_cauchy(p);
  INFO(result.reason);
  CHECK(q(must(result.value).lower) > q(truth.upper));
  CHECK(q(must(result.value).upper) < factor * q(truth.lower));
}

void check_horizon(const Problem& p, const char* truth) {
  const Real value = horizon_by(p, "cauchy");
  CHECK(q(value.lower) < q(truth));
  CHECK(q(value.lower) > q(truth) * q("0.97"));
  CHECK(value.upper == "inf");
}

/// w = x + iy solves w' = (3 + 4i)w²/5, which blows up where λ·t·(3 + 4i)/5 = 2, or its conjugate.
Problem oblique(const char* time) {
  return problem({"(3*(x^2 - y^2) - 8*x*y)/5", "(4*(x^2 - y^2) + 6*x*y)/5"}, {{"1/2"}, {"0"}},
                 time);
}

}  // namespace

TEST_CASE("Cauchy's estimate where the singularity is known") {
  // It is at λ = 2, at −2, at ±i√2, and off both axes.
  check_rate(problem({"x^2"}, {{"1/2"}}), "1/2");
  check_rate(problem({"-x^2"}, {{"1/2"}}), "1/2");
  check_rate(problem({"-x^3"}, {{"1/2"}}), "0.70710678");
  check_rate(oblique("1"), "1/2");
  check_horizon(problem({"-x^2"}, {{"1/2"}}), "2");
  check_horizon(oblique("1"), "2");
  // It is nearest at t = π/2, and then moves away.
  check_rate(problem({"cos(t)*x^2"}, {{"1/2"}}, "3"), "1/2");
  check_rate(problem({"x^2"}, {span("-1/2", "1/4")}), "1/2");
  check_rate(with(problem({"k*x^2"}, {{"1/2"}}), {.parameters = {{"k", "[1/2, 1]"}}}), "1/2");
  check_rate(problem({"x^2"}, {{"1e-30"}}), "1e-30");
}

TEST_CASE("a circle's M holds on all of it, and is sharp") {
  // |x| is largest at λ = ±r, where it is (r/2)/(1 − r/2).
  for (const char* equation : {"x^2", "-x^2"}) {
    const System system(resolve(problem({equation}, {{"1/2"}})));
    const Circle& circle = cauchy_circle({system, {1}, 4, 4, {30, 10}});
    const Rational truth = circle.radius / (2 - circle.radius);
    CHECK(circle.peak >= truth);
    CHECK(circle.peak < 2 * truth);
    const Precision precision(128);
    const Evaluation e = cauchy_bound({system, {1}, 4, 4, {30, 10}});
    const Rational squared = pow(circle.peak, 2) / (pow(circle.radius, 10) - pow(circle.radius, 8));
    check_encloses(Enclosure(pow(must(e.value).ball(), 2)), squared.str(), 20);
  }
}

TEST_CASE("no circle is proved across a singularity") {
  const Precision precision(128);
  const auto prove = [](const Problem& p) {
    return prove_circle(subject_of(resolve(p), {}), {1}, {q("2.1"), 0.02, 0, 2e8}, {});
  };
  CHECK_THROWS_WITH(prove(problem({"x^2"}, {{"1/2"}})), mentions("λ = 2."));
  CHECK_THROWS_WITH(prove(problem({"-x^2"}, {{"1/2"}})), mentions("λ = -2."));
  CHECK_THROWS_WITH(prove(oblique("1")), mentions("λ = 1."));
  // The observable is odd and the field is not.
  CHECK_THROWS_AS(prove(problem({"-x^2 + x^3/100"}, {{"1/2"}})), Undecided);
}

TEST_CASE("the true rate and horizon of Van der Pol") {
  check_rate(van_der_pol("0.2"), "0.201300");
  check_rate(van_der_pol("1"), "0.617710");
  check_within(van_der_pol("0.5"), 100);
  CHECK(detail_of(by_cauchy(van_der_pol("1.8")), "gamma") < 1);
  check_horizon(van_der_pol("1"), "1.90292");
}

TEST_CASE("Cauchy's estimate on larger systems", "[large]") {
  check_within(with(lorenz("0.01"), {.degree = "8"}), 100);
  check_horizon(lorenz("1"), "0.120238");
  check_within(burgers(16, "0.25", "6"), 100);
  CHECK(horizon_by(burgers(16, "1", "6"), "cauchy").lower == "inf");
}

TEST_CASE("Cauchy's estimate for observables, norms and all time") {
  const Problem base = with(stuart_landau("0.5"), {.degree = "6"});
  check_within(with(base, {.observable = "5 + x*y - x^3"}), 100);
  for (const char* norm : {"1", "2", "inf"}) check_within(with(base, {.norm = norm}), 100);
  check_within(with(base, {.observable = "x^7", .time = "0"}), 100);
  // The error peaks before t = 3.
  const Rational always = q(must(by_cauchy(with(base, {.time = "inf"})).value).upper);
  const Rational truth = q(error(with(base, {.time = "3"})).supremum.upper);
  CHECK(always > truth);
  CHECK(always < 100 * truth);
  CHECK(horizon_by(base, "cauchy").lower == "inf");
  // y keeps growing after x is in an invariant ball.
  const Problem late =
      with(problem({"-x", "-y/100 + x^2/1000"}, {{"1"}, {"0"}}, "inf", "1"), {.observable = "y"});
  CHECK(q(must(by_cauchy(late).value).upper) > q(error(with(late, {.time = "9"})).supremum.upper));
}

TEST_CASE("past the horizon, Cauchy's estimate says where it fails") {
  const MethodBound late = by_cauchy(van_der_pol("3"));
  CHECK(late.status == Status::undecided);
  CHECK_THAT(late.reason, mentions("λ = ±1i") && mentions("t = 1.9"));
  CHECK(by_cauchy(problem({"1 - x^2"}, {{"0"}})).status == Status::inapplicable);
  CHECK_THAT(by_cauchy(problem({"-y + x*y", "x"}, {{"0.01"}, {"0"}}, "inf")).reason,
             mentions("contracts"));
}

TEST_CASE("degrees share their circles") {
  const System system(resolve(van_der_pol("0.4")));
  const auto circle = [&](long degree) {
    return &cauchy_circle({system, {q("0.4")}, degree, degree, {30, 10}});
  };
  CHECK(circle(100) == circle(1'000));
  CHECK(circle(2)->radius < circle(100)->radius);
}

}  // namespace carlcert::test
