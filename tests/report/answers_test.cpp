// Theorems, norms, safety, rates and varying entries, in each format that shows them.
#include "report/text/answers.hpp"

#include "report/documents/documents.hpp"
#include "report/documents/json.hpp"
#include "report/documents/matrix_market.hpp"
#include "report/number.hpp"
#include "report/plots/figures.hpp"
#include "report/samples.hpp"
#include "report/shortfall.hpp"
#include "support/catch.hpp"

namespace carlcert::report {

using test::exactly;
using test::mentions;
using test::must;
using test::occurrences;

TEST_CASE("every format of an audit shows a theorem with its source and counterexample") {
  AuditReport audit = test::sample_audit();
  audit.claims[1].theorem = test::sample_theorem();
  for (const std::string& text : {readable(audit, {.width = 300}), markdown(audit), latex(audit),
                                  junit(audit), html(audit, {}), csv(audit)}) {
    for (const char* part : {"violated", "0.2193", "Somebody", "x = 0.5, k = 1/3"}) {
      CHECK_THAT(text, mentions(part));
    }
  }
  CHECK_THAT(latex(audit), mentions("Somebody \\& co."));
  CHECK_THAT(json(audit), mentions(R"("status": "violated")"));
}

TEST_CASE("an audit says which formula or norm a claim is about") {
  AuditReport audit = test::sample_audit();
  audit.claims[1].quantity = "T*";
  CHECK(occurrences(readable(audit, {}), "Quantities") == 0);
  audit.claims[0].norm = "1";
  audit.claims[1].quantity = "norm2(F2)/2";
  for (const std::string& text :
       {readable(audit, {}), markdown(audit), latex(audit), junit(audit), html(audit, {})}) {
    CHECK_THAT(text, mentions("norm2"));
    CHECK_THAT(text, mentions("in the 1-norm"));
  }
}

TEST_CASE("a readable bound names its ties, its norm, its parameters and its theorems") {
  BoundReport bound = test::sample_bound();
  bound.tied = {"a", "b"};
  bound.theorems = {test::sample_theorem()};
  const Subject subject{
      .norm = "inf", .time = "pi/16", .uncertain = {{"k", "[0.9, 1.1]", {"0.9", "1.1"}}}};
  const std::string text = readable(bound, subject, {.width = 200});
  CHECK_THAT(text,
             mentions("in the state's ∞-norm over [0, pi/16]\nIt covers every k in [0.9, 1.1]."));
  CHECK_THAT(text, mentions("is majorant, tied with a and b: "));
  CHECK_THAT(text, mentions("Theorem lemma is violated"));
  CHECK_THAT(text, mentions("  true error at T, 2-norm  0.21930[7,8]\n"));
  CHECK_THAT(json(bound, subject), mentions(R"("observable": null)"));
}

TEST_CASE("a horizon that is only a lower end says so, and is rounded down") {
  const HorizonReport horizons{
      .horizons = {{"a", Status::proved, Real{"1.8999", "inf", std::nullopt, false}},
                   {"b", Status::proved, Real{"inf", "inf"}}}};
  CHECK_THAT(readable(horizons, {}, {.digits = 3}), mentions("≥ 1.89\n"));
  CHECK_THAT(readable(horizons, {}, {}), mentions("A lower end"));
  CHECK(occurrences(json(horizons, {}), R"("lower_end": true)") == 1);
}

TEST_CASE("each safety verdict is told with what it rests on") {
  const Subject subject{.unsafe = "x >= 3"};
  FlowReport flow{.time = exactly("7"), .variables = {"x"}};
  flow.safety = {SafetyStatus::safe};
  CHECK_THAT(readable(flow, subject, {}), mentions("Safe: no solution reaches x >= 3 on [0, 7]."));
  flow.safety = {SafetyStatus::unsafe, {exactly("1.5")}, exactly("2"), {{"k", exactly("4")}}};
  CHECK_THAT(readable(flow, subject, {}), mentions("from x = 1.5, k = 4 has x >= 3 at t = 2."));
  flow.safety = {.reason = "it touches"};
  CHECK_THAT(readable(flow, subject, {}), mentions("undecided whether"));
  CHECK(shortfall(flow) == "safety is undecided: it touches");
}

TEST_CASE("a sweep marks a violated theorem, and leaves out one that does not apply") {
  BoundReport bound = test::sample_bound();
  bound.theorems = {test::sample_theorem(), test::sample_theorem()};
  bound.theorems[1].name = "other";
  bound.theorems[1].status = TheoremStatus::inapplicable;
  bound.bounds.push_back({"cauchy", Status::proved, exactly("3")});
  const Sweeps sweeps{{{"", {Outcome::refuted, Axis::degree, {{"16", bound}}}}}};
  CHECK_THAT(readable(sweeps, {}, {}), mentions("0.05!     0.219308"));
  CHECK_THAT(csv(sweeps), mentions(",majorant,reason,cauchy,theorem.lemma,theorem.lemma.status,"));
  CHECK_THAT(csv(sweeps), mentions(",3,0.05,violated,0.219308,,inapplicable,"));
  const std::string plot = svg(sweep_figure(sweeps, {}));
  for (const char* entry : {">theorem.lemma<", ">violated<", ">true error at T, 2-norm<"}) {
    CHECK_THAT(plot, mentions(entry));
  }
  CHECK(occurrences(plot, "theorem.other") == 0);
}

TEST_CASE("a rate is enclosed, also past the range of a double") {
  const auto point = [](long degree, const char* value) {
    return SweepPoint{
        .bound = BoundReport{.degree = degree, .bounds = {{"m", Status::proved, exactly(value)}}}};
  };
  SweepRun run{.report = {.points = {point(200, "3e-40200")}}, .halved = {point(100, "3e-40100")}};
  const Real rate = round_outward(must(read_quantity(run, 0, "m")).value, 15);
  CHECK(rate.lower == "0.0999999999999999");
  CHECK(rate.upper == "0.100000000000001");
  run.halved = {point(100, "0")};
  CHECK_FALSE(read_quantity(run, 0, "m"));
  run.halved = run.report.points;
  CHECK_FALSE(read_quantity(run, 0, "m"));
  run.report.points = {point(400, "-1")};
  CHECK_FALSE(read_quantity(run, 0, "m"));
}

TEST_CASE("an entry that varies is never written as a number") {
  const MatrixEntry forcing{0, 0, exactly("7"), "-cos(t) + 8", true};
  const LiftReport lift{.degree = 1,
                        .basis = {"x"},
                        .overflow = {"x^2"},
                        .a = {forcing},
                        .b = {{0, 0, {"-1.42", "-1.41"}, "-sqrt(2)"}},
                        .constant = {exactly("7")},
                        .observable = {exactly("1")},
                        .initial_lower = {{"3.14", "3.15"}},
                        .initial_upper = {{"6.28", "6.29"}},
                        .constant_entries = {forcing}};
  CHECK_THAT(readable(lift, {}, {}),
             mentions("[3.14, 6.29]  (-cos(t) + 8)*x + (-cos(t) + 8) + {-sqrt(2)*x^2}"));
  CHECK(occurrences(json(lift, {}), "at_zero") == 2);
  CHECK(occurrences(json(lift, {}), R"("value")") == 1);
  const std::vector<NamedText> files = matrix_market(lift);
  CHECK(files.at(0).text.ends_with("\n1 1 nan\n"));
  CHECK(files.at(1).text.ends_with("\n1 1 -1.41\n"));
  CHECK(files.at(2).text.ends_with("\n1 1\nnan\n"));
  CHECK(files.at(3).text.ends_with("\n1 2\n3.14\n6.28\n"));
  CHECK(files.back().text.ends_with("\nA.mtx,1,1,(-cos(t) + 8)\nconstant.mtx,1,1,(-cos(t) + 8)\n"));
}

TEST_CASE("a flowpipe's polygons all turn one way, and a set that is not drawn is named") {
  const FlowpipeSegment left{exactly("0"), {{0, 0}, {1, 0}, {0, 1}}};
  const FlowpipeSegment right{exactly("0"), {{0, 1}, {1, 0}, {0, 0}}};
  const auto plot = [](const Flowpipe& flowpipe) {
    return svg(flowpipe_figure(flowpipe, FlowReport{.time = exactly("1")}, {.unsafe = "z > 1"}));
  };
  CHECK(plot({{"x", "y"}, {left}}) == plot({{"x", "y"}, {right}}));
  CHECK_THAT(plot({{"x", "y"}, {left}}), mentions("z &gt; 1 is not drawn"));
  CHECK_THAT(plot({{"x", "y"}, {left}, {right.corners}}), mentions(">unsafe set: z &gt; 1<"));
}

}  // namespace carlcert::report
