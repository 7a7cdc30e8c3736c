// Each rule has certificates that it alone rejects. The samples are small enough to check by hand:
// `tube` is x' = x², whose solution from 1/2 is 1/(2 − t).
#include "checker/edits.hpp"
#include "support/catch.hpp"

namespace checker::test {
namespace {

using carlcert::test::mentions;

std::string after(const std::string& name, const Edits& edits) {
  return verdict(edited(sample(name), edits));
}

std::string in_step(const std::string& key) { return "/witness/pieces/0/steps/0/" + key; }

/// The verdict on a sample whose only claim is the given one.
std::string claiming(const std::string& name, const std::string& claim, Edits edits = {}) {
  edits.emplace_back("/claims", "[{" + claim + "}]");
  return after(name, edits);
}

std::string bounding(const std::string& method, const std::string& upper, const Edits& edits = {}) {
  return claiming("tube", R"("method": ")" + method + R"(", "upper": ")" + upper + '"', edits);
}

std::string timing(const std::string& method, const std::string& lower, const std::string& upper,
                   const Edits& edits = {}) {
  const std::string what =
      method.empty() ? R"("transition")" : R"("horizon", "method": ")" + method + '"';
  return claiming(
      "tube",
      R"("quantity": )" + what + R"(, "lower": ")" + lower + R"(", "upper": ")" + upper + '"',
      edits);
}

TEST_CASE("the samples are valid") {
  for (const char* name : {"ball", "tube", "box"}) CHECK(verdict(sample(name)) == "valid");
}

TEST_CASE("rule link") {
  CHECK(after("tube", {{in_step("curve/0/0"), R"("0.49999")"}}) == "link");
  CHECK(after("tube", {{"/witness/escape/steps/0/curve/0/0", R"("0.50001")"}}) == "link");
  // A second step must hold the first one's error too: it ends at 0.6640625 ± 0.033.
  const auto second = [](const std::string& error) {
    return after("tube",
                 {{"/witness/escape/steps/1", R"({"length": "1e-3", "curve": [["0.6640625"]],
        "region": [["0.6", "0.8"]], "error": [[")" +
                                                  error + R"(", "1e-3"]]})"},
                  {"/claims/2", ""}});
  };
  CHECK(second("0.033") == "valid");
  CHECK(second("0.0329") == "link");
}

TEST_CASE("rule region") {
  CHECK(after("tube", {{in_step("region/0/1"), R"("0.6970625")"}}) == "region");
  CHECK(after("tube", {{in_step("region/0/1"), R"("0.6970626")"}}) == "valid");
  CHECK(after("tube", {{in_step("region/0/0"), R"("0.5")"}}) == "region");
}

TEST_CASE("rule defect") {
  CHECK(after("tube", {{in_step("error/0/1"), R"("0.031")"}}) == "defect");
  CHECK(after("tube", {{in_step("region/0/1"), R"("0.72")"}}) == "defect");
  CHECK(after("tube", {{in_step("length"), R"("0.51")"}}) == "defect");
  CHECK(after("tube", {{in_step("curve/0"), R"(["1/2", "0.16"])"}}) == "defect");
}

TEST_CASE("off the diagonal, the Jacobian counts by its absolute value") {
  // x' = −y and y' = 0 with |y| ≤ 1/2, so the error of x grows at the rate 1/2.
  const auto growing = [](const std::string& rate) {
    return claiming("box", R"("quantity": "supremum", "upper": "1")",
                    {{"/problem/field", R"([[{"coefficient": "-1", "powers": {"y": "1"}}], []])"},
                     {"/problem/initial", R"([["0", "0"], ["-1/2", "1/2"]])"},
                     {"/time", R"("1")"},
                     {"/witness", R"({"pieces": [{"steps": [{"length": "1", "curve": [["0"], ["0"]],
            "region": [["-1", "1"], ["-1", "1"]], "error": [["0", ")" +
                                      rate + R"("], ["1/2"]]}]}]})"}});
  };
  CHECK(growing("1/2") == "valid");
  CHECK(growing("0.499") == "defect");
}

TEST_CASE("rule radius") {
  CHECK(after("tube", {{"/radius", R"("0.6970625")"}}) == "valid");
  CHECK(after("tube", {{"/radius", R"("0.6970624")"}}) == "radius");
  CHECK(after("ball", {{"/witness/pieces/0/ball", R"("0.51")"}}) == "radius");
  CHECK(after("box", {{"/witness/pieces/2/trap/0/1", R"("0.51")"}}) == "radius");
  CHECK(after("ball",
              {{"/radius", R"("0.49")"}, {"/time", R"("0")"}, {"/witness/pieces/0/ball", ""}}) ==
        "radius");
}

TEST_CASE("an interior extremum needs a cut, and every part is tested") {
  // x' = ±4y and y' = −1 from (0, 1), so |x| = 4t − 2t² peaks at 2.
  const std::string sign = GENERATE("", "-");
  const std::string other = sign.empty() ? "-" : "";
  const auto within = [&](const std::string& radius, const std::string& cuts) {
    return claiming(
        "box", R"("quantity": "supremum", "upper": "2")",
        {{"/problem/field", R"([[{"coefficient": ")" + sign + R"(4", "powers": {"y": "1"}}],
                              [{"coefficient": "-1", "powers": {}}]])"},
         {"/problem/initial", R"([["0", "0"], ["1", "1"]])"},
         {"/time", R"("2")"},
         {"/radius", radius},
         {"/witness", R"({"pieces": [{"steps": [{"length": "2", "error": [["0"], ["0"]],
            "curve": [["0", ")" +
                          sign + R"(8", ")" + other + R"(8"], ["1", "-2"]],
            "region": [["-5", "5"], ["-2", "2"]], "cuts": )" +
                          cuts + "}]}]}"}});
  };
  CHECK(within(R"("2")", R"(["1/2"])") == "valid");
  CHECK(within(R"("2")", "[]") == "radius");
  CHECK(within(R"("1.99")", R"(["1/8", "1/4"])") == "radius");
  CHECK(within(R"("1.99")", R"(["1/4", "3/4"])") == "radius");
}

TEST_CASE("rule time") {
  CHECK(after("tube", {{in_step("length"), R"("0.499")"}}) == "time");
  CHECK(after("ball", {{"/witness/pieces/0/ball", ""}}) == "time");
  CHECK(after("box", {{"/witness/pieces/2/trap", ""}}) == "time");
}

TEST_CASE("rule ball") {
  CHECK(after("ball", {{"/witness/pieces/0/ball", R"("0.49")"}}) == "ball");
  const auto of_radius = [](const std::string& r, const Edits& more = {}) {
    Edits edits = {{"/radius", r}, {"/witness/pieces/0/ball", r}};
    edits.insert(edits.end(), more.begin(), more.end());
    return claiming("ball", R"("quantity": "supremum", "upper": "2")", edits);
  };
  CHECK(of_radius(R"("1")") == "valid");
  CHECK(of_radius(R"("1.001")") == "ball");
  CHECK(of_radius(R"("1.001")", {{"/problem/field/0/1/coefficient", R"("-1")"}}) == "ball");
  CHECK(of_radius(R"("1")",
                  {{"/problem/field/0/2", R"({"coefficient": "-1e-9", "powers": {}})"}}) == "ball");
}

TEST_CASE("rule trap") {
  CHECK(after("box", {{"/witness/pieces/2/trap/1/1", R"("0.39")"}}) == "trap");
  CHECK(after("box", {{"/witness/pieces/2/trap/0/1", R"("1/3")"}}) == "valid");
  CHECK(after("box", {{"/witness/pieces/2/trap/0/1", R"("0.333")"}}) == "trap");
  CHECK(after("box", {{"/witness/pieces/2/trap/1/0", R"("-0.01")"}}) == "trap");
}

TEST_CASE("rule cover") {
  CHECK(after("box", {{"/witness/pieces/2", ""}}) == "cover");
  CHECK(after("box", {{"/witness/pieces/3", R"({"steps": [], "ball": "1/2"})"}}) == "cover");
  CHECK(after("box", {{"/witness/pieces/0/at", R"("0.31")"}}) == "cover");
  CHECK(after("ball", {{"/witness/pieces", "[]"}}) == "cover");
  CHECK(after("box", {{"/witness/pieces/0/at", R"("-0.01")"}}) == "trap");
}

TEST_CASE("rule assumption") {
  const std::string text = edited(sample("ball"), {{"/witness", R"({"assume": "radius"})"}});
  CHECK(verdict(text) == "assumption");
  CHECK(verdict(text, true) == "valid");
  CHECK(verdict(edited(text, {{"/radius", R"("0.4")"}}), true) == "radius");
  CHECK_THAT(statement_of(text), mentions("ASSUMING, without proof, that every solution exists"));
}

TEST_CASE("rule escape") {
  CHECK(after("tube", {{"/witness/escape/point/0", R"("0.5001")"},
                       {"/witness/escape/steps/0/curve/0/0", R"("0.5001")"}}) == "escape");
}

TEST_CASE("rule supremum") {
  CHECK(after("tube", {{"/claims/1/upper", R"("0.699")"}}) == "supremum");
  CHECK(after("tube", {{"/claims/2/above", R"("0.6310625")"}}) == "supremum");
  CHECK(after("tube", {{"/time", R"("0.499")"}, {"/claims/4", ""}}) == "supremum");
  CHECK(claiming("ball", R"("quantity": "supremum", "above": "0.499")") == "valid");
  CHECK(claiming("ball", R"("quantity": "supremum", "above": "1/2")") == "supremum");
  CHECK(claiming("ball", R"("quantity": "supremum", "upper": "1")",
                 {{"/radius", ""}, {"/witness", "{}"}}) == "supremum");
}

TEST_CASE("rule hypothesis") {
  const Edits no_radius = {{"/radius", ""}, {"/witness/pieces", ""}};
  for (const char* method : {"dyson", "geometric-sum", "geometric", "fp-backward"}) {
    CHECK(bounding(method, "1", no_radius) == "hypothesis");
  }
  for (const char* method : {"geometric-sum", "geometric", "fp-backward", "fp-series"}) {
    CHECK(bounding(method, "1", {{"/problem/observable/0/powers/x", R"("2")"}}) == "hypothesis");
  }
  CHECK(bounding("majorant-2", "1") == "hypothesis");
  CHECK(bounding("majorant", "1", {{"/witness/majorant/above/times", R"(["0.49"])"}}) ==
        "hypothesis");
  CHECK(bounding("fp-series", "1e9", {no_radius[0], no_radius[1], {"/time", R"("2")"}}) ==
        "hypothesis");
  CHECK(after("ball", {{"/problem/field/0/2", R"({"coefficient": "1e-9", "powers": {}})"}}) ==
        "hypothesis");
  // Here ρ = 1 exactly, and then Rρ = 1 exactly.
  const std::string geometric = R"("method": "geometric", "upper": "1e9")";
  CHECK(claiming("ball", geometric, {{"/time", R"("inf")"}}) == "hypothesis");
  CHECK(claiming("ball", geometric,
                 {{"/time", R"("inf")"}, {"/problem/field/0/1/coefficient", R"("2")"}}) ==
        "hypothesis");
}

TEST_CASE("rule bound decides each formula exactly when it is rational") {
  // ρ = 1/2, R = 7/10, q = 1/4 and D = N = 3. The majorant is the true error.
  const std::vector<std::vector<std::string>> values = {
      {"dyson", "0.0300125", "0.0300124"},       {"geometric-sum", "0.0300125", "0.0300124"},
      {"geometric", "0.060025", "0.0600249"},    {"fp-backward", "0.0300125", "0.0300124"},
      {"fp-series", "1/96", "0.01041666666666"}, {"majorant", "1/96", "0.01041666666666"}};
  for (const auto& row : values) {
    INFO(row[0]);
    CHECK(bounding(row[0], row[1]) == "valid");
    CHECK(bounding(row[0], row[2]) == "bound");
    CHECK(bounding(row[0], row[1], {{"/problem/observable/0/coefficient", R"("-1.001")"}}) ==
          "bound");
  }
  // (1 − 1/e)⁴/32 = 0.00498941562974...
  CHECK(after("ball", {{"/claims/0/upper", R"("0.0049894157")"}}) == "valid");
  CHECK(after("ball", {{"/claims/0/upper", R"("0.0049894156")"}}) == "bound");
}

TEST_CASE("a bound of zero needs a reason") {
  const Edits bare = {{"/radius", ""}, {"/witness", "{}"}};
  const auto zero = [&](Edits edits) {
    edits.insert(edits.end(), bare.begin(), bare.end());
    return bounding("dyson", "0", edits);
  };
  const Edits::value_type quartic = {"/problem/observable/0/powers/x", R"("4")"};
  CHECK(zero({}) == "hypothesis");
  CHECK(zero({{"/time", R"("0")"}}) == "valid");
  CHECK(zero({{"/time", R"("0")"}, quartic}) == "hypothesis");
  CHECK(zero({{"/problem/initial/0", R"(["0", "0"])"}, quartic}) == "valid");
  CHECK(zero({{"/problem/initial/0", R"(["-1", "0"])"}}) == "hypothesis");
  CHECK(zero({{"/problem/field/0/0/powers/x", R"("1")"}, {"/time", R"("inf")"}}) == "valid");
}

TEST_CASE("a majorant at or past its blow-up bounds nothing") {
  for (const char* time : {R"(["2"])", R"(["3"])"}) {
    CHECK(bounding("majorant", "1e9", {{"/witness/majorant/above/times", time}}) == "bound");
  }
}

TEST_CASE("rule norms") {
  const auto majorant = [](const std::string& key, const std::string& value) {
    return bounding("majorant", "1", {{"/witness/majorant/" + key, value}});
  };
  CHECK(majorant("above/mu", R"("-1e-9")") == "norms");
  CHECK(majorant("above/coefficients", R"(["0.999"])") == "norms");
  CHECK(majorant("above/coefficients", "[]") == "norms");
  CHECK(majorant("above/start", R"("0.499")") == "norms");
  CHECK(majorant("below/mu", R"("1e-9")") == "norms");
  CHECK(majorant("below/coefficients", R"(["1", "1e-9"])") == "norms");
  CHECK(majorant("below/start", R"("0.501")") == "norms");
  CHECK(majorant("scaling/0", R"("2")") == "norms");
  // The Euclidean constants are −3/2, √(1/2), 1 and 1/2.
  CHECK(after("box", {{"/witness/majorant-2/above/mu", R"("-1.501")"}}) == "norms");
  CHECK(after("box", {{"/witness/majorant-2/above/coefficients/0", R"("0.7072")"}}) == "valid");
  CHECK(after("box", {{"/witness/majorant-2/above/coefficients/0", R"("0.7071")"}}) == "norms");
  CHECK(after("box", {{"/witness/majorant-2/above/start", R"("0.499")"}}) == "norms");
}

TEST_CASE("rules horizon-lower and horizon-upper") {
  CHECK(timing("", "1.001", "2") == "horizon-lower");
  CHECK(timing("", "inf", "inf") == "horizon-lower");
  CHECK(timing("", "0", "0.999") == "horizon-upper");
  for (const char* method : {"fp-series", "majorant"}) {
    CHECK(timing(method, "2", "2") == "valid");
    CHECK(timing(method, "2.001", "inf") == "horizon-lower");
    CHECK(timing(method, "0", "1.999") == "horizon-upper");
  }
  for (const char* method : {"geometric", "fp-backward"}) {
    CHECK(timing(method, "0.501", "inf") == "horizon-lower");  // R is proved up to 1/2 only.
    CHECK(timing(method, "0", "1.585") == "valid");            // 1/0.6310625 = 1.5846...
    CHECK(timing(method, "0", "1.584") == "horizon-upper");
    CHECK(timing(method, "1/2", "inf", {{"/radius", R"("2.001")"}}) == "horizon-lower");
  }
  CHECK(timing("majorant", "0", "9", {{"/witness/majorant/below", ""}}) == "horizon-upper");
  // ρ tends to 1 without reaching it.
  CHECK(claiming("ball", R"("quantity": "transition", "lower": "inf", "upper": "inf")") == "valid");
}

TEST_CASE("the statement is complete") {
  CHECK(statement_of(sample("box")) == R"(For the system
    x' = -2*x + x*y + y
    y' = -2*y - y^3
with the initial set
    x(0) in [-3/10, 3/10]
    y(0) in [0, 2/5]
and the observable g = 2*x,
it is proved that:
  - every solution exists on [0, inf) with max |x_i(t)| <= 1/2.
  - majorant-2: for every solution and every t in [0, inf), g differs from its Carleman truncation of degree D = 3 by at most 0.63.
)");
  const Edits lifted = {{"/claims/0/method", R"("fp-series")"}, {"/order", R"("2")"}};
  CHECK_THAT(statement_of(edited(sample("box"), lifted)),
             mentions("N = 2 of the quadratic lift (another"));
  CHECK_THAT(statement_of(edited(sample("ball"), lifted)),
             mentions("N = 2 (another approximation"));
}

}  // namespace
}  // namespace checker::test
