// What the producer writes, the checker accepts, and its claims are close to the report's.
#include <random>

#include "certificate/support.hpp"

namespace carlcert::test {
namespace {

/// Checks the claims against the report. Each must also fail just below the report's enclosure,
/// so that the two programs agree on every formula from both sides. Returns the certificate.
std::string check_certified(const Problem& problem, const Options& options = {},
                            const std::string& slack = "1e-6") {
  const BoundReport report = bound(problem, options);
  std::string text = certificate(problem, report, options);
  INFO(text.substr(0, 3000));
  CHECK(verdict(text, options.assume_radius) == "valid");
  int index = 0;
  for (const MethodBound& bound : report.bounds) {
    if (bound.status != Status::proved && bound.status != Status::conditional) continue;
    if (bound.method == "cauchy") continue;  // It is certified when it is named.
    INFO(bound.method);
    const std::string claim = "/claims/" + std::to_string(index++);
    const Real value = must(bound.value);
    const Rational upper = q(value_at(text, claim + "/upper"));
    CHECK(value_at(text, claim + "/method") == bound.method);
    CHECK(upper >= q(value.upper));
    CHECK(upper <= q(value.upper) * (1 + q(slack)));
    if (upper.is_zero()) continue;
    const std::string lowered = (q(value.lower) * (1 - q("1e-9"))).str();
    const std::string alone =
        R"([{"method": ")" + bound.method + R"(", "upper": ")" + lowered + R"("}])";
    CHECK(verdict(edited(text, {{"/claims", alone}}), options.assume_radius) == "bound");
  }
  return text;
}

TEST_CASE("every method is certified, and the same input gives the same bytes") {
  const std::string text = check_certified(van_der_pol("0.4"));
  CHECK(value_at(text, "/claims/6/method") == "majorant-2");
  CHECK(text == certified(van_der_pol("0.4")));
  CHECK(text.size() < 5'000);
}

TEST_CASE("a given radius is certified as given, however tight") {
  // The supremum is 0.75500509388725061998, inside the interval.
  const std::string radius = GENERATE("0.8", "0.7550050938872506200");
  const std::string text = check_certified(with_radius(van_der_pol("1"), radius));
  CHECK(q(value_at(text, "/radius")) == q(radius));
}

TEST_CASE("ties at the start") {
  const auto check_tie = [](const Problem& problem, const std::string& radius) {
    CHECK(value_at(check_certified(with_radius(problem, radius)), "/radius") == radius);
  };
  check_tie(posed({"-x + 4*y", "-y - x^2"}, {"1/3", "0"}, "1", "4"), "1/3");  // First order.
  check_tie(posed({"y", "-x + x^2/5"}, {"-1/3", "0"}, "1", "4"), "1/3");      // Second.
  check_tie(posed({"y^3", "x^2"}, {"-1/3", "0"}, "1", "4"), "1/3");           // Fourth.
  check_tie(posed({"0", "x*y"}, {"2/3", "1/10"}, "1", "4"), "2/3");           // A constant.
  check_tie(posed({"x - 3*x^2"}, {"1/3"}, "5", "4"), "1/3");                  // At rest.
  check_tie(posed({"-x + 4*y", "-y - x^2"}, {"0.3..1/3", "0..0.05"}, "1", "4"), "1/3");
  check_tie(posed({"x - x^2"}, {"0..1"}, "2", "4"), "1");  // A trap.
}

TEST_CASE("boxes") {
  const std::string text = check_certified(van_der_pol_box(), {}, "1e-2");
  CHECK(value_at(text, "/witness/pieces/0/split") == "x");
  check_certified(with_radius(van_der_pol_box(), "0.744"));
  check_certified(posed({"x^2 - y", "x"}, {"-0.2..0.2", "0.1..0.1"}, "0.5", "6"), {}, "1e-2");
}

TEST_CASE("infinite horizons") {
  check_certified(posed({"-x - x^3 - x*y^2", "-y - x^2*y - y^3"}, {"0.5", "0"}, "inf", "8"));
  const std::string later = check_certified(posed({"-x + 4*y^2", "-y"}, {"0", "0.5"}, "inf", "5"));
  CHECK_FALSE(value_at(later, "/witness/pieces/0/steps/0").empty());
  check_certified(posed({"-x + x^2"}, {"1"}, "inf", "3"));
  check_certified(posed({"-x + x^2/2 + x^3/4"}, {"0.5"}, "inf", "6"));
}

TEST_CASE("majorants with several degrees, for each sign of mu") {
  const std::string rate = GENERATE("-1", "0", "1");
  check_certified(posed({rate + "*x + x*y + y^3", rate + "*y - x^2"}, {"0.2", "0.1"}, "0.9", "9"));
}

TEST_CASE("edges") {
  check_certified(van_der_pol("0"));
  check_certified(van_der_pol("0.1", "1"));
  check_certified(van_der_pol("0.1", "200"));
  check_certified(posed({"x - y", "x"}, {"1", "2"}, "inf", "3"));
  check_certified(posed({"x^2"}, {"0"}, "inf", "3"));
  check_certified(posed({"x^2"}, {"1/2"}, "1", "3"));  // ρ = 1.
  check_certified(posed({"x^2/100 - x^4/100"}, {"3"}, "0.05", "2"));
}

TEST_CASE("polynomial observables, below and above the degree") {
  const std::string observable = GENERATE("1 + x - 2*x*y", "y^3 + x^5", "7");
  check_certified(observing(van_der_pol("0.3", "4"), observable));
  check_certified(observing(van_der_pol("0", "4"), observable));
  check_certified(observing(posed({"-x + x*y", "-y + x^3"}, {"0.3", "0.2"}, "9", "4"), observable));
  check_certified(observing(posed({"-x + y/2", "-y"}, {"0.3", "0.2"}, "2", "4"), observable));
}

TEST_CASE("scalings and shifted coordinates") {
  Problem problem = posed({"-x/10 - 1e-8*x*y", "-y/5 + 1e-8*x*y"}, {"1e7", "100"}, "3", "5");
  problem.scaling = {"1e7", "1e6"};
  CHECK(q(value_at(check_certified(problem), "/witness/majorant/scaling/1")) == 1'000'000);
  problem = posed({"x - x^2"}, {"1.25"}, "2", "5");
  problem.about = {"1"};
  CHECK_THAT(statement_of(check_certified(problem)), mentions("displacements from (1)"));
}

TEST_CASE("a small component drives a vast one") {
  const Problem problem = posed({"1.2*x", "y + 2*x^2*y"}, {"-0.17", "1"}, "2.9", "3");
  CHECK(check_certified(problem, {.methods = {"dyson"}}).size() < 200'000);
}

TEST_CASE("an assumed radius stays a hypothesis") {
  const std::string text =
      check_certified(with_radius(van_der_pol("0.2"), "0.505"), {.assume_radius = true});
  CHECK(verdict(text) == "assumption");
}

TEST_CASE("without a bound, a radius is certified, or nothing") {
  const Problem forced = posed({"1/10 - x + x^2/2"}, {"0"}, "1", "6");
  const Options dyson{.methods = {"dyson"}};
  const std::string text = check_certified(with_radius(forced, "0.07"), dyson);
  CHECK(value_at(text, "/claims/0/quantity") == "supremum");
  CHECK_THROWS_AS(certified(forced, dyson), Undecided);
  CHECK_THROWS_AS(certified(with_radius(van_der_pol("0.2"), "0.505"), {.methods = {"dyson"}}),
                  Undecided);
}

TEST_CASE("a false report gets no certificate") {
  const Problem problem = with_radius(van_der_pol("0.2"), "0.505");
  BoundReport report = bound(problem);
  report.radius.status = RadiusStatus::proved;
  CHECK_THROWS_WITH(certificate(problem, report), mentions("no witness for the radius"));
  const Problem sound = with_radius(van_der_pol("0.2"), "0.6");
  for (const char* method : {"dyson", "majorant"}) {
    report = bound(sound, {.methods = {method}});
    report.bounds[0].value = Real{"1e-13", "1e-13"};
    CHECK_THROWS_AS(certificate(sound, report), Undecided);
  }
}

TEST_CASE("what the checker would refuse for its size is not written") {
  Problem problem = posed({"x^200", "y", "z", "w"}, {"0", "0", "0", "0"}, "1", "2");
  CHECK_THROWS_WITH(certified(problem, {.methods = {"fp-series"}}), mentions("too large to check"));
  problem = posed({"x^2"}, {"1e-9000"}, "1", "200");
  CHECK_THROWS_WITH(certified(problem, {.methods = {"dyson"}}), mentions("does not fit"));
}

TEST_CASE("cancellation stops the search") {
  const BoundReport report = bound(van_der_pol("0.4"));
  CHECK_THROWS_AS(certificate(van_der_pol("0.4"), report, {.cancelled = [] { return true; }}),
                  Interrupted);
}

TEST_CASE("random systems", "[large]") {
  std::mt19937 random(4);
  const auto fraction = [&](long size, long denominator) {
    return Rational(static_cast<long>(random() % (2 * size + 1)) - size, denominator).str();
  };
  int decisive = 0;
  for (int trial = 0; trial < 15; ++trial) {
    const std::size_t n = 1 + random() % 3;
    std::vector<std::string> equations;
    std::vector<std::string> initial;
    for (std::size_t i = 0; i < n; ++i) {
      std::string rate = std::to_string(trial % 3 * -2).append("*").append(1, "xyz"[i]);
      for (const unsigned long degree : {1UL, 2UL, 1 + random() % 4}) {
        rate.append(" + (").append(fraction(6, 6)).append(")");
        for (unsigned long k = 0; k < degree; ++k) rate.append("*").append(1, "xyz"[random() % n]);
      }
      equations.push_back(rate);
      initial.push_back(fraction(8, 7));
    }
    const Problem problem = posed(equations, initial, (Rational(1 + random() % 8) / 10).str(),
                                  std::to_string(1 + random() % 9));
    INFO("trial " << trial);
    if (bound(problem).outcome != Outcome::proved) continue;
    check_certified(problem);
    ++decisive;
  }
  CHECK(decisive >= 11);
}

}  // namespace
}  // namespace carlcert::test
