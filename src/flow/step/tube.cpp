#include "flow/step/tube.hpp"

#include <algorithm>

namespace carlcert {
namespace {

/// For quantities that only bound errors.
constexpr long error_precision = 53;
constexpr double most_blur = 2;

/// A guess at a tube's radius. It can afford to be generous while it is tiny beside the state.
template <class Bound>
Bound inflated(const Bound& error, const Bound& state) {
  return std::min(ldexp(error, 16), std::max(error * Bound(1.25), ldexp(state, -12)));
}

}  // namespace

template <class Real>
void Tube<Real>::set_length(const Rational& length) {
  const Real step{Ball(length)};
  const int n = expansion_.program().size();
  powers_.resize(expansion_.order() + 1);
  powers_[0] = 1;
  for (std::size_t k = 1; k < powers_.size(); ++k) powers_[k] = powers_[k - 1] * step;
  expansion_.bound(step.magnitude());
  defect_.clear();
  for (int i = 0; i < n; ++i) defect_.push_back(expansion_.defect(i));
  spread_sizes_.assign(n, {});
  Spread<Real> line;
  for (int i = 0; sum_ && i < n; ++i) {
    // The norm of the first two terms is convex in t, so it is largest at an end.
    Real rounding;
    sum_->add(1, expansion_.spread(i, 0));
    sum_->add(step, expansion_.spread(i, 1));
    sum_->finish(rounding, line);
    spread_sizes_[i] = std::max(expansion_.spread(i, 0).total, line.total + rounding.radius());
    for (int k = 2; k <= expansion_.order(); ++k) {
      spread_sizes_[i].add_product(expansion_.spread(i, k).total, powers_[k].magnitude());
    }
  }
}

template <class Real>
Real Tube<Real>::range(int node) const {
  const std::span<const Real> c = expansion_.coefficients(node);
  const Real half_slope = ldexp(c[1] * powers_[1], -1);
  Bound reach = half_slope.magnitude();
  for (std::size_t k = 2; k < c.size(); ++k) {
    reach.add_product(c[k].magnitude(), powers_[k].magnitude());
  }
  if (node < expansion_.program().size()) {
    reach += spread_sizes_[node];
  } else {
    for (int k = 0; sum_ && k < std::ssize(c); ++k) {
      reach.add_product(expansion_.spread(node, k).total, powers_[k].magnitude());
    }
  }
  return (c[0] + half_slope).widen(reach);
}

// e = x − u solves e' = Je + f(u) − u', with J a mean of Jacobians between u and x. If the bound
// that follows from the Jacobians on a tube stays in that tube, then so does x.
template <class Real>
bool Tube<Real>::enclose(const Errors<Real>& initial) {
  const Precision precision(error_precision);
  const int n = expansion_.program().size();
  const Real& length = powers_[1];
  std::vector<Real> ranges;
  Errors<Real> radius;
  for (int i = 0; i < n; ++i) {
    ranges.push_back(range(i));
    radius.push_back(inflated(initial[i] + defect_[i] * length.magnitude(), expansion_.size(i)));
  }
  for (int attempt = 0; attempt < 8; ++attempt) {
    std::vector<Real> tube = ranges;
    for (int i = 0; i < n; ++i) tube[i].widen(radius[i]);
    jacobian_.evaluate(tube);
    work_ += 500 + 60 * static_cast<double>(expansion_.program().nodes().size());
    const auto& comparison = comparison_.emplace(expansion_.program(), jacobian_, length);
    // Long steps of high order can blur the Jacobian by more than their accuracy gains.
    if (comparison.blur() > most_blur) return false;
    std::optional<ErrorGrowth<Real>> growth = comparison.solve(initial, defect_);
    if (!growth) return false;
    growth_ = std::move(*growth);
    if (std::equal(growth_.throughout.begin(), growth_.throughout.end(), radius.begin(),
                   std::less_equal())) {
      return std::ranges::all_of(tube, [](const Real& x) { return x.is_finite(); });
    }
    for (int i = 0; i < n; ++i) {
      radius[i] = std::max(radius[i], inflated(growth_.throughout[i], expansion_.size(i)));
    }
  }
  return false;
}

template <class Real>
std::optional<Errors<Real>> Tube<Real>::growth_with(Errors<Real> defect) const {
  for (std::size_t i = 0; i < defect.size(); ++i) defect[i] += defect_[i];
  auto growth =
      comparison_ ? comparison_->solve(Errors<Real>(defect.size()), defect) : std::nullopt;
  if (!growth) return std::nullopt;
  return std::move(growth->at_end);
}

template <class Real>
std::optional<int> Tube<Real>::partner(int state) const {
  const auto only = [&](int i) {
    const auto& row = jacobian_.row(expansion_.program().states()[i].rate);
    return row.size() == 1 ? row[0].state : i;
  };
  const int other = only(state);
  return other != state && only(other) == state ? std::optional(other) : std::nullopt;
}

// e_i' = a·e_j + δ_i and e_j' = b·e_i + δ_j give |e|' ≤ |a + b|·|e|/2 + |δ|.
template <class Real>
auto Tube<Real>::turned(int state, int partner, const Bound& length) const -> Bound {
  const auto rate = [&](int i) {
    return jacobian_.row(expansion_.program().states()[i].rate)[0].value;
  };
  const Bound step = powers_[1].magnitude();
  const Bound skew = ldexp((rate(state) + rate(partner)).magnitude(), -1);
  return (length + (defect_[state] + defect_[partner]) * step) * exp(skew * step);
}

template <class Real>
void Tube<Real>::end(int node, Real& centre, Spread<Real>& spread) {
  const std::span<const Real> c = expansion_.coefficients(node);
  centre = c[0] + dot(c.subspan(1), std::span<const Real>(powers_).subspan(1));
  if (!sum_) return;
  for (int k = 0; k < std::ssize(c); ++k) sum_->add(powers_[k], expansion_.spread(node, k));
  sum_->finish(centre, spread);
}

template class Tube<Ball>;
template class Tube<FastBall>;

}  // namespace carlcert
