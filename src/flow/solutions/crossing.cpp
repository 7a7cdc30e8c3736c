#include "flow/solutions/crossing.hpp"

#include "flow/solutions/norm.hpp"
#include "flow/step/step_size.hpp"
#include "flow/supremum/refinement.hpp"
#include "numeric/control.hpp"

namespace carlcert {
namespace {

/// R(t) never decreases, so the crossing lies between t and H(R(t)), whatever t is. Each enclosure
/// of R(t) thus gives a bracket with a proved sign at both ends.
class Bracket {
 public:
  explicit Bracket(const TimeLimit& limit) : limit_(limit) {}

  /// H over an enclosure of R.
  Enclosure limit_at(const Enclosure& radius) const {
    if (const auto& exact = radius.exact()) return limit_(*exact);
    const Ball most = min(radius.lower(), ldexp(Ball(1), 100'000));
    const bool bounded = certainly_at_most(radius.upper(), ldexp(Ball(1), 100'000));
    return {bounded ? limit_(radius.upper().to_rational()).lower() : Ball(),
            limit_(most.to_rational()).upper()};
  }

  /// Returns whether t is proved to come before the crossing.
  bool narrow(const Ball& t, const Enclosure& radius) {
    const Enclosure other = limit_at(radius);
    lower_ = max(lower_, min(t.lower(), other.lower()));
    upper_ = min(upper_, max(t.upper(), other.upper()));
    return certainly_at_most(t, other.lower());
  }

  Enclosure enclosure() const { return {lower_, upper_}; }

 private:
  const TimeLimit& limit_;
  Ball lower_;
  Ball upper_ = Ball::infinity();
};

/// Halves the bracket while `probe`, which narrows it at the given time, still makes headway.
void bisect(Bracket& bracket, const Ball& end, long goal, const std::function<void(Ball)>& probe) {
  while (bracket.enclosure().accuracy() < static_cast<double>(goal)) {
    Control::checkpoint();
    const Ball from = bracket.enclosure().lower();
    const Ball to = min(bracket.enclosure().upper(), end.upper());
    probe(ldexp(from + to, -1).midpoint());
    const Ball left = min(bracket.enclosure().upper(), end.upper()) - bracket.enclosure().lower();
    if (!certainly_less(0, left) || !certainly_less(left * 8, (to - from) * 7)) return;
  }
}

/// One integration serves every step of the bisection. Returns the work spent.
double cross_point(const Task& task, const Enclosure& start, const TimeLimit& limit, long bits,
                   long goal, Crossing& result) {
  const Precision precision(taylor_precision(bits));
  const Program program = task.program();
  Pass pass(task, program, task.initial, {bits});
  const Integrator& integrator = pass.integrator();
  Bracket bracket(limit);
  bracket.narrow(0, start);

  bool passed = false;
  while (!passed && pass.advance()) {
    const Ball end(integrator.time());
    if (bracket.narrow(end, max(pass.peak_until(1).enclosure(), start))) continue;
    const Ball from(integrator.time() - integrator.length());
    bisect(bracket, end, goal + 2, [&](const Ball& t) {
      const Ball until = min(max(((t - from) / integrator.length()).midpoint(), 0), 1);
      bracket.narrow(from + until * integrator.length(),
                     max(pass.peak_until(until).enclosure(), start));
    });
    passed = bracket.enclosure().is_finite();
  }

  result = {bracket.enclosure()};
  if (!passed && pass.stall() == Stall::none) {
    // The solution has entered an invariant ball, so R is final.
    const Enclosure rest = bracket.limit_at(max(pass.peak().enclosure(), start));
    result.time = {max(result.time.lower(), rest.lower()),
                   min(result.time.upper(), max(rest.upper(), Ball(integrator.time()).upper()))};
  }
  if (pass.stall() != Stall::none) {
    result.failure = describe_stall(pass.stall(), integrator.time(), task);
  }
  return pass.stall() == Stall::steps ? std::numeric_limits<double>::infinity() : pass.work();
}

Crossing cross_box(Task task, const Enclosure& start, const TimeLimit& limit, long goal) {
  Bracket bracket(limit);
  bracket.narrow(0, start);
  std::string failure;
  const auto probe = [&](const Ball& t) {
    task.time = {t.to_rational()};
    task.decides = [&](const Enclosure& peak) {
      const Enclosure other = bracket.limit_at(max(peak, start));
      return certainly_at_most(t, other.lower()) || certainly_less(other.upper(), t) ||
             std::min(other.accuracy(), peak.accuracy()) > static_cast<double>(goal + 1);
    };
    const Survey norm = survey(task, {goal, goal});
    failure = norm.failure;
    bracket.narrow(t, max(norm.peak, start));
  };
  // H(‖x0‖) is an upper end for the bisection, unless it is infinite.
  for (long t = 1; !bracket.enclosure().is_finite(); t *= 4) {
    if (t > 1'024 || !failure.empty()) return {bracket.enclosure(), failure};
    probe(t);
  }
  bisect(bracket, Ball::infinity(), goal, probe);
  return {bracket.enclosure()};
}

}  // namespace

Crossing find_crossing(const Ivp& ivp, const TimeLimit& limit, const Accuracy& accuracy) {
  const Precision precision(taylor_precision(std::max(accuracy.point, accuracy.box)) + 64);
  const Enclosure start = initial_norm(ivp);
  const Time ever{0, true};
  const Balls balls(ivp, ever);
  if (balls.is_invariant(start.rational_upper())) return {Bracket(limit).limit_at(start)};
  const Task task = norm_task(ivp, ever, balls);
  if (!is_point(task.initial)) return cross_box(task, start, limit, accuracy.box);

  Crossing result;
  double before = std::numeric_limits<double>::infinity();
  for (std::optional<long> bits = first_pass_bits(accuracy.point); bits;) {
    const double work = cross_point(task, start, limit, *bits, accuracy.point, result);
    const double missing = static_cast<double>(accuracy.point) - result.time.accuracy();
    if (missing <= 0 || (std::isfinite(missing) && missing > before - 1)) return {result.time};
    before = missing;
    bits = next_pass_bits(*bits, missing, work);
  }
  if (result.time.is_finite()) result.failure.clear();
  return result;
}

}  // namespace carlcert
