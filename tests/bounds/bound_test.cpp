#include "bounds/field_constants.hpp"
#include "bounds/scalar/bernoulli.hpp"
#include "methods.hpp"

namespace carlcert::test {
namespace {

Real proved(const BoundReport& report, const std::string& name) {
  return test::proved(method(report, name));
}

/// One value for each method but `cauchy`; null where it does not apply.
void check_row(const Problem& base, const char* radius, const std::vector<const char*>& values) {
  const BoundReport report = bound(with(base, {.order = "5", .radius = radius}), {.digits = 20});
  REQUIRE(report.bounds.size() == values.size() + 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    INFO(report.bounds[i].method);
    if (values[i] == nullptr) {
      CHECK(report.bounds[i].status == Status::inapplicable);
    } else {
      check_encloses(must(report.bounds[i].value), values[i], 20);
    }
  }
  CHECK(report.best == "majorant-2");
  CHECK(q(proved(report, "majorant-2").upper) < 5 * q(error(base).supremum.lower));
}

}  // namespace

TEST_CASE("the bounds on Van der Pol") {
  check_row(van_der_pol("0.2"), "0.505",
            {"6.9164415911204604048e-12", "3.4402720649075405492e-11", "6.8124241464148543397e-11",
             "5.8969998267466815608e-6", "1.3769692065174466575e-5", "7.1152849753796099829e-12",
             "9.9336578158987479472e-13"});
  check_row(van_der_pol("0.4"), "0.72",
            {"6.306864224151917604e-5", "3.8163424338238965459e-4", "5.4274176140635984833e-4",
             "0.01729380707380226798", "0.014326358771840746631", "1.4020779331957186104e-7",
             "1.9188349723955489454e-9"});
  check_row(van_der_pol("0.5"), "0.78",
            {"0.033172313458229040563", "0.2837755994474297221", "0.95244483075010273809",
             "0.30831515418513171827", "0.33805048601400936398", "8.9991685381991302903e-6",
             "3.3089021157689515548e-8"});
}

TEST_CASE("the bounds on Stuart-Landau") {
  check_row(stuart_landau("0.2"), "0.5",
            {"3.1506553616185843198e-7", "2.0026404523211365881e-6", "4.2401571233020432008e-6",
             "3.1314150541603738408e-3", "2.0265321186102588321", "5.191446719847024625e-8",
             "1.1335221012460236096e-10"});
  check_row(
      stuart_landau("0.4"), "0.5",
      {"2.3761580525971848511e-4", "2.4214983550828051318e-3", "6.0733594045469041029e-3",
       "0.062313577738604714576", nullptr, "2.9399388566796736974e-6", "1.5353315055612134685e-9"});
  check_row(
      stuart_landau("0.5"), "0.5",
      {"2.5764790948406280422e-3", "0.029159798078172820092", "0.047895454576621668383",
       "0.15089486761795956646", nullptr, "8.4622646827402378817e-6", "2.4104778294704880706e-9"});
}

TEST_CASE("a bound's status follows its radius") {
  const Problem false_radius = with(van_der_pol("0.2"), {.radius = "0.505"});
  const BoundReport refuted = bound(false_radius);
  CHECK(refuted.outcome == Outcome::refuted);
  CHECK(method(refuted, "dyson").status == Status::invalid);
  CHECK(method(refuted, "fp-backward").status == Status::invalid);
  CHECK(method(refuted, "fp-series").status == Status::proved);

  const BoundReport assumed = bound(false_radius, {.assume_radius = true, .methods = {"dyson"}});
  CHECK(assumed.radius.status == RadiusStatus::assumed);
  CHECK(method(assumed, "dyson").status == Status::conditional);
  CHECK_FALSE(assumed.best);
  CHECK(bound(with(false_radius, {.radius = "0.49"}), {.assume_radius = true}).outcome ==
        Outcome::refuted);

  check_encloses(proved(bound(van_der_pol("0.2")), "dyson"), "9.0516148475026796128e-11", 15);
  const BoundReport blown = bound(problem({"x^2"}, {{"1"}}, "2"));
  CHECK(blown.outcome == Outcome::undecided);
  CHECK(method(blown, "dyson").status == Status::undecided);
  CHECK(method(bound(with(problem({"x^2"}, {{"1"}}, "2"), {.radius = "1e400"})), "dyson").status ==
        Status::undecided);
}

TEST_CASE("rational bounds are exact, with R above 1") {
  // h = 2, C₂ = 1/10, Θ = 1, R = 2, D = 3, k_D = 1 and ‖v‖₁ = 3.
  const Problem cubic =
      with(problem({"-x^3/10"}, {{"2"}}, "1", "3"), {.observable = "3*x", .order = "2"});
  const BoundReport report = bound(cubic);
  CHECK(proved(report, "dyson").exact == "198/125");
  CHECK(proved(report, "geometric-sum").exact == "576/125");
  CHECK(proved(report, "geometric").exact == "48/5");
  CHECK(proved(report, "fp-backward").exact == "192/25");
  CHECK(proved(report, "fp-series").exact == "192/5");
}

TEST_CASE("an exact truncation has the bound 0") {
  for (const Problem& exact : {problem({"x + y", "-x"}, {{"1"}, {"2"}}), van_der_pol("0"),
                               problem({"x + x^3", "y^2"}, {{"0"}, {"0"}}, "inf", "1")}) {
    const BoundReport report = bound(exact);
    for (const std::string& name : method_names()) CHECK(proved(report, name).exact == "0");
  }
}

TEST_CASE("the transition between the tails") {
  const Problem base = with(problem({"-x^2"}, {{"1/2"}}, "1", "5"), {.radius = "1/2"});
  const BoundReport at = bound(base);
  CHECK(at.constants.rho.exact == "1");
  CHECK(method(at, "geometric").status == Status::inapplicable);
  CHECK(proved(at, "geometric-sum").exact == "1/64");
  CHECK(method(bound(with(base, {.time = "2"})), "geometric").status == Status::inapplicable);
  // ρ = 1 − e^{−20000} is 1 to any working precision.
  check_encloses(proved(bound(problem({"-x + x^2"}, {{"0.5"}}, "20000")), "geometric-sum"), "1/32",
                 15);
  // T is within 1e-40 of T* = ln 2, where 1 − ρ cancels.
  const BoundReport near =
      bound(problem({"-x - 2*x^2"}, {{"0.1"}}, "0.6931471805599453094172321214581765680755"));
  CHECK(proved(near, "geometric").accurate);
  check_encloses(proved(near, "geometric-sum"), "1.000000000000000000000e-5", 15);
}

TEST_CASE("hypotheses that fail make a method inapplicable") {
  const BoundReport forced = bound(problem({"1 - x^2"}, {{"0.9"}}));
  for (const MethodBound& b : forced.bounds) {
    if (b.method.starts_with("majorant")) continue;
    CHECK(b.status == Status::inapplicable);
    CHECK_THAT(b.reason, mentions("about"));
  }
  CHECK(bound(with(problem({"1 - x^2"}, {{"0.9"}}), {.about = {"1"}})).outcome == Outcome::proved);
  for (const MethodBound& b : bound(van_der_pol("inf")).bounds)
    CHECK(b.status == (b.method == "cauchy" ? Status::undecided : Status::inapplicable));
  CHECK(method(bound(van_der_pol("0.81")), "majorant").status == Status::inapplicable);
  CHECK(method(bound(problem({"x^2"}, {{"1"}}, "1")), "majorant").status == Status::inapplicable);
  CHECK(method(bound(with(van_der_pol("0.2"), {.degree = "1"})), "fp-series").status ==
        Status::inapplicable);
}

TEST_CASE("the quadratic lift") {
  const auto norms = [](const Problem& p) {
    const LiftConstants lift = lift_constants(resolve(p).ivp, {});
    return std::vector{must(lift.linear_norm.enclosure().exact()),
                       must(lift.logarithmic_norm.enclosure().exact()),
                       must(lift.quadratic_norm.enclosure().exact())};
  };
  CHECK(norms(van_der_pol("1")) == std::vector<Rational>{4, 4, Rational(2, 3)});
  CHECK(norms(stuart_landau("1")) == std::vector<Rational>{6, -1, 4});
  CHECK_THROWS_AS(norms(problem({"x^150", "y", "z", "w"}, {{"0"}, {"0"}, {"0"}, {"0"}})),
                  Undecided);
}

TEST_CASE("Forets-Pouly bounds count only when they concern z_D") {
  const Options lifted{.methods = {"fp-backward", "fp-series"}};
  CHECK_FALSE(bound(with(van_der_pol("0.2"), {.order = "16"}), lifted).best);
  const Problem quadratic = problem({"-x + x^2"}, {{"0.5"}});
  CHECK(bound(quadratic, lifted).best == "fp-backward");
  CHECK_FALSE(bound(with(quadratic, {.order = "9"}), lifted).best);
  CHECK(bound(van_der_pol("0.2")).order == 4);
  CHECK(bound(with(van_der_pol("0.2"), {.budget = "251"})).order == 5);
}

TEST_CASE("polynomial observables") {
  // d = 2, h = 1, μ₁ = 1 and D = 3 leave one term: 3·3R⁴·e·2Θ²/2.
  const Problem square =
      with(problem({"x - x^2"}, {{"1/2"}}, "1", "3"), {.observable = "3*x^2", .radius = "1"});
  const BoundReport report = bound(square);
  check_encloses(proved(report, "dyson"), "72.231358", 15);
  CHECK(method(report, "geometric").status == Status::inapplicable);
  // Terms above degree D are dropped whole.
  const Problem dropped = with(problem({"-x"}, {{"1/2"}}, "inf", "2"), {.observable = "x + x^3"});
  for (const char* name : {"dyson", "majorant", "majorant-2"})
    CHECK(proved(bound(dropped), name).exact == "1/8");
}

TEST_CASE("the majorant's supremum over time") {
  for (const char* time : {"3", "inf"}) {
    check_encloses(proved(bound(stuart_landau(time)), "majorant"), "1.037e-4", 15);
  }
  CHECK(proved(bound(problem({"-x + x^2"}, {{"1"}}, "inf")), "majorant").exact == "1");
  // With nonnegative nonlinear terms, a scalar equation is its own majorant.
  for (const char* equation : {"-x + x^2", "-x + 3*x^3", "-x + x^2/2 + x^3/3", "-x + 1.99*x^2"}) {
    const Problem own = problem({equation}, {{"1/2"}}, "12", "7");
    const Real truth = error(own, {.digits = 25}).supremum;
    for (const char* time : {"12", "inf"}) {
      check_encloses(proved(bound(with(own, {.time = time})), "majorant"), truth.lower, 15);
    }
  }
  const Problem growing =
      with(problem({"x + x^2 + x^4"}, {{"1/3"}}, "1/2"), {.observable = "x + x^2"});
  check_encloses(proved(bound(growing), "majorant-2"),
                 error(growing, {.digits = 25}).supremum.lower, 15);
  CHECK(proved(bound(with(van_der_pol("0.4"), {.degree = "10000"})), "majorant").accurate);
  CHECK(method(bound(with(growing, {.degree = "1000"})), "majorant").status == Status::undecided);
}

TEST_CASE("the majorant's series has a remainder even where no sum is rounded") {
  // For η' = η² the terms past degree 3 sum to t³/(1 − t). Those that are added fit in 64 bits.
  const Precision precision(64);
  const Rational t(1, 1'024);
  check_encloses(tail_supremum({0, 1, 1}, 3, {t}), (pow(t, 3) / (1 - t)).str(), 18);
}

TEST_CASE("variables of very different sizes are rescaled") {
  const Problem epidemic = with(
      problem({"-1e-8*x*z", "1e-8*x*z - y/5", "y/5 - z/2"}, {{"1e7"}, {"100"}, {"50"}}, "2", "6"),
      {.observable = "z"});
  const BoundReport plain = bound(with(epidemic, {.scaling = {"1", "1", "1"}}));
  const BoundReport scaled = bound(epidemic);
  for (const char* name : {"majorant", "majorant-2"}) {
    CHECK(method(scaled, name).scaling.size() == 3);
    CHECK(q(proved(scaled, name).upper) * 1'000 < q(proved(plain, name).lower));
    CHECK(q(proved(scaled, name).lower) > q(error(epidemic).supremum.upper));
    CHECK(method(bound(van_der_pol("0.4")), name).scaling.empty());
  }
}

TEST_CASE("the scale of a variable that does not matter stays readable") {
  const Problem apart = problem({"-x", "-y + x^2"}, {{"0.5"}, {"0.5"}});
  const MethodBound result = method(bound(apart), "majorant");
  REQUIRE(result.scaling.size() == 2);
  CHECK(q(result.scaling[1]) <= ldexp(Rational(1), 64));
}

TEST_CASE("the least degree for a tolerance") {
  for (const Problem& base : {van_der_pol("0.4"), problem({"-x + x^2"}, {{"0.3"}}, "0.5")}) {
    const BoundReport report = bound(with(base, {.tolerance = "1e-9"}));
    const ToleranceReport search = must(report.tolerance);
    const auto at = [&](long degree) { return with(base, {.degree = std::to_string(degree)}); };
    for (const LeastDegree& least : search.methods) {
      INFO(least.method);
      REQUIRE(least.degree.has_value() == method(report, least.method).bounds_error);
      if (!least.degree) continue;
      const long degree = must(least.degree);
      CHECK(report.degree <= degree);
      CHECK(must(search.error.degree) <= degree);
      for (long d = 1; d <= degree; ++d) {
        const Real value = bound_by(at(d), least.method);
        CHECK((q(value.upper) <= q("1e-9")) == (d == degree));
      }
    }
    CHECK(q(error(at(must(search.error.degree))).supremum.upper) <= q("1e-9"));
    CHECK(q(error(at(must(search.error.degree) - 1)).supremum.lower) > q("1e-9"));
  }
  const BoundReport none = bound(with(van_der_pol("3"), {.tolerance = "1e-9"}));
  CHECK(none.outcome == Outcome::undecided);
  CHECK_THAT(must(none.tolerance).methods.at(0).reason, mentions("does not converge"));
  CHECK_THAT(must(none.tolerance).error.reason, mentions("grows"));
}

}  // namespace carlcert::test
