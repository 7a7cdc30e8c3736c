#include "certificate/witness/tracker.hpp"

#include "certificate/rounding.hpp"
#include "certificate/witness/condition.hpp"
#include "flow/step/expansion.hpp"

namespace carlcert::cert {
namespace {

constexpr long highest_tie_order = 12;
constexpr std::size_t most_steps = 5'000;

/// result[i][k] is about the coefficient of t^k in x_i.
std::vector<std::vector<Ball>> guessed_series(const Field& field,
                                              const std::vector<Rational>& start, long order) {
  const Program program = field_program(field);
  Expansion expansion(program, static_cast<int>(order));
  expansion.start(std::vector<Ball>(start.begin(), start.end()));
  expansion.raise_to(static_cast<int>(order));
  std::vector<std::vector<Ball>> series;
  series.reserve(start.size());
  for (int i = 0; i < program.size(); ++i) {
    series.emplace_back(expansion.coefficients(i).begin(), expansion.coefficients(i).end());
  }
  return series;
}

/// The same exactly, for the few orders that decide a tie: each pass of Picard's map adds one.
std::vector<std::vector<Rational>> exact_series(const Field& field,
                                                const std::vector<Rational>& start, long order) {
  std::vector<ExactCurve> x(start.begin(), start.end());
  for (long k = 0; k < order; ++k) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i].set(k + 1, along(field[i], x).coefficient(k) / (k + 1));
    }
  }
  std::vector<std::vector<Rational>> series;
  series.reserve(start.size());
  for (const ExactCurve& u : x) series.emplace_back(u.coefficients()).resize(order + 1);
  return series;
}

/// The length at which the last terms of the series fall to the tolerance, if they are not zero.
std::optional<Rational> suggested_length(const std::vector<std::vector<Ball>>& series,
                                         const std::vector<Rational>& tolerances) {
  std::optional<double> exponent;
  for (std::size_t i = 0; i < series.size(); ++i) {
    const std::vector<Ball>& x = series[i];
    for (std::size_t k = x.size() - 2; k < x.size(); ++k) {
      if (x[k].midpoint().is_zero()) continue;
      const auto order = static_cast<double>(k);
      const double bound = (log10_of(tolerances[i]) - log10_of(x[k]) - std::log10(order)) / order;
      exponent = std::min(exponent.value_or(bound), bound);
    }
  }
  if (!exponent) return std::nullopt;
  const double whole = std::floor(*exponent);
  return Rational(std::lround(std::pow(10, *exponent - whole + 1))) *
         power_of_ten(std::lround(whole) - 1);
}

/// A component's size on a step, if that is above the floor.
Rational own_scale(const std::vector<Ball>& series, const Rational& length, const Rational& floor) {
  Ball size = floor;
  Ball power = 1;
  for (const Ball& term : series) {
    size = max(size, abs(term) * power);
    power *= length;
  }
  return size.to_rational();
}

/// The series in s = t/length: exact as far as `exact` goes, and then rounded to the unit.
ExactCurve scaled_curve(const std::vector<Ball>& series, const std::vector<Rational>& exact,
                        const Rational& length, const Rational& unit) {
  ExactCurve curve;
  for (long k = 0; k < std::ssize(exact); ++k) curve.set(k, exact[k] * pow(length, k));
  for (long k = std::ssize(exact); k < std::ssize(series); ++k) {
    const Ball units = series[k].midpoint() * pow(Ball(length), k) / unit;
    curve.set(k, floor(units.to_rational() + Rational(1, 2)) * unit);
  }
  return curve;
}

}  // namespace

Tracker::Tracker(const TubeSystem& system, Box start, Fineness fineness, Budget& budget)
    : system_(system),
      field_(system.field),
      fineness_(std::move(fineness)),
      budget_(budget),
      blame_(field_.size()) {
  start.resize(field_.size());

  for (std::size_t i = 0; i < start.size(); ++i) {
    Interval& side = start[i];
    const bool thin = is_thin(side);
    if (thin)
      side = {round_down(side.lower, fineness_.digits + 5),
              round_up(side.upper, fineness_.digits + 5)};
    centre_.push_back(side.centre());
    error_.push_back(side.half_width());
    if (!side.is_point() && !thin) blame_.add_side(i, error_[i]);
  }
}

void Tracker::respect_ties(const Rational& radius) {
  if (!is_point(box()) || size_on(system_, box()).upper != radius) return;
  const Coefficients series = exact_series(field_, centre_, highest_tie_order);
  for (std::size_t i = 0; i < system_.states; ++i) {
    const std::vector<Rational>& x = series[i];
    const auto moving = std::find_if(x.begin() + 1, x.end(), [](auto& c) { return !c.is_zero(); });
    if (abs(x[0]) == radius && moving != x.end()) {
      first_power_ = std::max(first_power_, moving - x.begin());
    }
  }
}

Box Tracker::box() const {
  Box box;
  for (std::size_t i = 0; i < centre_.size(); ++i) {
    box.emplace_back(centre_[i] - error_[i], centre_[i] + error_[i]);
  }
  return box;
}

std::vector<Rational> Tracker::least_scales() const {
  Rational whole;
  for (std::size_t i = 0; i < system_.states; ++i)
    whole = std::max(whole, abs(centre_[i]) + error_[i]);
  if (whole.is_zero()) {
    for (std::size_t i = 0; i < system_.states; ++i)
      whole = std::max(whole, abs(field_[i].coefficient({})));
    whole = whole.is_zero() ? 1 : std::min(whole, Rational(1));
  }
  std::vector<Rational> scales(system_.states, whole);
  for (std::size_t i = system_.states; i < field_.size(); ++i) {
    const Rational floor = i < system_.given           ? 1
                           : fineness_.floor.is_zero() ? whole
                                                       : fineness_.floor;
    scales.push_back(std::max(floor, abs(centre_[i])));
  }
  return scales;
}

// Of one attempt at a step, fitted to measurements.
double Tracker::cost(long order) const {
  const auto length = static_cast<double>(order);
  double units = 0;
  for (const Polynomial& rate : field_) {
    units += 20 + length * static_cast<double>(4 + 3 * rate.degree()) +
             static_cast<double>(blame_.sources());
    for (const auto& term : rate.terms()) {
      const auto factors = static_cast<double>(term.first.size());
      units += 3 + factors * (3 + factors * length * length / 100);
    }
  }
  return units * (1 + length / 40);
}

// A solution that is a polynomial of low degree is followed exactly, so that it may end on R.
Tracker::Coefficients Tracker::exact_part(long power) const {
  constexpr long low_degree = 4;
  if (is_point(box())) {
    Coefficients series = exact_series(field_, centre_, low_degree + 2);
    const auto ends = [](auto& x) { return x[low_degree + 1].is_zero() && x.back().is_zero(); };
    if (power <= low_degree && std::all_of(series.begin(), series.end(), ends)) return series;
  }
  return exact_series(field_, centre_, power == 1 ? 0 : power);
}

// Sets the units of the request, and the tolerances that depend on the length.
Step Tracker::curves(const Series& series, const Coefficients& exact, const Rational& length,
                     const std::vector<Rational>& scales, BarrierRequest& request) const {
  // Rounding a small state by the size of the whole could disturb the large ones that depend on it.
  // The floor keeps rounding noise from being written out.
  constexpr long widest_ratio = 20;
  const int unit_digits = fineness_.digits + (field_.size() > system_.given ? 5 : 3);
  Step step{length};
  request.units.clear();
  for (std::size_t i = 0; i < series.size(); ++i) {
    Rational size;
    if (i < system_.states) {
      const Rational floor = std::max(error_[i], scales[i] * power_of_ten(-widest_ratio));
      size = std::min(own_scale(series[i], length, floor), scales[i]);
    } else {
      size = own_scale(series[i], length, scales[i]);
      request.tolerances[i] = unit_below(size, fineness_.digits);
    }
    request.units.push_back(unit_below(size, unit_digits));
    step.curve.push_back(scaled_curve(series[i], exact[i], length, request.units[i]));
  }
  return step;
}

bool Tracker::advance(const Span& until, const std::function<bool(Step&)>& accept) {
  if (steps_.size() >= most_steps) return false;
  const int digits = fineness_.digits;
  const Precision precision(4L * digits + 96);
  const std::vector<Rational> scales = least_scales();
  BarrierRequest request{error_, steps_.empty() ? first_power_ : 1};
  for (const Rational& scale : scales) request.tolerances.push_back(unit_below(scale, digits));
  const long order = std::max(digits + 2L, request.power + 2);
  const double work = cost(order);
  budget_.spend(work);
  const Series series = guessed_series(field_, centre_, order);
  const Coefficients exact = exact_part(request.power);

  const bool last = !until.infinite && time_ >= until.end.lower;
  const Rational left = (last ? until.end.upper : until.end.lower) - time_;
  std::optional<Rational> guess = suggested_length(series, request.tolerances);
  if (!steps_.empty())
    guess = std::min(guess.value_or(steps_.back().length * 2), steps_.back().length * 2);
  Rational length = guess && !last ? round_down(*guess, 2) : until.infinite ? 1 : left;
  if (!until.infinite) length = std::min(length, left);
  // The first guess can be far too long. Later, a much shorter step is a sign of blow-up.
  for (int attempt = 0; attempt < (last ? 1 : steps_.empty() ? 40 : 12); ++attempt) {
    if (attempt > 0) budget_.spend(work / 2);
    Step step = curves(series, exact, length, scales, request);
    const std::optional<Coupling> coupling = fit_barrier(field_, request, step);
    length = round_down(ldexp(length * Rational(6, 5), -1 - attempt / 8), 2);
    if (!coupling) continue;
    blame_.pass(*coupling, request.tolerances);
    if (accept && !accept(step)) return false;
    for (std::size_t i = 0; i < series.size(); ++i) {
      centre_[i] = step.curve[i].at(1);
      error_[i] = step.error[i].at(1);
    }
    time_ += step.length;
    steps_.push_back(std::move(step));
    return true;
  }
  return false;
}

bool Tracker::reach(const Rational& time) {
  while (time_ < time) {
    if (!advance({time})) return false;
  }
  return true;
}

}  // namespace carlcert::cert
