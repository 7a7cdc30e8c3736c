#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/number.hpp"
#include "report/plots/figures.hpp"

namespace carlcert::report {
namespace {

constexpr std::array sweep_markers{Marker::circle, Marker::square, Marker::diamond,
                                   Marker::triangle};

/// The look of the `index`-th series that is no method.
Series other_series(const std::string& quantity, std::size_t index) {
  constexpr std::array palette{colours::blue,   colours::vermilion, colours::green, colours::purple,
                               colours::orange, colours::indigo,    colours::sky};
  constexpr std::array strokes{Stroke::solid, Stroke::dashed, Stroke::dotted};
  return {quantity, palette.at(index % palette.size()), strokes.at(index % strokes.size()),
          sweep_markers.at(index % sweep_markers.size())};
}

/// A method keeps its look from plot to plot.
Series main_series(const std::string& quantity, std::size_t index) {
  if (quantity == true_error_name)
    return {quantity_label(quantity), colours::black, Stroke::solid, Marker::circle};
  constexpr std::array palette{colours::blue,   colours::sky,   colours::indigo,    colours::orange,
                               colours::purple, colours::green, colours::vermilion, colours::brown};
  const std::vector<std::string> methods = method_names();
  const auto method = std::ranges::find(methods, quantity);
  if (method == methods.end()) return other_series(quantity, index);
  index = method - methods.begin();
  return {quantity, palette.at(index % palette.size()), Stroke::solid,
          sweep_markers.at(index % sweep_markers.size())};
}

double abscissa(const SweepPoint& point, Axis axis) {
  if (axis == Axis::budget) return approximate_log10(point.at);
  return approximate(axis == Axis::time && point.bound ? point.bound->time.upper : point.at);
}

/// Rates are on a linear axis, which the growing bounds would flatten.
double ordinate(const Reading& reading, Figure& figure) {
  if (figure.y.logarithmic) {
    const double height = approximate_log10(reading.value.upper);
    if (!std::isfinite(height)) add_once(figure.notes, "Only positive, finite values are drawn.");
    return height;
  }
  constexpr double highest_rate = 1.25;
  const double rate = approximate(reading.value.upper);
  if (rate <= highest_rate) return rate;
  add_once(figure.notes, fmt::format("Rates above {} are not drawn.", highest_rate));
  return NAN;
}

/// Fills `series` with the quantity's values, and adds to `violated` where it is a broken theorem.
Series filled(Series series, Figure& figure, const SweepRun& run, const std::string& quantity,
              Series& violated) {
  bool conditional = false;
  bool for_comparison = false;
  for (std::size_t i = 0; i < run.report.points.size(); ++i) {
    const std::optional<Reading> reading = read_quantity(run, i, quantity);
    series.points.push_back({abscissa(run.report.points[i], run.report.axis),
                             reading ? ordinate(*reading, figure) : NAN});
    if (!reading) continue;
    if (reading->theorem == TheoremStatus::violated)
      violated.points.push_back(series.points.back());
    conditional = conditional || reading->conditional;
    for_comparison = for_comparison || reading->for_comparison;
  }
  if (conditional) {
    series.name += " *";
    add_once(figure.notes, conditional_note);
  }
  if (for_comparison) {
    series.name += " †";
    series.stroke = Stroke::dashed;
    add_once(figure.notes, comparison_note);
  }
  return series;
}

Panel sweep_panel(Figure& figure, const SweepRun& run, const Quantities& quantities) {
  Panel panel{run.label};
  Series violated{"violated", colours::vermilion, Stroke::none, Marker::ring};
  const auto add = [&](Series series, const std::string& quantity) {
    panel.series.push_back(filled(std::move(series), figure, run, quantity, violated));
  };
  for (const std::string& quantity : quantities.main) {
    add(main_series(quantity, panel.series.size()), quantity);
  }
  for (std::size_t i = 0; i < quantities.theorems.size(); ++i) {
    Series series = other_series(quantities.theorems[i], i);
    series.stroke = Stroke::dotted;
    add(series, quantities.theorems[i]);
  }
  for (std::size_t i = 0; i < quantities.finals.size(); ++i) {
    add({quantity_label(quantities.finals[i]), colours::black, Stroke::dotted,
         sweep_markers.at((i + 1) % sweep_markers.size())},
        quantities.finals[i]);
  }
  panel.series.push_back(std::move(violated));
  return panel;
}

}  // namespace

Figure sweep_figure(const Sweeps& sweeps, const Subject& subject) {
  const Axis axis = sweeps.axis();
  const Quantities quantities = quantities_of(sweeps);
  const char* height = sweeps.rates()                ? "rate γ"
                       : !sweeps.ratios.empty()      ? "ratio"
                       : quantities.theorems.empty() ? "error over [0, T]"
                                                     : "error";
  Figure figure{titled(subject, sweep_question(sweeps, subject)),
                {names_of(axis).label, axis == Axis::budget, axis != Axis::time},
                {height, !sweeps.rates()}};
  figure.notes = provisos(subject);
  if (sweeps.rates()) figure.notes.emplace_back(rate_note);
  if (!quantities.theorems.empty()) {
    figure.notes.emplace_back(
        "A theorem is tested against the true error at T, and is never trusted. The other lines "
        "concern the supremum over [0, T].");
  }
  for (const SweepRun& run : sweeps.runs) {
    figure.panels.push_back(sweep_panel(figure, run, quantities));
    if (run.report.interrupted) add_once(figure.notes, stopped_note);
  }
  return figure;
}

}  // namespace carlcert::report
