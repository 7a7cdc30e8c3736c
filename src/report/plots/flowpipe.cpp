#include <fmt/core.h>

#include <algorithm>

#include "report/number.hpp"
#include "report/plots/figures.hpp"

namespace carlcert::report {
namespace {

Polygon polygon_of(const std::vector<std::array<double, 2>>& corners) {
  Polygon polygon;
  polygon.reserve(corners.size());
  for (const auto& [x, y] : corners) polygon.push_back({x, y});
  return polygon;
}

}  // namespace

Figure flowpipe_figure(const Flowpipe& flowpipe, const std::optional<FlowReport>& flow,
                       const Subject& subject) {
  std::string question = "the flowpipe";
  if (flow) question += fmt::format(" over {}", time_span(subject, flow->time));
  if (flow && flow->safety) question += fmt::format(", {}", name(flow->safety->status));
  Figure figure{titled(subject, question), {flowpipe.axes[0]}, {flowpipe.axes[1]}};
  figure.notes = provisos(subject);

  Region unsafe{fmt::format("unsafe set: {}", subject.unsafe), colours::vermilion, true};
  for (const auto& corners : flowpipe.unsafe) unsafe.polygons.push_back(polygon_of(corners));
  Region solutions{"encloses every solution", colours::blue};
  Region start{"the first step", colours::black};
  double reached = 0;
  for (const FlowpipeSegment& segment : flowpipe.segments) {
    solutions.polygons.push_back(polygon_of(segment.corners));
    if (segment.time.lower == "0") start.polygons.push_back(solutions.polygons.back());
    reached = std::max(reached, approximate(segment.time.upper));
  }
  figure.panels.push_back({.regions = {std::move(unsafe), std::move(solutions), std::move(start)}});

  if (!subject.unsafe.empty() && flowpipe.unsafe.empty()) {
    figure.notes.push_back(fmt::format(
        "The unsafe set {} is not drawn: it is out of view, or needs other axes.", subject.unsafe));
  }
  if (!flow || reached < approximate(flow->time.lower)) {
    figure.notes.push_back(fmt::format("The solutions were followed only to t ≈ {:.4g}.", reached));
  }
  if (flow && flow->safety) {
    figure.notes.emplace_back("The picture illustrates; the verdict rests on finer enclosures.");
  }
  return figure;
}

}  // namespace carlcert::report
