#include "reading.hpp"

namespace carlcert::test {
namespace {

std::vector<Parameter> k_and_mu() { return {{"k", "3"}, {"mu", "1/2"}}; }

}  // namespace

TEST_CASE("expressions expand exactly") {
  check_rates({{"0.1*x + 0.2*x", "3/10*x"},
               {"(x + y)*(x - y)", "x^2 - y^2"},
               {"(1 - x)^3", "1 - 3*x + 3*x^2 - x^3"},
               {"(2*x*y)^2", "4*x^2*y^2"},
               {"-x^2", "-x^2"},
               {"- -x", "x"},
               {"x - y - x", "-y"},
               {"x*-y", "-x*y"},
               {"x/2/4", "1/8*x"},
               {"1/2*x", "1/2*x"},
               {"x/(k - 1) + mu", "1/2 + 1/2*x"},
               {"2^3^2", "512"},
               {"-2^2", "-4"},
               {"2^-2*x^k", "1/4*x^3"},
               {"x^0 + (x + y)^0", "2"},
               {"(-1)^1000000000000000000001", "-1"},
               {"025/100", "1/4"},
               {"1e-3 + 2.E+1 + .5", "20501/1000"},
               {"0.1000000000000000000001 - 0.1", "1/10000000000000000000000"}},
              k_and_mu());
}

TEST_CASE("pasted mathematics means the same as plain") {
  check_rates({{"x**2", "x^2"},
               {"x.^2 .* y ./ 2", "1/2*x^2*y"},
               {"2x − 3 y", "2*x - 3*y"},
               {"2·x×y", "2*x*y"},
               {"x²y³", "x^2*y^3"},
               {"x¹²", "x^12"},
               {"2x^2y", "2*x^2*y"},
               {"μ(1 − x²)y", "1/2*y - 1/2*x^2*y"},
               {"µx + \\mu y", "1/2*x + 1/2*y"},
               {"x(1-x)", "x - x^2"},
               {"x(t) y(t)", "x*y"},
               {"𝑥\u00A0+\u2009𝑦", "x + y"},
               {"$\\frac{x^{3}}{3} + \\frac12\\left(y\\right)$", "1/2*y + 1/3*x^3"},
               {"6.31 \\cdot 10^{-5}", "631/10000000"},
               {"6.31×10⁻⁵", "631/10000000"}},
              k_and_mu());
  check_rates({{"x[1]*x[2]", "x1*x2"},
               {"x(1)*x(2)", "x1*x2"},
               {"x₁x₂²", "x1*x2^2"},
               {"-x_1x_{2}^2 - x_1^2x_2", "-x1^2*x2 - x1*x2^2"}},
              {}, {"x1", "x2"});
  check_rates({{"θ + \\theta + theta", "3*θ"}, {"2e-1*e + 2e", "11/5*e"}}, {}, {"θ", "e"});
  check_rates({{"x1 - 2*x_1", "x1 - 2*x_1"}}, {}, {"x1", "x_1"});
}

TEST_CASE("an expression with two readings is refused") {
  check_refused_rates({{"1/2x", "ambiguous"},
                       {"x/2(k + 1)", "ambiguous"},
                       {"2.2xy", "write `x*y`"},
                       {"x(1)", "ambiguous"},
                       {"kx(1 - y)", "write `k*x`"},
                       {"2\\frac{1}{2}", "ambiguous"},
                       {"6.31·10−5", "ambiguous"},
                       {"1 000", "operator is missing"},
                       {"x 2", "operator is missing"},
                       {"0,5*x", "decimals with a point"}},
                      k_and_mu());
  check_refused_rates({{"x[1]", "`x1` or `x_1`"}}, {}, {"x1", "x_1"});
  check_refused_rates({{"I - 2E-3I", "ambiguous"}}, {}, {"E", "I"});
}

TEST_CASE("what is not a polynomial is refused by name") {
  check_refused_rates({{"sin(x)", "`sin` is not polynomial"},
                       {"\\sqrt{x}", "`sqrt` is not polynomial"},
                       {"f(x)", "unknown name `f`"},
                       {"x/x", "division by a variable"},
                       {"x/0", "division by zero"},
                       {"x/(k - 3)", "division by zero"},
                       {"0^-1", "division by zero"},
                       {"x^-1", "negative power"},
                       {"x^0.5", "fractional power"},
                       {"2^x", "variable in an exponent"},
                       {"z", "unknown name `z`"},
                       {"x[1]", "unknown name `x[1]`"},
                       {"Mu*x", "did you mean `mu`"},
                       {"[0, 1]*x", "interval"},
                       {"", "empty"},
                       {"x +", "it ends"},
                       {"(x", "`)` is missing"},
                       {"(x]", "unexpected `]`"},
                       {"x)", "unexpected `)`"},
                       {"x + y.", "unexpected `.`"},
                       {"-y'", "a derivative stands on the left"},
                       {"1//3", "unexpected `/`"},
                       {std::string("x\0y", 3), "unexpected"},
                       {"1.2.3", "not a number"}},
                      k_and_mu());
}

}  // namespace carlcert::test
