#include "flow/step/stepper.hpp"

#include <algorithm>

#include "flow/step/step_size.hpp"
#include "numeric/control.hpp"

namespace carlcert {
namespace {

/// Accuracy of the variational equation. Its errors multiply the remainder, once for each step.
constexpr long variation_bits = 18;
/// Over a box, the longest step as a multiple of 1/‖Jacobian‖. Bounds within a step are taken at
/// their worst, which a box cannot afford on a long one.
constexpr double box_stiffness = 0.45;

}  // namespace

template <class Real>
Stepper<Real>::Stepper(const Program& program, const std::vector<Side>& initial,
                       const Resolution& resolution)
    : Integrator(program, count_wide(initial)),
      bits_(resolution.bits),
      monomials_(count_wide(initial), resolution.degree),
      tube_(program, taylor_order(bits_) + program.delay, is_box() ? &monomials_ : nullptr),
      centre_(program.size()),
      spreads_(program.size()),
      hull_(program.size()) {
  start(initial);
}

template <class Real>
void Stepper<Real>::start(const std::vector<Side>& initial) {
  SpreadSum<Real> sum(monomials_);
  std::vector<std::pair<Real, Spread<Real>>> sides;
  int coordinate = 0;
  for (const Side& side : initial) {
    const Ball lower = side.lower.ball();
    auto& [centre, spread] = sides.emplace_back(Real(lower), Spread<Real>());
    if (side.is_point()) continue;
    Spread<Real> unit{
        std::vector<ExactOf<Real>>(monomials_.first(2)), {{}, Bound(1.0)}, Bound(1.0)};
    unit.terms[++coordinate] = 1;
    const Ball half = ((side.upper - side.lower) / 2).ball();
    centre = Real(lower + half);
    sum.add(Real(half), unit);
    sum.finish(centre, spread);
  }
  for (int i = 0; i < program_.size(); ++i) {
    Real value;
    for (const auto& [monomial, weight] : program_.states()[i].start) {
      Real term(weight);
      Spread<Real> spread;
      for (const int side : monomial) {
        sum.add_product(term, spread, sides[side].first, sides[side].second);
        term *= sides[side].first;
        sum.finish(term, spread);
      }
      value += term;
      sum.add(1, spreads_[i]);
      sum.add(1, spread);
      sum.finish(value, spreads_[i]);
    }
    centre_[i] = value.midpoint();
    hull_[i] = value.radius();
  }
}

template <class Real>
double Stepper<Real>::work() const {
  const double limbs = static_cast<double>(taylor_precision(bits_)) / 128;
  const double product = is_fast<Real> ? 3 : 25 * std::max(1.0, std::pow(limbs, 1.5));
  const Expansion<Real>& expansion = tube_.expansion();
  return (tube_.work() + expansion.work()) * product +
         expansion.spread_work() * (is_fast<Real> ? 0.8 : 2 * product) +
         (linearization_ ? 3 * linearization_->work() : 0) + remainder_work_ +
         5'000 * static_cast<double>(steps_);
}

template <class Real>
Stall Stepper<Real>::choose_step(const Rational& limit) {
  const Expansion<Real>& expansion = tube_.expansion();
  const Rational remaining = limit - time_;
  const double to_go = Ball(remaining).log2();
  const double natural = guess_step(expansion, bits_);
  const double elapsed = Ball(time_).log2();
  if (natural < elapsed - 200 || (natural < elapsed - 44 && natural < to_go - 24)) {
    return is_fast<Real> ? Stall::too_wide : Stall::blow_up;
  }
  double step = std::min({natural, longest_, to_go + 1});
  for (int attempt = 0; attempt < 200 && std::abs(step) < 1e7; ++attempt) {
    Control::checkpoint();
    length_ = std::min(short_dyadic(step), remaining);
    const double wanted = attempt == 0 ? std::min(natural, longest_) : step;
    step = std::min(step, to_go);
    tube_.set_length(length_);
    if (const double excess = defect_excess(expansion, bits_, step); !(excess <= 8)) {
      if (is_fast<Real> && attempt > 20) break;
      step -= excess < 1e9 ? std::clamp((excess - 2) / expansion.order(), 0.1, 4.0) : 4.0;
      continue;
    }
    if (!tube_.enclose(hull_)) {
      longest_ = step -= 1 + attempt / 4.0;
      if (steps_ > 0 && step < std::min(natural, elapsed) - 20) break;
      continue;
    }
    const bool may_wrap =
        program_.size() > 1 && (is_box() ? program_.size() <= largest_remainder : program_.rotates);
    const double stiffness = is_box() || (may_wrap && !remainder_) ? tube_.stiffness() : 0;
    if (is_box() && stiffness > 1.5 * box_stiffness) {
      longest_ = step -= std::log2(stiffness / box_stiffness);
      continue;
    }
    longest_ = is_box() ? std::min(wanted + 0.5, step + std::log2(box_stiffness / stiffness))
                        : longest_ + 0.25;
    // A remainder pays once errors along the axes may have grown by more than a few bits.
    growth_ += is_box() ? stiffness : std::max(stiffness, 0.5);
    if (may_wrap && !linearization_ && growth_ > (is_box() && program_.rotates ? 1 : 4)) {
      linearization_ =
          std::make_unique<Linearization>(program_, taylor_order(bits_) + program_.delay);
      remainder_.emplace(std::vector<Magnitude>(hull_.begin(), hull_.end()));
    }
    return Stall::none;
  }
  return Stall::too_wide;
}

template <class Real>
void Stepper<Real>::carry_errors(const Errors<Real>& rounding) {
  const int n = program_.size();
  const Errors<Real> before = hull_;
  for (int i = 0; i < n; ++i) hull_[i] = tube_.growth().at_end[i] + rounding[i];
  for (int i = 0; i < n; ++i) {
    // Along the axes, the errors of cos ωt and sin ωt would grow like e^{ωt}.
    const int j = tube_.partner(i).value_or(i);
    if (j <= i) continue;
    Bound& length = turning_.try_emplace(i, before[i] + before[j]).first->second;
    length =
        tube_.turned(i, j, std::min(length, before[i] + before[j])) + rounding[i] + rounding[j];
    for (const int k : {i, j}) hull_[k] = std::min(hull_[k], length);
  }
  if (!remainder_) return;
  linearization_->follow(tube_, variation_bits);
  Errors<Real> forcing(n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j)
      forcing[i].add_product(Bound(linearization_->defect()[i * n + j]), before[j]);
  }
  bool helps = false;
  if (const std::optional<Errors<Real>> added = tube_.growth_with(std::move(forcing))) {
    std::vector<Magnitude> fresh;
    fresh.reserve(n);
    for (int i = 0; i < n; ++i) fresh.emplace_back((*added)[i] + rounding[i]);
    remainder_->advance(linearization_->map(), fresh);
    remainder_work_ += remainder_->work() / 2;
    bool finite = true;
    for (int i = 0; i < n; ++i) {
      const Bound radius(remainder_->radius(i));
      finite = finite && radius.is_finite();
      helps = helps || radius < ldexp(hull_[i], 1);
      hull_[i] = std::min(hull_[i], radius);
    }
    helps = helps && finite;
  }
  if (!helps) remainder_.emplace(std::vector<Magnitude>(hull_.begin(), hull_.end()));
}

template <class Real>
void Stepper<Real>::watch_degrees() {
  const int degree = monomials_.degree();
  Bound first;
  Bound last;
  for (const Spread<Real>& spread : spreads_) {
    if (spread.degree() >= 1) first += spread.norms[1];
    if (spread.degree() < degree || spread.is_zero()) continue;
    last += spread.norms[degree];
    const double share = std::exp2(-spread.total.log2());
    for (int k = monomials_.first(degree); k < monomials_.size() && std::isfinite(share); ++k) {
      const double size = std::abs(Real(spread.terms[k]).approximate()) * share;
      for (const auto& factor : monomials_.factors(k)) {
        convergence_.influence[factor.side] += size * factor.exponent;
      }
    }
  }
  if (degree > 1 && !first.is_zero()) {
    const double ratio = std::exp2((last.log2() - first.log2()) / (degree - 1));
    convergence_.decay = std::max(convergence_.decay, ratio);
  }
}

template <class Real>
void Stepper<Real>::finish_step() {
  Errors<Real> rounding;
  for (int i = 0; i < program_.size(); ++i) {
    tube_.end(i, centre_[i], spreads_[i]);
    rounding.push_back(centre_[i].radius());
    centre_[i] = centre_[i].midpoint();
  }
  carry_errors(rounding);
  if (is_box()) watch_degrees();
}

template <class Real>
bool Stepper<Real>::has_lost_track() {
  Bound error;
  for (int i = 0; i < program_.size(); ++i) {
    scale_ = std::max(scale_, tube_.expansion().size(i));
    error = std::max(error, hull_[i]);
  }
  return !error.is_finite() || scale_ < ldexp(error, is_box() ? 1 : 10);
}

template <class Real>
Stall Stepper<Real>::advance(const Rational& limit) {
  if (steps_ > 0 && has_lost_track()) return Stall::too_wide;
  Expansion<Real>& expansion = tube_.expansion();
  if (is_box()) {
    const bool known = std::abs(longest_) < 400;
    expansion.tolerate(bits_, known ? Bound(std::exp2(-longest_)) : Bound());
  }
  expansion.start(centre_, spreads_);
  expansion.raise_to(taylor_order(bits_) + (steps_ == 0 ? program_.delay : 0));
  if (const Stall stall = choose_step(limit); stall != Stall::none) return stall;
  finish_step();
  time_ += length_;
  ++steps_;
  return Stall::none;
}

template class Stepper<Ball>;
template class Stepper<FastBall>;

}  // namespace carlcert
