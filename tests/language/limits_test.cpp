// Expressions and systems just past each limit are refused, and those just within it are read.
#include "carlcert/limits.hpp"

#include "reading.hpp"

namespace carlcert::test {
namespace {

std::string nested(long depth) { return repeated("(", depth) + "x" + repeated(")", depth); }

/// x0' = `first`, x1' = `second`, and the other variables stay at rest.
Problem wide_problem(long count, const std::string& first, const std::string& second = "0") {
  Problem problem{.equations = {first, second}};
  for (long i = 0; i < count; ++i)
    problem.variables.emplace_back(std::string("x").append(std::to_string(i)));
  problem.equations.resize(count, "0");
  problem.initial.resize(count, {"0"});
  return problem;
}

}  // namespace

TEST_CASE("limits on an expression") {
  check_rates({{nested(limits::nesting), "x"},
               {"x^200", "x^200"},
               {"1e10000*1e-10000", "1"},
               {"2^199999/2^199998", "2"},
               {repeated("-", 100'000) + "x", "x"}});
  check_refused_rates(
      {{nested(limits::nesting + 1), "nesting passes the limit"},
       {repeated("1^", 100'000) + "1", "nesting passes the limit"},
       {repeated("\\frac{", 100'000), "nesting passes the limit"},
       {repeated("x+", limits::expression_bytes / 2) + "x", "bytes in one expression passes"},
       {"x^201", "degree of a polynomial passes the limit"},
       {"x^100*y^101", "degree of a polynomial passes the limit"},
       {"(x + y)^1e30", "degree of a polynomial passes the limit"},
       {"1e10001", "limits"},
       {repeated("9", 100'000), "limits"},
       {"2^200000", "limit of 200000 bits"},
       {"9^9^9^9", "limit of 200000 bits"},
       {"(1e10000*x)^100", "limit of 200000 bits"},
       {"1/3^100000 + 1/5^80000", "limit of 200000 bits"},
       {"(1 + 3^500*x + 5^300*y)^200", "limit of 5000000 steps"}});
}

TEST_CASE("limits on the size of a system") {
  const std::string sum = "(" + numbered("x", 500, "+") + ")";
  CHECK_NOTHROW(resolve(wide_problem(limits::variables, "x1999")));
  check_refused(wide_problem(limits::variables + 1, "0"), "limit of 2000");
  // Each square has 125,250 terms.
  check_refused(wide_problem(500, sum + "^2", sum + "^2"), "limit of 200000");
  check_refused(wide_problem(500, sum + "^3"), "limit of 5000000 steps");
}

TEST_CASE("every way to nest is limited") {
  for (const char* opening : {"sin( ", "sin ", "sin^2 ", "√", "| ", "u[ ", "\\sqrt{", "e^"}) {
    check_refused_rates({{repeated(opening, 50'000), "nesting passes the limit"}});
  }
}

}  // namespace carlcert::test
