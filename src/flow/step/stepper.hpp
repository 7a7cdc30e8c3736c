// The one integrator. The solution from the point ξ of a box is a polynomial in ξ plus an error.
// Each step moves the polynomial, which makes it a restarted Carleman truncation about the centre,
// and adds to the error what that leaves out. A point is a box without sides.
#pragma once

#include <memory>

#include "flow/step/integrator.hpp"
#include "flow/step/linearization.hpp"
#include "flow/step/remainder.hpp"

namespace carlcert {

template <class Real = Ball>
class Stepper final : public Integrator {
 public:
  using Bound = BoundOf<Real>;

  /// The coordinates ξ belong to the sides that are not points, in order.
  Stepper(const Program& program, const std::vector<Side>& initial, const Resolution& resolution);

  Stall advance(const Rational& limit) override;
  Ball state(int index) const override {
    return Ball(Real(centre_[index]).widen(spreads_[index].total + hull_[index]));
  }
  double work() const override;

  const Monomials& monomials() const { return monomials_; }
  /// The last step.
  const Tube<Real>& tube() const { return tube_; }
  /// Bounds the errors at its end, more tightly than the tube does.
  const Errors<Real>& errors() const { return hull_; }

 private:
  void start(const std::vector<Side>& initial);
  Stall choose_step(const Rational& limit);
  void finish_step();
  void carry_errors(const Errors<Real>& rounding);
  void watch_degrees();
  bool has_lost_track();

  long bits_;
  Monomials monomials_;
  Tube<Real> tube_;
  std::vector<Real> centre_;
  std::vector<Spread<Real>> spreads_;
  /// The errors lie in the hull, and also in the remainder once there is one.
  Errors<Real> hull_;
  std::optional<Remainder> remainder_;
  /// By the first state of each pair that turns: the Euclidean length of its errors.
  std::map<int, Bound> turning_;
  std::unique_ptr<Linearization> linearization_;
  double remainder_work_ = 0;

  /// Heuristics: log₂ of the longest step worth trying, the log of how much errors could have
  /// grown so far, and the largest size seen.
  double longest_ = std::numeric_limits<double>::infinity();
  double growth_ = 0;
  Bound scale_;
};

}  // namespace carlcert
