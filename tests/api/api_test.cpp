#include <atomic>

#include "support/systems.hpp"

namespace carlcert::test {
namespace {

Claims error_claims(int count) {
  Claims claims;
  for (int k = 1; k <= count; ++k) {
    const Problem p = with(van_der_pol("1"),
                           {.time = Rational(1 + k % 5, 10).str(), .degree = std::to_string(k)});
    claims.claims.push_back({.id = std::to_string(k),
                             .problem = p,
                             .quantity = k % 2 == 0 ? "bound.dyson" : "horizon.geometric",
                             .printed = "0.561"});
  }
  return claims;
}

}  // namespace

TEST_CASE("threads change no result", "[threads]") {
  const AuditReport one = audit(error_claims(12));
  const AuditReport four = audit(error_claims(12), {.jobs = 4});
  CHECK(one.findings == four.findings);
  for (std::size_t i = 0; i < one.claims.size(); ++i) {
    CHECK(must(one.claims[i].value).upper == must(four.claims.at(i).value).upper);
  }
  const std::vector<Text> degrees{"2", "4", "6", "8", "10", "12"};
  const SweepReport swept = sweep(van_der_pol("0.4"), Axis::degree, degrees, true, {.jobs = 3});
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    const Problem alone = with(van_der_pol("0.4"), {.degree = degrees[i]});
    CHECK(must(swept.points.at(i).error).supremum.upper == error(alone).supremum.upper);
    CHECK(must(must(swept.points.at(i).bound).bounds.at(0).value).upper ==
          must(bound(alone).bounds.at(0).value).upper);
  }
}

TEST_CASE("cancelling keeps the verdicts reached", "[threads]") {
  std::atomic<int> polls = 0;
  const AuditReport whole = audit(error_claims(12), {.cancelled = [&] { return ++polls < 0; }});
  const int half = polls.exchange(0) / 2;
  const AuditReport part =
      audit(error_claims(12), {.jobs = 2, .cancelled = [&] { return ++polls > half; }});
  CHECK(part.interrupted);
  int reached = 0;
  for (std::size_t i = 0; i < whole.claims.size(); ++i) {
    if (part.claims.at(i).verdict == Verdict::undecided) continue;
    CHECK(part.claims[i].verdict == whole.claims[i].verdict);
    ++reached;
  }
  CHECK((0 < reached && reached < 12));
  CHECK_THROWS_AS(flow(lorenz("10"), {.cancelled = [] { return true; }}), Interrupted);
}

TEST_CASE("progress runs from 0 towards 1") {
  double furthest = -1;
  flow(lorenz("1"),
       {.progress = [&](const std::string&, double f) { furthest = std::max(furthest, f); }});
  CHECK((0.5 < furthest && furthest <= 1));
}

TEST_CASE("bad options and missing keys are refused") {
  const Problem p = van_der_pol("0.4");
  CHECK_THROWS_WITH(bound(p, {.digits = 0}), mentions("digits"));
  CHECK_THROWS_WITH(bound(p, {.digits = 1'001}), mentions("limit"));
  CHECK_THROWS_WITH(bound(p, {.jobs = 0}), mentions("jobs"));
  CHECK_THROWS_WITH(bound(p, {.methods = {"taylor"}}), mentions("majorant-2"));
  CHECK_THROWS_WITH(bound(with(p, {.budget = "1e30"})), mentions("limit"));
  CHECK_THROWS_WITH(lift(with(p, {.degree = "100000"})), mentions("limit"));
  CHECK_THROWS_AS(sweep(p, Axis::time, {}, false), InputError);
  CHECK_THROWS_AS(sample_norm(van_der_pol("inf"), 5), InputError);
  Problem bare = p;
  bare.degree.reset();
  CHECK_THROWS_WITH(bound(bare), mentions("no degree"));
}

TEST_CASE("the lifted matrices") {
  const LiftReport report =
      lift(problem({"3*x + y^2", "x - y - 2.2*x*y + x^2 + 1"}, {span("-1", "2"), {"3"}}, "1", "2"));
  CHECK(report.basis == std::vector<std::string>{"x", "y", "x^2", "x*y", "y^2"});
  CHECK(report.overflow == std::vector<std::string>{"x^3", "x^2*y", "x*y^2", "y^3"});
  std::vector<std::vector<Rational>> a(5, std::vector<Rational>(5));
  for (const MatrixEntry& e : report.a) a.at(e.row).at(e.column) = q(must(e.value.exact));
  CHECK(a == std::vector<std::vector<Rational>>{{3, 0, 0, 0, 1},
                                                {1, -1, 1, q("-2.2"), 0},
                                                {0, 0, 6, 0, 0},
                                                {1, 0, 1, 2, 0},
                                                {0, 2, 0, 2, -2}});
  CHECK(report.b.size() == 6);
  CHECK(report.constant.at(1).exact == "1");
  CHECK(report.initial_lower.at(2).exact == "0");
  CHECK(report.initial_upper.at(3).exact == "6");
}

TEST_CASE("samples of the norm stop at a blow-up") {
  const std::vector<NormSample> samples = sample_norm(problem({"-x^2"}, {{"-1"}}, "2"), 5);
  REQUIRE(samples.size() == 3);
  check_encloses(samples[2].norm, "5", 4);
}

}  // namespace carlcert::test
