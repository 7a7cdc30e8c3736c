// The certificates of error() and flow(), and of problems with coefficients, forcing and norms.
#include <filesystem>

#include "certificate/json/json.hpp"
#include "certificate/support.hpp"

namespace carlcert::test {
namespace {

/// Nothing is missing, the checker accepts it, and it is read back whole.
std::string complete(const Certification& made, bool as_printed = true) {
  CAPTURE(made.missing, made.remarks);
  CHECK(made.missing.empty());
  if (as_printed) CHECK(made.remarks.empty());
  REQUIRE(verdict(made.text) == "valid");
  CHECK((cert::write(cert::read(made.text, "")) == made.text));
  return made.text;
}

/// The verdict with one number of a claim replaced.
std::string claiming_instead(const std::string& text, const std::string& place, const Rational& x) {
  return verdict(edited(text, {{"/claims/" + place, '"' + x.str() + '"'}}));
}

/// The certificate claims the printed ends, and no end can be moved past the other.
std::string check_error(const Problem& problem, int digits = 6) {
  const Options options{.digits = digits};
  const ErrorReport report = error(problem, options);
  std::string text = complete(certify(problem, report, options));
  const std::vector<std::pair<std::string, std::string>> ends = {
      {"0/lower", report.final.lower},
      {"1/upper", report.final.upper},
      {"2/upper", report.supremum.upper},
      {"3/lower", report.supremum.lower}};
  for (std::size_t k = 0; k < ends.size(); ++k) {
    CHECK(q(value_at(text, "/claims/" + ends[k].first)) == q(ends[k].second));
    CHECK(claiming_instead(text, ends[k].first, q(ends[k ^ 1U].second)) == "error");
  }
  return text;
}

std::string check_flow(const Problem& problem, int digits = 8) {
  const Options options{.digits = digits};
  const FlowReport report = flow(problem, options);
  std::string text = complete(certify(problem, report, options));
  for (std::size_t i = 0; i < report.state.size(); ++i) {
    const std::string side = "/claims/0/box/" + std::to_string(i);
    CHECK(q(value_at(text, side + "/0")) == q(report.state[i].lower));
    CHECK(q(value_at(text, side + "/1")) == q(report.state[i].upper));
  }
  return text;
}

/// Each proved method is claimed, within a factor, and cannot be claimed below the report.
std::string check_bounds(const Problem& problem, const std::string& factor = "1.0001") {
  Options options{.digits = 8, .methods = method_names()};
  std::erase(options.methods, "cauchy");
  const BoundReport report = bound(problem, options);
  std::string text = complete(certify(problem, report, options), false);
  int index = 0;
  for (const MethodBound& one : report.bounds) {
    if (one.status != Status::proved) continue;
    INFO(one.method);
    const std::string place = std::to_string(index++) + "/upper";
    CHECK(q(value_at(text, "/claims/" + place)) <= q(must(one.value).upper) * q(factor));
    CHECK(claiming_instead(text, place, q(must(one.value).lower) * q("0.999")) == "bound");
  }
  CHECK(index >= 2);
  return text;
}

TEST_CASE("the true error, by the lifted system and by the series", "[large]") {
  CHECK(value_at(check_error(van_der_pol("0.4", "3"), 15), "/witness/error/system") == "lifted");
  CHECK(value_at(check_error(van_der_pol("0.4", "10")), "/witness/error/system") == "series");
  check_error(
      observing(posed({"-x + x*y", "-y + x^3"}, {"0.3", "0.2"}, "3", "2"), "1 + x*y - y^3"));
  check_error(observing(posed({"-x + x*y", "-y + x^2"}, {"0.3", "0.2"}, "1", "9"), "y - x^2"), 4);
  check_error(posed({"cos(t)/10 - x + x^2/2"}, {"1/2"}, "1", "4"));
  check_error(posed({"-x + sqrt(2)*x^2"}, {"1/pi"}, "pi/2", "2"));
}

TEST_CASE("the error of the whole state") {
  const std::string norm = GENERATE("1", "2", "inf");
  check_error(in_norm(posed({"y + x^2", "-x + x*y"}, {"0.3", "0.1"}, "2", "1"), norm), 4);
}

TEST_CASE("an error that is 0") {
  for (const Problem& problem : {van_der_pol("0", "3"), posed({"1 - x"}, {"2"}, "1", "2"),
                                 posed({"-x"}, {"1"}, "pi", "2")}) {
    CHECK(value_at(complete(certify(problem, error(problem))), "/claims/0/upper") == "0");
  }
}

TEST_CASE("flows") {
  check_flow(van_der_pol("1"), 15);
  check_flow(van_der_pol("0"));
  check_flow(posed({"1", "x"}, {"0", "0"}, "2", "1"));
  check_flow(posed({"y", "-x"}, {"1/3", "0"}, "1", "1"));
  check_flow(posed({"-x + x^2"}, {"1/2"}, "inf", "1"));
  CHECK_THAT(statement_of(check_flow(posed({"-x + sin(2*pi*t)"}, {"sqrt(2)"}, "log(3)", "1"))),
             mentions("x(0) = sqrt(2)") && mentions("= pi\n") && mentions("t = log(3)"));
  CHECK_THAT(statement_of(check_flow(with_radius(van_der_pol("0.2"), "0.505"))),
             mentions("> 0.505"));
  CHECK_THAT(statement_of(check_flow(with_radius(van_der_pol("0.2"), "0.6"))), mentions("<= 0.6 "));
}

TEST_CASE("a state that ends at 0 is widened by the size of the whole") {
  const Problem problem = posed({"y", "-x"}, {"1", "0"}, "pi", "1");
  const std::string text = complete(certify(problem, flow(problem)), false);
  CHECK(q(value_at(text, "/claims/0/box/1/1")) < q("1e-8"));
  CHECK(claiming_instead(text, "0/box/1/1", q("-1e-30")) == "state");
}

TEST_CASE("over a box, the enclosures are nearly the printed ones") {
  Problem problem = posed({"-k*x + x^2"}, {"0.4..0.5"}, "1", "2");
  problem.parameters = {{"k", "[0.9, 1.1]"}};
  // x(1) = 1/(1/k + (1/x0 − 1/k)e^k) is largest, 0.30352…, at x0 = 1/2 and k = 0.9.
  std::string text = complete(certify(problem, flow(problem)), false);
  CHECK(q(value_at(text, "/claims/0/box/0/1")) < q("0.31"));
  CHECK(claiming_instead(text, "0/box/0/1", q("0.3032")) == "state");
  problem = posed({"x^2"}, {"0.4..0.5"}, "1", "1");  // The error is x0²/(1 − x0).
  text = complete(certify(problem, error(problem)), false);
  CHECK(q(value_at(text, "/claims/2/upper")) < q("0.51"));
  CHECK(q(value_at(text, "/claims/3/lower")) > q("0.49"));
}

TEST_CASE("safety verdicts") {
  Problem problem = posed({"y", "-x"}, {"0.9..1", "0"}, "2", "1");
  const auto asking = [&](const char* unsafe) {
    problem.unsafe = unsafe;
    // Wide enclosures leave the verdict to decide how fine the witness is.
    FlowReport report = flow(problem);
    report.state = {{"-2", "2"}, {"-2", "2"}};
    report.supremum = {"0", "2"};
    return statement_of(complete(certify(problem, report)));
  };
  CHECK_THAT(asking("x <= 0.5 & y >= -0.5"), mentions("- safe"));
  CHECK_THAT(asking("x^2 + y^2 >= 0.99 & x < 0"), mentions("- unsafe"));
  problem.time = "0";
  CHECK_THAT(asking("x >= 1.1"), mentions("- safe"));
}

TEST_CASE("a false verdict ends the search at once") {
  Problem problem = posed({"1"}, {"0..0.1"}, "2", "1");
  problem.unsafe = "x >= 1";
  FlowReport report = flow(problem);
  report.safety = SafetyReport{.status = SafetyStatus::safe};
  CHECK_THAT(certify(problem, report).missing.at(0), mentions("a solution breaks it"));
}

TEST_CASE("bounds with constants, parameters, time, forcing and norms") {
  CHECK_THAT(statement_of(check_bounds(
                 posed({"-x + x*y/sqrt(15)", "-pi*y + x^2"}, {"sqrt(2)/4", "0.2"}, "1/pi", "4"))),
             mentions("sqrt(15)"));
  check_bounds(posed({"-x + cos(t)*x^2"}, {"1/2"}, "1", "3"));
  check_bounds(posed({"cos(t)/10 - x + x^2/2"}, {"1/2"}, "1", "4"));
  check_bounds(posed({"-x + x^2/sqrt(2)"}, {"1/2"}, "inf", "3"));
  Problem uncertain = posed({"-k*x + k*x^2"}, {"1/4"}, "1/2", "3");
  uncertain.parameters = {{"k", "[0.9, 1.1]"}};
  check_bounds(uncertain, "1.01");
  for (const char* norm : {"1", "2", "inf"}) {
    Problem scaled = in_norm(van_der_pol("0.3", "4"), norm);
    scaled.scaling = {"1", "2"};
    check_bounds(scaled);
  }
}

TEST_CASE("a method without a witness is named, and the others are kept") {
  const Problem problem = van_der_pol("0.2");
  BoundReport report = bound(problem, {.methods = {"dyson", "majorant"}});
  report.bounds.at(1).value = Real{"1e-30", "1e-30"};
  const Certification made = certify(problem, report);
  REQUIRE(made.missing.size() == 1);
  CHECK_THAT(made.missing[0], mentions("majorant: "));
  CHECK(verdict(made.text) == "valid");
  CHECK(value_at(made.text, "/claims/0/method") == "dyson");
  CHECK(value_at(made.text, "/format") == "carlcert/1");

  const Problem forced = posed({"1 + x^2 - x^3"}, {"1"}, "2", "4");
  CHECK_THAT(certify(forced, bound(forced, {.methods = {"majorant"}})).missing.at(0),
             mentions("no rule past its blow-up"));
}

TEST_CASE("a search that is out of reach ends, and says so", "[large]") {
  const Problem problem = posed({"10*(y - x)", "x*(28 - z) - y", "x*y - 8*z/3"},
                                {"14.99..15.01", "15", "36"}, "5", "1");
  FlowReport report{.state = {{"-30", "30"}, {"-30", "30"}, {"0", "60"}}, .supremum = {"0", "60"}};
  const Certification made = certify(problem, report);
  CHECK(made.text.empty());
  CHECK_THAT(made.missing.at(0), mentions("the enclosures: "));
}

TEST_CASE("cauchy, on the last row of each of the paper's tables", "[large]") {
  const std::string time = "0.5";
  for (const Problem& problem :
       {van_der_pol(time),
        posed({"-2*x - y - x^3 - x*y^2", "x - 2*y - x^2*y - y^3"}, {"0.5", "0"}, time, "16")}) {
    const Options options{.methods = {"cauchy"}};
    const BoundReport report = bound(problem, options);
    const std::string text = complete(certify(problem, report, options), false);
    CHECK(q(value_at(text, "/claims/0/upper")) < q(must(report.bounds.at(0).value).upper) * 100);
  }
}

TEST_CASE("a violated theorem is an inequality about the true error") {
  Problem problem = posed({"-x + 10*y", "-2*y + x^2/10"}, {"0", "1/2"}, "2", "2");
  problem.theorems = {{.name = "lemma", .norm = "2", .bound = "T*D*norm2(F2)*norm2(x0)^(D + 1)"}};
  const std::string text =
      complete(certify(in_norm(problem, "2"), bound(in_norm(problem, "2"))), false);
  CHECK_THAT(statement_of(text), mentions("2-norm") && mentions("by more than 0.05."));
  CHECK_THAT(statement_of(certify(problem, bound(problem)).text), mentions("by more than 0.05."));
}

TEST_CASE("an audit's claims on the error") {
  const Problem problem = posed({"x^2"}, {"1/2"}, "1/2", "1");  // The error is 1/6.
  for (const char* quantity : {"error", "error.final"}) {
    for (const char* printed : {"0.167", "0.15"}) {
      const std::string text = certified(one_claim(problem, quantity, printed)).at(0).text;
      REQUIRE(verdict(text) == "valid");
      const int upper = std::string(quantity) == "error" ? 0 : 1;
      CHECK(q(value_at(text, "/claims/" + std::to_string(1 - upper) + "/lower")) > q("0.16"));
      CHECK(q(value_at(text, "/claims/" + std::to_string(upper) + "/upper")) < q("0.17"));
    }
  }
}

TEST_CASE("over a box, a claim on the final error is about the largest") {
  const Problem problem = posed({"x^2"}, {"0.3..0.5"}, "1/2", "2");  // It is 1/24.
  const std::string text = certified(one_claim(problem, "error.final", "0.0417")).at(0).text;
  REQUIRE(verdict(text) == "valid");
  CHECK(q(value_at(text, "/claims/0/upper")) < q("0.0417"));
  CHECK(q(value_at(text, "/claims/1/above")) > q("0.0416"));
}

TEST_CASE("every stored certificate is read whole") {
  int count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(CARLCERT_DATA "/certificates")) {
    if (entry.path().extension() != ".json") continue;
    INFO(entry.path());
    const std::string text = checker::test::file_text(entry.path());
    CHECK(verdict(cert::write(cert::read(text, ""))) == "valid");
    ++count;
  }
  CHECK(count >= 53);
}

}  // namespace
}  // namespace carlcert::test
