// Forcing, varying and irrational coefficients, uncertain parameters, and the state's norms. The
// references of seven digits or fewer are from independent computations in floating point.
#include "methods.hpp"

namespace carlcert::test {
namespace {

Status status_of(const Problem& p, const char* name) { return result_of(p, name).status; }

void check_same(const Real& real, const Real& other, int digits = 14) {
  CHECK(q(real.lower) <= q(other.upper));
  CHECK(q(other.lower) <= q(real.upper));
  for (const Real& x : {real, other}) {
    CHECK(q(x.upper) - q(x.lower) <= q(x.upper) * pow(Rational(10), -digits));
  }
}

Problem forced_pair() {
  return with(problem({"-x + y/2 + x*y/2 + sin(2*pi*t)/10", "-x/2 - y + x^2/4"}, {{"0.3"}, {"0.4"}},
                      "2", "4"),
              {.scaling = {"1", "1"}, .norm = "2"});
}

Problem liu_burgers(const char* degree) {
  return with(load_problem(CARLCERT_DATA "/liu-et-al/burgers.toml"), {.degree = degree});
}

}  // namespace

TEST_CASE("true errors under forcing and varying coefficients") {
  const ErrorReport forced = error(problem({"cos(t)/10 - x + x^2/2"}, {{"1/2"}}, "1", "6"));
  CHECK(forced.route == "lifted");
  check_encloses(forced.final, "4.279591e-6", 15);
  check_encloses(forced.supremum, "4.279591e-6", 15);
  const ErrorReport varying = error(problem({"-x + cos(t)*x^2"}, {{"1/2"}}, "3", "5"));
  CHECK(varying.route == "series");
  check_encloses(varying.final, "4.344322e-5", 15);
  check_encloses(varying.supremum, "4.59099e-4", 15);
  const ErrorReport pair = error(forced_pair());
  CHECK(pair.norm == "2");
  check_encloses(pair.final, "1.414449e-5", 15);
  check_encloses(pair.supremum, "1.65492e-5", 15);
  // With forcing, x0 = 0 is not exact: z = t against tan t.
  check_encloses(error(problem({"1 + x^2"}, {{"0"}}, "1", "1")).final, "0.55740772465490223", 15);
}

TEST_CASE("the least degree under forcing passes the degrees that are hard to enclose", "[large]") {
  const Problem slow = with(problem({"1 - x^2"}, {{"0"}}, "3"), {.tolerance = "1e-2"});
  const long least = error(slow, {.digits = 3}).degree;
  const auto at = [&](long d) {
    return error(with(slow, {.degree = std::to_string(d)}), {.digits = 3}).supremum;
  };
  CHECK(q(at(least).upper) <= q("1e-2"));
  CHECK(q(at(least - 1).lower) > q("1e-2"));
}

TEST_CASE("true errors with irrational numbers and uncertain parameters") {
  // For x' = k(t)x², with s = x0·∫k, the error is x0·s^D/(1 − s).
  check_encloses(
      error(problem({"x^2/sqrt(2)"}, {{"1/pi"}}, "pi/sqrt(2)", "3"), {.digits = 30}).final,
      "0.07957747154594766788444188168626", 30);
  check_encloses(error(problem({"2*t*x^2"}, {{"1/2"}}, "1", "3")).final, "1/8", 15);
  const ErrorReport uncertain =
      error(with(problem({"k*x^2"}, {{"1/2"}}, "1", "3"), {.parameters = {{"k", "[1/2, 1]"}}}));
  check_encloses(uncertain.supremum, "1/8", 4);
  CHECK(q(uncertain.final.lower) <= q("1/96"));
  CHECK(q(uncertain.final.lower) > q("1/97"));
  check_encloses(
      error(with(problem({"x^2"}, {{"sqrt(2)"}}, "0", "1"), {.observable = "x + cos(t)*x^2"}))
          .final,
      "2", 15);
}

TEST_CASE("the error of the whole state") {
  // The two errors are 1/8 and 1/24, and the third variable has none.
  const Problem apart = problem({"x^2", "-y^2", "-z"}, {{"1/2"}, {"1/2"}, {"1"}}, "1", "3");
  for (const auto& [norm, value] :
       {std::pair("inf", "1/8"), std::pair("1", "1/6"), std::pair("2", "0.131761569173682472")}) {
    const ErrorReport report = error(with(apart, {.norm = norm}));
    check_encloses(report.final, value, 15);
    check_encloses(report.supremum, value, 15);
  }
  CHECK(error(with(apart, {.tolerance = "0.13", .norm = "2"})).degree == 4);
  CHECK(error(with(apart, {.tolerance = "0.13", .norm = "inf"})).degree == 3);

  const Problem counterexample =
      with(problem({"-x + 10*y", "-2*y + x^2/10"}, {{"0"}, {"1/2"}}, "2", "2"), {.norm = "2"});
  check_encloses(error(counterexample).final, "0.219308", 15);
}

TEST_CASE("variables that the observable does not depend on cost nothing") {
  const Problem wide =
      problem({"1/10 - x + x^2/2", "x", "y", "z"}, {{"1/2"}, {"0"}, {"0"}, {"0"}}, "1", "100");
  check_same(error(wide).final, error(problem({"1/10 - x + x^2/2"}, {{"1/2"}}, "1", "100")).final);
}

TEST_CASE("the forced Burgers equation of Liu et al.") {
  const ErrorReport second = error(liu_burgers("2"), {.digits = 6});
  check_encloses(second.final, "0.0327488", 6);
  check_encloses(second.supremum, "0.0589882", 6);
}

TEST_CASE("the forced Burgers equation with 4844 monomials", "[large]") {
  const ErrorReport fourth = error(liu_burgers("4"), {.digits = 6});
  check_encloses(fourth.final, "0.0110913", 6);
  check_encloses(fourth.supremum, "0.0154516", 6);
}

TEST_CASE("a large lifted system whose error is tiny is not found by subtraction") {
  const Problem faint = problem({"1 - x + 1e-40*y*z", "-y", "-z"}, {{"1"}, {"1"}, {"1"}}, "1", "9");
  CHECK(error(faint).supremum.exact == "0");
  const Problem fainter = with(faint, {.equations = {"1 - x + 1e-40*x^2 + y + z", "-y", "-z"}});
  const ErrorReport report = error(fainter, {.digits = 6});
  CHECK(report.supremum.accurate);
  CHECK(q(report.supremum.upper) < q("1e-350"));
}

TEST_CASE("the majorants under forcing") {
  check_encloses(bound_by(problem({"cos(t)/10 - x + x^2/2"}, {{"1/2"}}, "1", "6"), "majorant-2"),
                 "4.315004e-6", 15);
  check_encloses(bound_by(forced_pair(), "majorant-2"), "6.65667e-5", 15);
  // A scalar equation without negative terms, but for μ, is its own majorant.
  for (const char* equation : {"1/10 - x + x^2/2", "1/3 + x^3 + x^2", "1/5 - x + x^3"}) {
    for (const char* start : {"0", "1/2"}) {
      const Problem own =
          with(problem({equation}, {{start}}, "0.5", "5"), {.observable = "x + x^2 + x^7"});
      check_same(bound_by(own, "majorant"), error(own).supremum);
    }
  }
  const Problem linear = with(problem({"1 - x"}, {{"0"}}, "inf", "1"), {.observable = "3*x^2"});
  CHECK(bound_by(linear, "majorant").exact == "3");
  CHECK(bound_by(with(linear, {.degree = "2"}), "majorant").exact == "0");
  CHECK(status_of(with(linear, {.equations = {"1"}}), "majorant") == Status::inapplicable);
}

TEST_CASE("a forced majorant for all time") {
  // η → 1/4. At D = 1 the error rises to the gap between that and z = 3/16.
  const Problem rising = problem({"3/16 - x + x^2"}, {{"0"}}, "inf", "1");
  check_encloses(bound_by(rising, "majorant"), "1/16", 15);
  for (const char* start : {"0", "0.7"}) {
    const Problem own = with(rising, {.initial = {{start}}, .degree = "6"});
    check_same(bound_by(own, "majorant", 8),
               error(with(own, {.time = "90"}), {.digits = 8}).supremum, 7);
  }
  CHECK(status_of(with(rising, {.initial = {{"0.8"}}}), "majorant") == Status::inapplicable);
}

TEST_CASE("past its blow-up, a forced majorant rests on R") {
  // x = tanh t, while η = tan t. At D = 1, E' = R², with R = tanh 2 rounded up.
  const Problem saturating = problem({"1 - x^2"}, {{"0"}}, "2", "1");
  const MethodBound result = method(bound(saturating), "majorant");
  CHECK(result.details.back().name == "R");
  CHECK(result.details.back().value.exact == "9641/10000");
  check_encloses(must(result.value), "1.85897762", 15);
  CHECK(status_of(problem({"1 + x^2"}, {{"0"}}, "2"), "majorant") == Status::undecided);
}

TEST_CASE("varying and uncertain coefficients count with their suprema") {
  const Problem steady = with(problem({"-x + x^2"}, {{"1/4"}}, "2", "5"), {.radius = "1/2"});
  const Problem varying = with(steady, {.equations = {"-(2 - cos(t))*x + sin(t)*x^2"}});
  const Problem uncertain = with(
      steady, {.equations = {"-a*x + b*x^2"}, .parameters = {{"a", "[1, 2]"}, {"b", "[-1, 1/2]"}}});
  for (const char* name : {"dyson", "geometric-sum", "geometric", "majorant", "majorant-2"}) {
    check_same(bound_by(varying, name), bound_by(steady, name));
    check_same(bound_by(uncertain, name), bound_by(steady, name));
  }
  check_same(bound_by(uncertain, "fp-backward"), bound_by(steady, "fp-backward"));
  CHECK(status_of(varying, "fp-backward") == Status::inapplicable);
  // Up to t = 1, sin t stays below 1.
  check_encloses(bound(with(varying, {.time = "1"}), {.methods = {"dyson"}}).constants.c2,
                 "0.8414709848078965", 15);
}

TEST_CASE("an irrational coefficient is a change of clock") {
  const Problem rational = problem({"-x + y + x*y", "-2*y + x^2"}, {{"0.1"}, {"0.2"}}, "1/2");
  const Problem irrational =
      with(rational,
           {.equations = {"sqrt(2)*(-x + y + x*y)", "sqrt(2)*(-2*y + x^2)"}, .time = "1/sqrt(8)"});
  for (const std::string& name : method_names()) {
    if (name == "cauchy") continue;
    check_same(bound_by(irrational, name, 30), bound_by(rational, name, 30), 29);
  }
}

TEST_CASE("bounds on the whole state") {
  const Problem base =
      with(problem({"-x + y*z", "-y + x*z", "-z + x*y", "-w"}, {{"0.1"}, {"0.2"}, {"0.3"}, {"0"}}),
           {.scaling = {"1", "2", "2", "4"}, .observable = "x"});
  const auto check_factors = [&](const char* name, const std::array<const char*, 3>& factors) {
    const std::array norms{"inf", "2", "1"};
    for (std::size_t i = 0; i < norms.size(); ++i) {
      check_same(
          bound_by(with(base, {.norm = norms.at(i)}), name),
          bound_by(with(base, {.observable = std::string(factors.at(i)).append("*x")}), name));
    }
  };
  for (const char* name : {"dyson", "geometric-sum", "fp-backward"})
    check_factors(name, {"1", "2", "4"});
  check_factors("majorant", {"4", "5", "9"});
  check_factors("majorant-2", {"4", "4", "5"});
}

TEST_CASE("horizons with coefficients that grow") {
  // C₂ = T, so the majorant lasts while x0·T² < 1; and with R = 1/(2 − T²/2), Rρ = 1 at T² = 4/3.
  const Problem growing = problem({"t*x^2"}, {{"1/2"}});
  check_encloses(horizon_by(growing, "majorant"), "1.4142135623730950", 14);
  check_encloses(horizon_by(growing, "dyson"), "1.1547005383792515", 14);
  check_encloses(horizon(growing, {.methods = {"majorant"}}).transition, "1", 14);
  CHECK(horizon_by(problem({"-x + sin(t)*x^2"}, {{"1/2"}}), "majorant").lower == "inf");
  // The rate has no zero from 1/2 on, or just has one.
  CHECK(horizon_by(problem({"1/4 - x + x^2"}, {{"0"}}), "majorant").lower == "inf");
  check_encloses(horizon_by(problem({"1/2 - x + x^2"}, {{"1/2"}}), "majorant"),
                 "3.14159265358979324", 15);
  CHECK(horizon_by(problem({"1/4 - x + x^3"}, {{"0"}}), "majorant").lower == "inf");
  CHECK(horizon_by(problem({"0.39 - x + x^3"}, {{"0"}}), "majorant").upper != "inf");
}

TEST_CASE("what is not decided does not make a method inapplicable") {
  // μ is about −5e-61 in the 2-norm.
  const Problem barely = with(problem({"-x + y", "x - (1 + 1e-60)*y"}, {{"1"}, {"0"}}, "inf", "1"),
                              {.scaling = {"1", "1"}, .observable = "x^2"});
  CHECK(bound_by(barely, "majorant-2").exact == "1");
  // Here μ₁ is 0 without that being seen.
  const char* zero = "(tanh(1) - (exp(2) - 1)/(exp(2) + 1))";
  const Problem neutral = problem({std::string(zero).append("*x - x^3")}, {{"1/2"}}, "inf");
  CHECK(status_of(neutral, "dyson") == Status::undecided);
  for (const char* name : {"dyson", "majorant"}) {
    check_same(bound_by(with(neutral, {.time = "1"}), name),
               bound_by(problem({"-x^3"}, {{"1/2"}}), name));
  }
}

TEST_CASE("a term breaks a hypothesis only if it is proved not to be 0") {
  const std::string zero = "sin(2) - 2*sin(1)*cos(1)";
  const std::string wave = "sin(2*t) - 2*sin(t)*cos(t)";
  const bool cancels = GENERATE(true, false);
  const Status status = cancels ? Status::undecided : Status::inapplicable;
  const auto factor = [&](const std::string& x) { return "(" + x + (cancels ? ")" : " + 1e-9)"); };
  const Problem base = problem({"-x + x^2"}, {{"1/2"}});
  CHECK(status_of(with(base, {.equations = {"x^2 + " + factor(zero)}}), "dyson") == status);
  CHECK(status_of(with(base, {.equations = {"x^2 + t*" + factor(zero)}}), "dyson") == status);
  CHECK(status_of(with(base, {.observable = "x + x^2*" + factor(zero)}), "geometric") == status);
  CHECK(status_of(with(base, {.equations = {"x^2 + t*x*" + factor(wave)}}), "fp-series") == status);
  CHECK(status_of(with(base, {.initial = {{factor(zero)}}, .time = "inf"}), "fp-series") == status);
}

TEST_CASE("methods that tie are all named") {
  const BoundReport report = bound(problem({"-x + x^2"}, {{"1/2"}}));
  CHECK(report.best == "majorant");
  CHECK(report.tied == std::vector<std::string>{"majorant-2"});
  CHECK(bound(van_der_pol("0.4")).tied.empty());
}

}  // namespace carlcert::test
