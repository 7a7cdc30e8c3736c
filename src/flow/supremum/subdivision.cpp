#include "flow/supremum/subdivision.hpp"

#include <algorithm>

#include "flow/step/step_size.hpp"
#include "numeric/control.hpp"

namespace carlcert {
namespace {

/// In the units of Integrator::work: for an enclosure of any use, for digits that were asked for,
/// and for the default ones.
constexpr double rough_budget = 1.5e10;
constexpr double asked_budget = 4e9;
constexpr double default_budget = 2.5e8;
constexpr long default_bits = 15;
constexpr std::size_t most_pieces = 5'000;
constexpr double no_gap = -std::numeric_limits<double>::infinity();

/// The size of the output that a maximum belongs to.
Ball scale_of(const std::vector<Enclosure>& values, std::size_t index) {
  if (index < first_output_objective) return abs(values[index].lower());
  return max(max(values[index].lower(), values[index ^ 1U].lower()), 0);
}

/// log₂ of the narrowest side's width beside its size.
double log_width(const std::vector<Side>& sides) {
  double least = 0;
  for (const Side& side : sides) {
    if (side.is_point()) continue;
    const double size = std::max(side.lower.ball().log2(), side.upper.ball().log2());
    least = std::min(least, (side.upper - side.lower).ball().log2() - size);
  }
  return std::max(least, -200.0);
}

class Subdivision {
 public:
  Subdivision(const Task& task, long goal)
      : task_(task), goal_(goal), log_width_(log_width(task.initial)) {}

  Maxima run() {
    // One solution shows what accuracy the steps need, and whether there is anything to enclose. It
    // is off the centre, which may be an equilibrium.
    std::vector<double> inside(task_.initial.size());
    for (std::size_t j = 0; j < inside.size(); ++j)
      inside[j] = 0.125 + static_cast<double>(j * 5 % 8) / 32;
    const long needed =
        std::max(task_.threshold ? 0 : std::min(goal_, 40L), 8 - static_cast<long>(log_width_));
    Resolution resolution = probe(inside, std::max(needed, 12L), true);
    if (escape_) {
      // A corner is likely to fail sooner.
      probe_corners();
      return finished(escape_.value_or(Leaf()));
    }
    if (resolution.fast)
      resolution.bits = std::min(std::max({needed + 12, resolution.bits - 7, 26L}), fast_bits);
    resolution.degree = first_degree(program(resolution), task_.initial);
    if (!task_.is_a_question()) resolution.peak_bits = goal_ + 3;
    evaluate({{{task_.initial, resolution}}});
    if (leaves_[0].stall != Stall::none) probe_corners();
    while (!escape_ && leaves_.size() < most_pieces && refine()) {
    }
    return finished(escape_ ? *escape_ : highest(peak_objective));
  }

 private:
  struct Leaf {
    Piece piece;
    /// Upper ends of the maxima over it.
    std::vector<Ball> outer{};
    Convergence seen{};
    Stall stall = Stall::none;
    Rational reached{};
    double work = 0;
    /// log₂ of the widest gap in its own maxima, and how many refinements have not narrowed that.
    double gap = -no_gap;
    int setbacks = 0;
    int depth = 0;
    /// Its last refinement raised the degree, and that gained little.
    bool raised = false;
    bool stagnant = false;
  };

  const Program& program(const Resolution& resolution) {
    const long bits = taylor_precision(resolution.bits);
    if (const auto found = programs_.find(bits); found != programs_.end()) return found->second;
    const Precision precision(bits);
    return programs_.emplace(bits, task_.program()).first->second;
  }

  /// What any part of the box attains, the box attains. Returns whether the peak rose.
  bool attains(const std::vector<Enclosure>& maxima) {
    inner_.resize(std::max(inner_.size(), maxima.size()), -Ball::infinity());
    const bool rose = certainly_less(inner_[peak_objective], maxima[peak_objective].lower());
    for (std::size_t k = 0; k < maxima.size(); ++k) inner_[k] = max(inner_[k], maxima[k].lower());
    return rose;
  }

  /// Follows one solution. If that fails, no subdivision will help.
  Resolution probe(const std::vector<double>& where, long goal, bool accurately) {
    Task single = task_;
    const std::vector<Constant> point = point_at(task_.initial, where);
    single.initial.assign(point.begin(), point.end());
    single.program = [this] {
      Program program = task_.program();
      program.rotates = program.rotates || program.size() <= largest_remainder;
      return program;
    };
    single.threshold.reset();
    single.decides = nullptr;
    if (!accurately) single.decides = [](const Enclosure& peak) { return peak.is_finite(); };
    const Maxima result = follow_point(single, goal);
    work_ += result.work;
    if (attains(result.values)) {
      start_ = point;
      when_ = result.when;
    }
    if (result.stall != Stall::none && (!escape_ || result.reached < escape_->reached)) {
      escape_ = {.piece = result.pieces[0], .stall = result.stall, .reached = result.reached};
    }
    return result.pieces[0].resolution;
  }

  void probe_corners() {
    const std::size_t sides = count_wide(task_.initial);
    for (unsigned pattern = 0; pattern < 1U << std::min<std::size_t>(sides, 4); ++pattern) {
      std::vector<double> corner(sides);
      for (std::size_t j = 0; j < sides; ++j) corner[j] = (pattern >> (j % 4) & 1U) != 0 ? 1 : -1;
      if (work_ < (task_.budget > 0 ? task_.budget : escape_ ? default_budget : rough_budget))
        probe(corner, 8, false);
    }
  }

  /// Follows each of `batch`, which holds what was known of it before. No pass sees another's
  /// result, so the threads change nothing.
  void evaluate(std::vector<Leaf> batch) {
    std::vector<std::vector<Enclosure>> maxima(batch.size());
    std::vector<Place> places(batch.size());
    for (const Leaf& leaf : batch) program(leaf.piece.resolution);
    Control::for_each(nullptr, batch.size(), [&](std::size_t k) {
      Leaf& leaf = batch[k];
      const Precision precision(taylor_precision(leaf.piece.resolution.bits));
      Pass pass(task_, programs_.at(Precision::bits()), leaf.piece.sides, leaf.piece.resolution,
                inner_[peak_objective]);
      pass.finish();
      maxima[k] = pass.maxima();
      places[k] = pass.peak().place;
      record(leaf, pass, maxima[k]);
    });
    for (std::size_t k = 0; k < batch.size(); ++k) {
      if (attains(maxima[k])) {
        start_ = point_at(batch[k].piece.sides, places[k].coordinates);
        when_ = places[k].time;
      }
      work_ += batch[k].work;
      leaves_.push_back(std::move(batch[k]));
    }
  }

  void record(Leaf& leaf, const Pass& pass, const std::vector<Enclosure>& maxima) const {
    double gap = no_gap;
    bool bounded = true;
    leaf.outer.resize(maxima.size(), Ball::infinity());
    for (std::size_t k = 0; k < maxima.size(); ++k) {
      leaf.outer[k] = min(leaf.outer[k], maxima[k].upper());
      bounded = bounded && leaf.outer[k].is_finite();
      if (!is_wanted(task_, k)) continue;
      gap = std::max(gap, (maxima[k].upper() - maxima[k].lower()).magnitude().log2());
    }
    const Rational& reached = pass.integrator().time();
    const bool gained =
        gap < leaf.gap - 1 || (pass.stall() != Stall::none && reached * 8 > leaf.reached * 9);
    leaf.seen = pass.integrator().convergence();
    leaf.stagnant = leaf.raised && !gained;
    leaf.setbacks = gained || !bounded ? 0 : leaf.setbacks + 1;
    if (gained) leaf.gap = gap;
    leaf.stall = bounded ? Stall::none : pass.stall();
    leaf.reached = reached;
    leaf.work = pass.work();
  }

  const Leaf& highest(std::size_t index) const {
    return *std::max_element(leaves_.begin(), leaves_.end(), [&](const Leaf& a, const Leaf& b) {
      return certainly_less(a.outer[index], b.outer[index]);
    });
  }

  std::vector<Enclosure> values() const {
    std::vector<Enclosure> result;
    for (std::size_t k = 0; k < inner_.size(); ++k) {
      result.emplace_back(inner_[k], leaves_.empty() ? Ball::infinity() : highest(k).outer[k]);
    }
    return result;
  }

  /// log₂ of how far an upper end may be from the lower, roughly or in the end.
  double tolerance(const std::vector<Enclosure>& now, std::size_t index, bool rough) const {
    const double scale = scale_of(now, index).log2();
    if (task_.is_a_question()) {
      // Only the pieces that stand in the way of an answer are refined.
      if (task_.threshold) return (*task_.threshold - now[index].lower()).log2();
      return std::min((now[index].upper() - now[index].lower()).log2() - 2, 1e9);
    }
    const double fine = scale - static_cast<double>(goal_);
    if (index < first_output_objective) return rough ? std::max(fine, scale - 7) : fine;
    // A range that has collapsed, or that the box never moved, has no width to be measured by.
    const double width = max(now[index].lower() + now[index ^ 1U].lower(), 0).log2();
    const double share =
        std::max(width - (rough ? 4.5 : 7), scale - std::max(rough ? 20 : 30.0, 8 - log_width_));
    if (goal_ < default_bits) return std::max(fine, share);
    return rough ? share : std::min(fine, share);
  }

  /// Doubles have run out when a gap that is still too wide is near their rounding errors.
  bool needs_arb(const Leaf& leaf, double scale) const {
    const Resolution& resolution = leaf.piece.resolution;
    const bool spent =
        resolution.bits == fast_bits && (goal_ > 2 * default_bits || task_.is_a_question());
    return resolution.fast && (spent || goal_ > fast_bits - 8) && leaf.gap < scale - 30;
  }

  /// The leaves that are too wide, the worst first.
  std::vector<std::size_t> too_wide(const std::vector<Enclosure>& now, bool rough) const {
    std::vector<double> tolerances(now.size(), -no_gap);
    for (std::size_t k = 0; k < now.size(); ++k) {
      if (is_wanted(task_, k)) tolerances[k] = std::max(tolerance(now, k, rough), -1e9);
    }
    std::vector<std::pair<double, std::size_t>> found;
    for (std::size_t j = 0; j < leaves_.size(); ++j) {
      const Leaf& leaf = leaves_[j];
      double excess = leaf.stall == Stall::none ? no_gap : -no_gap;
      for (std::size_t k = 0; k < now.size() && leaf.stall == Stall::none; ++k) {
        if (!certainly_less(inner_[k], leaf.outer[k]) || !is_wanted(task_, k)) continue;
        excess = std::max(excess, (leaf.outer[k] - inner_[k]).magnitude().log2() - tolerances[k]);
      }
      const bool spent = leaf.setbacks > 3 + 2 * std::ssize(leaf.seen.influence) ||
                         leaf.piece.resolution.bits > std::max(first_bits_ + 2 * goal_, 200L);
      if (excess >= 0 && !spent) found.emplace_back(-excess, j);
    }
    std::sort(found.begin(), found.end());
    std::vector<std::size_t> chosen;
    chosen.reserve(found.size());
    for (const auto& entry : found) chosen.push_back(entry.second);
    return chosen;
  }

  /// One round. False when there is nothing more to do, or no work left to do it.
  bool refine() {
    const std::vector<Enclosure> now = values();
    work_ += 500 * static_cast<double>(leaves_.size() * now.size());
    if (first_bits_ == 0) first_bits_ = leaves_[0].piece.resolution.bits;
    if (task_.is_a_question() && task_.is_answered(now[peak_objective])) return false;
    std::vector<std::size_t> chosen = too_wide(now, true);
    double budget = rough_budget;
    if (task_.is_a_question()) {
      if (now[peak_objective].accuracy() > 7) budget = asked_budget;
    } else if (chosen.empty()) {
      chosen = too_wide(now, false);
      budget = goal_ > default_bits ? asked_budget : default_budget;
    }
    if (task_.budget > 0) budget = task_.budget;
    Control::checkpoint(task_.label, std::min(work_ / budget, 1.0));

    // Refining a piece costs about three times what it did.
    std::size_t count = 0;
    for (double work = work_; count < std::min(chosen.size(), 4 + leaves_.size() / 8); ++count) {
      if ((work += 3 * leaves_[chosen[count]].work) > budget) break;
    }
    chosen.resize(count);
    std::sort(chosen.rbegin(), chosen.rend());
    std::vector<Leaf> batch;
    for (const std::size_t index : chosen) {
      Leaf parent = std::move(leaves_[index]);
      leaves_.erase(leaves_.begin() + static_cast<long>(index));
      if (needs_arb(parent, scale_of(now, peak_objective).log2())) {
        parent.piece.resolution.fast = false;
        parent.piece.resolution.bits = std::max(fast_bits, std::min(goal_, 2 * fast_bits));
        parent.setbacks = 0;
      }
      const std::vector<Piece> pieces =
          refined(parent.piece, program(parent.piece.resolution), parent.seen, parent.stagnant);
      for (const Piece& piece : pieces) {
        Leaf& leaf = batch.emplace_back(parent);
        leaf.piece = piece;
        leaf.raised = pieces.size() == 1;
        ++leaf.depth;
      }
      if (parent.stall != Stall::none && parent.depth % 4 == 3) probe_middle(parent.piece);
    }
    evaluate(std::move(batch));
    return count > 0;
  }

  void probe_middle(const Piece& piece) {
    std::vector<double> where;
    for (std::size_t j = 0; j < piece.sides.size(); ++j) {
      const Side& whole = task_.initial[j];
      if (whole.is_point()) continue;
      const Constant offset =
          piece.sides[j].lower + piece.sides[j].upper - whole.lower - whole.upper;
      where.push_back((offset.ball() / (whole.upper - whole.lower).ball()).approximate());
    }
    probe(where, 8, false);
  }

  Maxima finished(const Leaf& worst) const {
    Maxima result{values(), worst.stall, worst.reached, {}, start_, when_, work_};
    for (std::size_t k = 1; k < inner_.size() && result.stall == Stall::none; ++k) {
      result.stall = highest(k).stall;
      result.reached = highest(k).reached;
    }
    for (const Leaf& leaf : leaves_) result.pieces.push_back(leaf.piece);
    if (leaves_.empty()) result.pieces.push_back({task_.initial, {26, true, 1}});
    const bool answered = task_.is_a_question() && task_.is_answered(result.values[peak_objective]);
    if (result.stall != Stall::none && !answered) result.start = point_at(worst.piece.sides, {});
    return result;
  }

  const Task& task_;
  long goal_;
  double log_width_;
  long first_bits_ = 0;
  std::map<long, Program> programs_;
  std::vector<Leaf> leaves_;
  std::vector<Ball> inner_;
  std::vector<Constant> start_;
  Rational when_;
  std::optional<Leaf> escape_;
  double work_ = 0;
};

}  // namespace

double maximum_accuracy(const std::vector<Enclosure>& values, std::size_t index) {
  const Enclosure& value = values[index];
  if (index < first_output_objective || !value.is_finite()) return value.accuracy();
  const Ball gap = value.upper() - value.lower();
  return gap.is_zero() ? value.accuracy() : scale_of(values, index).log2() - gap.log2();
}

Maxima follow_box(const Task& task, long goal) {
  const Precision precision(taylor_precision(std::max(goal, 200L) + 64));
  return Subdivision(task, goal).run();
}

}  // namespace carlcert
