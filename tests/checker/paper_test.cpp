// The checker's formulas against the paper's entries, computed apart at 60 digits.
#include "checker/edits.hpp"
#include "support/catch.hpp"

namespace checker::test {
namespace {

/// The entry's certificate must prove the value raised by one in its last digit, and not the value.
void check_entry(const std::string& entry, const std::string& chopped, const std::string& raised) {
  INFO(entry);
  const std::string text =
      file_text(CARLCERT_DATA "/certificates/boreale-collodi/" + entry + ".json");
  CHECK(verdict(text) == "valid");
  CHECK(verdict(edited(text, {{"/claims/0/upper", '"' + raised + '"'}})) == "valid");
  CHECK(verdict(edited(text, {{"/claims/0/upper", '"' + chopped + '"'}})) == "bound");
}

TEST_CASE("the paper's certificates prove its formulas' values, and no less") {
  check_entry("vdp_T=0.4_dyson", "6.30686422415e-5", "6.30686422416e-5");
  check_entry("vdp_T=0.5_dyson", "0.0331723134582", "0.0331723134583");
  check_entry("vdp_T=0.4_geometric", "5.42741761406e-4", "5.42741761407e-4");
  check_entry("vdp_T=0.5_geometric", "0.952444830750", "0.952444830751");
  check_entry("vdp_T=0.4_fp-backward", "0.0172938070738", "0.0172938070739");
  check_entry("vdp_T=0.2_fp-series", "1.37696920651e-5", "1.37696920652e-5");
  check_entry("sl_T=0.2_dyson", "3.15065536161e-7", "3.15065536162e-7");
  check_entry("sl_T=0.4_dyson", "2.37615805259e-4", "2.37615805260e-4");
  check_entry("sl_T=0.5_dyson", "2.57647909484e-3", "2.57647909485e-3");
  check_entry("sl_T=0.2_geometric", "4.24015712330e-6", "4.24015712331e-6");
  check_entry("sl_T=0.4_geometric", "6.07335940454e-3", "6.07335940455e-3");
  check_entry("sl_T=0.5_geometric", "0.0478954545766", "0.0478954545767");
  check_entry("sl_T=0.5_fp-backward", "0.150894867617", "0.150894867618");
  check_entry("sl_T=0.2_fp-series", "2.02653211861", "2.02653211862");
}

TEST_CASE("the entries that rest on a false radius are certified only as corrected") {
  check_entry("vdp_T=0.2_dyson", "9.05e-11", "9.06e-11");
  for (const char* method : {"dyson", "geometric", "fp-backward"}) {
    const std::string text = file_text(CARLCERT_DATA "/certificates/boreale-collodi/vdp_T=0.2_" +
                                       std::string(method) + ".json");
    CHECK(verdict(text) == "valid");
    CHECK(verdict(edited(text, {{"/radius", R"("0.505")"}})) == "radius");
  }
}

}  // namespace
}  // namespace checker::test
