#include "model/variation.hpp"

#include <algorithm>

namespace carlcert {
namespace {

using Kind = Coefficient::Kind;

bool is_wave(const Coefficient& k) { return k.kind == Kind::sine || k.kind == Kind::cosine; }

Number top(const Ends& x) { return x.upper.value_or(Ball::infinity()); }

Ends times(const Ends& a, const Ends& b) {
  const auto [p, q, r, s] =
      std::tuple(a.lower * b.lower, a.lower * top(b), top(a) * b.lower, top(a) * top(b));
  return {min(min(p, q), min(r, s)), max(max(p, q), max(r, s))};
}

Ends raised(const Ends& x, long exponent) {
  if (exponent % 2 == 1) return {pow(x.lower, exponent), pow(top(x), exponent)};
  return {pow(max(Number(0), max(x.lower, -top(x))), exponent),
          pow(max(-x.lower, top(x)), exponent)};
}

/// The largest cos(θ − quarters·π/2) for θ in `angle`, given that at the ends.
Number crest(const Ends& angle, int quarters, const Number& at_ends) {
  const Number turn = (Constant(2) * Constant::pi()).value();
  const Ball from = (angle.lower / turn - Rational(quarters, 4)).ball();
  const Ball to = (top(angle) / turn - Rational(quarters, 4)).ball();
  if (certainly_at_most(ceil(from.upper()), to)) return 1;
  return certainly_less(to, ceil(from.lower())) ? at_ends : Number(hull(at_ends.ball(), 1));
}

}  // namespace

std::set<int> axes_of(const Polynomial& p, const Ivp& ivp) {
  std::set<int> axes;
  for (const auto& term : p.terms()) {
    for (const int variable : term.first) {
      const Coefficient& k = ivp.coefficients.at(variable - ivp.states());
      if (k.kind == Kind::constant) continue;
      axes.insert(k.kind == Kind::parameter ? variable : time_axis);
      axes.merge(axes_of(k.frequency, ivp));
    }
  }
  return axes;
}

std::pair<Number, Number> range(const Monomial& monomial, const std::vector<Side>& box) {
  Ends x{1, 1};
  for (const auto [variable, exponent] : powers(monomial)) {
    x = times(x, raised({box[variable].lower.value(), box[variable].upper.value()}, exponent));
  }
  return {x.lower, top(x)};
}

Variation::Variation(const std::vector<Polynomial>& entries, const Ivp& ivp, const Time& time)
    : ivp_(ivp), constant_terms_(entries.size()) {
  std::set<int> axes;
  std::map<Monomial, std::map<std::size_t, Number>> weights;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    axes.merge(axes_of(entries[i], ivp));
    for (const auto& [monomial, rational] : entries[i].terms()) {
      Monomial factors;
      Number weight = rational;
      for (const int variable : monomial) {
        if (coefficient(variable).kind == Kind::constant) {
          weight = weight * coefficient(variable).start.lower.value();
        } else {
          factors.push_back(variable);
        }
      }
      varying_.insert(factors.begin(), factors.end());
      Number& total = factors.empty() ? constant_terms_[i] : weights[factors][i];
      total = total.is_zero() ? weight : total + weight;
    }
  }
  axes_.assign(axes.begin(), axes.end());
  for (const auto& [factors, by_entry] : weights) {
    products_.push_back({factors, {by_entry.begin(), by_entry.end()}});
  }
  if (!axes.contains(time_axis)) return;
  const std::optional<Number> period = common_period();
  if (period && (time.infinite || less(time.end.value(), *period) == Truth::no)) {
    span_ = *period;
    periodic_ = true;
  } else if (time.infinite) {
    endless_ = true;
  } else {
    span_ = time.end.value();
  }
}

const Coefficient& Variation::coefficient(int variable) const {
  return ivp_.coefficients[variable - ivp_.states()];
}

std::optional<Number> Variation::common_period() const {
  Polynomial unit;
  for (const int variable : varying_) {
    const Coefficient& k = coefficient(variable);
    if (k.kind == Kind::parameter) continue;
    if (!is_wave(k) || k.frequency.is_zero()) return std::nullopt;
    if (unit.is_zero()) unit = k.frequency;
    const auto& [monomial, weight] = *unit.terms().begin();
    const Rational ratio = k.frequency.coefficient(monomial) / weight;
    if (unit * Polynomial(ratio) != k.frequency) return std::nullopt;
    unit = unit * Polynomial(1 / ratio.denominator());
  }
  if (!axes_of(unit, ivp_).empty()) return std::nullopt;
  const Number period = (Constant(2) * Constant::pi()).value() / abs(value(unit, {}));
  return period.ball().is_finite() ? std::optional(period) : std::nullopt;
}

bool Variation::is_independent() const {
  std::set<int> seen;
  for (const Product& product : products_) {
    for (const auto [variable, exponent] : powers(product.factors)) {
      const Coefficient& k = coefficient(variable);
      if (!axes_of(k.frequency, ivp_).empty()) return false;
      if (!k.frequency.is_zero() && less(0, abs(value(k.frequency, {}))) != Truth::yes)
        return false;
      if (!seen.insert(k.kind == Kind::parameter ? variable : time_axis).second) return false;
    }
  }
  return true;
}

Number Variation::place(int axis, const Number& u) const {
  if (axis == time_axis) return span_ * u;
  const Side& whole = coefficient(axis).start;
  return whole.lower.value() * (1 - u) + whole.upper.value() * u;
}

Ends Variation::side(int axis, const Box& cell) const {
  const Interval& u = cell[std::lower_bound(axes_.begin(), axes_.end(), axis) - axes_.begin()];
  return {place(axis, u.lower), place(axis, u.upper)};
}

Ends Variation::frequency_ends(const Polynomial& frequency, const Box& cell) const {
  Ends sum{0, 0};
  for (const auto& [monomial, weight] : frequency.terms()) {
    Ends term{weight, weight};
    for (const auto [variable, exponent] : powers(monomial)) {
      const Coefficient& k = coefficient(variable);
      const Number x = k.start.lower.value();
      term = times(term,
                   raised(k.kind == Kind::constant ? Ends{x, x} : side(variable, cell), exponent));
    }
    sum = {sum.lower + term.lower, top(sum) + top(term)};
  }
  return sum;
}

Ends Variation::wave_ends(const Coefficient& wave, const Box& cell) const {
  if (endless_ || (periodic_ && cell.front() == Interval(0, 1))) return {-1, 1};
  const Ends angle = times(frequency_ends(wave.frequency, cell), side(time_axis, cell));
  const bool sine = wave.kind == Kind::sine;
  const Number first = sine ? sin(angle.lower) : cos(angle.lower);
  const Number last = sine ? sin(top(angle)) : cos(top(angle));
  // An end that is exactly ±1 settles what the rounded angle cannot.
  const auto extreme = [&](int quarters, const Number& a, const Number& b) {
    const bool reached = less(a, 1) == Truth::no || less(b, 1) == Truth::no;
    return reached ? Number(1) : crest(angle, quarters, max(a, b));
  };
  return {-extreme(sine ? 3 : 2, -first, -last), extreme(sine ? 1 : 0, first, last)};
}

std::optional<Ends> Variation::ends(const Monomial& factors, const Box& cell) const {
  // The product is `bounded`·t^order·exp(growth·t).
  Ends bounded{1, 1};
  long order = 0;
  Polynomial growth;
  for (const auto [variable, exponent] : powers(factors)) {
    const Coefficient& k = coefficient(variable);
    if (k.kind == Kind::time) {
      order += exponent;
    } else if (k.kind == Kind::exponential) {
      growth += k.frequency * Polynomial(Rational(exponent));
    } else {
      bounded =
          times(bounded, raised(is_wave(k) ? wave_ends(k, cell) : side(variable, cell), exponent));
    }
  }
  if (order == 0 && growth.is_zero()) return bounded;
  const Ends t = side(time_axis, cell);
  const Ends rate = frequency_ends(growth, cell);
  if (!endless_) {
    const Ends exponent = times(rate, t);
    bounded = times(bounded, {exp(exponent.lower), exp(top(exponent))});
    return order == 0 ? bounded : times(bounded, raised(t, order));
  }
  if (less(top(rate), 0) == Truth::yes) {
    // t^k·exp(−at) rises until t = k/a, and then falls to 0.
    const Number peak = max(t.lower, -order / top(rate));
    return times(bounded, {0, pow(peak, order) * exp(top(rate) * peak)});
  }
  if (less(bounded.lower, 0) != Truth::no) return std::nullopt;
  if (less(rate.lower, 0) != Truth::no) return Ends{0};
  return Ends{bounded.lower * pow(t.lower, order) * exp(rate.lower * t.lower)};
}

Number Variation::value(const Polynomial& p, const Values& values) const {
  Number sum;
  for (const auto& [monomial, weight] : p.terms()) {
    Number term = weight;
    for (const int variable : monomial) {
      const Coefficient& k = coefficient(variable);
      term = term * (k.kind == Kind::constant ? k.start.lower.value() : values.at(variable));
    }
    sum = sum + term;
  }
  return sum;
}

Variation::Values Variation::values(const std::vector<Number>& point) const {
  Values result;
  for (std::size_t j = 0; j < axes_.size(); ++j) result[axes_[j]] = point[j];
  for (const int variable : varying_) {
    const Coefficient& k = coefficient(variable);
    if (k.kind == Kind::parameter) continue;
    const Number t = result.at(time_axis);
    const Number angle = value(k.frequency, result) * t;
    result[variable] = k.kind == Kind::time          ? t
                       : k.kind == Kind::exponential ? exp(angle)
                       : k.kind == Kind::sine        ? sin(angle)
                                                     : cos(angle);
  }
  return result;
}

Number Variation::slope(int variable, int axis, const Values& values) const {
  const Coefficient& k = coefficient(variable);
  if (k.kind == Kind::parameter) return variable == axis ? 1 : 0;
  if (k.kind == Kind::time) return axis == time_axis ? 1 : 0;
  const Number& t = values.at(time_axis);
  const Number frequency = value(k.frequency, values);
  const Number inner =
      axis == time_axis ? frequency : value(derivative(k.frequency, axis), values) * t;
  if (k.kind == Kind::exponential) return inner * values.at(variable);
  const Number angle = frequency * t;
  return inner * (k.kind == Kind::sine ? cos(angle) : -sin(angle));
}

std::vector<Number> Variation::at(const std::vector<Rational>& point) const {
  std::vector<Number> places;
  for (std::size_t j = 0; j < axes_.size(); ++j) places.push_back(place(axes_[j], point[j]));
  const Values known = values(places);
  std::vector<Number> entries = constant_terms_;
  for (const auto& [factors, weights] : products_) {
    const Number x = value({factors, 1}, known);
    for (const auto& [entry, weight] : weights) entries[entry] = entries[entry] + weight * x;
  }
  return entries;
}

std::vector<std::vector<Ball>> Variation::slopes(const Box& cell) const {
  std::vector<Number> places;
  for (const int axis : axes_) {
    const Ends x = side(axis, cell);
    places.emplace_back(hull(x.lower.ball(), top(x).ball()));
  }
  const Values known = values(places);
  std::vector<std::vector<Ball>> result;
  for (const int axis : axes_) {
    const Number length = place(axis, 1) - place(axis, 0);
    std::vector<Ball>& by_entry = result.emplace_back(constant_terms_.size());
    for (const auto& [factors, weights] : products_) {
      Number total;
      for (const auto [variable, exponent] : powers(factors)) {
        const Number inner = slope(variable, axis, known);
        if (!inner.is_zero())
          total = total + inner * value(derivative({factors, 1}, variable), known);
      }
      for (const auto& [entry, weight] : weights)
        by_entry[entry] += (weight * total * length).ball();
    }
  }
  return result;
}

}  // namespace carlcert
