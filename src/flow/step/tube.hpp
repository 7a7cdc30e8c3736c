// One validated step: a tube around a Taylor polynomial that holds every solution from near it.
#pragma once

#include "flow/step/comparison.hpp"
#include "flow/step/expansion.hpp"

namespace carlcert {

template <class Real = Ball>
class Tube {
 public:
  using Bound = BoundOf<Real>;

  Tube(const Program& program, int highest_order, const Monomials* box = nullptr)
      : expansion_(program, highest_order, box), jacobian_(program) {
    expansion_.keep_exact();
    if (box != nullptr) sum_.emplace(*box);
  }

  Expansion<Real>& expansion() { return expansion_; }
  const Expansion<Real>& expansion() const { return expansion_; }

  /// Fixes the length of the step, once the expansion has its order.
  void set_length(const Rational& length);
  /// length^k, up to the order.
  const std::vector<Real>& powers() const { return powers_; }
  /// Bounds the spread of u throughout the step; 0 from a point.
  const Bound& spread_size(int state) const { return spread_sizes_[state]; }
  /// Encloses a node along u throughout the step, cheaply, apart from its remainder.
  Real range(int node) const;

  /// Proves that every solution that starts within `initial` of u(0) exists on the step, and bounds
  /// its distance from u. False if the step is too long for that. The rest needs it to succeed.
  bool enclose(const Errors<Real>& initial);
  const ErrorGrowth<Real>& growth() const { return growth_; }
  /// The same comparison at the end of the step, from 0 and with this much more defect.
  std::optional<Errors<Real>> growth_with(Errors<Real> defect) const;
  /// The state that this one turns with, if each rate is a multiple of the other alone, as those of
  /// a sine and its cosine are.
  std::optional<int> partner(int state) const;
  /// For such a pair, bounds the Euclidean length of its errors after the step from that before.
  Bound turned(int state, int partner, const Bound& length) const;
  double stiffness() const { return comparison_ ? comparison_->stiffness() : 0; }
  /// The cost so far beside that of the expansion, in its units.
  double work() const { return work_; }

  /// A node along u at the end of the step, apart from the remainder of one that is no state.
  void end(int node, Real& centre, Spread<Real>& spread);
  /// How far a node can be from its coefficients, along a solution within `errors` of u.
  Bound slack(int node, const Errors<Real>& errors) const {
    return expansion_.remainder(node) + jacobian_.change(node, errors);
  }

 private:
  Expansion<Real> expansion_;
  Jacobian<Real> jacobian_;
  std::optional<SpreadSum<Real>> sum_;
  std::vector<Real> powers_;
  Errors<Real> spread_sizes_;
  Errors<Real> defect_;
  std::optional<Comparison<Real>> comparison_;
  ErrorGrowth<Real> growth_;
  double work_ = 0;
};

}  // namespace carlcert
