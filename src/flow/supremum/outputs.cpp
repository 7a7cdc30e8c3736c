#include "flow/supremum/outputs.hpp"

namespace carlcert {
namespace {

template <class Real>
class OutputsIn final : public Outputs {
 public:
  OutputsIn(const Program& program, const std::vector<Side>& initial, const Resolution& resolution)
      : nodes_(program.outputs()), stepper_(program, initial, resolution), patches_(stepper_) {}

  Integrator& integrator() override { return stepper_; }
  double work() const override { return stepper_.work() + patches_.work(); }

  void include(Peak& peak, int output, int sign, const Ball& until) override {
    if (peak.accepts(Ball(sign > 0 ? range(output) : -range(output)), {})) return;
    if (stepper_.is_box()) {
      const Patch<Real> patch = patches_.of(output, 0, Real(until));
      return search(peak, {patches_.sum({}, sign, patch)}, Measure::least, until);
    }
    const Tube<Real>& tube = stepper_.tube();
    Curve curve;
    for (int k = 0; k < tube.expansion().order(); ++k) {
      const Real term = tube.expansion().coefficients(nodes_[output])[k] * tube.powers()[k];
      curve.emplace_back(sign > 0 ? term : -term);
    }
    peak.include(curve, Magnitude(slack(output)), until);
  }

  void include(Peak& peak, Measure measure, const Ball& until) override {
    Ball rough = measure == Measure::least ? Ball::infinity() : Ball();
    for (int k = 0; k < std::ssize(nodes_); ++k) {
      const Ball value(range(k));
      rough = measure == Measure::least ? min(rough, value.upper()) : rough + abs(value).upper();
    }
    if (peak.accepts(rough, {})) return;
    search(peak, all([&](int k) { return patches_.of(k, 0, Real(until)); }), measure, until);
  }

  Ball sample(int output) override {
    const Tube<Real>& tube = stepper_.tube();
    const auto coefficients = tube.expansion().coefficients(nodes_[output]);
    return Ball(
        dot(coefficients.first(tube.expansion().order()), tube.powers()).widen(slack(output)));
  }

  Enclosure at_end(int output, int sign, long bits) override {
    return largest({patches_.sum({}, sign, patches_.at_end(output))}, Measure::least, bits);
  }

  Enclosure at(const Ball& fraction, Measure measure, long bits) override {
    const Real time(fraction);
    const bool is_end = (fraction - 1).is_zero();
    return largest(
        all([&](int k) { return is_end ? patches_.at_end(k) : patches_.of(k, time, time); }),
        measure, bits);
  }

  std::vector<Polygon> outline(const Ball& from, const Ball& to, const Corner& tolerance) override {
    const auto axis = [&](int k) { return patches_.of(k, Real(from), Real(to)); };
    return outlines(patches_, axis(0), axis(1), tolerance);
  }

 private:
  BoundOf<Real> slack(int output) const {
    return stepper_.tube().slack(nodes_[output], stepper_.tube().growth().throughout);
  }
  Real range(int output) const {
    return stepper_.tube().range(nodes_[output]).widen(slack(output));
  }

  template <class Make>
  std::vector<Patch<Real>> all(Make make) {
    std::vector<Patch<Real>> result;
    result.reserve(nodes_.size());
    for (int k = 0; k < std::ssize(nodes_); ++k) result.push_back(make(k));
    return result;
  }

  void search(Peak& peak, std::vector<Patch<Real>> parts, Measure measure, const Ball& until) {
    std::vector<double> where = maximize(patches_, std::move(parts), measure, peak);
    if (where.empty()) return;
    const Rational fraction = until.to_rational() * (Rational::from_double(where.back()) + 1) / 2;
    where.pop_back();
    peak.place = {std::move(where), stepper_.time() - (1 - fraction) * stepper_.length()};
  }

  Enclosure largest(std::vector<Patch<Real>> parts, Measure measure, long bits) {
    Peak peak(bits, measure == Measure::least ? -Ball::infinity() : Ball());
    maximize(patches_, std::move(parts), measure, peak);
    return peak.enclosure();
  }

  const std::vector<int>& nodes_;
  Stepper<Real> stepper_;
  Patches<Real> patches_;
};

}  // namespace

std::unique_ptr<Outputs> Outputs::make(const Program& program, const std::vector<Side>& initial,
                                       const Resolution& resolution) {
  if (resolution.fast) return std::make_unique<OutputsIn<FastBall>>(program, initial, resolution);
  return std::make_unique<OutputsIn<Ball>>(program, initial, resolution);
}

}  // namespace carlcert
