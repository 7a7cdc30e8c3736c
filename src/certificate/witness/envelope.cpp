#include "certificate/witness/envelope.hpp"

#include "bounds/field_constants.hpp"
#include "certificate/rounding.hpp"
#include "certificate/witness/trajectory.hpp"
#include "model/constants.hpp"
#include "model/lift.hpp"
#include "numeric/matrix.hpp"

namespace carlcert::cert {
namespace {

using RangedRow = std::map<Monomial, Interval, GradedOrder>;

Interval entry_of(const RangedRow& row, const Monomial& monomial) {
  const auto found = row.find(monomial);
  return found == row.end() ? Interval() : found->second;
}

Rational row_sum(const RangedRow& row, long from, long to) {
  Rational sum;
  for (const auto& [monomial, c] : row) {
    if (from <= std::ssize(monomial) && std::ssize(monomial) <= to) sum += c.magnitude();
  }
  return sum;
}

Rational signed_row(const RangedRow& row, const Monomial& diagonal, long top) {
  const Interval entry = entry_of(row, diagonal);
  return row_sum(row, 1, top) - entry.magnitude() + entry.upper;
}

Interval tensor_product(const RangedRow& a, const RangedRow& b, long k) {
  Interval sum;
  for (const auto& [monomial, c] : a) {
    if (std::ssize(monomial) != k || !b.contains(monomial)) continue;
    Rational share = 1 / factorial(k);
    for (const Power& power : powers(monomial)) share *= factorial(power.exponent);
    sum = sum + c * b.at(monomial) * share;
  }
  return sum;
}

/// Of the midpoints, with each entry's radius moved to the diagonal.
template <class Entry>
Number top_eigenvalue_of(std::size_t n, Entry entry) {
  if (n == 1) return entry(0, 0).upper;
  std::vector<std::vector<Rational>> matrix(n, std::vector<Rational>(n));
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      const Interval x = entry(i, j);
      matrix[i][j] += x.centre();
      matrix[i][i] += x.half_width();
    }
  }
  return top_eigenvalue(matrix);
}

/// Holds the values of q on [0,1], and is at most the tolerance wider at each end.
void extend_range(Interval& range, const ExactCurve& q, const Rational& tolerance) {
  const Rational end = q.at(1);
  range = {std::min(range.lower, end), std::max(range.upper, end)};
  const Interval hull = q.hull();
  if (range.lower - tolerance <= hull.lower && hull.upper <= range.upper + tolerance) return;
  extend_range(range, q.restricted(0, Rational(1, 2)), tolerance);
  extend_range(range, q.restricted(Rational(1, 2), 1), tolerance);
}

}  // namespace

void add_ranges(Certificate& certificate) {
  constexpr int digits = 10;
  if (certificate.ranges || !varies_in_time(certificate.problem.ivp)) return;
  const Span span = span_of(certificate);
  if (span.infinite) throw Undecided("varying coefficients are certified for a finite time only");
  const TubeSystem system = coefficient_system(certificate.problem.ivp);
  // Follow them once, and claim what the tube shows.
  Budget budget;
  Tracker tracker(system, certificate.enclosure, {digits + 4}, budget);
  if (!tracker.reach(std::max(span.end.upper, power_of_ten(-2L * digits)))) {
    throw Undecided("the coefficients could not be followed");
  }
  Box box(certificate.enclosure.begin() + static_cast<long>(system.states),
          certificate.enclosure.end());
  for (std::size_t j = 0; j < box.size(); ++j) {
    const std::size_t i = system.states + j;
    if (system.field[i].is_zero() && !is_thin(box[j])) continue;
    Rational tolerance;
    for (const Step& step : tracker.steps()) {
      tolerance = std::max(tolerance, unit_below(step.region[i].magnitude(), digits));
      extend_range(box[j], step.curve[i] + step.error[i], tolerance);
      extend_range(box[j], step.curve[i] - step.error[i], tolerance);
    }
    box[j] = {(floor(box[j].lower / tolerance) - 2) * tolerance,
              (ceil(box[j].upper / tolerance) + 2) * tolerance};
  }
  const Condition inside = Condition::inside(system.outputs, box);
  Leaf leaf{tracker.steps()};
  for (Step& step : leaf.steps) {
    Condition::Finding finding = inside.test(step, 4 * digits, budget);
    if (!finding.holds) throw Undecided("the coefficients' ranges were not confirmed");
    step.cuts = std::move(finding.cuts);
  }
  certificate.ranges = {std::move(box), {std::move(leaf)}};
}

Envelope::Envelope(const Certificate& certificate, const std::vector<Rational>& scaling,
                   bool euclidean)
    : euclidean_(euclidean),
      norm_(certificate.problem.norm),
      scaling_(scaling),
      degree_(degree_step(certificate.problem.ivp) + 1) {
  constexpr std::size_t largest_eigenproblem = 200;
  const Ivp& ivp = certificate.problem.ivp;
  const std::size_t n = ivp.field.size();
  if (euclidean && n > largest_eigenproblem)
    throw Undecided("the Euclidean norms are too large to check");
  scaling_.resize(n, 1);
  Box box = certificate.enclosure;
  if (const auto& ranges = certificate.ranges) {
    std::copy(ranges->box.begin(), ranges->box.end(), box.begin() + ivp.states());
  }
  const auto ranged = [&](const Polynomial& p, const Rational& divisor) {
    Ranged result;
    for (const auto& [monomial, factor] : by_states(p, ivp.states())) {
      Rational scale = 1 / divisor;
      for (const int variable : monomial) scale *= scaling_[variable];
      result[monomial] = enclose(factor, box) * scale;
    }
    return result;
  };
  for (std::size_t i = 0; i < n; ++i) {
    field_.push_back(ranged(ivp.field[i], scaling_[i]));
    initial_.push_back(box[i] * (1 / scaling_[i]));
  }
  observable_ = ranged(norm_ ? Polynomial::variable(0) : certificate.problem.observable, 1);
}

Number Envelope::size_of(const Box& vector) const {
  if (!euclidean_) return max_norm(vector);
  Rational squares;
  for (const Interval& x : vector) squares += pow(x.magnitude(), 2);
  return sqrt(Number(squares));
}

Number Envelope::norm_of(const std::vector<Ranged>& rows, long k) const {
  constexpr std::size_t most_dense_entries = 2'000'000;
  Rational largest;
  std::vector<const Ranged*> used;
  std::size_t terms = 0;
  for (const Ranged& row : rows) {
    const Rational sum = row_sum(row, k, k);
    largest = std::max(largest, sum);
    terms += row.size();
    if (!sum.is_zero()) used.push_back(&row);
  }
  if (!euclidean_ || used.empty()) return largest;
  if (terms * rows.size() > most_dense_entries)
    throw Undecided("the Euclidean norms are too large to check");
  return sqrt(top_eigenvalue_of(used.size(), [&](std::size_t i, std::size_t j) {
    return tensor_product(*used[i], *used[j], k);
  }));
}

Number Envelope::mu() const {
  const auto linear = [&](std::size_t i, std::size_t j) {
    return entry_of(field_[i], {static_cast<int>(j)});
  };
  if (euclidean_) {
    return top_eigenvalue_of(field_.size(), [&](std::size_t i, std::size_t j) {
      return (linear(i, j) + linear(j, i)) * Rational(1, 2);
    });
  }
  Rational largest = signed_row(field_[0], {0}, 1);
  for (int i = 1; i < std::ssize(field_); ++i)
    largest = std::max(largest, signed_row(field_[i], {i}, 1));
  return largest;
}

std::map<long, Number> Envelope::rates() const {
  Box forcing;
  for (const Ranged& row : field_) forcing.push_back(entry_of(row, {}));
  std::map<long, Number> rates = {{0, size_of(forcing)}};
  for (long k = 2; k <= degree_; ++k) rates[k] = norm_of(field_, k);
  std::erase_if(rates, [](const auto& rate) { return rate.second.is_zero(); });
  return rates;
}

std::map<long, Number> Envelope::weights() const {
  std::map<long, Number> weights;
  if (!norm_) {
    for (const auto& term : observable_) {
      const long d = std::ssize(term.first);
      if (d > 0 && !weights.contains(d)) weights[d] = norm_of({observable_}, d);
    }
    std::erase_if(weights, [](const auto& weight) { return weight.second.is_zero(); });
    return weights;
  }
  // The norm of diag(scaling), from the method's norm to the error's.
  const Norm dual = !euclidean_ ? *norm_ : norm_ == Norm::sum ? Norm::euclidean : Norm::maximum;
  return {{1, vector_norm({scaling_.begin(), scaling_.end()}, dual)}};
}

Instance Envelope::worst_case() const {
  const auto worst = [](const Ranged& row, const Monomial& diagonal) {
    Polynomial p;
    for (const auto& [monomial, c] : row)
      p.add(monomial, monomial == diagonal ? c.upper : c.magnitude());
    return p;
  };
  Field field;
  for (int i = 0; i < std::ssize(field_); ++i) field.push_back(worst(field_[i], {i}));
  Instance instance{.ivp = {field, initial_}, .observable = worst(observable_, {})};
  instance.variables.resize(field.size());
  if (degree_step(field) + 1 != degree_) throw Undecided("a leading coefficient is 0");
  return instance;
}

LiftBounds Envelope::lift() const {
  const long h = degree_ - 1;
  LiftBounds lift{.logarithmic_norm = signed_row(field_[0], {0}, 1)};
  for (const Monomial& monomial : basis(static_cast<int>(field_.size()), h)) {
    Ranged row;
    for (const auto [variable, exponent] : powers(monomial)) {
      Monomial rest = monomial;
      rest.erase(std::find(rest.begin(), rest.end(), variable));
      for (const auto& [term, c] : field_[variable]) {
        Interval& sum = row[multiply(rest, term)];
        sum = sum + c * Rational(exponent);
      }
    }
    lift.linear_norm = std::max(lift.linear_norm, row_sum(row, 1, h));
    lift.quadratic_norm = std::max(lift.quadratic_norm, row_sum(row, h + 1, 2 * h));
    lift.logarithmic_norm = std::max(lift.logarithmic_norm, signed_row(row, monomial, h));
  }
  return lift;
}

}  // namespace carlcert::cert
