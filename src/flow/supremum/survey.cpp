#include "flow/supremum/survey.hpp"

#include <algorithm>

#include "flow/supremum/subdivision.hpp"

namespace carlcert {

Task with_rational_time(const Task& task) {
  const bool is_instant = task.time.is_zero();
  if (task.time.infinite || (task.time.end.exact() != nullptr && !is_instant)) return task;
  const Precision precision(64);
  // With a later end the clock is slower, so barriers hold at least as long on it.
  const Rational later = is_instant ? 1 : task.time.end.ball().upper().to_rational();
  Task stretched = task;
  stretched.time = {later};
  stretched.program = [make = task.program, end = task.time.end, later] {
    Program program = make();
    program.speed_up(end.ball() / later);
    return program;
  };
  return stretched;
}

Survey survey(const Task& given, const Accuracy& accuracy) {
  const Task task = with_rational_time(given);
  Maxima maxima =
      is_point(task.initial) ? follow_point(task, accuracy.point) : follow_box(task, accuracy.box);
  const std::vector<Enclosure>& values = maxima.values;
  Survey result{.peak = values[peak_objective],
                .stall = maxima.stall,
                .work = maxima.work,
                .reached = maxima.reached,
                .start = std::move(maxima.start),
                .when = maxima.when,
                .pieces = std::move(maxima.pieces)};
  if (result.stall != Stall::none) {
    result.failure = describe_stall(maxima.stall, maxima.reached, task);
    return result;
  }
  result.final_accuracy = std::numeric_limits<double>::infinity();
  if (task.needs_end()) result.final_norm = values[norm_objective];
  for (std::size_t k = first_output_objective; k < values.size(); k += 2) {
    result.final_accuracy = std::min(
        {result.final_accuracy, maximum_accuracy(values, k), maximum_accuracy(values, k + 1)});
    result.final.emplace_back(-values[k + 1].upper(), values[k].upper());
  }
  return result;
}

}  // namespace carlcert
