// The outputs of an integration on its last step, whatever its arithmetic.
#pragma once

#include "flow/sets/outline.hpp"
#include "flow/supremum/maximize.hpp"

namespace carlcert {

class Outputs {
 public:
  static std::unique_ptr<Outputs> make(const Program& program, const std::vector<Side>& initial,
                                       const Resolution& resolution);
  virtual ~Outputs() = default;

  virtual Integrator& integrator() = 0;
  /// Of the integrator and of all that was asked here.
  virtual double work() const = 0;

  /// Adds to the peak the values of sign·output, or of a measure of all outputs, on the step up to
  /// the exact fraction `until`.
  virtual void include(Peak& peak, int output, int sign, const Ball& until) = 0;
  virtual void include(Peak& peak, Measure measure, const Ball& until) = 0;
  /// A value that an output takes at the end of the step.
  virtual Ball sample(int output) = 0;
  /// The largest value over the box, to `bits`, of sign·output at the end of the step, or of a
  /// measure at a fraction of it.
  virtual Enclosure at_end(int output, int sign, long bits) = 0;
  virtual Enclosure at(const Ball& fraction, Measure measure, long bits) = 0;
  /// Covers the first two outputs between two fractions of the step; see outlines().
  virtual std::vector<Polygon> outline(const Ball& from, const Ball& to,
                                       const Corner& tolerance) = 0;
};

}  // namespace carlcert
