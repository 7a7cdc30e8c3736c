#include "report/scale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace carlcert::report {
namespace {

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
double round_step(double least) {
  const double unit = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * unit >= least * (1 - 1e-9)) return factor * unit;
  }
  return 10 * unit;
}

Tick tick_at(double at, const PlotAxis& axis) {
  if (!axis.logarithmic) return {at, fmt::format("{:.9g}", at)};
  if (at == 0) return {at, "1"};
  return {at, "10", fmt::format("{}{:.0f}", at < 0 ? "−" : "", std::abs(at))};
}

}  // namespace

Scale fitted_scale(const std::vector<double>& coordinates, const PlotAxis& axis, int ticks) {
  double least = std::numeric_limits<double>::infinity();
  double most = -least;
  for (const double coordinate : coordinates) {
    if (!std::isfinite(coordinate)) continue;
    least = std::min(least, coordinate);
    most = std::max(most, coordinate);
  }
  if (!std::isfinite(most - least)) least = most = 0;
  if (axis.logarithmic) {
    least = std::floor(least);
    most = std::ceil(most);
  }
  // A range too narrow to label is widened around its value.
  if (const double size = std::abs(most); most - least <= 1e-7 * size + 1e-300) {
    const double margin = axis.logarithmic || axis.whole ? std::max(1.0, 1e-6 * size)
                          : size > 1e-290                ? size / 10
                                                         : 1;
    least -= margin;
    most += margin;
  }
  double step = round_step((most - least) / ticks);
  if (axis.logarithmic || axis.whole) step = std::max(step, 1.0);

  const double margin = (most - least) * 0.03;
  Scale scale{least - margin, most + margin};
  const double first = std::ceil(scale.from / step);
  for (int i = 0; (first + i) * step <= scale.to; ++i) {
    scale.ticks.push_back(tick_at((first + i) * step, axis));
  }
  return scale;
}

}  // namespace carlcert::report
