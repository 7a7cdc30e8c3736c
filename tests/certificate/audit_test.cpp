// The certificates of an audit: what they claim, and that the checker accepts them.
#include <map>

#include "certificate/support.hpp"

namespace carlcert::test {
namespace {

/// The certificate of a single claim, which must be valid.
std::string audited(const Problem& problem, const std::string& quantity,
                    const std::string& printed) {
  const std::vector<ClaimCertificate> made = certified(one_claim(problem, quantity, printed));
  INFO(quantity << " = " << printed);
  REQUIRE(made.size() == 1);
  INFO(made[0].reason);
  REQUIRE(verdict(made[0].text) == "valid");
  return made[0].text;
}

TEST_CASE(
    "an audit's certificate claims the printed figure if it is safe, else the corrected one") {
  const Problem problem = with_radius(van_der_pol("0.4"), "0.72");
  CHECK(value_at(audited(problem, "bound.dyson", "6.31e-5"), "/claims/0/upper") == "6.31e-5");
  CHECK(value_at(audited(problem, "bound.dyson", "6.30e-5"), "/claims/0/upper") == "6.31e-5");
  for (const char* spelling : {"6.31×10⁻⁵", "+.631E-04", "1/15850"})
    audited(problem, "bound.dyson", spelling);
  audited(problem, "bound.dyson", "6.306864224151917605e-5");
  audited(van_der_pol("0.4"), "bound.majorant-2", "1.9188349724e-9");
  const std::string text =
      audited(with_radius(van_der_pol("0.2"), "0.505"), "bound.dyson", "6.92e-12");
  CHECK(value_at(text, "/claims/0/upper") == "9.06e-11");
  CHECK(value_at(text, "/claims/1/above") == "0.505");
  // The figure is the formula's exact value.
  audited(with_radius(posed({"x^2"}, {"1/2"}, "1/2", "3"), "0.7"), "bound.dyson", "0.0300125");
}

TEST_CASE("radii, confirmed and refuted") {
  const auto refutes = [](const Problem& problem, const std::string& radius) {
    return q(value_at(audited(problem, "radius", radius), "/claims/0/above")) == q(radius);
  };
  CHECK(refutes(van_der_pol("1"), "0.75500509388725061"));
  CHECK(refutes(van_der_pol("1"), "0.4"));
  CHECK(refutes(van_der_pol_box(), "0.7434"));
  CHECK(refutes(posed({"x^2"}, {"1"}, "inf", "2"), "1000"));
  CHECK(refutes(posed({"1 - (y - 1/3)^2", "0"}, {"0.5", "0..1"}, "1", "2"), "1.499"));
  CHECK(value_at(audited(posed({"1"}, {"0"}, "1", "2"), "radius", "1"), "/claims/0/upper") == "1");
  audited(posed({"x - x^3"}, {"0.1"}, "inf", "2"), "radius", "1");
}

TEST_CASE("horizons") {
  const auto check_horizon = [](const Problem& problem, const std::string& quantity,
                                const std::string& printed) {
    const std::string text = audited(problem, quantity, printed);
    const Rational lower = q(value_at(text, "/claims/0/lower"));
    const Rational upper = q(value_at(text, "/claims/0/upper"));
    CHECK(upper - lower < lower / 1000);
    CHECK(verdict(edited(text, {{"/claims/0/lower", '"' + upper.str() + '"'}})) == "horizon-lower");
    CHECK(verdict(edited(text, {{"/claims/0/upper", '"' + lower.str() + '"'}})) == "horizon-upper");
  };
  check_horizon(van_der_pol("1"), "transition", "0.4864");
  check_horizon(van_der_pol("1"), "horizon.geometric", "0.56180874547");
  check_horizon(van_der_pol("1"), "horizon.fp-backward", "0.561");
  check_horizon(van_der_pol("1"), "horizon.fp-series", "0.641");
  check_horizon(van_der_pol("1"), "horizon.majorant-2", "1.28");
  check_horizon(posed({"1 + x^2"}, {"0"}, "1", "2"), "transition", "1.0");
  check_horizon(posed({"-x + (1 + 1e-100)*x^2"}, {"1"}, "1", "2"), "transition", "230");
  check_horizon(van_der_pol_box(), "horizon.dyson", "0.5");
  check_horizon(posed({"x^2 + x^3"}, {"1"}, "1", "2"), "horizon.majorant", "0.3068");  // 1 − ln 2
  for (const char* quantity : {"transition", "horizon.geometric", "horizon.majorant"}) {
    const std::string text = audited(posed({"-x + x^2"}, {"1"}, "1", "2"), quantity, "inf");
    CHECK_THAT(statement_of(text), mentions("is infinite"));
  }
}

TEST_CASE("file names are safe and distinct") {
  Claims claims;
  for (const char* id : {"a/b", "A b", "../a/b", "///", "-T=0.4"}) {
    claims.claims.push_back(one_claim(van_der_pol("0.1"), "radius", "1").claims[0]);
    claims.claims.back().id = id;
  }
  std::string names;
  for (const ClaimCertificate& made : certified(claims)) names += made.file_name + " ";
  CHECK(names == "a_b.json A_b-2.json a_b-3.json claim.json T=0.4.json ");
}

TEST_CASE("the paper's audit is certified in full, whatever the number of jobs") {
  const Claims claims = load_claims(CARLCERT_DATA "/boreale-collodi.toml");
  const AuditReport report = audit(claims);
  const std::vector<ClaimCertificate> made = certificates(claims, report);
  const std::vector<ClaimCertificate> in_parallel = certificates(claims, report, {.jobs = 2});
  std::map<std::string, std::string> texts;
  for (std::size_t i = 0; i < made.size(); ++i) {
    INFO(made[i].id << " " << made[i].reason);
    CHECK(verdict(made[i].text) == "valid");
    CHECK(made[i].text == in_parallel.at(i).text);
    texts[made[i].id] = made[i].text;
  }
  for (const ClaimResult& claim : report.claims) {
    const bool certifiable = claim.quantity.starts_with("bound.") || claim.quantity == "radius" ||
                             claim.quantity.starts_with("horizon.") ||
                             claim.quantity == "transition";
    INFO(claim.id);
    if (claim.verdict == Verdict::confirmed) CHECK(texts.contains(claim.id) == certifiable);
  }
}

}  // namespace
}  // namespace carlcert::test
