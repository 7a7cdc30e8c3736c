#include <random>

#include "language/evaluation/scope.hpp"
#include "reading.hpp"

namespace carlcert::test {
namespace {

Constant real_of(const std::string& text) { return Scope({}, {}).real(text, "it"); }

/// A random expression, and its value by Arb alone. That is not finite outside the domain.
std::pair<std::string, Ball> random_constant(std::mt19937& random, int depth) {
  const auto pick = [&](unsigned count) { return static_cast<long>(random() % count); };
  const auto bracketed = [](const std::string& text) {
    return std::string("(").append(text).append(")");
  };
  const long numerator = pick(19) - 6;
  const Rational small(numerator, 1 + pick(6));
  if (depth == 0) {
    if (pick(3) > 0) return {bracketed(small.str()), small};
    return {bracketed(small.str() + "*pi"), Constant::pi().ball() * small};
  }
  auto [text, x] = random_constant(random, depth - 1);
  if (!x.is_finite()) return {text, x};
  const long choice = pick(13);
  if (choice < 5) {
    const auto [other, y] = random_constant(random, static_cast<int>(pick(depth)));
    const std::array values{x + y, x - y, x * y, x / y, exp(y * log(x))};
    return {bracketed(text + "+-*/^"[choice] + other), values.at(choice)};
  }
  if (choice == 5) {
    arb_pow(x.raw(), x.raw(), Ball(small).raw(), Precision::bits());
    return {bracketed(text + "^" + bracketed(small.str())), x};
  }
  const std::array names{"sqrt", "exp", "log", "sin", "cos", "tan", "tanh"};
  const std::array functions{arb_sqrt, arb_exp, arb_log, arb_sin, arb_cos, arb_tan, arb_tanh};
  functions.at(choice - 6)(x.raw(), x.raw(), Precision::bits());
  return {names.at(choice - 6) + bracketed(text), x};
}

}  // namespace

TEST_CASE("rational values of irrational expressions are exact") {
  check_rates({{"sqrt(4)", "2"},
               {"sqrt(9/4) + sqrt(0)", "3/2"},
               {"sqrt(2)^2", "2"},
               {"sqrt(2)*sqrt(2)", "2"},
               {"sqrt(2)*sqrt(3)/sqrt(6)", "1"},
               {"sqrt(8) - 2*sqrt(2)", "0"},
               {"15^(-1/2)*sqrt(15)", "1"},
               {"8^(2/3) + (2^(1/3))^3", "6"},
               {"sqrt(1e100)/1e50", "1"},
               {"sqrt(2)^1000/2^500", "1"},
               {"(1 + sqrt(2))*(1 - sqrt(2))", "-1"},
               {"sqrt(1 + sqrt(2))^2 - sqrt(2)", "1"},
               {"sin(pi) + cos(0)", "1"},
               {"cos(pi/3) + sin(-7*pi/6)", "1"},
               {"tan(pi/4) + tan(pi/3)^2", "4"},
               {"sin(2*pi/17) + sin(32*pi/17)", "0"},
               {"sin(1 + pi) + sin(1) + cos(pi/2 - 2) - sin(2)", "0"},
               {"sin(1)^2 + cos(1)^2", "1"},
               {"exp(0) + log(1) + tanh(0)", "1"},
               {"exp(1)*exp(2)/exp(3)", "1"},
               {"log(exp(2)) + exp(2*log(3))", "11"},
               {"log(8)/log(2) + log(6) - ln(2) - log(3)", "3"},
               {"pi/pi + pi^2/(pi*pi)", "2"},
               {"(2 + 2*pi)/(1 + pi)", "2"},
               {"abs(1 - pi) - pi + |-3|", "2"},
               {"floor(pi) + ceil(sqrt(2)) + mod(-1, 4) + min(pi, 3) + max(1, 2, sqrt(2))", "13"},
               {"floor((sqrt(1 + 1e-1000) - 1)*1e1010)", "4999999999"},
               {"factorial(4) + binomial(5, 2)", "34"}});
}

TEST_CASE("each irrational factor is one coefficient, with its rational part outside") {
  check_rates({{"sqrt(8)*x", "2*x*sqrt(2)"},
               {"x/sqrt(15) + 3*sqrt(15)*y", "1/15*x*sqrt(15) + 3*y*sqrt(15)"},
               {"sqrt(2)*pi*x", "x*(sqrt(2)*pi)"},
               {"(x + sqrt(2))^2", "2 + x^2 + 2*x*sqrt(2)"}});
  check_encloses(real_of("sqrt(sin(4)^2)").value().enclosure(), "0.75680249530793", 12);
  CHECK(resolve(with_rate("x/sqrt(15) + 3*sqrt(15)*y")).ivp.coefficients.size() == 1);
  CHECK(resolve(with_rate("sqrt(2)*x - x*sqrt(2)", {{"unused", "pi"}})).ivp.is_rational());
  CHECK(resolve(with_rate("x*sum(log(j) for j in 1..99)")).ivp.coefficients.size() == 1);
}

TEST_CASE("constants print tidily") {
  for (const char* text : {"sqrt(15)/15", "-2*pi/3", "sin(2*pi/17)", "1 - sqrt(2)", "exp(-1/2)",
                           "1/pi", "10^(3/10)", "sqrt(1 + pi)", "pi^2/6"}) {
    CHECK(real_of(text).str() == text);
  }
}

TEST_CASE("a constant follows the working precision, through cancellation too") {
  for (const long bits : {64, 700}) {
    const Precision precision(bits);
    const Enclosure small = real_of("exp(1e-100) - 1").value().enclosure();
    const Enclosure root = real_of("15^(-1/2)").value().enclosure();
    const Precision higher(2'000);
    check_encloses(small, expm1(Ball(q("1e-100"))), bits - 4);
    check_encloses(root, 1 / carlcert::root(Ball(15), 2), bits - 4);
  }
}

TEST_CASE("simplifying and printing keep the value of random constants") {
  std::mt19937 random(11);
  const Precision precision(400);
  int compared = 0;
  for (int trial = 0; trial < 1'500; ++trial) {
    const auto [text, truth] = random_constant(random, 1 + trial % 4);
    if (!truth.is_finite() || truth.radius().log2() > -200 || truth.magnitude().log2() > 100)
      continue;
    INFO(text);
    Constant x;
    try {
      x = real_of(text);
    } catch (const InputError& error) {
      CHECK_THAT(error.what(), mentions("limit"));
      continue;
    }
    INFO(x.str());
    CHECK((x.ball() - truth).magnitude().log2() < -150);
    CHECK((real_of(x.str()).ball() - truth).magnitude().log2() < -150);
    ++compared;
  }
  CHECK(compared > 800);
}

TEST_CASE("a constant outside its domain, or vast, is refused") {
  check_refused_rates({{"log(0)", "only a positive number has a logarithm"},
                       {"log(3 - pi)", "only a positive number has a logarithm"},
                       {"sqrt(-1)", "negative number"},
                       {"sqrt(sin(4))", "negative number"},
                       {"(-8)^(1/3)", "negative number"},
                       {"(-2)^pi", "only a positive number"},
                       {"tan(pi/2)", "`tan` is undefined"},
                       {"x/sin(pi)", "division by zero"},
                       {"1/(sqrt(2)^2 - 2)", "division by zero"},
                       {"1/(sin(2) - 2*sin(1)*cos(1))", "cannot be told from 0"},
                       {"x + (sin(2) - 2*sin(1)*cos(1))*x^2", "cannot be told from 0"},
                       {"exp(exp(exp(9)))", "limit"},
                       {"exp(-1e6)", "limit of 200000 bits"},
                       {"pi^1e9", "limit of 200000 bits"},
                       {"sin(1e9999)", "limit"},
                       {"floor((sqrt(1 + 1e-1330) - 1)*1e1340)", "digits cancel"},
                       {"mod(3, 0)", "must be positive"},
                       {"factorial(1/2)", "whole numbers"},
                       {"sqrt(2, 3)", "one argument"},
                       {"sin", "needs an argument"},
                       {"sqr(2)", "did you mean `sqrt`"},
                       {"e*x", "`exp(1)`"}});
  check_refused({.equations = {{"x' = log(0)", {"p.toml", 3}}}, .initial = {{"0"}}},
                "p.toml:3: in `log(0)`: only a positive number has a logarithm");
}

TEST_CASE("shared constants cannot grow exponentially") {
  const auto chain = [](const std::string& step, const std::string& last) {
    return with_rate("a[n]", {{"n", last}, {"a[0]", "1"}, {"a[i]", step + " for i in 1..n"}});
  };
  CHECK_NOTHROW(resolve(chain("sin(a[i-1]) + cos(a[i-1])", "5")));
  check_refused(chain("sin(a[i-1]) + cos(a[i-1])", "100"), "limit of 100000 operations");
  check_refused(chain("sin(a[i-1])", "5000"), "nesting passes the limit");
}

TEST_CASE("initial values, the time, the observable and `about` may be irrational") {
  Problem problem{.equations = {"x' = 2 - x^2"},
                  .initial = {{"1/sqrt(2)", Text("pi")}},
                  .observable = "sqrt(3)*x",
                  .time = "2*pi"};
  CHECK(summary(problem) == "x' = 2 - x^2 | [sqrt(2)/2, pi] | g = x*sqrt(3) | T = 2*pi");
  problem.about = {"sqrt(2)"};
  CHECK(
      summary(problem) ==
      "x' = -x^2 - 2*x*sqrt(2) | [-sqrt(2)/2, -sqrt(2) + pi] | g = sqrt(6) + x*sqrt(3) | T = 2*pi");
  CHECK(resolve(problem).origin.at(0).str() == "sqrt(2)");
  problem.about = {"sqrt(3)"};
  check_refused(problem, "not an equilibrium: x' = -1");

  CHECK(resolve({.equations = {"x' = 1 - (1 + pi)*x"}, .initial = {{"0"}}, .about = {"1/(1 + pi)"}})
            .origin.size() == 1);
  check_refused({.equations = {"x' = x"}, .initial = {{"pi", Text("3")}}}, "is empty");
  check_refused({.equations = {"x' = x"}, .initial = {{"1"}}, .time = "3 - pi"}, "at least 0");
  check_refused({.equations = {"x' = x"}, .initial = {{"1"}}, .radius = "pi"}, "must be rational");
}

}  // namespace carlcert::test
