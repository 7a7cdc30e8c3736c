#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/resolve.hpp"
#include "report/audit_view.hpp"
#include "report/number.hpp"
#include "report/plots/figures.hpp"

namespace carlcert::report {
namespace {

constexpr std::size_t most_trajectories = 12;
constexpr std::size_t most_radii = 8;
constexpr std::size_t most_plotted_bounds = 60;
constexpr int samples_per_trajectory = 100;

/// Equal for problems that are written with the same solution over the same time.
std::string trajectory_key(const Problem& problem) {
  return system_text({.variables = problem.variables,
                      .equations = problem.equations,
                      .initial = problem.initial,
                      .parameters = problem.parameters,
                      .about = problem.about,
                      .matrices = problem.matrices}) +
         " until " + problem.time.value_or("").value;
}

void add_radius(std::vector<RadiusReport>& radii, const RadiusReport& radius) {
  const auto same = [&](const RadiusReport& other) {
    return other.value.value_or(Real{}).upper == radius.value.value_or(Real{}).upper;
  };
  if (radii.size() < most_radii && std::ranges::none_of(radii, same)) radii.push_back(radius);
}

Series radius_series(const RadiusReport& radius, double until) {
  const double height = approximate(radius.value.value_or(Real{}).upper);
  const char* colour = radius.status == RadiusStatus::proved    ? colours::green
                       : radius.status == RadiusStatus::refuted ? colours::vermilion
                                                                : colours::orange;
  return {fmt::format("claimed R, {}", name(radius.status)),
          colour,
          radius.status == RadiusStatus::proved ? Stroke::dashed : Stroke::dotted,
          Marker::none,
          {{0, height}, {until, height}}};
}

}  // namespace

std::vector<Trajectory> claimed_trajectories(const Claims& claims, const AuditReport& report,
                                             const Options& options) {
  std::vector<const Problem*> problems;
  std::vector<Trajectory> trajectories;
  std::map<std::string, std::size_t> places;
  for (const bool refuted : {true, false}) {
    for (std::size_t i = 0; i < report.claims.size(); ++i) {
      const std::optional<RadiusReport>& radius = report.claims[i].radius;
      if (!radius || !radius->given || !radius->value) continue;
      if ((radius->status == RadiusStatus::refuted) != refuted) continue;
      const Problem& problem = claims.claims.at(i).problem;
      const std::string key = trajectory_key(problem);
      if (!places.contains(key)) {
        if (problems.size() == most_trajectories) continue;
        places[key] = problems.size();
        problems.push_back(&problem);
        trajectories.push_back({name_of(problem) + (problem.about.empty() ? "" : ", shifted")});
      }
      add_radius(trajectories[places[key]].radii, *radius);
    }
  }
  for (std::size_t i = 0; i < problems.size(); ++i) {
    // The verdicts stand without a plot, whatever keeps it from being drawn.
    try {
      trajectories[i].samples = sample_norm(*problems[i], samples_per_trajectory, options);
    } catch (const std::runtime_error&) {
      trajectories[i].samples.clear();
    }
  }
  std::erase_if(trajectories, [](const Trajectory& t) { return t.samples.size() < 2; });
  return trajectories;
}

Figure trajectory_figure(const std::vector<Trajectory>& trajectories) {
  Figure figure{"Each trajectory against its claimed radius", {"time t"}, {"‖x(t)‖∞"}};
  for (const Trajectory& trajectory : trajectories) {
    Series norm{"‖x(t)‖∞", colours::black};
    for (const NormSample& sample : trajectory.samples) {
      norm.points.push_back({approximate(sample.time.upper), approximate(sample.norm.upper)});
    }
    if (norm.points.empty()) continue;
    Panel panel{trajectory.name, {norm}};
    for (const RadiusReport& radius : trajectory.radii) {
      panel.series.push_back(radius_series(radius, norm.points.back().x));
      if (radius.value) panel.title += ", R = " + enclosure_text(*radius.value, 6);
    }
    figure.panels.push_back(std::move(panel));
  }
  if (trajectories.size() == most_trajectories) {
    figure.notes.push_back(fmt::format("At most {} are drawn.", most_trajectories));
  }
  return figure;
}

Figure bounds_figure(const AuditReport& report) {
  Figure figure{"Each printed bound beside the true error", {"error", true}};
  Panel panel;
  Series truth{"true error", colours::black, Stroke::none, Marker::circle};
  Series confirmed{"printed, confirmed", colours::green, Stroke::none, Marker::square};
  Series refuted{"printed, refuted", colours::vermilion, Stroke::none, Marker::diamond};
  Series undecided{"printed, undecided", colours::orange, Stroke::none, Marker::triangle};
  Series corrected{"correction", colours::blue, Stroke::none, Marker::ring};
  for (const ClaimResult& claim : report.claims) {
    const std::optional<Real>& true_error = compared_error(claim);
    if (!true_error) continue;
    if (figure.rows.size() == most_plotted_bounds) {
      figure.notes.push_back(fmt::format("Only the first {} are drawn.", most_plotted_bounds));
      break;
    }
    const auto row = static_cast<double>(figure.rows.size());
    figure.rows.push_back(claim.id);
    const Point error{approximate_log10(true_error->upper), row};
    const Point printed{approximate_log10(claim.figure), row};
    panel.series.push_back({"", colours::grey, Stroke::solid, Marker::none, {error, printed}});
    truth.points.push_back(error);
    (claim.verdict == Verdict::confirmed ? confirmed
     : claim.verdict == Verdict::refuted ? refuted
                                         : undecided)
        .points.push_back(printed);
    corrected.points.push_back({approximate_log10(correction(claim)), row});
  }
  panel.series.insert(panel.series.end(), {truth, confirmed, refuted, undecided, corrected});
  if (!figure.rows.empty()) figure.panels.push_back(std::move(panel));
  return figure;
}

}  // namespace carlcert::report
