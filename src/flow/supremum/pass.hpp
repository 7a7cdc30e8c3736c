// One integration from one box at one resolution, and the extremes of its outputs.
#pragma once

#include "flow/supremum/outputs.hpp"
#include "flow/supremum/task.hpp"

namespace carlcert {

/// The order of Pass::maxima: the peak, the measure at T, then each output at T and its negative.
enum Objective : std::size_t { peak_objective, norm_objective, first_output_objective };

/// Whether a task wants that maximum to be accurate.
inline bool is_wanted(const Task& task, std::size_t objective) {
  if (objective == peak_objective) return true;
  return objective == norm_objective ? task.needs_final_norm : task.needs_final;
}

/// Follows a task step by step.
class Pass {
 public:
  /// `reached` is a value that the measure is known to reach, perhaps from outside this box.
  Pass(const Task& task, const Program& program, const std::vector<Side>& initial,
       const Resolution& resolution, const std::optional<Ball>& reached = {});

  /// Takes a step, unless the pass is over. The step is not in peak() until the next call.
  bool advance();
  void finish() {
    while (advance()) {
    }
  }

  const Integrator& integrator() const { return outputs_->integrator(); }
  Stall stall() const { return stall_; }
  double work() const { return outputs_->work(); }
  /// The peak up to the start of the last step, or overall once the pass is over.
  const Peak& peak() const { return peak_; }
  /// The peak up to the exact fraction `until` of the last step.
  Peak peak_until(const Ball& until);
  /// The largest measure over the box at a fraction of the last step.
  Enclosure measure_at(const Ball& fraction) {
    return outputs_->at(fraction, task_.measure, bits_);
  }
  /// Polygons that cover the first two outputs on a part of the last step; see outlines().
  std::vector<Polygon> outline(const Ball& from, const Ball& to, const Corner& tolerance) {
    return outputs_->outline(from, to, tolerance);
  }
  /// The largest values over the box. Without Task::needs_end there is only the peak.
  std::vector<Enclosure> maxima();

 private:
  void include_faces(Peak& peak, const std::function<bool(const Face&)>& counts, const Ball& until);
  bool is_too_long() const;

  const Task& task_;
  long bits_;
  std::unique_ptr<Outputs> outputs_;
  Peak peak_;
  Stall stall_ = Stall::none;
  bool over_ = false;
};

/// What stopped an integration, and how far it got.
std::string describe_stall(Stall stall, const Rational& reached, const Task& task);

}  // namespace carlcert
