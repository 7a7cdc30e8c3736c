#include "audit/digits.hpp"
#include "claims.hpp"

namespace carlcert::test {
namespace {

Digits digits_of(const char* printed, const char* value) {
  return Figure(printed).compare(q(value)).digits;
}

}  // namespace

TEST_CASE("how a figure arose from its value") {
  CHECK(digits_of("0.720", "0.72") == Digits::exact);
  CHECK(digits_of("0.562", "0.5618") == Digits::rounded);
  CHECK(digits_of("0.561", "0.5618") == Digits::truncated);
  CHECK(digits_of("0.562", "0.5611") == Digits::rounded_up);
  CHECK(digits_of("0.561", "0.562") == Digits::mismatch);
  CHECK(digits_of("0.5600", "0.5618") == Digits::mismatch);
  CHECK(digits_of("-0.561", "-0.5618") == Digits::truncated);
  CHECK(digits_of("-0.561", "0.561") == Digits::mismatch);
  CHECK(digits_of("1.00e-4", "9.996e-5") == Digits::rounded);
  CHECK(digits_of("1.00e-4", "9.96e-5") == Digits::mismatch);
  CHECK(digits_of("0.100", "0.0996") == Digits::rounded);
  CHECK(digits_of("0", "1e-9") == Digits::mismatch);
  CHECK(digits_of("1", "0.001") == Digits::mismatch);
  CHECK(digits_of("0.001", "0.0004") == Digits::mismatch);
  CHECK(digits_of("0.001", "0.0006") == Digits::rounded);
  CHECK(digits_of("1/3", "0.3333333") == Digits::mismatch);
  CHECK(digits_of("inf", "1e100") == Digits::mismatch);
  CHECK(Figure("inf").compare(Enclosure::infinity()).digits == Digits::exact);
  CHECK(Figure("inf").compare({1, Ball::infinity()}).digits == Digits::undecided);
  CHECK(Figure("0.56").compare({q("0.56"), q("0.58")}).digits == Digits::undecided);
}

TEST_CASE("a value half way between two figures agrees with both") {
  const Enclosure half(Ball(q("0.125")).widen(Magnitude(1e-15)));
  for (const char* printed : {"0.12", "0.13"}) {
    CHECK(Figure(printed).compare(half).agrees == Truth::yes);
    CHECK(!Figure(printed).compare(half).is_final);
  }
  CHECK(Figure("0.124").compare(half).agrees == Truth::unknown);
  CHECK(Figure("0.126").compare(half).agrees == Truth::unknown);
  CHECK(Figure("0.1").compare({q("0.04"), q("0.06")}).agrees == Truth::unknown);
  CHECK(digits_of("0.1", "0.05") == Digits::rounded);
  CHECK(digits_of("-0.1", "-0.049") == Digits::mismatch);
  CHECK(must(Figure("1.00e-4").window()) == Interval(q("9.99e-5"), q("1.01e-4")));
  CHECK(!Figure("1/3").window());
}

TEST_CASE("decoration changes no verdict") {
  const Problem p = problem({"-0.96*x + 0.0996*x^2"}, {{"1"}});
  CHECK(verdict_on(p, "mu1", "−1.0").verdict == Verdict::confirmed);
  for (const char* printed : {"0.100", "\\mathbf{0.100}", "≈0.100", "$0.100$"}) {
    CHECK(verdict_on(p, "C2", printed).verdict == Verdict::confirmed);
  }
  CHECK(verdict_on(p, "C2", "\\mathbf{1.00e-1}").verdict == Verdict::refuted);
}

TEST_CASE("a tight radius over a box is not used as it was rounded") {
  // R = 2/3, and the bound is R·3^−D.
  const auto at_degree = [](const char* degree, const char* printed) {
    return verdict_on(problem({"x^2"}, {span("0.3", "0.5")}, "0.5", degree), "bound.dyson",
                      printed);
  };
  CHECK(at_degree("29", "9.714e-15").verdict == Verdict::confirmed);
  CHECK(at_degree("8", "1.01611e-4").verdict == Verdict::confirmed);
  CHECK(at_degree("30", "3.238e-15").safe_as_printed == true);
  CHECK(at_degree("29", "9.716e-15").verdict == Verdict::refuted);
}

TEST_CASE("a false radius refutes a horizon only if the true horizon differs too") {
  // The horizon is 5/3, where the solution reaches 0.6.
  const Problem p = problem({"x^2"}, {span("0.2", "0.3")});
  for (const char* radius : {"0.599999999999", "0.6"}) {
    const Problem given = with(p, {.radius = radius});
    CHECK(verdict_on(given, "horizon.dyson", "1.666666667").verdict == Verdict::confirmed);
  }
  // Here no accuracy tells whether the digits agree, since 2 is one unit from the figure.
  const Problem tie = with(problem({"x^2"}, {{"1/4"}}), {.radius = "1/2.01"});
  CHECK(verdict_on(tie, "horizon.dyson", "2.01").verdict == Verdict::undecided);
}

TEST_CASE("an unknown sign refutes nothing") {
  // μ is about −5e-61.
  const Problem p = with(problem({"-x + y", "x - (1 + 1e-60)*y"}, {{"1"}, {"0"}}, "inf", "1"),
                         {.scaling = {"1", "1"}, .observable = "x^2"});
  CHECK(verdict_on(p, "bound.majorant-2", "1.00").verdict == Verdict::confirmed);
}

TEST_CASE("terms that may cancel refute nothing") {
  // Both fields are −x + x².
  const Problem steady = problem({"-x + (sin(2*t) - 2*sin(t)*cos(t) + 1)*x^2"}, {{"1/2"}});
  CHECK(verdict_on(steady, "bound.fp-series", "5.26").verdict == Verdict::undecided);
  CHECK(verdict_on(steady, "horizon.fp-series", "1.10").verdict == Verdict::undecided);
  const Problem cubic =
      with(steady, {.equations = {"-x + x^2 + (sin(2*t) - 2*sin(t)*cos(t))*x^3"}});
  for (const auto& [quantity, printed] :
       {std::pair("p", "2"), std::pair("p - 1", "1"), std::pair("P[2]", "2"),
        std::pair("bound.dyson", "4.99e-3")}) {
    CHECK_THAT(verdict_on(cubic, quantity, printed).reason, mentions("p is not known"));
  }
  CHECK(verdict_on(cubic, "monomials", "4").verdict == Verdict::confirmed);
}

TEST_CASE("a bound that is rounded down is confirmed, but not safe") {
  const Problem p = with(stuart_landau("0.2"), {.radius = "0.5"});
  const ClaimResult low = verdict_on(p, "bound.dyson", "3.15e-7");
  CHECK(low.verdict == Verdict::confirmed);
  CHECK(low.safe_as_printed == false);
  CHECK(low.corrected == "3.16e-7");
  CHECK(verdict_on(p, "bound.dyson", "3.16e-7").safe_as_printed == true);
  const ClaimResult wrong = verdict_on(p, "bound.dyson", "3.15e-11");
  CHECK(wrong.verdict == Verdict::refuted);
  CHECK(wrong.holds == true);
  CHECK(verdict_on(p, "bound.dyson", "3.05e-11").holds == false);
}

TEST_CASE("a figure too close to its bound to compare is not safe") {
  // The bound is t²/(1 − t) = 1/6.
  const std::string below = (Rational(1, 6) - q("1e-300")).str();
  const ClaimResult result =
      verdict_on(problem({"x^2"}, {{"1"}}, "1/3", "2"), "bound.majorant", below);
  CHECK(result.verdict == Verdict::undecided);
  CHECK(result.safe_as_printed == false);
}

TEST_CASE("matching digits do not save a false hypothesis") {
  const Problem p = with(van_der_pol("0.2"), {.radius = "0.505"});
  for (const bool assume : {false, true}) {
    const ClaimResult result = verdict_on(p, "bound.dyson", "6.92e-12", {.assume_radius = assume});
    CHECK(result.verdict == Verdict::refuted);
    CHECK(result.digits == Digits::rounded);
    CHECK(result.safe_as_printed == false);
    CHECK(result.corrected == "9.06e-11");
    CHECK(result.holds == true);
  }
  CHECK(verdict_on(p, "radius", "0.505").corrected == "0.588");
  CHECK(verdict_on(p, "radius", "0.587").verdict == Verdict::refuted);
  CHECK(verdict_on(p, "radius", "0.9").verdict == Verdict::confirmed);
  CHECK(verdict_on(stuart_landau("0.4"), "bound.fp-series", "2.03").verdict == Verdict::refuted);
  // The formula gives 2⁴·10^2000, but nothing proves this R.
  const Problem blown = with(problem({"x^2"}, {{"1"}}, "2"), {.radius = "1e400"});
  const ClaimResult open = verdict_on(blown, "bound.dyson", "1.6e2001");
  CHECK(open.digits == Digits::rounded);
  CHECK(open.verdict == Verdict::undecided);
}

TEST_CASE("a limit on the work refutes nothing") {
  const Problem vast =
      problem({"-x + x^100", "-y", "-z", "-w"}, {{"0.1"}, {"0"}, {"0"}, {"0"}}, "1", "6000");
  CHECK(verdict_on(vast, "order", "2").verdict == Verdict::confirmed);
  CHECK(verdict_on(vast, "bound.fp-series", "1e-3").verdict == Verdict::undecided);
  CHECK(verdict_on(with(van_der_pol("0.2"), {.degree = "1"}), "bound.fp-series", "1e-3").verdict ==
        Verdict::undecided);
}

TEST_CASE("a horizon is safe when it is rounded down") {
  const ClaimResult up = verdict_on(van_der_pol("1"), "horizon.geometric", "0.562");
  CHECK(up.verdict == Verdict::confirmed);
  CHECK(up.safe_as_printed == false);
  CHECK(up.corrected == "0.561");
  CHECK(verdict_on(stuart_landau("1"), "horizon.majorant", "inf").verdict == Verdict::confirmed);
  // With a constant R the horizon is ln(1 + 6/R)/4, if R holds that long.
  const auto at_radius = [](const char* radius, const char* printed) {
    return verdict_on(with(van_der_pol("1"), {.radius = radius}), "horizon.geometric", printed);
  };
  CHECK(at_radius("0.8", "0.535").verdict == Verdict::confirmed);
  CHECK(at_radius("0.6", "0.599").verdict == Verdict::refuted);
  CHECK(at_radius("0.6", "0.599").corrected == "0.561");
}

TEST_CASE("a value that depends on a search refutes no figure") {
  // The error is 2^−10, and the series converges up to T = 2.
  const Problem p = problem({"x^2"}, {{"1/2"}}, "1", "10");
  const ClaimResult loose = verdict_on(p, "bound.cauchy", "0.900");
  CHECK(loose.verdict == Verdict::confirmed);
  CHECK(loose.safe_as_printed == true);
  CHECK(verdict_on(p, "bound.cauchy", "1.00e-3").verdict == Verdict::undecided);
  const AuditReport low = audit({.claims = {claim(p, "bound.cauchy", "1.00e-9")}});
  CHECK(low.claims.at(0).verdict == Verdict::undecided);
  CHECK(low.claims.at(0).holds == false);
  CHECK_THAT(low.findings.at(1), mentions("true error exceeds"));
  CHECK(verdict_on(with(p, {.time = "3"}), "bound.cauchy", "1.00").verdict == Verdict::undecided);
  CHECK(verdict_on(p, "horizon.cauchy", "1.50").verdict == Verdict::confirmed);
  CHECK(verdict_on(p, "horizon.cauchy", "2.50").verdict == Verdict::undecided);
  CHECK(verdict_on(p, "2*bound.cauchy", "1.00").verdict == Verdict::undecided);
}

TEST_CASE("constants, counts and errors") {
  const Problem p = with(van_der_pol("0.4"), {.radius = "0.72"});
  const std::vector<std::pair<const char*, const char*>> right{
      {"mu1", "2"},
      {"C2", "1/3"},
      {"Theta", "0.98826"},
      {"rho", "0.65884"},
      {"gamma", "0.34154"},
      {"K", "1.0011"},
      {"transition", "0.4864"},
      {"k_D", "7"},
      {"P[5]", "945"},
      {"monomials", "152"},
      {"A[1,6]", "-1/3"},
      {"error", "1.02e-9"},
      {"bound.majorant-2", "1.9188349723955489454e-9"}};
  for (const auto& [quantity, printed] : right) {
    INFO(quantity);
    CHECK(verdict_on(p, quantity, printed).verdict == Verdict::confirmed);
    CHECK(verdict_on(p, quantity, "77.7").verdict == Verdict::refuted);
  }
  const Problem budget = with(p, {.budget = "150"});
  CHECK(verdict_on(budget, "degree", "16").corrected == "15");
  CHECK(verdict_on(budget, "degree", "2e1").verdict == Verdict::refuted);
  CHECK(verdict_on(with(budget, {.order = "5"}), "order", "5").corrected == "4");
}

TEST_CASE("expectations change the outcome and nothing else") {
  Claims claims{
      .claims = {claim(van_der_pol("1"), "mu1", "2"), claim(van_der_pol("1"), "mu1", "3.0")}};
  CHECK(audit(claims).outcome == Outcome::refuted);
  claims.claims[1].expect = "refuted";
  CHECK(audit(claims).outcome == Outcome::proved);
  CHECK(audit(claims).claims[1].verdict == Verdict::refuted);
  claims.claims.push_back(claim(problem({"x^2"}, {{"1"}}, "2"), "error", "1"));
  CHECK(audit(claims).outcome == Outcome::undecided);
  claims.claims[0].expect = "refuted";
  CHECK(audit(claims).outcome == Outcome::refuted);
}

TEST_CASE("claims share a system only when it is the same") {
  const Problem base = problem({"x^2"}, {{"1/2"}}, "1", "3");
  const AuditReport report =
      audit({.claims = {claim(base, "error", "0.1250"),
                        claim(with(base, {.observable = "2*x"}), "error", "0.2500"),
                        claim(with(base, {.initial = {{"-1/2"}}}), "error", "0.04167"),
                        claim(with(base, {.equations = {"x^2/2"}}), "error", "0.01042"),
                        claim(with(base, {.degree = "4"}), "error", "0.06250"),
                        claim(with(base, {.time = "1/2"}), "error", "0.01042")}});
  CHECK(report.outcome == Outcome::proved);
}

TEST_CASE("bad claims are refused") {
  const Problem p = van_der_pol("1");
  CHECK_THROWS_AS(audit({}), InputError);
  CHECK_THROWS_WITH(verdict_on(p, "bound.dysen", "1"), mentions("bound.dyson"));
  CHECK_THROWS_WITH(verdict_on(p, "A[0,1]", "1"), mentions("outside A"));
  CHECK_THROWS_WITH(verdict_on(p, "P[-1]", "1"), mentions("from 0"));
  CHECK_THROWS_WITH(verdict_on(p, "A[1,]", "1"), mentions("unexpected"));
  CHECK_THROWS_WITH(verdict_on(p, "radius", "-1"), mentions("not negative"));
  Claim odd = claim(p, "mu1", "2");
  odd.expect = "maybe";
  CHECK_THROWS_WITH(audit({.claims = {odd}}), mentions("maybe"));
  odd = claim(p, "rho", "2");
  odd.problem.time.reset();
  CHECK_THROWS_WITH(audit({.claims = {odd}}), mentions("no time"));
}

}  // namespace carlcert::test
