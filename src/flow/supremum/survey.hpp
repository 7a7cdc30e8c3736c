// Encloses the outputs of a task as tightly as asked, by raising the precision for a point and by
// subdividing a box.
#pragma once

#include "flow/supremum/refinement.hpp"

namespace carlcert {

/// Relative accuracies to aim at, in bits.
struct Accuracy {
  long point;
  long box;
};

struct Survey {
  /// The supremum of the measure over time and the initial set. After a stall, a lower end only.
  Enclosure peak{};
  /// The range of each output at T, if the task needs it.
  std::vector<Enclosure> final{};
  /// For a box: the accuracy in bits of the ends of those ranges.
  double final_accuracy = 0;
  /// The largest measure at T.
  Enclosure final_norm{};
  Stall stall = Stall::none;
  std::string failure{};
  /// The rest is as in Maxima.
  double work = 0;
  Rational reached{};
  std::vector<Constant> start{};
  Rational when{};
  std::vector<Piece> pieces{};
};

/// The same task with a T that is rational and positive: on a slightly slower clock if T was
/// irrational, and on one that stands still if it was 0.
Task with_rational_time(const Task& task);

Survey survey(const Task& task, const Accuracy& accuracy);

}  // namespace carlcert
