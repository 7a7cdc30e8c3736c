// Cauchy's estimate in λ: if the solutions from λ·x0 exist for |λ| ≤ r, with |g| ≤ M, then
// ε_D ≤ M r^{−(D+1)}/√(1 − r⁻²) for every D. Floating point chooses r, and integration proves M.
#include <fmt/core.h>

#include "bounds/method.hpp"
#include "bounds/scalar/scaling.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {
namespace {

/// Of the constants and the radii, so that a circle does not depend on the digits asked for.
constexpr long circle_precision = 128;

/// The work allowed for each circle in turn, in the units of Task::budget. By default the first is
/// for small systems, and the second for those that can only afford an easier circle.
std::vector<double> budgets_of(const Setting& setting) {
  return setting.thorough ? std::vector{8e9, 4e9, 2e9, 2e9} : std::vector{2e8, 5e8, 5e7};
}

const Outlook& outlook_over(const Setting& setting, const Time& time) {
  return setting.system.outlook(time, setting.thorough ? 6e8 : 6e7);
}

/// The scalar models in which the linear part contracts.
std::vector<Refuge> refuges_over(const System& system, const Time& time) {
  std::vector<Refuge> refuges;
  for (const Norm norm : {Norm::euclidean, Norm::maximum}) {
    std::vector<Scaling> scalings{system.instance().scaling};
    if (time.infinite) scalings.push_back(guess_scaling(system.subject(), norm, time, 1));
    for (const Scaling& scaling : scalings) {
      try {
        const ScalarModel& model = system.scalar(time, norm, scaling);
        if (less(model.mu, 0) != Truth::yes) continue;
        refuges.push_back({model, norm, scaling});
        break;
      } catch (const Undecided&) {
        // A finite time needs no refuge, and the other norm may have one.
        continue;
      }
    }
  }
  return refuges;
}

/// e^x, with three digits of e^x − 1.
Rational short_radius(double x) {
  const Enclosure excess = expm1(Ball::from_double(x));
  return 1 + round_end(excess, 3, Rounding::down).value_or(Decimal{1}).value();
}

/// The logarithms of the radii to choose from, downwards from just inside r*. They do not depend on
/// the degree, so that the degrees share their circles.
std::vector<double> ladder(double top) {
  std::vector<double> rungs;
  for (double gap = std::min(0.025, top / 6); gap < top * 15 / 16;) {
    rungs.push_back(top - gap);
    gap += std::min({0.7 * gap, std::max(0.3, gap / 4), 0.4 * (top - gap)});
  }
  return rungs;
}

/// The lowest rung whose bound promises to be nearly the least, since lower ones are cheaper.
std::size_t best_rung(const Outlook& outlook, const std::vector<double>& rungs, long degree) {
  std::vector<double> bounds;
  bounds.reserve(rungs.size());
  for (const double x : rungs) {
    bounds.push_back(outlook.log_peak(x) - static_cast<double>(degree + 1) * x -
                     std::log(-std::expm1(-2 * x)) / 2);
  }
  std::size_t best = std::ranges::min_element(bounds) - bounds.begin();
  const double enough = bounds[best] + 0.2;
  while (best + 1 < rungs.size() && bounds[best + 1] <= enough) ++best;
  return best;
}

const Circle& proved_circle(const System& system, const Time& time, const CirclePlan& plan) {
  return system.circle(time, plan, [&] {
    return prove_circle(system.subject(), time, plan, refuges_over(system, time));
  });
}

std::string advice(const Setting& setting) {
  return setting.thorough ? "" : "; --method cauchy works harder";
}

}  // namespace

const Circle& cauchy_circle(const Setting& setting) {
  // Where no singularity shows, a large circle does.
  constexpr double widest_blind = 14;
  const Precision precision(circle_precision);
  const std::vector<double> budgets = budgets_of(setting);
  // Integration needs some time, and a bound on a longer one is a bound.
  const Time time = setting.time.is_zero() ? Time{ldexp(Rational(1), -30)} : setting.time;
  if (time.infinite && refuges_over(setting.system, time).empty()) {
    throw Undecided(
        "T = ∞ needs bounded coefficients, and a linear part that contracts in the 2-norm or the "
        "∞-norm");
  }
  const Outlook& outlook = outlook_over(setting, time);
  const double top = std::isfinite(outlook.log_radius()) ? outlook.log_radius() : widest_blind;
  if (!(top > 1e-3)) {
    throw Undecided(fmt::format(
        "nothing is proved: the solution from λ·x0 appears to blow up near {}, by t = {:.3g}",
        describe_lambda(0, outlook.angle), outlook.time_at(1e-3)));
  }
  if (outlook.ran_out && !time.infinite) {
    throw Undecided(fmt::format("the work allowed reaches only t = {:.3g}{}",
                                outlook.moments.back().time, advice(setting)));
  }
  const std::vector<double> rungs = ladder(top);
  std::size_t rung = best_rung(outlook, rungs, setting.degree);
  for (std::size_t attempt = 0;; ++attempt) {
    const CirclePlan plan{short_radius(rungs[rung]), (top - rungs[rung]) / 4, outlook.angle,
                          budgets[attempt]};
    try {
      return proved_circle(setting.system, time, plan);
    } catch (const Undecided& failure) {
      const std::size_t below = rungs.size() - 1 - rung;
      if (below == 0 || attempt + 1 == budgets.size()) {
        throw Undecided(failure.what() + advice(setting));
      }
      rung += std::min(below, std::max<std::size_t>(2, below / 3));
      // With little work, only a circle well clear of r* is worth a second try.
      const double clear = setting.thorough ? top : std::max(top - 0.5, top / 2);
      while (rung + 1 < rungs.size() && rungs[rung] > clear) ++rung;
    }
  }
}

Evaluation cauchy_bound(const Setting& setting) {
  const Circle& circle = cauchy_circle(setting);
  const Number gamma = 1 / circle.radius;
  const Number k = circle.peak * gamma / sqrt(1 - gamma * gamma);
  return {.value = (k * pow(gamma, setting.degree)).enclosure(),
          .reason = fmt::format("Cauchy's estimate on the circle |λ| = {}",
                                end_text(circle.radius, 8, Rounding::down)),
          .details = {{"K", k.enclosure()}, {"gamma", gamma.enclosure()}},
          .searched = true};
}

Evaluation cauchy_horizon(const Setting& setting) {
  const Precision precision(circle_precision);
  const Time forever{0, true};
  const Outlook& outlook = outlook_over(setting, forever);
  const bool ends = outlook.log_radius() < 1e-3;
  std::string failure = "the guess at the solutions took no step";
  // A horizon takes longer than a bound by every method.
  const double budget = setting.thorough ? 1e10 : 2.5e9;
  // Each attempt stays further from the singularity, or without one, takes a shorter time.
  for (int attempt = 0; attempt < (setting.thorough ? 4 : 3); ++attempt) {
    const double gap = 0.012 * std::pow(5, attempt);
    const bool always = attempt == 0 && !ends && !refuges_over(setting.system, forever).empty();
    const double guess = std::min(
        outlook.time_at(gap),
        ends ? outlook.moments.back().time : std::ldexp(outlook.moments.back().time, -3 * attempt));
    if (!(guess > 0 && std::isfinite(guess))) break;
    // Just past a short decimal, which it then prints as.
    const Rational near = round_decimal(Rational::from_double(guess), 4, Rounding::down).value();
    const Rational end = Ball(near).upper().to_rational();
    const double room = always ? std::min(outlook.log_radius(), 0.1) : gap;
    const CirclePlan plan{short_radius(room / 16), room / 5, outlook.angle,
                          std::ldexp(budget, -attempt), false};
    try {
      proved_circle(setting.system, always ? forever : Time{end}, plan);
    } catch (const Undecided& undecided) {
      failure = undecided.what();
      continue;
    }
    if (always) {
      return {.value = Enclosure::infinity(),
              .reason = "the solutions from λ·x0, |λ| ≤ 1, enter an invariant ball",
              .searched = true};
    }
    return {.value = Enclosure(end, Ball::infinity()),
            .reason = "a lower end: so long the solutions from λ·x0 exist for |λ| ≤ 1" +
                      (attempt > 0 || !ends ? advice(setting) : ""),
            .searched = true};
  }
  return Evaluation::undecided(failure + advice(setting));
}

}  // namespace carlcert
