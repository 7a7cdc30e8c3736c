#include "formats/flowstar/flowstar.hpp"

#include "formats/inline_problem.hpp"
#include "support.hpp"

namespace carlcert::test {
namespace {

constexpr const char* flowstar_model = R"(# A comment with a { brace.
continuous reachability
{
  state var x, time
  par { a = 1.5  b = [2, 2.0] }
  setting {
    adaptive steps { min 0.01, max 0.1 }
    time 0.7
    gnuplot interval time , x
    output time
  }
  poly ode 2
  {
    time' = 1 /* any order,
    and several lines */
    x' = a*x
       - [0.1 , 0.1]*x^2.0 * b
  }
  init { time in [0, 0] x in [-0.1 , 1e-1] }
}
unsafe set { x >= 2 }
)";

std::string flowstar_with(const std::string& from, const std::string& to) {
  return summary(formats::read_flowstar(replaced(flowstar_model, from, to), "m.model"));
}

Problem flowstar_problem(const std::string& body) {
  return formats::read_flowstar("continuous reachability {" + body + "}", "m.model");
}

std::string flowstar_summary(const std::string& body) { return summary(flowstar_problem(body)); }

}  // namespace

TEST_CASE("a Flow* model is read under every name for its equations") {
  for (const char* kind : {"poly ode 1", "poly ode 3", "nonpoly ode", "nonpoly ode { 10 }", "ode",
                           "linear ode", "lti ode"}) {
    CHECK(flowstar_with("poly ode 2", kind) ==
          "x' = 3/2*x - 1/5*x^2; time' = 1 | [-1/10, 1/10]; 0 | T = 7/10");
  }
}

TEST_CASE("Flow*'s signs, powers and numbers are read as its own parser reads them") {
  const auto rate = [](const std::string& right) {
    const std::string all = flowstar_summary("state var x, e ode { x' = " + right + " } init {}");
    return all.substr(5, all.find(';') - 5);
  };
  check_results(rate, {{"-2^2*x", "4*x"},
                       {"e + -0.5^2*x", "1/4*x + e"},
                       {"x*-2^2", "4*x"},
                       {"(-.5^2)*x", "1/4*x"},
                       {"x - -2^2", "-4 + x"},
                       {"- 2^2*x", "-4*x"},
                       {"x - 2^2", "-4 + x"},
                       {"x-2^2", "-4 + x"},
                       {"[1, 1]-2^2", "-3"},
                       {"-x^2", "-x^2"},
                       {"x^2^3", "x^6"},
                       {"2*(x*e^1^2) ^ 2^2^1", "2*x^4*e^8"},
                       {"-2^2^3*x", "64*x"},
                       {"[-2, -2]^2^2", "16"},
                       {"2e-1 + e", "1/5 + e"}});
  check_refusals(rate, {{"x^2.5", "the exponent `2.5` is ambiguous"},
                        {"4^0.5*x", "ambiguous"},
                        {"10^-3*x", "ambiguous"},
                        {"x" + repeated("^1", 1000), "limit"}});
}

TEST_CASE("Flow* needs no space between two tokens, and no value for every variable") {
  check_results(
      flowstar_summary,
      {{"state var x,y par{a=2b=3}setting{fixed steps 0.1time 2remainder estimation 1}"
        "poly ode 1{x'=(a*y)y'=b*x-1.5}init{x in[1,1]y in[0,2]}",
        "x' = 2*y; y' = -3/2 + 3*x | 1; [0, 2] | T = 2"},
       {"state var x,E1 ode{x'=2E1'=x^2x'=3}init{{E1 in [1,1] E1 in [2,2]}}",
        "x' = 3; E1' = x^2 | 0; 2"},
       {"state var x, y ode { dx/dt = y;dy/dt = 1; } init {}", "x' = y; y' = 1 | 0; 0"},
       {"state var a..b, a__b par { k. = 2 } ode { a..b' = k.*a..b } init { a..b in [1, 1] }",
        "a__bx' = 2*a__bx; a__b' = 0 | 1; 0"}});
  const Problem problem =
      flowstar_problem("state var x, y\node { x' = -2^2 }\ninit { y in [1, 1] }");
  REQUIRE(problem.remarks.size() == 3);
  CHECK_THAT(problem.remarks[0], mentions("m.model:3: `x` has no initial value, so that is 0"));
  CHECK_THAT(problem.remarks[1], mentions("m.model:2: the sign belongs to the number"));
  CHECK_THAT(problem.remarks[2], mentions("m.model:2: `y` has no derivative"));
}

TEST_CASE("a Flow* name may hold dots") {
  CHECK(
      flowstar_summary("state var a.b, x.1 par{k.2=3} ode { a.b'=x.1-a.b x.1'=k.2*a.b } init {}") ==
      "a.b' = -a.b + x.1; x.1' = 3*a.b | 0; 0");
}

TEST_CASE("a clock inside a function is the time, and a constant there a parameter") {
  const auto same = [](const std::string& model, const std::vector<KeyValue>& settings) {
    INFO(model);
    const Instance read = resolve(flowstar_problem(model));
    CHECK((read.ivp == resolve(with_settings({}, settings)).ivp));
  };
  const auto forced = [](const std::string& rate) {
    return std::vector<KeyValue>{{"equations", "x' = " + rate}, {"initial", "0"}};
  };
  same("state var t, x nonpoly ode { t' = 1 x' = t*x + cos(t)/sqrt(2) } init {}",
       forced("t*x + cos(t)/sqrt(2)"));
  same("state var t, x ode { t' = 2 x' = exp(-t) } init { t in [1, 1.0] }",
       forced("exp(-1 - 2*t)"));
  same("state var c, x par { t = 3 } ode { c' = 1 x' = t*sin(c) } init {}", forced("3*sin(t)"));
  same("state var x par { t = 3 } ltv ode { x' = (t^2)*x + (2)*t } init {}", forced("t^2*x + 6"));
  const std::vector<KeyValue> uncertain{
      {"equations", "x' = cos(k*t)"}, {"initial", "0"}, {"parameters", "k = [-1, 1]"}};
  same("state var k, t, x ode { t' = 1 x' = cos(k*t) } init { k in [-1, 1] }", uncertain);
  same("state var t, x par { k = [-1, 1] } ode { t' = 1 x' = cos(k*t) } init {}", uncertain);
  same("state var x lti ode { time-inv { k } time-var { u } { x' = k } } init {}",
       {{"equations", "x' = k"}, {"initial", "0"}, {"parameters", "k = [-1, 1]"}});
  CHECK(flowstar_summary("state var t, x ode { t' = 1 x' = t } init {}") ==
        "t' = 1; x' = t | 0; 0");
  CHECK_THAT(
      flowstar_problem("state var t, x ode { t' = 1 x' = sin(t) } init { t in [0, 0] x in [0, 0] }")
          .remarks.at(0),
      mentions("`t` stands in a function"));
  check_refusals(flowstar_summary,
                 {{"state var t, x ode { t' = 1 x' = sin(t) } init { t in [0, 1] }", "`sin`"},
                  {"state var t, x ode { t' = x x' = sin(t) } init {}", "`sin`"},
                  {"state var x lti ode { time-var { u } { x' = u } } init {}", "`u` is an input"},
                  {"state var x ltv ode { u } { 9 } { x' = (1)*u } init {}", "`u` is an input"}});
}

TEST_CASE("a Flow* unsafe set is kept, and a fault in it waits") {
  const auto unsafe = [](const std::string& set) {
    const Problem problem =
        formats::read_flowstar(replaced(flowstar_model, "x >= 2", set), "m.model");
    CHECK(summary(problem) == flowstar_with("x", "x"));
    return unsafe_set_of(problem).value;
  };
  check_results(unsafe, {{"x >= 2 -x*time <= -1", "x >= 2 & -x*time <= -1"},
                         {"x^2^2 in [-1, a] time=b",
                          "(x^2)^2 >= -1 & (x^2)^2 <= a & time >= b & time <= b"}});
  check_refusals(unsafe, {{"", "no unsafe set"},
                          {"x >= 2*time", "m.model:21: the file's unsafe set cannot be used"},
                          {"x >= 2 - time", "expected a constraint"},
                          {"x >= (1)", "one number"},
                          {"[0, 1]*x >= 1", "interval coefficient"}});
}

TEST_CASE("Flow* constructs that do not fit are named") {
  check_edits_refused(flowstar_with,
                      {{"continuous => hybrid", "m.model:2: `hybrid reachability`"},
                       {"a*x => sin(x)", "m.model:16: in `sin(x)"},
                       {"a*x => a/x", "division by a variable"},
                       {"[0.1 , 0.1] => [0.1, 0.2]", "m.model:17: the interval coefficient"},
                       {"init { => init { tm var a", "Taylor model"},
                       {"init { => init { { } { }", "several initial sets"},
                       {"time in [0, 0] => time = 0", "x in [lower, upper]"},
                       {"time in [0, 0] => time in [0]", "an interval"},
                       {"time' = 1 => time = 1", "not a first derivative"},
                       {"time' = 1 => time' =", "a value is missing"},
                       {"time 0.7 => time 0.7 time 1", "a second `time`"},
                       {"time 0.7 => time 7 / 10", "m.model:8: expected one number after `time`"},
                       {"time 0.7 => time 0,7,1", "unexpected `,`"},
                       {"setting => par {} setting", "a second `par`"},
                       {"setting => modes", "m.model:6: expected `state var`"},
                       {"state var x, time => ", "no `state var`"},
                       {"1e-1] } => 1e-1]", "never closed"},
                       {"lines */ => lines", "comment is not closed"},
                       {"unsafe set => safe", "the end of the file"}});
}

TEST_CASE("a Flow* model is known by its extension or content") {
  Folder folder;
  for (const char* name : {"a.MODEL", "b.txt"}) {
    CHECK(summary(load_problem(folder.write(name, flowstar_model))) == flowstar_with("x", "x"));
  }
}

}  // namespace carlcert::test
