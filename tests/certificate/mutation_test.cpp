// Alters each field of real certificates. Whatever the checker still accepts must still be true,
// by the producer's integrator, which shares nothing with it.
#include <nlohmann/json.hpp>
#include <random>
#include <set>

#include "certificate/support.hpp"

namespace carlcert::test {
namespace {

// Not the checker's own type, whose optimized code the linker might replace by this file's.
using json = nlohmann::ordered_json;

std::string expression_of(const json& polynomial) {
  std::string text = "0";
  for (const json& term : polynomial) {
    text.append(" + (").append(term["coefficient"].get<std::string>()).append(")");
    for (const auto& power : term["powers"].items()) {
      text.append("*").append(power.key()).append("^").append(power.value().get<std::string>());
    }
  }
  return text;
}

/// These certificates have only functions of one operand.
std::string constant_of(const json& x) {
  return x.is_string() ? x.get<std::string>()
                       : x[0].get<std::string>() + "(" + constant_of(x[1]) + ")";
}

/// Their coefficients are constants, parameters, and linear in time.
Parameter parameter_of(const json& coefficient) {
  const std::string lower = constant_of(coefficient["start"][0]);
  const std::string upper = constant_of(coefficient["start"][1]);
  const std::string range = std::string("[").append(lower).append(", ").append(upper) + "]";
  const std::string linear = lower + " + t*(" + expression_of(coefficient["rate"]) + ")";
  return {coefficient["name"].get<std::string>(), lower == upper ? linear : range};
}

Problem problem_of(const json& certificate) {
  const json& given = certificate["problem"];
  Problem problem{.observable = expression_of(given["observable"]),
                  .time = constant_of(certificate["time"])};
  for (std::size_t i = 0; i < given["variables"].size(); ++i) {
    problem.variables.emplace_back(given["variables"][i].get<std::string>());
    problem.equations.emplace_back(expression_of(given["field"][i]));
    problem.initial.push_back(
        {constant_of(given["initial"][i][0]), constant_of(given["initial"][i][1])});
  }
  for (const json& k : given.value("coefficients", json::array()))
    problem.parameters.push_back(parameter_of(k));
  if (given.contains("norm")) {
    problem.norm = given["norm"].get<std::string>();
    problem.observable.reset();
  }
  if (certificate.contains("degree")) problem.degree = certificate["degree"].get<std::string>();
  return problem;
}

SafetyStatus safety_of(Problem problem, const json& unsafe) {
  std::string text;
  for (const json& one : unsafe) {
    text.append(text.empty() ? "" : " & ").append(expression_of(one.front()));
    text += one.contains("positive") ? " > 0" : " >= 0";
  }
  problem.unsafe = text;
  return must(flow(problem).safety).status;
}

bool in_order(const std::string& a, const std::string& b) {
  return b == "inf" || (a != "inf" && q(a) <= q(b));
}

bool allows(const json& claim, const Real& size) {
  if (claim.contains("above")) return !in_order(size.upper, claim["above"]);
  return claim.contains("lower") ? in_order(claim["lower"], size.upper)
                                 : in_order(size.lower, claim["upper"]);
}

/// Each claim must be consistent with an enclosure much narrower than the mutations.
void check_truth(const json& certificate) {
  Problem problem = problem_of(certificate);
  const bool from_point =
      std::all_of(problem.initial.begin(), problem.initial.end(),
                  [](const InitialValue& x) { return x.lower.value == must(x.upper).value; });
  const Options options{.digits = from_point ? 10 : 3};
  if (certificate.contains("radius"))
    CHECK(in_order(flow(problem, options).supremum.lower, certificate["radius"]));
  std::map<std::string, Real> errors;
  std::optional<ErrorReport> truth;
  for (const json& claim : certificate["claims"]) {
    INFO(claim.dump());
    const std::string method = claim.value("method", "");
    if (!claim.contains("quantity")) {
      // For a quadratic field, which these have, the fp bounds concern the truncation at N.
      const std::string degree = certificate[method.starts_with("fp") ? "order" : "degree"];
      problem.degree = degree;
      if (certificate["time"] == "inf") problem.time = "10";  // Well past the error's peak.
      if (!errors.contains(degree)) errors[degree] = error(problem, options).supremum;
      CHECK(in_order(errors[degree].lower, claim["upper"]));
    } else if (claim["quantity"] == "supremum") {
      CHECK(allows(claim, flow(problem, options).supremum));
    } else if (claim["quantity"] == "error" || claim["quantity"] == "final-error") {
      if (!truth) truth = error(problem, options);
      CHECK(allows(claim, claim["quantity"] == "error" ? must(truth).supremum : must(truth).final));
    } else if (claim["quantity"] == "state") {
      const std::vector<Real> state = flow(problem, options).state;
      for (std::size_t i = 0; i < state.size(); ++i) {
        CHECK((in_order(claim["box"][i][0], state[i].upper) &&
               in_order(state[i].lower, claim["box"][i][1])));
      }
    } else if (claim["quantity"] == "safe" || claim["quantity"] == "unsafe") {
      const SafetyStatus opposite =
          claim["quantity"] == "safe" ? SafetyStatus::unsafe : SafetyStatus::safe;
      CHECK(safety_of(problem, certificate["problem"]["unsafe"]) != opposite);
    } else {
      const HorizonReport report = horizon(problem, {.digits = 10, .methods = {method}});
      const Real time = must(report.horizons.at(0).value);
      CHECK((in_order(claim["lower"], time.upper) && in_order(time.lower, claim["upper"])));
    }
  }
}

/// The part removed, and for a number, two of its neighbours: one near and one far.
std::vector<std::string> replacements(const std::string& value, std::mt19937& random) {
  std::vector<std::string> texts = {""};
  if (value[0] != '"') return texts;
  const std::string inner = value.substr(1, value.size() - 2);
  const auto add = [&](const std::string& text) { texts.push_back(json(text).dump()); };
  if (const std::optional<Rational> x = Rational::parse(inner)) {
    const Rational nudge = pow(Rational(10), -1 - static_cast<long>(random() % 6));
    const Rational size = x->is_zero() ? 1 : *x;
    add((*x + size * nudge).str());
    add((*x - size * nudge).str());
    const std::vector<Rational> far = {-*x, *x * 2, *x / 2, *x + 1, *x - 1, 0};
    add(far[random() % far.size()].str());
  } else {
    for (const char* word : {"x", "y", "1", "dyson", "geometric"}) add(word);
  }
  return texts;
}

struct Tally {
  int rejected = 0;
  int accepted = 0;
  std::set<std::string> statements;
};

Tally mutate(const std::string& text, const std::string& under = "") {
  std::mt19937 random(7);
  Tally tally;
  for (const auto& [place, value] : checker::test::parts(text)) {
    if (!place.starts_with(under)) continue;
    for (const std::string& replacement : replacements(value, random)) {
      const std::string mutant = edited(text, {{place, replacement}});
      if (verdict(mutant) != "valid") {
        ++tally.rejected;
        continue;
      }
      ++tally.accepted;
      INFO(place << " = " << replacement);
      if (tally.statements.insert(statement_of(mutant)).second) check_truth(json::parse(mutant));
    }
  }
  return tally;
}

Problem predator(const std::string& x0) {
  return posed({"x/2 - x*y", "x*y - y/3"}, {x0, "0.4"}, "0.5", "3");
}

TEST_CASE("a mutant that is still accepted is still true", "[large]") {
  // With positive coefficients in one variable, the majorant is the true error, so little is spare.
  const auto claimed = [](const Problem& problem, const char* quantity, const char* printed) {
    return certified(one_claim(problem, quantity, printed)).at(0).text;
  };
  const std::vector<std::string> certificates = {
      certified(predator("0.6")),
      claimed(posed({"-x + x^2 + x^3"}, {"0.4"}, "1.5", "2"), "bound.majorant", "0.03"),
      claimed(observing(posed({"-x + x^2"}, {"0.5"}, "inf", "2"), "x + x^2"), "bound.majorant-2",
              "0.15"),
      claimed(posed({"x^2 - y", "-y"}, {"0.4..0.5", "0"}, "0.5", "2"), "radius", "0.68"),
      claimed(van_der_pol("1"), "radius", "0.755"),
      claimed(posed({"x^2"}, {"1/2"}, "1", "2"), "horizon.geometric", "1.0")};
  for (const std::string& text : certificates) {
    INFO(text);
    REQUIRE(verdict(text) == "valid");
    const Tally tally = mutate(text);
    CHECK(tally.rejected >= 100);
    CHECK(tally.statements.size() >= 5);
  }
}

TEST_CASE("a mutant of carlcert/2 that is still accepted is still true", "[large]") {
  const Options options{.digits = 2};
  Problem drifting = posed({"sqrt(2)*x"}, {"1/2"}, "1/4", "1");
  const auto flowing = [&](const char* unsafe) {
    drifting.unsafe = unsafe;
    return certify(drifting, flow(drifting, options), options).text;
  };
  const Problem normed = in_norm(posed({"y^2", "x*y"}, {"1/2", "1/3"}, "1/8", "1"), "2");
  std::vector<std::string> certificates = {flowing("x >= 0.72"), flowing("x > 0.71"),
                                           certify(normed, error(normed, options), options).text};
  for (const char* name : {"error", "forced", "circle"})
    certificates.push_back(checker::test::sample(name));
  std::string varying = checker::test::sample("varying");  // A parameter must not hide the time.
  for (auto at = varying.find(R"("t")"); at != std::string::npos; at = varying.find(R"("t")"))
    varying[at + 1] = 'k';
  certificates.push_back(varying);
  for (const std::string& text : certificates) {
    INFO(text);
    REQUIRE(verdict(text) == "valid");
    const Tally tally = mutate(text);
    CHECK(tally.rejected >= 100);
    CHECK(tally.statements.size() >= 3);
  }
}

TEST_CASE("no change to one field of the witness proves a false radius") {
  // The supremum is 0.662227…
  const std::string text = certified(one_claim(van_der_pol("0.4"), "radius", "0.6623"))[0].text;
  const Tally tally = mutate(edited(text, {{"/radius", R"("0.6622")"}}), "/witness");
  CHECK(tally.accepted == 0);
  CHECK(tally.rejected >= 100);
}

}  // namespace
}  // namespace carlcert::test
