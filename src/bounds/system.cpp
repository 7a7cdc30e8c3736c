#include "bounds/system.hpp"

#include "numeric/decimal.hpp"

namespace carlcert {

System::System(Instance instance)
    : instance_(std::move(instance)),
      subject_(subject_of(instance_, instance_.norm)),
      p_(degree(ivp())),
      forced_(!vanishes_at_origin(ivp())) {}

const FieldConstants& System::constants(const Time& time) const {
  return constants_.get(span_key(time), [&] { return field_constants(subject_, time); });
}

const LiftConstants& System::lift(const Time& time) const {
  Span key = span_key(time);
  // Exact norms serve every precision, and the lift may be large.
  if (ivp().coefficients.empty()) key.second = 0;
  return lifts_.get(key, [&] { return lift_constants(ivp(), time); });
}

const ScalarModel& System::scalar(const Time& time, Norm norm, const Scaling& scaling) const {
  return scalars_.get({span_key(time), norm, scaling},
                      [&] { return scalar_model(subject_, time, norm, scaling); });
}

const Survey& System::norm(const Time& time, const Accuracy& accuracy) const {
  // R^{D+1} loses log₂ D bits, and D is below 2^20.
  constexpr long spare_bits = 24;
  return norms_.get(run_key(time, accuracy), [&] {
    return follow(ivp(), time, false, {accuracy.point + spare_bits, accuracy.box});
  });
}

const Radius& System::radius(const Time& time, const std::optional<Rational>& given,
                             const Accuracy& accuracy) const {
  return radii_.get({run_key(time, accuracy), given.value_or(-1)}, [&] {
    const Precision precision(accuracy.point + 64);
    const Survey& survey = norm(time, accuracy);
    return given ? Radius::decide(ivp(), time, *given, survey, accuracy) : Radius::tightest(survey);
  });
}

const Rational& System::scaled_radius(const Time& time, Norm norm, const Scaling& scaling) const {
  return scaled_radii_.get({time.str(), norm, scaling}, [&] {
    const Precision precision(64);
    const bool squared = norm == Norm::euclidean;
    Polynomial squares;
    std::vector<Polynomial> outputs;
    for (int i = 0; i < ivp().states(); ++i) {
      const Polynomial x({i}, scaling.empty() ? 1 : 1 / scaling[i]);
      outputs.push_back(x);
      squares += x * x;
    }
    if (squared) outputs = {squares};
    const Survey size = survey(
        {"integrating", [&] { return field_program(ivp(), outputs); }, unknown_sides(ivp()), time},
        {20, 8});
    const auto upper = round_end(squared ? square_root(size.peak) : size.peak, 4, Rounding::up);
    if (size.stall != Stall::none || !upper) throw Undecided(size.failure);
    return upper->value();
  });
}

const Crossing& System::crossing(const std::string& name, const TimeLimit& limit,
                                 const Accuracy& accuracy) const {
  return crossings_.get({name, accuracy.point, accuracy.box},
                        [&] { return find_crossing(ivp(), limit, accuracy); });
}

const Outlook& System::outlook(const Time& time, double budget) const {
  return outlooks_.get({time.str(), budget}, [&] { return look_ahead(subject_, time, budget); });
}

const Circle& System::circle(const Time& time, const CirclePlan& plan,
                             const std::function<Circle()>& prove) const {
  return circles_.get({time.str(), plan}, prove);
}

const TrueError& System::error(const Time& time, long degree, const Accuracy& accuracy,
                               const std::optional<Norm>& norm) const {
  return errors_.get({run_key(time, accuracy), degree, norm}, [&] {
    return true_error(subject_of(instance_, norm), time, {degree, natural_route(ivp()), accuracy});
  });
}

}  // namespace carlcert
