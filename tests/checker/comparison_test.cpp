// The rules on tubes and majorants, at the places where dropping one half of a test would pass.
#include "checker/edits.hpp"
#include "support/catch.hpp"

namespace checker::test {
namespace {

/// x' = 0 from 0, with the given curve and error.
std::string at_rest(const std::string& curve, const std::string& error) {
  const std::string step = R"({"length": "1", "region": [["-1", "1"]], "curve": [)" + curve +
                           R"(], "error": [)" + error + "]}";
  return verdict(edited(sample("ball"), {{"/problem/field/0", "[]"},
                                         {"/problem/initial/0", R"(["0", "0"])"},
                                         {"/witness/pieces/0", R"({"steps": [)" + step + "]}"}}));
}

TEST_CASE("a defect counts in both directions, and an error is never negative") {
  for (const char* curve : {R"(["0", "0.1"])", R"(["0", "-0.1"])"}) {
    CHECK(at_rest(curve, R"(["0", "0.1"])") == "valid");
    CHECK(at_rest(curve, R"(["0", "0.099"])") == "defect");
  }
  CHECK(at_rest(R"(["0"])", R"(["0", "-0.1"])") == "defect region");
}

TEST_CASE("a radius above 1 enters each bound once more for a cubic field") {
  // x' = −x³/10 from 2, so h = 2, C₂ = 1/10, Θ = 1, R = 2, D = 3 and k_D = 1.
  const auto claiming = [](const std::string& method, const std::string& upper) {
    return verdict(
        edited(sample("ball"),
               {{"/problem/field/0", R"([{"coefficient": "-1/10", "powers": {"x": "3"}}])"},
                {"/problem/initial/0", R"(["2", "2"])"},
                {"/degree", R"("3")"},
                {"/radius", R"("2")"},
                {"/witness/pieces/0", R"({"steps": [], "trap": [["0", "2"]]})"},
                {"/claims/0", R"({"method": ")" + method + R"(", "upper": ")" + upper + R"("})"}}));
  };
  CHECK(claiming("dyson", "0.528") == "valid");
  CHECK(claiming("dyson", "0.5279") == "bound");
  CHECK(claiming("geometric-sum", "1.536") == "valid");
  CHECK(claiming("geometric-sum", "1.5359") == "bound");
  CHECK(claiming("geometric", "3.2") == "valid");
  CHECK(claiming("geometric", "3.1999") == "bound");
}

TEST_CASE("a zero pivot does not hide a larger eigenvalue") {
  CHECK(verdict(edited(sample("box"), {{"/witness/majorant-2/above/mu", R"("-2")"}})) == "norms");
}

TEST_CASE("a majorant with two terms rests on its tube, error included") {
  // The tube ends at 0.6640625 ± 0.033, and the first three terms add up to 0.65625.
  const std::string tube = sample("tube");
  const std::string above = "/witness/majorant/above/";
  const std::string text =
      edited(tube, {{"/claims", R"([{"method": "majorant", "upper": "0.0409"}])"},
                    {above + "mu", R"("1e-9")"},
                    {above + "coefficients", R"(["1", "1e-9"])"},
                    {above + "steps", value_at(tube, "/witness/escape/steps")}});
  CHECK(verdict(text) == "valid");
  CHECK(verdict(edited(text, {{"/claims/0/upper", R"("0.0408")"}})) == "bound");
  CHECK(verdict(edited(text, {{above + "steps/0/error/0/1", R"("0.02")"}})) == "defect");
  CHECK(verdict(edited(text, {{above + "times", R"(["0.51"])"}})) == "bound");
  CHECK(verdict(edited(text, {{above + "mu", R"("0")"}})) == "bound");
}

TEST_CASE("times may stop short of T only if the majorant never grows") {
  const auto from = [](const std::string& start) {
    return verdict(
        edited(sample("ball"),
               {{"/claims/0", R"({"method": "majorant", "upper": "9"})"},
                {"/witness/majorant",
                 R"({"scaling": ["1"], "above": {"mu": "-1", "coefficients": ["1"], "start": ")" +
                     start + R"("}})"}}));
  };
  CHECK(from("1") == "valid");
  CHECK(from("1.001") == "hypothesis");
}

TEST_CASE("a blow-up time includes what is left after the last step") {
  // x' = x² + x³ from 1 blows up at 1 − ln 2 = 0.30685281944...
  const std::string text = file_text(CARLCERT_DATA "/certificates/other/majorant-horizon.json");
  CHECK(verdict(edited(text, {{"/claims/0/upper", R"("0.3068528194")"}})) == "horizon-upper");
}

}  // namespace
}  // namespace checker::test
