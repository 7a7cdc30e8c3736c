#include <fmt/core.h>

#include "api/answers.hpp"
#include "language/resolve.hpp"

namespace carlcert {
namespace {

Question question_at(Resolver& resolver, const Problem& problem, Axis axis, const Text& value) {
  Problem change;
  if (axis == Axis::degree) change.degree = value;
  if (axis == Axis::budget) change.budget = value;
  if (axis == Axis::time) change.time = value;
  return Question(resolver.asking(overridden(problem, change)));
}

SweepPoint answer_point(const System& system, const Question& question, const Theorems& theorems,
                        bool with_error, const Call& call) {
  SweepPoint point{.bound = answer_bound(system, question, theorems, call)};
  try {
    if (with_error && point.bound->degree > 0) {
      point.error = answer_error(system, question.at_degree(point.bound->degree), call);
    }
  } catch (const Undecided& failure) {
    point.reason = failure.what();
  }
  return point;
}

}  // namespace

SweepReport sweep(const Problem& problem, Axis axis, const std::vector<Text>& values,
                  bool with_error, const Options& options) {
  const Call call(options);
  if (values.empty() || std::ssize(values) > limits::sweep_points) {
    throw InputError(
        {}, fmt::format("a sweep has from 1 to the limit of {} points", limits::sweep_points));
  }
  Resolver resolver(problem);
  const System system(resolver.instance());
  const Theorems theorems(problem, system.instance());
  std::vector<Question> questions;
  SweepReport report{.axis = axis};
  for (const Text& value : values) {
    questions.push_back(question_at(resolver, problem, axis, value));
    report.points.push_back(
        {.at = value.value, .reason = "the sweep was stopped before this point"});
  }

  report.interrupted = !call.for_each("sweeping", values.size(), [&](std::size_t i) {
    report.points[i] = answer_point(system, questions[i], theorems, with_error, call);
    report.points[i].at = values[i].value;
  });
  for (const SweepPoint& point : report.points) {
    if (point.bound) report.outcome = either(report.outcome, point.bound->outcome);
    if (point.error) report.outcome = either(report.outcome, Outcome::proved);
  }
  if (report.interrupted) report.outcome = both(report.outcome, Outcome::undecided);
  return report;
}

}  // namespace carlcert
