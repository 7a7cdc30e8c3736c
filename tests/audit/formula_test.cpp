#include "claims.hpp"

namespace carlcert::test {
namespace {

Real formula_value(const Problem& p, const std::string& formula) {
  const ClaimResult result = verdict_on(p, formula, "1.5", {.digits = 20});
  INFO(formula << ": " << result.reason);
  REQUIRE(result.value);
  return must(result.value);
}

void check_formula(const Problem& p, const std::string& formula, const std::string& reference,
                   int digits = 18) {
  INFO(formula);
  check_encloses(formula_value(p, formula), reference, digits);
}

void check_exactly(const Problem& p, const std::string& formula, const std::string& value) {
  INFO(formula);
  CHECK(formula_value(p, formula).exact.value_or("inexact") == value);
}

Problem linear(std::vector<Text> equations, std::vector<Parameter> parameters = {}) {
  std::vector<InitialValue> initial(equations.size(), {"1"});
  return declaring(problem(std::move(equations), std::move(initial)), std::move(parameters));
}

Problem forced_burgers(const char* n) {
  return with(load_problem(CARLCERT_DATA "/liu-et-al/burgers.toml"), {.parameters = {{"n", n}}});
}

}  // namespace

TEST_CASE("the scalar functions of a formula") {
  const Problem p = declaring(van_der_pol("0.4"), {{"k", "sqrt(2)"}});
  check_formula(p, "exp(1)*pi + log(2)", "9.232881403233512374881");
  check_formula(p, "sin(1) + cos(2) + tan(1/2) + tanh(1)", "1.733220794060309521030");
  check_formula(p, "2^(1/3) + k^k", "2.892447969333026009541");
  check_formula(p, "(-k)^3", "-2.828427124746190097603");
  check_formula(p, "1e40*(1 - exp(-1e-40))", "1.000000000000000000000");
  check_formula(p, "log(factorial(20000))", "178075.6217371987003129");
  check_formula(p, "log(binomial(100000, 50000))", "69308.73579940940110012");
  check_formula(p, "log(1000^1e18)", "6.907755278982137052054e18");
  check_exactly(p, "factorial(5) + binomial(D + 2, 2) + binomial(3, 4)", "273");
  check_exactly(p, "floor(-k) + 10*ceil(pi) + floor(k^2)", "40");
  check_exactly(p, "min(3, T, k) + max(-1, -2) + abs(-2)", "7/5");
  check_exactly(p, "mu1*C2 + p + h + k_D + P[3] + A[1,6] + dimension + 0^0", "91/3");
  check_formula(p, "Theta/rho", "1.500000000000000000000");
  check_formula(p, "1*bound.majorant-2", "1.9188349723955489454e-9");
  check_formula(p, "1*error", "1.02e-9");
}

TEST_CASE("ties between algebraic numbers are exact, and near ties are not") {
  const Problem p = van_der_pol("1");
  check_exactly(p, "sqrt(2)*sqrt(3) - sqrt(6)", "0");
  check_exactly(p, "sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)", "0");
  check_exactly(p, "8^(1/3) + 2*sin(pi/6) + cos(pi/2) + exp(0) + log(1)", "4");
  check_exactly(p, "Theta - Theta + pi/(2*pi)", "1/2");
  check_formula(p, "sqrt(1 + 1e-200) - 1", "5.000000000000000000000e-201");
  check_formula(p, "sqrt(2)*sqrt(2 + 1e-200) - 2", "5.000000000000000000000e-201");
  CHECK(verdict_on(p, "exp(log(2)) - 2", "0").verdict == Verdict::undecided);
}

TEST_CASE("norms and eigenvalues of a system that is not normal") {
  const Problem p = problem({"-x + 10*y", "-2*y + x^2/10 - x*y"}, {{"-1/2"}, {"1/4"}});
  check_exactly(p, "norm1(F1)", "12");
  check_exactly(p, "norminf(F1)", "11");
  check_exactly(p, "lognorm1(F1)", "8");
  check_exactly(p, "lognorminf(F1)", "9");
  check_exactly(p, "abscissa(F1) + 10*abscissa(F1, 2)", "-21");
  check_exactly(p, "lognorm2(F1) - (sqrt(101) - 3)/2", "0");
  check_exactly(p, "norm2(F1)^2 - (105 + sqrt(11009))/2", "0");
  check_exactly(p, "norm1(x0) + 10*norminf(x0) + 16*norm2(x0)^2", "43/4");
  check_exactly(p, "norm2(F0) + norm1(F3) + norminf(F7)", "0");
  check_exactly(p, "norm2(F2)^2", "101/100");
  check_exactly(p, "norm2(sym(F2))^2", "51/100");
  check_exactly(p, "norm1(F2) + 10*norm1(sym(F2))", "6");
  check_exactly(p, "norminf(sym(F2))", "11/10");
  check_exactly(with(p, {.initial = {span("-0.6", "0.1"), span("0.2", "0.8")}}), "norm2(x0)", "1");
}

TEST_CASE("a matrix keeps the columns that it was given") {
  const Problem p{
      .initial = {{"1"}, {"0"}},
      .matrices = {{.degree = 2, .rows = 2, .columns = 4, .entries = {{0, 1, "4"}, {0, 2, "-3"}}}}};
  check_exactly(p, "norm2(F2)", "5");
  check_exactly(p, "norminf(F2)", "7");
  check_exactly(p, "norm2(sym(F2))^2", "1/2");
}

TEST_CASE("repeated, defective and imaginary eigenvalues") {
  const Problem rotation = linear({"y", "-x + z", "-y + w", "-z"});
  check_exactly(rotation, "abscissa(F1)", "0");
  check_exactly(rotation, "abscissa(F1, 4)", "0");
  check_exactly(rotation, "lognorm2(F1)", "0");
  // (λ + a)³, with a rational, irrational or transcendental.
  const std::vector<Text> jordan{"y", "z", "-a^3*x - 3*a^2*y - 3*a*z"};
  check_exactly(linear(jordan, {{"a", "1/3"}}), "abscissa(F1, 2)", "-1/3");
  check_formula(linear(jordan, {{"a", "sqrt(2)"}}), "abscissa(F1)", "-1.414213562373095048802");
  check_formula(linear(jordan, {{"a", "pi"}}), "abscissa(F1, 3)", "-3.141592653589793238463");
  // A ring has the eigenvalues 0, −2a, −2a and −4a.
  const Problem ring = linear(
      {"a*(w - 2*x + y)", "a*(x - 2*y + z)", "a*(y - 2*z + w)", "a*(z - 2*w + x)"}, {{"a", "pi"}});
  check_exactly(ring, "abscissa(F1)", "0");
  check_exactly(ring, "abscissa(F1, 3)/norm2(F1)", "-1/2");

  check_exactly(linear(jordan, {{"a", "1/3"}}), "diagonalizable(F1)", "0");
  check_exactly(ring, "diagonalizable(F1)", "1");
  check_exactly(linear({"-x + z", "-y + z", "-2*z"}), "diagonalizable(F1)", "1");
  check_exactly(linear({"pi*y", "-x"}), "diagonalizable(F1)", "1");
  CHECK(verdict_on(linear(jordan, {{"a", "pi"}}), "diagonalizable(F1)", "1").verdict ==
        Verdict::undecided);
}

TEST_CASE("the forced Burgers equation of Liu et al.") {
  const Problem p = forced_burgers("16");
  check_formula(p, "abscissa(F1, 3)", "-0.126950968");
  check_formula(p, "lognorm2(F1)", "0.485265409");
  check_formula(p, "norm2(F2)", "7.3558896");
  check_formula(p, "norm2(F0)", "0.235308842");
  check_formula(p, "norm2(x0)", "0.707106781");
  check_formula(p, "(norm2(x0)*norm2(F2) + norm2(F0)/norm2(x0))/abs(abscissa(F1, 3))",
                "43.5930224");
  check_exactly(p, "abscissa(F1, 2)", "0");
  const ClaimResult undefined = verdict_on(p, "norm2(F2)/abs(abscissa(F1))", "43.59");
  CHECK(undefined.verdict == Verdict::refuted);
  CHECK_THAT(undefined.reason, mentions("division by 0"));
  // The second difference has the eigenvalues −4sin²(kπ/2(n − 1)).
  check_formula(forced_burgers("64"), "abscissa(F1, 3)/(nu/dx^2*4*sin(pi*dx/2)^2)",
                "-1.000000000000000000000");
}

TEST_CASE("what varies counts at its largest") {
  const Problem forced = linear({"-x + sin(t)/10", "-y + sin(2*t)/10"});
  check_formula(forced, "norminf(F0)", "0.1000000000000000000000");
  // sin²t + sin²2t is largest at cos 2t = −1/4, before t = 1.
  check_formula(forced, "norm2(F0)", "0.1250000000000000000000");
  check_formula(with(forced, {.time = "1/2"}), "norm1(F0)", "0.1320896523412099506926");
  check_exactly(with(linear({"cos(t)/10 - x"}), {.time = "inf"}), "norm2(F0)", "1/10");

  const std::vector<Parameter> k{{"k", "[1, 2]"}};
  check_exactly(linear({"-k*x + k*y", "-2*k*y"}, k), "abscissa(F1)", "-1");
  check_exactly(linear({"-k*x + k*y", "-2*k*y"}, k), "abscissa(F1, 2)", "-2");
  check_exactly(linear({"-k*x + y", "-3*y"}, k), "lognorminf(F1)", "0");
  check_exactly(linear({"(3 - 2*k)*x", "(2*k - 3)*y"}, k), "abscissa(F1, 2)", "0");
  check_formula(linear({"y", "-k*x - y"}, k), "abscissa(F1)", "-0.5000000000000000000000");
  // The abscissa is (√(9 − 4k) − 3)/2, and falls with k.
  check_formula(linear({"y", "-k*x - 3*y"}, k), "abscissa(F1)", "-0.3819660112501051517954");
  // Here it is −3 + √(1 + 4(k − 1)(2 − k)), which peaks inside.
  check_formula(linear({"-2*x + 4*(k - 1)*y", "(2 - k)*x - 4*y"}, k), "abscissa(F1)",
                "-1.585786437626905", 4);
  // This one is not convex in k. It is √(k − 1) − k, which peaks at k = 5/4.
  check_formula(linear({"-k*x + y", "(k - 1)*x - k*y"}, k), "abscissa(F1)", "-0.7500000000000000",
                3);
  const Problem chain = linear({"-2*k*x + (k + 1)*y", "k*(x - 2*y) + (k + 1)*z", "k*(y - 2*z)"}, k);
  // The abscissa is √(2k(k + 1)) − 2k.
  const Real largest = formula_value(chain, "abscissa(F1) + 1");
  check_encloses(largest, "1", 2);
  const Real range = formula_value(linear({"-k*x"}, k), "3*k");
  CHECK((range.lower == "3" && range.upper == "6"));
  CHECK(verdict_on(linear({"-k*x"}, k), "k", "1.5").verdict == Verdict::undecided);
}

TEST_CASE("the named quantities, with coefficients and norms") {
  const Problem p = problem({"(cos(t) - 2)*x + sqrt(2)*x^2"}, {{"1/4"}});
  check_exactly(p, "mu1", "-1");
  check_formula(p, "C2", "1.414213562373095048802");
  check_formula(p, "A[1,2]", "1.414213562373095048802");
  CHECK(verdict_on(p, "A[1,1]", "-1").verdict == Verdict::undecided);
  const Problem whole = with(non_normal(), {.norm = "2"});
  const ClaimResult error = verdict_on(whole, "error.final", "0.219308");
  CHECK(error.verdict == Verdict::confirmed);
  CHECK(error.norm == "2");
  CHECK(verdict_on(non_normal(), "error.final", "0.219308").verdict == Verdict::refuted);
}

TEST_CASE("bad formulas are refused, and undefined ones refuted") {
  const Problem p = declaring(van_der_pol("1"), {{"rho", "28"}, {"sigma", "10"}});
  CHECK(verdict_on(p, "RHO", "28").verdict == Verdict::refuted);
  CHECK(verdict_on(p, "σ", "10").verdict == Verdict::confirmed);
  const std::vector<std::pair<const char*, const char*>> refused{
      {"sigma*rho", "two meanings"},
      {"2*sigmo", "did you mean `sigma`"},
      {"nrom2(F1)", "unknown function"},
      {"x + 1", "is a state"},
      {"2*t", "`T`"},
      {"F1", "not a number"},
      {"norm2(sigma)", "takes x0"},
      {"norm2(sym(x0))", "takes x0"},
      {"norm2(F1, 2)", "too many"},
      {"lognorm2(F2)", "square"},
      {"abscissa(F1, 3)", "from 1 to 2"},
      {"abscissa(F1, 0)", "from 1 to 2"},
      {"binomial(3)", "two arguments"},
      {"mu1 < 0", "not a comparison"},
      {"mu1*log(0)", "logarithm"},
      {"theorem.none", "`theorems`"}};
  for (const auto& [formula, cause] : refused) {
    CHECK_THROWS_WITH(verdict_on(p, formula, "1"), mentions(cause));
  }
  for (const char* formula :
       {"1/norm2(F0)", "log(norm2(F0))", "sqrt(-mu1)", "factorial(C2)", "norm2(F0)^-1"}) {
    CHECK_THAT(verdict_on(p, formula, "1").reason, mentions("undefined"));
  }
  CHECK(verdict_on(p, "1/(exp(log(mu1)) - 2)", "1").verdict == Verdict::undecided);
}

}  // namespace carlcert::test
