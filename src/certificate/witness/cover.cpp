#include "certificate/rounding.hpp"
#include "certificate/witness/invariant.hpp"
#include "certificate/witness/trajectory.hpp"

namespace carlcert::cert {
namespace {

class Cover {
 public:
  Cover(const TubeSystem& system, Span span, const Goal& goal, Budget& budget)
      : system_(system),
        span_(std::move(span)),
        goal_(goal),
        budget_(budget),
        conditions_(goal.throughout) {
    if (goal.radius) conditions_.push_back(Condition::within(system, *goal.radius));
    if (goal.throughout.empty() && !goal.at_end) resting_radius_ = goal.radius;
    if (span_.infinite && !resting_radius_)
      throw Undecided("this is certified for a finite time only");
    // A condition is shown on steps, so even T = 0 takes a short one.
    if (span_.end.upper.is_zero() && !goal.throughout.empty()) span_.end.upper = power_of_ten(-50);
  }

  /// Appends the pieces for a box, refining whichever of width and accuracy is to blame.
  void add(const Box& box, Fineness fineness, int depth = 0) {
    constexpr int deepest = 400;
    for (; fineness.digits <= most_digits && depth < deepest;
         fineness.digits = more_digits(fineness.digits)) {
      Tracker tracker(system_, box, fineness, budget_);
      if (goal_.radius) tracker.respect_ties(*goal_.radius);
      if (std::optional<Leaf> leaf = follow(tracker, fineness.digits))
        return keep(*std::move(leaf));
      if (const std::optional<std::size_t> side = tracker.blame().main_side(culprit_)) {
        pieces_.emplace_back(Split{static_cast<int>(*side), box[*side].centre()});
        for (const Box& part : halves(box, *side)) add(part, fineness, depth + 1);
        return;
      }
    }
    throw Undecided("no tube that shows it was found");
  }

  std::vector<Piece> take_pieces() { return std::move(pieces_); }

 private:
  static constexpr std::size_t most_steps_to_ball = 400;

  void keep(Leaf leaf) {
    constexpr long most_numbers = 400'000;
    for (const Step& step : leaf.steps) {
      for (const ExactCurve& u : step.curve) numbers_ += u.size() + 6;
    }
    if (numbers_ > most_numbers) throw Undecided("the witness would be too large to check");
    pieces_.emplace_back(std::move(leaf));
  }

  bool fit_cuts(Step& step, int digits) {
    for (const Condition& condition : conditions_) {
      const Condition::Finding finding = condition.test(step, 2 * digits + 8, budget_);
      if (!finding.holds) {
        // Refining cannot help where the whole tube is outside.
        if (condition.test(step, 0, budget_, -1).fails_at) throw Undecided("a solution breaks it");
        culprit_ = finding.culprit;
        return false;
      }
      step.cuts.insert(step.cuts.end(), finding.cuts.begin(), finding.cuts.end());
    }
    // What passes on an interval passes on its parts.
    std::sort(step.cuts.begin(), step.cuts.end());
    step.cuts.erase(std::unique(step.cuts.begin(), step.cuts.end()), step.cuts.end());
    return true;
  }

  /// Prefers steps and a ball, and falls back on the earliest trap.
  std::optional<Leaf> follow(Tracker& tracker, int digits) {
    std::vector<Box> boxes;
    culprit_ = {};
    do {
      if (tracker.has_reached(span_)) {
        const auto fault = goal_.at_end ? goal_.at_end(tracker.end_box(span_)) : std::nullopt;
        if (!fault) return Leaf{tracker.steps()};
        culprit_ = *fault;
        return std::nullopt;
      }
      if (!resting_radius_) continue;
      boxes.push_back(tracker.box());
      if (const auto ball = ball_around(system_.field, boxes.back(), *resting_radius_)) {
        return Leaf{tracker.steps(), ball};
      }
    } while ((!span_.infinite || boxes.size() <= most_steps_to_ball) &&
             tracker.advance(span_, [&](Step& step) { return fit_cuts(step, digits); }));

    for (long k = 0; resting_radius_ && k < std::ssize(boxes); ++k) {
      if (const auto trap = trap_around(system_, boxes[k], *resting_radius_)) {
        return Leaf{{tracker.steps().begin(), tracker.steps().begin() + k}, {}, *trap};
      }
    }
    if (span_.infinite && boxes.size() > most_steps_to_ball) {
      throw Undecided("the solution reaches no invariant ball");
    }
    return std::nullopt;
  }

  const TubeSystem& system_;
  Span span_;
  const Goal& goal_;
  Budget& budget_;
  std::vector<Condition> conditions_;
  std::optional<Rational> resting_radius_;
  Polynomial culprit_;  ///< What the last attempt failed on, or 0.
  std::vector<Piece> pieces_;
  long numbers_ = 0;
};

}  // namespace

std::vector<Piece> cover(const Certificate& certificate, const TubeSystem& system, const Goal& goal,
                         Budget& budget) {
  if (goal.radius && start_norm(certificate) > *goal.radius) {
    throw Undecided("the initial set is not shown within R");
  }
  Cover search(system, span_of(certificate), goal, budget);
  search.add(certificate.enclosure, goal.fineness);
  return search.take_pieces();
}

}  // namespace carlcert::cert
