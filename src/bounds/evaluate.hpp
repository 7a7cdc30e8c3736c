// Applies a method: checks its hypotheses, and raises the precision until its value is accurate.
#pragma once

#include "bounds/method.hpp"

namespace carlcert {

/// What stands behind R.
struct Hypothesis {
  RadiusStatus status = RadiusStatus::undecided;
  bool given = false;
  std::optional<Enclosure> value{};
  std::optional<Enclosure> supremum{};
  std::string reason{};
};

Hypothesis to_hypothesis(const Radius& radius, bool given);

/// Decides a given R, or proves a tight one. With `assume`, a given R is trusted unless it is
/// proved to fail at t = 0.
Hypothesis establish_radius(const System& system, const Time& time,
                            const std::optional<Rational>& given, bool assume,
                            const Accuracy& accuracy);

/// Lowers the status of a result that rests on R, unless R is proved.
void apply_hypothesis(Evaluation& result, const Hypothesis& hypothesis);

/// What the method answers if the field is not of the kind that its theorem is about.
std::optional<Evaluation> unsuitable_field(const Method& method, const System& system);

/// Why the method gives no value, whatever R is. Empty if it may give one.
std::string obstacle(const Method& method, const Setting& setting);

/// The method's bound, with a status that takes the hypothesis into account.
Evaluation evaluate_bound(const Method& method, Setting setting, const Hypothesis& hypothesis);

/// T_max along the true running supremum, or if `radius` is set, for that constant R.
Evaluation evaluate_horizon(const Method& method, const System& system,
                            const std::optional<Rational>& radius, const Accuracy& accuracy,
                            bool may_rescale = true, bool thorough = false);

/// T*, at which ρ = 1.
Enclosure transition_time(const System& system, const Accuracy& accuracy);

struct TimeFactors {
  Enclosure theta;
  Enclosure rho;
};

/// Θ(T) and ρ, which are infinite for T = ∞ unless μ₁ < 0.
TimeFactors time_factors(const System& system, const Time& time, const Accuracy& accuracy);

}  // namespace carlcert
