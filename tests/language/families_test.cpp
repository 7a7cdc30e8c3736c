// Families, matrices, the unsafe set and the Resolver.
#include "language/system/equation.hpp"
#include "reading.hpp"

namespace carlcert::test {
namespace {

Problem chain_of(const char* size) {
  return {.equations = {"u[i]' = u[i-1] - u[i+1]^2 for i in 1..n"},
          .initial = {{"u[i] = i/n for i in 1..n"}},
          .parameters = {{"u[n+1]", "1"}, {"n", size}, {"u[0]", "0"}}};
}

}  // namespace

TEST_CASE("a family stands for its members") {
  CHECK(summary(chain_of("2")) == "u[1]' = -u[2]^2; u[2]' = -1 + u[1] | 1/2; 1");
  CHECK(variables_of(chain_of("64")).back().value == "u[64]");
  CHECK(summary({.equations = {"v' = u_1", "\\dot u_i = u_{i-1} for i \\in 1..2", "du[0]/dt = v"},
                 .initial = {{"u[i] in [0, i] for i in 0..2"}, {"v(0) = pi"}}}) ==
        "v' = u[1]; u[1]' = u[0]; u[2]' = u[1]; u[0]' = v | pi; [0, 1]; [0, 2]; 0");
  CHECK(summary({.variables = {"x[i] for i in 0..2"},
                 .equations = {"k[i]*x[mod(i - 1, 3)] for i in 0..2"},
                 .initial = {{"i^2 for i in 1..2"}, {"7"}},
                 .parameters = {{"k[j]", "j + k for j in 0..2"}, {"k", "1"}}}) ==
        "x[0]' = x[2]; x[1]' = 2*x[0]; x[2]' = 3*x[1] | 1; 4; 7");
  Problem ring = chain_of("2");
  ring.parameters[2].value = "u[n]";
  CHECK_THAT(summary(ring), mentions("u[1]' = u[2] - u[2]^2;"));
}

TEST_CASE("a subscript is not taken for a part of another name") {
  CHECK(summary({.equations = {"x'_i = -xi*x_i for i in 1..2"},
                 .initial = {{"1"}, {"1"}},
                 .parameters = {{"ξ", "3"}}}) == "x[1]' = -3*x[1]; x[2]' = -3*x[2] | 1; 1");
  check_rates({{"x_i", "xi"}}, {}, {"xi", "y"});
  check_refused_rates({{"p_i", "unknown name `p_i`"},
                       {"k_-1", "unknown name `k_`"},
                       {"x^2_k", "unknown name `_k`"}},
                      {{"k", "3"}});
}

TEST_CASE("a grid keeps its indices apart") {
  const Instance grid = resolve({.equations = {"u[i,j]' = u[j,i] for i in 1..11 for j in 1..11"},
                                 .initial = {{"u[i,j] = i for i in 1..11, j in 1..11"}},
                                 .observable = "u[1,11] - u_{11,1}"});
  CHECK(grid.variables.size() == 121);
  CHECK(written(grid.ivp.field[10], grid) == "u[11,1]");
  CHECK(written(grid.observable, grid) == "u[1,11] - u[11,1]");
}

TEST_CASE("sums and products") {
  check_rates({{"sum(j*x^j for j in 1..3)", "x + 2*x^2 + 3*x^3"},
               {"prod(x - j for j in 1..2)", "2 - 3*x + x^2"},
               {"sum(1 for j in 1..0) + prod(5 for j in 1..0)", "1"},
               {"sum(i(j + 1) for i in 1..2 for j in 1..i)", "12"},
               {"sum(sum(j for j in 1..i) for i in 1..3)", "10"},
               {"sum(j for j in -2..4 if j != 3 & j > 0)", "7"}});
  check_rates({{"sum(k[j] + k[x + 1] for j = 1:2)", "9 + 4*x"}},
              {{"k", "2"}, {"k1", "1"}, {"k2", "4"}});
  check_refused_rates(
      {{"sum(x)", "write `sum` as in"},
       {"sum(j for j in 1..1e9)", "terms of a sum passes the limit"},
       {"sum(1 for i in 1..1000 for j in 1..1000)", "terms of a sum passes the limit"},
       {"sum(j for j in 1..2.5)", "whole number, not `5/2`"},
       {"sum(j for j in 1..x)", "whole number"},
       {"sum(j for j in 3)", "a range is written"},
       {"sum(j for j in 1..2) + j", "unknown name `j`"},
       {"sin(j for j in 1..2)", "`for` can stand only"}});
}

TEST_CASE("a faulty family is refused with its index") {
  Problem open = chain_of("3");
  open.parameters.erase(open.parameters.begin());
  check_refused(open, "out of range: `u[4]` is neither a variable nor a parameter, at i = 3");
  check_refused(chain_of("2001"), "variables passes the limit of 2000");
  check_refused(chain_of("1e15"), "limit");
  check_refused(chain_of("0"), "no variables");
  Problem other = chain_of("2");
  other.initial = {{"u[i] = 0 for i in 1..1"}};
  check_refused(other, "`u[2]` has no initial value");
  other.initial = {{"u[i] = 0 for i in 1..2"}, {"u1 = 1"}};
  check_refused(other, "a second initial value for `u[1]`");
  other.initial = {{"u[i] = 0 for i in 0..2"}};
  check_refused(other, "`u[0]` is not one of the variables");
  check_refused({.equations = {"u[i]' = u[i+10] for i in 1..1", "u1[i]' = 0 for i in 1..1"},
                 .initial = {{"0"}, {"0"}}},
                "out of range");
  check_refused({.equations = {"x' = i for i in 1..2"}, .initial = {{"0"}}}, "declared twice");
}

TEST_CASE("matrices give the field, and keep their columns") {
  Problem problem{.initial = {{"0"}, {"1"}},
                  .matrices = {{{}, 0, 2, 1, {{1, 0, "cos(t)"}}},
                               {{}, 1, 2, 2, {{0, 0, "-1"}, {0, 1, "10"}}},
                               {{"F2.mtx", 2}, 2, 2, 4, {{1, 1, "1/2"}, {1, 2, "sqrt(1/4)"}}}}};
  CHECK(summary(problem) == "x1' = -x1 + 10*x2; x2' = cos(t) + x1*x2 | 0; 1");
  CHECK(resolve(problem).matrices.back().factors == std::vector{1, 0});
  problem.matrices[2].columns = 3;
  check_refused(
      problem,
      "F2.mtx:2: `F2` has the wrong shape: it is 2×3, and with 2 variables it must be 2×4");
  problem.matrices[2] = {{}, 2, 2, 4, {{0, 0, "x1"}}};
  check_refused(problem, "depends on a variable");
  problem.matrices[2] = {{}, 2, 2, 4, {{0, 4, "1"}}};
  check_refused(problem, "outside");
  problem.equations = {"x' = 1"};
  check_refused(problem, "not both");
}

TEST_CASE("the unsafe set is polynomials that are at least 0, about the origin") {
  Problem problem{.equations = {"x' = 1 - x", "y' = -y"},
                  .initial = {{"0"}, {"0"}},
                  .about = {"1", "0"},
                  .unsafe = "1 <= x < 3 & y == 2"};
  const Instance instance = resolve(problem);
  std::string all;
  for (const auto& [side, strict] : instance.unsafe)
    all += written(side, instance) + (strict ? " > 0; " : " >= 0; ");
  CHECK(all == "x >= 0; 2 - x > 0; -2 + y >= 0; 2 - y >= 0; ");
  problem.unsafe = "x + y";
  check_refused(problem, "needs inequalities");
  problem.unsafe = "x != 1";
  check_refused(problem, "`!=`");
}

TEST_CASE("a Resolver reads only the question again") {
  Problem problem = chain_of("3");
  problem.degree = "n";
  const Resolver resolver(problem);
  CHECK(resolver.instance().degree == 3);
  Problem other = chain_of("3");
  other.time = "n*pi";
  CHECK(system_text(other) == system_text(problem));
  CHECK(system_text(chain_of("4")) != system_text(problem));
  const Instance asked = resolver.asking(other);
  CHECK(asked.ivp == resolve(other).ivp);
  CHECK(must(asked.time).str() == "3*pi");
  CHECK_FALSE(asked.degree);
}

}  // namespace carlcert::test
