#include "methods.hpp"

namespace carlcert::test {

TEST_CASE("the horizons of Van der Pol") {
  const Problem van = with(van_der_pol("0.4"), {.radius = "0.72"});
  check_encloses(horizon(van).transition, "0.48647753726382832628", 15);
  check_encloses(horizon_by(van, "geometric", 20), "0.56180874547383247607", 20);
  check_encloses(horizon_by(van, "fp-backward", 20), "0.56180874547383247607", 20);
  check_encloses(horizon_by(van, "fp-series", 20), "0.64123733936538418401", 20);
  check_encloses(horizon_by(van, "majorant", 20), "0.80471895621705018730", 20);
  check_encloses(horizon_by(van, "majorant-2", 20), "1.28247467873076836803", 20);
}

TEST_CASE("the horizons of Stuart-Landau") {
  const Problem stuart = stuart_landau("1");
  check_encloses(horizon(stuart).transition, "0.28768207245178092744", 15);
  check_encloses(horizon_by(stuart, "geometric", 20), "0.69314718055994530942", 20);
  check_encloses(horizon_by(stuart, "fp-backward", 20), "0.69314718055994530942", 20);
  check_encloses(horizon_by(stuart, "fp-series", 20), "0.23104906018664843647", 20);
  CHECK(horizon_by(stuart, "majorant", 20).lower == "inf");
  CHECK(horizon_by(stuart, "majorant-2", 20).lower == "inf");
}

TEST_CASE("horizons with closed forms") {
  // R = x0/(1 − x0 t) and ρ = t, so Rρ = 1 at t = 1/(2x0).
  check_encloses(horizon_by(problem({"x^2"}, {{"1"}}), "geometric", 50), "1/2", 50);
  check_encloses(horizon_by(problem({"x^2"}, {{"1e40"}}), "geometric", 20), "5e-41", 20);
  check_encloses(horizon_by(problem({"x^2"}, {span("-1", "1/2")}), "geometric", 4), "1", 4);
  check_encloses(horizon_by(problem({"x^2"}, {span("0", "2")}), "geometric", 4), "1/4", 4);
  // R² = 4/(1 − 8t) and ρ = 2t; with R > 1 the condition is R²ρ < 1.
  check_encloses(horizon_by(problem({"x^3"}, {{"2"}}), "geometric", 20), "1/16", 20);
  // ∫₁^∞ dη/(η² + η³) = 1 − ln 2.
  check_encloses(horizon_by(problem({"x^2 + x^3"}, {{"1"}}), "majorant", 20),
                 "0.30685281944005469058", 20);
  // η = tan t.
  check_encloses(horizon_by(problem({"1 + x^2"}, {{"0"}}), "majorant", 20),
                 "1.57079632679489661923", 20);
  // R peaks at 5/2 before the crossing, and Θ = (e^{9t} − 1)/9.
  check_encloses(horizon_by(problem({"-x + 10*y", "-2*y", "z^2/1000"}, {{"0"}, {"1"}, {"0"}}),
                            "geometric", 20),
                 "0.909885207072097248435876", 20);
}

TEST_CASE("a horizon is infinite only where that is proved") {
  const HorizonReport small = horizon(problem({"-x + x^2"}, {{"1"}}));
  CHECK(small.transition.lower == "inf");
  CHECK(must(small.horizons.at(2).value).lower == "inf");
  CHECK(horizon_by(problem({"-x - x^2"}, {{"1.001"}}), "geometric", 20).upper != "inf");
  CHECK(horizon_by(problem({"x"}, {{"1"}}), "fp-series", 20).lower == "inf");
}

TEST_CASE("an assumed radius makes a horizon conditional") {
  const Problem julia =
      with(problem({"y + y^2", "-x - 2*y + x^2 - 2.2*x*y"}, {{"0.1"}, {"0.1"}}), {.radius = "0.1"});
  const MethodHorizon result =
      horizon(julia, {.assume_radius = true, .methods = {"fp-backward"}}).horizons.at(0);
  CHECK(result.status == Status::conditional);
  check_encloses(must(result.value), "1.417", 15);
  CHECK(horizon(with(julia, {.radius = "0.09"}), {.assume_radius = true}).outcome ==
        Outcome::refuted);
  // This R is so near to ‖x0‖ that only a finer test shows it to hold at t = 0. It fails at once.
  const Problem close = with(problem({"x^2"}, {{"sqrt(2)/2"}}),
                             {.radius = "0.707106781186547524400844362104849039284836"});
  CHECK(horizon(close, {.assume_radius = true, .methods = {"dyson"}}).horizons.at(0).status ==
        Status::conditional);
}

TEST_CASE("a horizon says when its theorem leaves the observable out") {
  const HorizonReport report = horizon(with(problem({"x^2"}, {{"1"}}), {.observable = "x^2"}),
                                       {.methods = {"dyson", "geometric"}});
  CHECK_THAT(report.horizons.at(0).reason, !mentions("degree 1"));
  CHECK_THAT(report.horizons.at(1).reason, mentions("for observables of degree 1"));
  check_encloses(proved(report.horizons.at(1)), "1/2", 15);
}

}  // namespace carlcert::test
