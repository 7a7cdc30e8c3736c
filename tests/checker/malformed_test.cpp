// Files that are no certificates, and files past the limits.
#include "checker/edits.hpp"
#include "checker/limits.hpp"
#include "support/catch.hpp"

namespace checker::test {
namespace {

using carlcert::test::mentions;

void check_refused(const std::string& text, const std::string& cause) {
  const std::string result = verdict(text);
  CHECK(result.starts_with("malformed: "));
  CHECK_THAT(result, mentions(cause));
}

void check_refused(const Edits& edits, const std::string& cause) {
  INFO(edits[0].first << " = " << edits[0].second.substr(0, 80));
  check_refused(edited(sample("tube"), edits), cause);
}

std::string repeated(const std::string& item, std::size_t count) {
  std::string list = "[" + item;
  while (--count > 0) list.append(",").append(item);
  return list + "]";
}

TEST_CASE("every cut-off file is malformed") {
  const std::string text = sample("tube");
  for (std::size_t size = 0; size <= text.rfind('}'); ++size) {
    check_refused(text.substr(0, size), "parse error");
  }
}

TEST_CASE("the JSON is strict") {
  const std::string text = sample("ball");
  check_refused(R"({"time": "0", )" + text.substr(1), R"(the key "time" is repeated)");
  check_refused(R"({"t\u0069me": "0", )" + text.substr(1), "is repeated");
  check_refused(text + "{}", "parse error");
  check_refused(text + std::string(1, '\0') + "{}", "NUL");
  check_refused("[]", "expected an object");
  for (const char* value : {"0.5", "1", "-1", "true", "null"}) {
    check_refused({{"/time", value}}, "not in quotes");
  }
  CHECK(verdict("\xEF\xBB\xBF" + text) == "valid");
}

TEST_CASE("numbers are exact, and anything else is refused") {
  for (const char* text : {"nan", "NaN", "inf", "", "-", "1.", ".5", "1e", "1/-2", "+1", " 1", "1 ",
                           "0x10", "1,5", "1/2/3", "1.5/2", "1e+-1"}) {
    check_refused({{"/radius", std::string("\"") + text + '"'}}, "not a number");
  }
  check_refused({{"/claims/0/upper", R"("inf")"}}, "not a number");
  check_refused({{"/time", R"("1/0")"}}, R"(time: "1/0": a zero denominator)");
  for (const char* half : {R"("050/0100")", R"("0.50")", R"("5e-1")", R"("0.005e+2")"}) {
    CHECK(verdict(edited(sample("tube"), {{"/problem/initial/0/0", half}})) == "valid");
  }
}

TEST_CASE("each part has its shape") {
  check_refused({{"/format", R"("carlcert/3")"}, {"/new", "[]"}}, "unknown format");
  check_refused({{"/claims", "[]"}}, "no claims");
  check_refused({{"/claims/0/method", R"("best")"}}, "unknown method");
  check_refused({{"/claims/1/quantity", R"("size")"}}, "unknown quantity");
  check_refused({{"/degree", ""}}, R"(needs the key "degree")");
  check_refused({{"/order", ""}, {"/claims/0/method", R"("fp-series")"}},
                R"(needs the key "order")");
  for (const char* degree : {R"("0")", R"("2.5")", R"("18446744073709551619")"}) {
    check_refused({{"/degree", degree}}, "expected an integer");
  }
  check_refused({{"/time", R"("-1")"}}, "negative");
  check_refused({{"/radius", ""}}, "exactly one");
  check_refused({{"/witness/pieces", ""}}, "exactly one");
  check_refused({{"/witness/assume", R"("radius")"}}, "exactly one");
  check_refused({{"/problem/variables", "[]"}}, "no variables");
  check_refused({{"/problem/variables/1", R"("x")"}}, "repeated");
  check_refused({{"/problem/variables/1", R"("y")"}}, "problem.field: expected 2 entries");
  check_refused({{"/problem/initial/0/0", R"("1")"}}, "wrong order");
  check_refused({{"/problem/field/0/0/powers/y", R"("1")"}}, "unknown variable");
  check_refused({{"/problem/field/0/0/coefficient", R"("0")"}}, "zero");
  check_refused({{"/problem/field/0/1", R"({"coefficient": "-1", "powers": {"x": "2"}})"}},
                "repeated");
  check_refused({{"/witness/pieces/0/steps/0/length", R"("0")"}}, "positive");
  check_refused({{"/witness/pieces/0/steps/0/cuts", R"(["1/2", "1/4"])"}}, "increase");
  check_refused({{"/witness/pieces/0/steps/0/cuts", R"(["1"])"}}, "less than 1");
  check_refused({{"/witness/majorant/scaling/0", R"("0")"}}, "positive");
  check_refused({{"/witness/majorant/above/coefficients/0", R"("-1")"}}, "positive");
}

TEST_CASE("no object takes an unknown key") {
  for (const auto& [place, value] : parts(sample("tube"))) {
    if (value[0] == '{') check_refused({{place + "/extra", R"("1")"}}, R"("extra")");
  }
}

TEST_CASE("a name cannot alter the statement") {
  for (const char* name : {R"("")", R"("2")", R"("x - x")", R"("x\ny")", R"("\u001b[2J")",
                           R"("x\u202e")", R"("x\u2212y")", R"("x\u00d7y")", R"("x\u00f7y")",
                           R"("x\u1680y")", R"("x\u061c")", R"("x\u180e")", R"("x\u1160")"}) {
    check_refused({{"/problem/variables/0", name}}, "is not a name");
  }
  // Letters stay valid. Those that look like a sign or a Latin letter, or run right to left, are
  // spelt out.
  const auto shown = [](const std::string& name) {
    std::string text = sample("ball");
    for (auto at = text.find("\"x\""); at != std::string::npos; at = text.find("\"x\""))
      text.replace(at + 1, 1, name);
    CHECK(verdict(text) == "valid");
    return statement_of(text);
  };
  CHECK_THAT(shown("θé"), mentions("θé' = "));
  CHECK_THAT(shown(R"(a\u1428b)"), mentions(R"(a\u1428b' = )"));
  CHECK_THAT(shown(R"(\u0445\u05d0)"), mentions(R"(\u0445\u05D0' = )"));
}

TEST_CASE("sizes past the limits are refused") {
  const std::string step = "/witness/pieces/0/steps/0/";
  check_refused(std::string(limit::file_bytes + 1, ' '), "bytes");
  check_refused(std::string(100'000, '['), "nested");
  check_refused(repeated("[]", limit::values), "values");
  check_refused({{"/time", '"' + std::string(limit::number_characters + 1, '1') + '"'}},
                "characters");
  check_refused({{"/claims/0/upper", R"("1e99999999999999999999")"}}, "exponent");
  check_refused({{"/radius", R"("1e999999")"}}, "size of a number");
  std::string wide = repeated(R"("1")", 1000);
  check_refused({{step + "curve/0", wide.insert(1, R"("1e-100000",)")}}, "all numbers together");
  check_refused({{"/problem/field/0/0/powers/x", R"("1001")"}}, "limit of 1000");
  check_refused({{"/degree", R"("1000001")"}}, "limit of 1000000");
  check_refused({{"/witness/precision", R"("1e9")"}}, "limit of");
  check_refused({{step + "curve/0", repeated(R"("1")", 100'000)}}, "a step: past the limit");
  check_refused({{"/degree", R"("1000000")"}, {"/witness/majorant/above/coefficients/1", R"("1")"}},
                "series: past the limit");
  check_refused({{"/degree", R"("1000000")"}, {"/witness/precision", R"("100000")"}},
                "past the limit on work");
}

TEST_CASE("too many variables, or too large a lift, are refused") {
  const auto with_variables = [](std::size_t n) {
    std::string names = R"(["x")";
    for (std::size_t i = 1; i < n; ++i) names += R"(,"x)" + std::to_string(i) + '"';
    return edited(
        sample("ball"),
        {{"/problem/variables", names + "]"},
         {"/problem/field", repeated(R"([{"coefficient": "1", "powers": {"x": "20"}}])", n)},
         {"/problem/initial", repeated(R"(["0", "1/2"])", n)},
         {"/order", R"("2")"},
         {"/claims/0/method", R"("fp-series")"}});
  };
  check_refused(with_variables(limit::variables + 1), "limit on variables");
  check_refused(with_variables(20), "quadratic lift");
}

}  // namespace
}  // namespace checker::test
