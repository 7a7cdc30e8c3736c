// The majorant bounds: the truncation error of the scalar model bounds that of the system.
#include <fmt/core.h>

#include "bounds/method.hpp"
#include "bounds/scalar/blow_up.hpp"
#include "bounds/scalar/error.hpp"
#include "bounds/scalar/scaling.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {
namespace {

/// With forcing no other method applies, so once η has blown up a proved R takes its place.
Evaluation bound_from_radius(const Setting& setting, Norm norm, Evaluation result) {
  const ScalarModel& model = setting.system.scalar(setting.time, norm, result.scaling);
  const Rational& radius = setting.system.scaled_radius(setting.time, norm, result.scaling);
  const Rational in_units = (radius / model.unit).ball().upper().to_rational();
  result.value =
      scalar_error_within(in_units, model, setting.degree, setting.time, setting.accuracy);
  result.reason += ", past its blow-up, with R in its place";
  result.details.emplace_back("R", radius);
  result.searched = result.erratic = true;
  return result;
}

Evaluation scaled_bound(const Setting& setting, Norm norm, const Scaling& scaling) {
  const Time& time = setting.time;
  const ScalarModel& model = setting.system.scalar(time, norm, scaling);
  Evaluation result{.reason = norm == Norm::maximum ? "the scalar majorant in the ∞-norm"
                                                    : "the scalar majorant in the 2-norm",
                    .details = {{"mu", model.mu.enclosure()}},
                    .scaling = scaling,
                    .searched = !model.sharp};
  // With overestimated constants, a failure proves nothing about the true ones.
  const auto fails = [&](const std::string& why) {
    Evaluation failure = Evaluation::unmet(model.sharp ? Truth::no : Truth::unknown, why, why);
    failure.searched = !model.sharp;
    return failure;
  };
  const Lifetime life = lifetime(model, time);
  if (life.lasts == Truth::no) {
    if (setting.system.is_forced() && !time.infinite) {
      return bound_from_radius(setting, norm, std::move(result));
    }
    return fails(
        fmt::format("the majorant blows up by t = {}", end_text(life.end, 6, Rounding::up)));
  }
  // Where not even a blow-up is decided, integrating up to a finite T shows that η exists.
  const bool integrates = !time.infinite && !life.end.is_finite() && !as_bernoulli(model);
  if (life.lasts == Truth::unknown && !integrates) {
    return Evaluation::undecided("T is too close to the majorant's blow-up");
  }
  if (time.infinite && model.rates.empty() && less(model.mu, 0) != Truth::yes) {
    const Truth rises = less(0, model.drift());
    if (rises == Truth::yes && less(model.mu, 0) == Truth::no) {
      return fails("the majorant grows without bound");
    }
    if (rises != Truth::no) return Evaluation::undecided("μ is too close to 0");
  }
  result.value = scalar_error(model, setting.degree, time, setting.accuracy);
  return result;
}

/// The scaling that the problem fixes, or else the better of none and the one that is guessed.
template <class Evaluate, class Better>
Evaluation best_scaling(const Setting& setting, Norm norm, const std::optional<Time>& time,
                        Evaluate evaluate, Better is_better) {
  const Scaling& fixed = setting.system.instance().scaling;
  if (!fixed.empty() || !setting.may_rescale) return evaluate(fixed);
  const Scaling guess = guess_scaling(setting.system.subject(), norm, time, setting.degree);
  if (guess.empty()) return evaluate(fixed);
  const auto attempt = [&](const Scaling& scaling) {
    try {
      return evaluate(scaling);
    } catch (const Undecided& failure) {
      // More bits would not help.
      return Evaluation{.status = Status::undecided, .reason = failure.what(), .searched = true};
    }
  };
  Evaluation plain = attempt(fixed);
  Evaluation scaled = attempt(guess);
  if (plain.value) return scaled.value && is_better(*scaled.value, *plain.value) ? scaled : plain;
  return scaled.status == Status::inapplicable ? plain : scaled;
}

}  // namespace

Evaluation majorant_bound(const Setting& setting, Norm norm) {
  return best_scaling(
      setting, norm, setting.time,
      [&](const Scaling& scaling) { return scaled_bound(setting, norm, scaling); },
      [](const Enclosure& a, const Enclosure& b) { return certainly_less(a.upper(), b.lower()); });
}

Evaluation majorant_horizon(const Setting& setting, Norm norm) {
  return best_scaling(
      setting, norm, std::nullopt,
      [&](const Scaling& scaling) {
        const ScalarModel& model = setting.system.scalar(setting.time, norm, scaling);
        return Evaluation{.value = blow_up_time(model),
                          .reason = "the blow-up time of the scalar majorant",
                          .scaling = scaling,
                          .searched = !model.sharp};
      },
      [](const Enclosure& a, const Enclosure& b) {
        return !b.is_infinite() && certainly_less(b.upper(), a.lower());
      });
}

}  // namespace carlcert
