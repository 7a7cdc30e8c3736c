// The majorant bounds. y solves a comparison equation, and tail[m] is the part of y^m beyond
// degree D in the initial value.
#include "formulas.hpp"

namespace checker {
namespace {

using Reals = std::vector<Real>;

// The nonlinear part of the equation, times y^shift.
template <class Number>
Number nonlinear(const Comparison& equation, const Number& y, long shift = 0) {
  Number sum = 0;
  for (const auto& [k, c] : equation.c) sum = sum + c * power(y, k + shift);
  return sum;
}

bool never_grows(const Comparison& equation) {
  return equation.mu * equation.start + nonlinear(equation, equation.start) <= 0;
}

// With at most one term c y^(h + 1), y = start e^(mu t) (1 - z)^(-1/h).
bool has_closed_form(const Comparison& equation) { return equation.c.size() <= 1; }

long closed_h(const Comparison& equation) {
  return equation.c.empty() ? 1 : equation.c.begin()->first - 1;
}

Real closed_z(const Comparison& equation, const std::optional<Rational>& t) {
  const long h = closed_h(equation);
  return growth(h * nonlinear(equation, equation.start, -1), h * equation.mu, t);
}

Real solution(const Comparison& equation, const Rational& t) {
  if (t == 0) return equation.start;
  if (has_closed_form(equation)) {
    const Real z = closed_z(equation, t);
    if (!proved_lt(z, 1)) return Real::unknown();
    return equation.start * exp(Real(equation.mu * t)) / root(1 - z, closed_h(equation));
  }
  const auto step = std::partition_point(equation.steps.begin(), equation.steps.end(),
                                         [&](const Step& s) { return s.end < t; });
  if (step == equation.steps.end()) return Real::unknown();
  const Rational s = 1 - (step->end - t) / step->length;
  const Rational error = step->error[0].at(s);
  return step->curve[0].at(s) + hull(Real(-error), Real(error));
}

// The tails for m up to `top`, by the binomial series. Subtracting from y^m cancels when z^D is
// tiny, but then the terms past degree 2D are negligible, and a geometric series bounds them.
Reals closed_tails(const Comparison& equation, const Rational& t, long truncation, long top) {
  const long h = closed_h(equation);
  const Real z = closed_z(equation, t);
  Reals tail(top + 1);
  for (long m = 1; m <= top; ++m) {
    const auto ratio = [&](long j) { return Real(Rational(m + j * h) / ((j + 1) * h)); };
    Real term = power(equation.start * exp(Real(equation.mu * t)), m);
    Real rest = power(solution(equation, t), m);
    long j = 0;
    for (; m + j * h <= 2 * truncation + h; ++j) {
      if (m + j * h > truncation) tail[m] = tail[m] + term;
      rest = rest - term;
      term = term * z * ratio(j);
    }
    const Real largest = z * max(ratio(j), 1);  // ratio(j) tends to 1 monotonically.
    if (proved_lt(largest, 1)) rest = meet(rest, hull(term, term / (1 - largest)));
    tail[m] = tail[m] + rest;
  }
  return tail;
}

// The same for any equation with mu != 0. A scalar flow commutes with its field phi, so
// phi(y) = phi(start) dy/dstart, and comparing degrees there gives each term of y from the earlier.
Reals general_tails(const Comparison& equation, const Rational& t, long truncation, long top) {
  std::vector<Reals> part(top + 1, Reals(truncation + 1));  // part[m][k]: degree k of y^m.
  part[1][1] = equation.start * exp(Real(equation.mu * t));
  for (long k = 2; k <= truncation; ++k) {
    for (long m = 2; m <= top; ++m) {
      for (long i = m - 1; i < k; ++i) part[m][k] = part[m][k] + part[m - 1][i] * part[1][k - i];
    }
    Real sum = 0;
    for (const auto& [j, c] : equation.c) {
      if (j > k) break;
      const Real moved = power(Real(equation.start), j - 1) * (k - j + 1) * part[1][k - j + 1];
      sum = sum + c * (part[j][k] - moved);
    }
    part[1][k] = sum / Real((k - 1) * equation.mu);
  }
  Reals tail(top + 1);
  for (long m = 1; m <= top; ++m) {
    tail[m] = power(solution(equation, t), m);
    for (const Real& term : part[m]) tail[m] = tail[m] - term;
  }
  return tail;
}

// The bound at a time is the sum of weight[d] tail[d].
struct Series {
  const Comparison& equation;
  long truncation;
  std::map<long, Real> weight;

  Reals tails(const Rational& t) const {
    const long top = (weight.empty() ? 1 : weight.rbegin()->first) +
                     (equation.c.empty() ? 0 : equation.c.rbegin()->first - 1);
    return (has_closed_form(equation) ? closed_tails : general_tails)(equation, t, truncation, top);
  }

  Real at(const Reals& tail) const {
    Real sum = 0;
    for (const auto& [d, w] : weight) sum = sum + w * tail[d];
    return sum;
  }

  // Each tail[m] e^(-m min(mu, 0) t) increases, which encloses it between two times. The
  // derivative of tail[d] is d (mu tail[d] + the sum of c_k tail[d + k - 1]).
  Real between(const Reals& first, const Reals& last, const Rational& span) const {
    if (equation.mu >= 0) return at(last);
    const Real stretch = exp(Real(-equation.mu * span));
    Reals high = last;
    for (long m = 1; m < std::ssize(high); ++m) high[m] = last[m] * power(stretch, m);
    Real slope = 0;
    for (const auto& [d, w] : weight) {
      Real rate = equation.mu * first[d] / power(stretch, d);
      for (const auto& [k, c] : equation.c) rate = rate + c * high[d + k - 1];
      slope = slope + w * d * rate;
    }
    return min(at(high), at(first) + span * max(slope, 0));
  }

  // For all later times, if y never grows: tail[m] <= y^m bounds the source in that derivative.
  Real after(const Reals& tail, const Real& y) const {
    Real sum = 0;
    for (const auto& [d, w] : weight) {
      sum = sum + w * max(tail[d], growth(nonlinear(equation, y, d - 1), equation.mu, {}));
    }
    return sum;
  }
};

void check_comparison(const Envelope& scaled, Method method, const Comparison& equation, int side,
                      Failures& failures) {
  const std::string place = name(method) + (side > 0 ? ".above" : ".below");
  for (const int sign : compare_norms(scaled, method, equation)) {
    failures.require(sign * side >= 0, "norms",
                     place + ": mu, a coefficient or the start is on the wrong side of its norm");
  }
  check_steps({comparison_field(equation)}, {{equation.start, equation.start}}, equation.steps,
              place, failures);
}

}  // namespace

void check_majorant(const Certificate& certificate, Method method, Failures& failures) {
  const Majorant& majorant = certificate.majorants.at(method);
  const Envelope scaled = envelope_of(certificate, majorant.scaling);
  check_comparison(scaled, method, majorant.above, 1, failures);
  if (majorant.below) check_comparison(scaled, method, *majorant.below, -1, failures);
  if (!majorant.tube) return;
  const std::map<long, Rational>& given = majorant.tube->weights;
  const bool euclidean = method == Method::majorant_2;
  bool above = compare_coefficient(scaled.field, euclidean, 0, majorant.tube->forcing) >= 0;
  for (const auto& [d, weight] : weights(scaled, euclidean)) {
    above = above && given.contains(d) && proved_le(weight, given.at(d));
  }
  failures.require(above, "norms", name(method) + ": the forcing or a weight is below its norm");
}

std::optional<Real> majorant_bound(const Certificate& certificate, Method method) {
  if (!certificate.majorants.contains(method)) return {};
  const Majorant& majorant = certificate.majorants.at(method);
  const Comparison& equation = majorant.above;
  const std::vector<Rational>& times = equation.times;
  const bool reaches_time = certificate.time.at_most(times.back());
  if (!reaches_time && !never_grows(equation)) return {};

  const Series series{
      equation, certificate.degree,
      weights(envelope_of(certificate, majorant.scaling), method == Method::majorant_2)};
  Reals tail = series.tails(0);
  Real bound = series.at(tail);
  for (std::size_t k = 1; k < times.size(); ++k) {
    Reals next = series.tails(times[k]);
    bound = max(bound, series.between(tail, next, times[k] - times[k - 1]));
    tail = std::move(next);
  }
  return reaches_time ? bound : max(bound, series.after(tail, solution(equation, times.back())));
}

bool exists_before(const Comparison& equation, const std::optional<Rational>& t) {
  if (has_closed_form(equation)) return proved_le(closed_z(equation, t), 1);
  return never_grows(equation) || (t && *t <= duration(equation.steps));
}

bool blows_up_by(const Comparison& equation, const Rational& t) {
  if (has_closed_form(equation)) return proved_le(1, closed_z(equation, t));
  // From a level L on, y' >= speed (y / L)^2, so y is infinite within L / speed.
  const Rational reached = duration(equation.steps);
  const Real y = solution(equation, reached);
  const Real speed = nonlinear(equation, y) + std::min(equation.mu, Rational(0)) * y;
  return proved_lt(0, y) && proved_lt(0, speed) && proved_le(reached + y / speed, t);
}

}  // namespace checker
