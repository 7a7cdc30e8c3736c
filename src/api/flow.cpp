#include "api/call.hpp"
#include "bounds/question.hpp"
#include "bounds/reporting.hpp"
#include "flow/solutions/safety.hpp"
#include "language/resolve.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {
namespace {

SafetyReport to_report(const Safety& safety, const Ivp& ivp, int digits) {
  SafetyReport report{.reason = safety.reason};
  if (safety.reached == Truth::no) report.status = SafetyStatus::safe;
  if (safety.reached != Truth::yes) return report;
  report.status = SafetyStatus::unsafe;
  const auto real = [&](const Constant& x) { return to_real(x.value().enclosure(), digits); };
  report.time = real(safety.time);
  for (int j = 0; j < ivp.unknowns(); ++j) {
    if (j < ivp.states()) {
      report.initial.push_back(real(safety.start[j]));
    } else if (const Coefficient& k = ivp.coefficients[j - ivp.states()];
               k.kind == Coefficient::Kind::parameter) {
      report.parameters.push_back({k.name, real(safety.start[j])});
    }
  }
  return report;
}

}  // namespace

FlowReport flow(const Problem& problem, const Options& options) {
  constexpr long rough_bits = 7;
  const Call call(options);
  const System system(resolve(problem));
  const Instance& instance = system.instance();
  const Time time = Question(instance).time();
  FlowReport report{Outcome::proved, to_real(time, call.digits()), instance.variables};

  Accuracy accuracy = call.accuracy();
  if (!instance.unsafe.empty()) {
    const Safety safety = decide_safety(instance.ivp, time, instance.unsafe);
    report.safety = to_report(safety, instance.ivp, call.digits());
    report.outcome = outcome_of(safety.reached == Truth::yes, safety.reached == Truth::no);
    // The question is answered, so the ranges beside it need not be fine.
    if (!options.digits) accuracy.box = rough_bits;
  }

  const Survey result = follow(instance.ivp, time, !time.infinite, accuracy);
  for (const Enclosure& x : result.final) {
    report.state.push_back(to_range(x, result.final_accuracy, system, call.digits()));
  }
  Enclosure supremum = result.peak;
  if (const auto& given = instance.radius) {
    const Hypothesis hypothesis =
        options.assume_radius
            ? establish_radius(system, time, given, true, call.accuracy())
            : to_hypothesis(Radius::decide(instance.ivp, time, *given, result, call.accuracy()),
                            true);
    report.radius = to_report(hypothesis, call.digits());
    if (hypothesis.status == RadiusStatus::proved)
      supremum = hypothesis.supremum.value_or(supremum);
    report.outcome = both(report.outcome, outcome_of(hypothesis.status == RadiusStatus::refuted,
                                                     hypothesis.status != RadiusStatus::undecided));
  }
  // A verdict on safety stands even if the solutions cannot be followed to the end.
  if (result.stall != Stall::none && !(time.infinite && supremum.is_finite()) && !report.safety) {
    const bool refuted = report.radius && report.outcome == Outcome::refuted;
    throw Undecided(result.failure +
                    (refuted ? ". The radius is false: " + report.radius->reason : ""));
  }
  report.supremum = to_real(supremum, call.digits());
  return report;
}

}  // namespace carlcert
