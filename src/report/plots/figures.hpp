// The plots of each answer.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "carlcert/carlcert.hpp"
#include "report/plots/plot.hpp"
#include "report/sweeps.hpp"

namespace carlcert::report {

/// A panel for each run.
Figure sweep_figure(const Sweeps& sweeps, const Subject& subject);

/// `flow` is empty when flow() had no answer.
Figure flowpipe_figure(const Flowpipe& flowpipe, const std::optional<FlowReport>& flow,
                       const Subject& subject);

/// ‖x‖∞ of one system over one [0,T], and the radii claimed for it.
struct Trajectory {
  std::string name{};
  std::vector<NormSample> samples{};
  std::vector<RadiusReport> radii{};
};

/// Samples the first few trajectories that have a claimed radius, the refuted ones before the rest.
/// One that cannot be followed is left out.
std::vector<Trajectory> claimed_trajectories(const Claims& claims, const AuditReport& report,
                                             const Options& options);

/// An audit's figures. Each has no panel when there is nothing to draw.
Figure trajectory_figure(const std::vector<Trajectory>& trajectories);
Figure bounds_figure(const AuditReport& report);

}  // namespace carlcert::report
