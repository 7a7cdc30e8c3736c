#include "formats/inline_problem.hpp"
#include "formats/toml/toml.hpp"
#include "support.hpp"

namespace carlcert::test {
namespace {

Problem toml_problem(const std::string& text) { return formats::read_toml_problem(text, "p.toml"); }
std::string toml_summary(const std::string& text) { return summary(toml_problem(text)); }

/// `keys` follow three lines that give x' = -x^2 from 1.
std::string with_keys(const std::string& keys) {
  return toml_summary("variables = ['x']\nequations = ['-x^2']\ninitial = [1]\n" + keys);
}

std::string with_equation(const std::string& equation) {
  return summary(with_settings({}, {{"equations", equation}, {"initial", "1"}}));
}

std::string with_initial(const std::string& initial) {
  return summary(with_settings({}, {{"equations", "x' = y, y' = x"}, {"initial", initial}}));
}

}  // namespace

TEST_CASE("a TOML problem is read whole") {
  CHECK(toml_summary(R"(name = "Ωμέγα" # 0.3 "
variables = ["x1", "x2"]
equations = ["-x1^3/3 + k*x1 - x2", """
  x1"""]
initial = [[0.45, 0.55], # 'a box
           ["-1/20", 5e-2]]
observable = "x1*x2"
time = 0.4
budget = 1_000
order = 0x10
radius = "a"
[parameters]
a = "0.36*k"
k = 2
)") == "x1' = 2*x1 - x2 - 1/3*x1^3; x2' = x1 | [9/20, 11/20]; [-1/20, 1/20] | g = x1*x2 | T = 2/5 "
       "| M = 1000 | N = 16 | R = 18/25");
}

TEST_CASE("no TOML number passes through a double") {
  const std::string start = "x' = -x^2 | 1 | ";
  check_results(with_keys, {{"time = 0.1", start + "T = 1/10"},
                            {"time = 1e-400", start + "T = 1/1" + repeated("0", 400)},
                            {"time = 9007199254740993.0", start + "T = 9007199254740993"},
                            {"budget = 99999999999999999999", start + "M = 99999999999999999999"},
                            {"parameters = {'é' = 0.1, b=0.2}\ntime = 'é + b'", start + "T = 3/10"},
                            {"time = 'radius'\nparameters.radius = 2", start + "T = 2"},
                            {"time = 1/3", start + "T = 1/3"},
                            {"time = '0,4'", start + "T = 2/5"},
                            {"time = inf", start + "T = inf"},
                            {"tolerance = \"2 \\times 10^{-3}\"", start + "eps = 1/500"},
                            {"parameters.nu = 2\ntime = \"\\nu\\n\"", start + "T = 2"}});
}

TEST_CASE("a bad key or value is refused with its line") {
  check_refusals(
      with_keys,
      {{"tme = 1", "p.toml:4: unknown key `tme`; did you mean `time`?"},
       {"\ntime = -1", "p.toml:5: `time` must be at least 0"},
       {"time = nan", "not a finite number"},
       {"time = 'x'", "depends on a variable"},
       {"time = 2*pi", "p.toml:4: `2*pi` is no number; an expression or a path needs quotes"},
       {"[about]\nx = 0", "p.toml:4: `about` is a list"},
       {"time = true", "a number or a string"},
       {"time = 2024-01-01", "a number or a string"},
       {"time = 0,4", "p.toml:4: a comma in a number"},
       {"time = 1\ntime = 2", "p.toml:5: not valid TOML"},
       {"name = “a”", "typographic quotes"},
       {"radius = inf", "must be finite"},
       {"radius = -1", "at least 0"},
       {"degree = 0", "whole number"},
       {"degree = 2.5", "whole number"},
       {"tolerance = 0", "positive"},
       {"degree = 2\nbudget = 9", "p.toml:5: give `degree` or `budget`"},
       {"budget = 9\ntolerance = 1", "not both"},
       {"scaling = [0]", "positive"},
       {"scaling = [1, 1]", "2 entries for 1 variable"},
       {"about = []", "empty"},
       {"about = [1]", "p.toml:4: `about` is not an equilibrium"},
       {"[parameters]\nradius = 1", "p.toml:5: `radius` is among the parameters"},
       {"[parameters]\nabout = [0]", "move it above"},
       {"parameters = 1", "must be a table"},
       {"parameters.x = 1", "declared twice"},
       {"parameters = {a = 'b', b = 'a'}", "in terms of itself"},
       {"parameters.a = 'x'", "depends on a variable"},
       {"[[claim]]", "holds claims"}});
  check_refusals(
      toml_summary,
      {{"", "p.toml: `equations` is missing"},
       {"equations = ['x']", "`variables` is missing"},
       {"equations = [\"x' = x\"]", "`initial` is missing"},
       {"variables = ['x', 'y']\nequations = ['x']", ":2: `equations` has 1 entry for 2"},
       {"variables = ['x', 'x']\nequations = [1, 1]", "declared twice"},
       {"variables = ['2x']\nequations = [1]", "not a name"},
       {"variables = ['x']\nequations = [\"y' = 1\"]", "not one of the variables"},
       {"variables = ['x', 'y']\nequations = [\"y' = 1\", 2]", "second equation"},
       {"equations = \"x' = x\"\ninitial = [0, 1]", "[[lower, upper]]"},
       {"equations = \"x' = x\"\ninitial = [[1, 0]]", "is empty"},
       {"equations = \"x' = x\"\ninitial = [[0, 1, 2]]", "[lower, upper]"},
       {"equations = \"x' = x; y' = x\"\ninitial = 1", "unexpected `;`"},
       {"equations = [\"x' = x\", \"y' = x\"]\ninitial = [0, 0]\nbudget = 1",
        "at least the number of variables"}});
}

TEST_CASE("`about` moves the field, the initial set and the observable") {
  CHECK(toml_summary("equations = \"x' = x - x^2\"\ninitial = 0.9\nabout = 1\nobservable = 'x'") ==
        "x' = -x - x^2 | -1/10 | g = 1 + x");
}

TEST_CASE("equations may name their variables") {
  for (const char* left : {"x'", "x′", "x’(t)", "dx/dt", "d/dt x", "ẋ", "\\dot{x}", "\\dot x &",
                           "\\frac{dx}{dt}", "x' ="}) {
    CHECK(with_equation(std::string(left) + "= 2x") == "x' = 2*x | 1");
  }
  CHECK(with_equation("\\dot x_{1} = x[1]") == "x_1' = x_1 | 1");
  check_refusals(with_equation, {{"x'' = -x", "first derivative"},
                                 {"x = 1", "first derivative"},
                                 {"m x' = 1", "move any factor"},
                                 {"\\tau x'_1 = 1", "move any factor"}});
  CHECK(toml_summary("variables = ['x', 'y']\nequations = [\"y' = 1\", \"x' = 2\"]\n"
                     "initial = [3, 4]") == "x' = 2; y' = 1 | 3; 4");
}

TEST_CASE("initial values on one line") {
  const std::string field = "x' = y; y' = x | ";
  check_results(with_initial, {{"0.5,0", field + "1/2; 0"},
                               {"[0, 1]", field + "0; 1"},
                               {"(0, 1)", field + "0; 1"},
                               {"0,5; 0", field + "1/2; 0"},
                               {"(1+1)/2, (3)", field + "1; 3"},
                               {"[0,1],2", field + "[0, 1]; 2"},
                               {"[[0, 1], [2, 3]]", field + "[0, 1]; [2, 3]"},
                               {"y in [0, 1], x(0) = 2", field + "2; [0, 1]"}});
  check_refusals(with_initial, {{"1", "1 entry for 2"},
                                {"1,,2", "empty item"},
                                {"x = 1", "`y` has no initial value"},
                                {"x = 1, 2", "or of none"},
                                {"x = 1, x = 2", "second initial value"},
                                {"x = 1, z = 2", "not one of the variables"},
                                {"[0, 1, 2], 3", "not an interval"}});
  CHECK(summary(with_settings({}, {{"equations", "x' = x"}, {"initial", "[0, 1]"}})) ==
        "x' = x | [0, 1]");
}

TEST_CASE("an uncertain parameter is written the same from every source") {
  const auto value = [](const Problem& problem) { return problem.parameters.at(0).value.value; };
  CHECK(value(toml_problem("parameters.k = [0.9, '1,1']")) == "[0.9, 1.1]");
  for (const char* text : {"k = [0.9,1.1], b = 2", "k in [0,9; 1,1]", "k=(0.9, 1.1)"}) {
    CHECK(value(with_settings({}, {{"parameters", text}})) == "[0.9, 1.1]");
  }
  check_refusals(toml_problem, {{"parameters.k = [1, 2, 3]", "is [lower, upper]"}});
}

TEST_CASE("a family is one item of a list") {
  const std::vector<Text> items =
      split_list("u[i,j] = 0 for i in 1..n, j in 1..mod(n, 2), y in [0, 1], 1..4");
  REQUIRE(items.size() == 3);
  CHECK(items[0].value == "u[i,j] = 0 for i in 1..n, j in 1..mod(n, 2)");
  CHECK(split_list("u[i,j] = 0 for i = 1:n, j = 1:n, y = sum(j for j in 1..n)").size() == 2);
}

TEST_CASE("an observable replaces the norm, and an indexed parameter its namesake") {
  const Problem base = toml_problem(
      "equations = \"u[i]' = u[i+1] for i in 1..n\"\nnorm = inf\nparameters.'u[n+1]' = 0");
  CHECK(with_settings(base, {{"time", "1"}}).norm.value_or("").value == "inf");
  CHECK(!with_settings(base, {{"observable", "u[1]"}}).norm);
  CHECK(with_settings(base, {{"parameters", "u[n + 1] = 2"}}).parameters.size() == 1);
  CHECK(with_settings(base, {{"parameters", "u[0] = 2"}}).parameters.size() == 2);
}

TEST_CASE("settings override a problem") {
  const Problem base = toml_problem(
      "equations = \"x' = mu*x + b\"\ninitial = 1\ndegree = 4\ntime = 1\nparameters.mu = 1");
  const auto with = [&](const std::string& parameters) {
    return summary(with_settings(base, {{"parameters", parameters}, {"budget", "9"}}));
  };
  CHECK(with("μ=2, b=1/3") == "x' = 1/3 + 2*x | 1 | T = 1 | M = 9");
  check_refusals(
      with,
      {{"b=1, nu=2", "no parameter `nu`"}, {"b=1, b=2", "given twice"}, {"b", "such as k=1.5"}});
  CHECK_THAT(refusal([&] {
               with_settings(base, {{"degree", "1"}, {"budget", "9"}});
             }),
             mentions("not both"));
}

}  // namespace carlcert::test
