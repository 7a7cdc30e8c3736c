// Time and uncertain parameters.
#include "reading.hpp"

namespace carlcert::test {

TEST_CASE("functions of time are coefficients") {
  check_rates({{"t*x + t^2", "x*t + t^2"},
               {"cos(2*pi*t)/10", "1/10*cos(2*pi*t)"},
               {"\\cos 2\\pi t - x", "-x + cos(2*pi*t)"},
               {"sin(-t) + cos(-t)", "-sin(t) + cos(t)"},
               {"sin(t + pi/2) + cos(t - pi)", "0"},
               {"cos(t + 1)", "-sin(t)*sin(1) + cos(t)*cos(1)"},
               {"sin(t)^2 + cos²(t)", "1"},
               {"e^{-t}*exp(3*t + 1)", "exp(2*t)*exp(1)"},
               {"x/exp(t) + exp(t)^(1/2)", "exp(1/2*t) + x*exp(-t)"},
               {"2^t", "exp(log(2)*t)"},
               {"sin(0*t) + cos(t - t)", "1"}});
  check_rates({{"f*x + f(t)", "cos(2*t) + x*cos(2*t)"}, {"sin(ωt)", "sin(2*t)"}},
              {{"f", "cos(omega*t)"}, {"omega", "2"}});
  check_refused_rates({{"sin(t^2)", "must be a*t + b"},
                       {"exp(sin(t))", "must be a*t + b"},
                       {"1/(1 + t)", "function of time"},
                       {"1/t", "function of time"},
                       {"sqrt(t)", "`sqrt` of time"},
                       {"tanh(t)", "`tanh` of time"},
                       {"t^t", "whole number"},
                       {"sin(x)", "`sin` is not polynomial"},
                       {"exp(t*x)", "`exp` is not polynomial"}});
  check_refused({.equations = {"x' = x"}, .initial = {{"cos(t)"}}}, "depends on the time");
}

TEST_CASE("(t) after a name is its argument, and any other time there is refused") {
  const std::vector<Parameter> given{{"f", "cos(t)"}, {"k", "2"}, {"u[i]", "x for i in 1..2"}};
  check_rates({{"x^2(t) + x³(t) + x(t)^4", "x^2 + x^3 + x^4"},
               {"\\mathbf{x}(t) + y \\left( t \\right)", "x + y"},
               {"sum(u_i^2(t) + u[i](t) for i in 1..2)", "2*x + 2*x^2"},
               {"√k(t)/k^2(t)", "1/4*sqrt(2)"},
               {"(k)(t) + 2(t)", "4*t"},
               {"k(t - 1) + t(t - 1)", "-2 + t + t^2"},
               {"x(1 - t) + x*(t - 1)", "0"},
               {"x(t + y)", "x*y + x*t"}},
              given);
  for (const char* rate : {"-x(t - 1)", "k x(t)(1 - x(t - k))", "x^2(t + 1)", "x(t/2)^2",
                           "u[1](-t)", "f(2t)", "f(k t + 1)", "u[1](0)"}) {
    check_refused_rates({{rate, "ambiguous"}}, given);
  }
  check_refused_rates({{"x(t)", "ambiguous"}}, {}, {"x", "t"});
  // As in 0.1.0, a bracket that cannot be a call is a factor.
  check_rates({{"x^2(t) + x (t)", "x*t + x^2*t"}, {"x^2(3) + x (3)", "3*x + 3*x^2"}}, {},
              {"x", "t"});
}

TEST_CASE("each coefficient solves an equation of its own") {
  const Instance instance = resolve(with_rate("cos(pi*t) + exp(-k*t) + t", {{"k", "[1, 2]"}}));
  std::string all;
  for (const Coefficient& k : instance.ivp.coefficients) {
    all += k.name + "' = " + written(k.rate, instance) + " from " + k.start.lower.str() + ".." +
           k.start.upper.str() + "; ";
  }
  CHECK(all ==
        "k' = 0 from 1..2; t' = 1 from 0..0; sin(pi*t)' = cos(pi*t)*pi from 0..0; "
        "cos(pi*t)' = -sin(pi*t)*pi from 1..1; exp(-k*t)' = -k*exp(-k*t) from 1..1; pi' = 0 from "
        "pi..pi; ");
  CHECK(instance.ivp.unknowns() == 7);
}

TEST_CASE("declared names win over t, pi, sin and sum") {
  check_rates(
      {{"t*x + pi", "3 + 2*x"}, {"sin(x + 1)", "5 + 5*x"}, {"sum(x)", "7*x"}, {"e^2", "81"}},
      {{"t", "2"}, {"pi", "3"}, {"sin", "5"}, {"sum", "7"}, {"e", "9"}});
  check_rates({{"k(t)*x", "3*x"}, {"k[x + 1]", "3 + 3*x"}, {"exp(t)", "2"}},
              {{"k", "3"}, {"exp", "2"}});
}

TEST_CASE("uncertain parameters") {
  const std::vector<Parameter> given{
      {"k", "[1, 4]"}, {"m", "2*k + 1"}, {"s", "[-1, sqrt(2)]"}, {"c", "[2, 2]"}};
  check_rates({{"m*x", "x + 2*x*k"}, {"k^2/k - c", "-2 + k"}, {"x/k + y/k^1", "x*(1/k) + y*(1/k)"}},
              given);
  const auto side = [&](const char* rate) {
    const Side x = resolve(with_rate(rate, given)).ivp.coefficients.at(0).start;
    return x.lower.str() + ".." + x.upper.str();
  };
  CHECK(side("s") == "-1..sqrt(2)");
  CHECK(side("1/k") == "1/4..1");
  CHECK(side("sqrt(k)") == "1..2");
  CHECK(side("1/m") == "1/9..1/3");
  CHECK(side("exp(-k)") == "exp(-4)..exp(-1)");
  CHECK(side("10^k") == "10..10000");
  check_refused_rates({{"k + x/k", "both as `k` and as `1/k`"},
                       {"1/s", "holds zero"},
                       {"sqrt(s)", "negative number"},
                       {"log(s)", "positive number"},
                       {"sin(k)", "monotone"},
                       {"cos(s)", "monotone"},
                       {"abs(s)", "monotone"},
                       {"1/(k + s)", "one uncertain parameter"},
                       {"x^k", "whole number"}},
                      given);
  check_refused(with_rate("k", {{"k", "[2, 1]"}}), "empty");

  Problem problem{.equations = {"x' = -x"}, .initial = {{"1 - k"}}, .parameters = given};
  CHECK(summary(problem) == "x' = -x | [-3, 0]");
  problem.equations = {"x' = -k*x"};
  check_refused(problem, "in an initial value and elsewhere");
}

TEST_CASE("an instance keeps its parameters by name") {
  const Instance instance =
      resolve(with_rate("k*x", {{"k", "[1, 2]"}, {"a", "sqrt(8)"}, {"b", "k^2"}, {"c", "[0, 1]"}}));
  REQUIRE(instance.parameters.size() == 4);
  CHECK(must(instance.parameters[1].constant).str() == "2*sqrt(2)");
  CHECK(written(must(instance.parameters[2].varying), instance) == "k^2");
  CHECK_FALSE((instance.parameters[3].constant || instance.parameters[3].varying));
}

}  // namespace carlcert::test
