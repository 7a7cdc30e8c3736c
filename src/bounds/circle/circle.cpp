#include "bounds/circle/circle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <numeric>

#include "bounds/field_constants.hpp"
#include "flow/error/true_error.hpp"
#include "model/coefficients.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {
namespace {

/// Whether every term's degree in the states has this parity.
bool has_parity(const std::vector<Polynomial>& rows, int states, long parity) {
  return std::ranges::all_of(rows, [&](const Polynomial& p) {
    return std::ranges::all_of(p.terms(), [&](const auto& term) {
      return state_degree(term.first, states) % 2 == parity;
    });
  });
}

/// Whether x → −x takes solutions to solutions, and keeps |g|.
bool is_odd(const Subject& subject) {
  const int n = subject.ivp.states();
  return has_parity(subject.ivp.field, n, 1) &&
         (has_parity(subject.outputs, n, 1) || has_parity(subject.outputs, n, 0));
}

/// Whether the line from a to b passes the disc anticlockwise, and does not enter it.
bool clears_disc(const ComplexRational& a, const ComplexRational& b, const Rational& radius) {
  const Rational cross = a.re * b.im - a.im * b.re;
  return cross.sign() > 0 &&
         cross * cross >= radius * radius * (pow(b.re - a.re, 2) + pow(b.im - a.im, 2));
}

/// A quarter or a half of a regular polygon around the disc, with `per_quarter` edges in a quarter.
std::vector<ComplexRational> polygon(const Rational& radius, int per_quarter, int quarters) {
  constexpr double grid = 1 << 20;
  const double turn = std::numbers::pi / 2 / per_quarter;
  const double reach = grid / std::cos(turn / 2) + 2;
  const auto rounded = [&](double x) {
    return radius * ldexp(Rational(std::lround(reach * x)), -20);
  };
  std::vector<ComplexRational> corners;
  for (int j = 0; j <= per_quarter * quarters; ++j) {
    corners.push_back({rounded(std::cos(j * turn)), rounded(std::sin(j * turn))});
    if (j > 0 && !clears_disc(corners[j - 1], corners[j], radius)) {
      throw Undecided("the polygon does not enclose the circle");
    }
  }
  if (!(quarters == 1 ? corners.back().re : corners.back().im).is_zero()) {
    throw Undecided("the polygon does not close");
  }
  return corners;
}

/// A bound on |g| for all later time, if the solutions are now in a ball that η shows invariant.
std::optional<Ball> bound_in(const Refuge& refuge, const Ivp& ivp, const Integrator& integrator) {
  const int unknowns = ivp.unknowns();
  std::vector<Number> moduli;
  for (int i = 0; i < ivp.states(); ++i) {
    const Ball re(integrator.state(i).magnitude());
    const Ball im(integrator.state(unknowns + i).magnitude());
    moduli.emplace_back(root(re * re + im * im, 2) /
                        (refuge.scaling.empty() ? 1 : refuge.scaling[i]));
  }
  const Ball eta = (vector_norm(moduli, refuge.norm) / refuge.model.unit).ball().upper();
  if (!eta.is_finite() || less(0, refuge.model.rate(eta)) != Truth::no) return std::nullopt;
  return refuge.model.size_above(0, eta).ball();
}

class CircleProof {
 public:
  CircleProof(const Subject& subject, const Time& time, const CirclePlan& plan,
              const std::vector<Refuge>& refuges)
      : subject_(subject), time_(time), plan_(plan), refuges_(refuges), budget_(plan.budget) {}

  Circle run() {
    const int quarters = is_odd(subject_) ? 1 : 2;
    const double half_turn = std::acos(1 / (1 + plan_.overshoot));
    const int per_quarter =
        static_cast<int>(std::clamp(std::ceil(std::numbers::pi / 4 / half_turn), 4.0, 32.0));
    Circle circle{plan_.radius, polygon(plan_.radius, per_quarter, quarters)};

    const double turn = std::numbers::pi / 2 / per_quarter;
    const double hardest =
        quarters == 1 ? std::min(plan_.angle, std::numbers::pi - plan_.angle) : plan_.angle;
    std::vector<int> edges(circle.corners.size() - 1);
    std::iota(edges.begin(), edges.end(), 0);
    std::ranges::stable_sort(edges, {},
                             [&](int j) { return std::abs((j + 0.5) * turn - hardest); });
    auto left = static_cast<double>(edges.size());
    for (const int j : edges) {
      Task task = edge_task(circle.corners[j], circle.corners[j + 1]);
      // A hard edge may take more than its share, but a hopeless one must not take it all.
      task.budget = std::max(budget_ / std::sqrt(left--), 1.0);
      const Survey result = survey(task, {8, 2});
      budget_ -= result.work;
      if (result.stall != Stall::none || !is_within(result.peak, 100)) {
        fail((j + (result.start.empty() ? 0.5 : result.start.back().ball().approximate())) * turn);
      }
      peak_ = max(peak_, result.peak.upper());
    }
    const auto peak = round_end(is_squared() ? square_root(peak_) : peak_, 3, Rounding::up);
    if (!peak) throw Undecided("the solutions on the circle have no finite bound");
    circle.peak = peak->value();
    return circle;
  }

 private:
  bool is_squared() const { return subject_.norm != Norm::sum; }

  /// Whether an edge's peak raises M by at most this factor more than it must.
  bool is_within(const Enclosure& peak, const Ball& factor) const {
    const Ball allowed = max(peak_, peak.lower() * factor);
    return peak.is_finite() && (!plan_.needs_peak || certainly_at_most(peak.upper(), allowed));
  }

  Task edge_task(const ComplexRational& from, const ComplexRational& to) const {
    Task task{"integrating round a circle", [&] { return complex_program(subject_, from, to); },
              unknown_sides(subject_.ivp), time_};
    task.initial.emplace_back(0, 1);
    if (!is_squared()) task.measure = Measure::sum;
    task.decides = [this](const Enclosure& peak) { return is_within(peak, Ball(3) / 2); };
    task.watch = [this](const Integrator& integrator, const Peak& peak) -> std::optional<Ball> {
      for (const Refuge& refuge : refuges_) {
        const std::optional<Ball> bound = bound_in(refuge, subject_.ivp, integrator);
        if (!bound) continue;
        const Ball future = pow(*bound, is_squared() ? 2 : 1);
        if (!plan_.needs_peak || certainly_at_most(future, max(peak_, peak.enclosure().upper())))
          return future;
      }
      return std::nullopt;
    };
    return task;
  }

  [[noreturn]] void fail(double angle) const {
    throw Undecided(
        fmt::format("the solutions from λ·x0 could not be enclosed near {}",
                    describe_lambda(Ball(plan_.radius).log2() * std::numbers::ln2, angle)));
  }

  const Subject& subject_;
  const Time& time_;
  const CirclePlan& plan_;
  const std::vector<Refuge>& refuges_;
  double budget_;
  /// Over the edges so far, in the terms of the program's outputs.
  Ball peak_;
};

}  // namespace

Circle prove_circle(const Subject& subject, const Time& time, const CirclePlan& plan,
                    const std::vector<Refuge>& refuges) {
  return CircleProof(subject, time, plan, refuges).run();
}

std::string describe_lambda(double log_radius, double angle) {
  const auto part = [&](double x) {
    const Ball value = Ball::from_double(x) * exp(Ball::from_double(log_radius));
    return std::abs(x) < 0.005
               ? ""
               : end_text(value.midpoint(), 3, x < 0 ? Rounding::up : Rounding::down);
  };
  const std::string re = part(std::cos(angle));
  const std::string im = part(std::sin(angle));
  if (im.empty()) return fmt::format("λ = {}", re);
  return re.empty() ? fmt::format("λ = ±{}i", im) : fmt::format("λ = {} ± {}i", re, im);
}

}  // namespace carlcert
