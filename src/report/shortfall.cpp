#include "report/shortfall.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/text.hpp"

namespace carlcert::report {
namespace {

/// The first few different reasons, each with the names that share it.
class Reasons {
 public:
  void add(const std::string& name, const std::string& reason) {
    if (reason.empty()) return;
    const auto group = std::ranges::find(groups_, reason, &Group::reason);
    if (group != groups_.end()) {
      group->names.push_back(name);
    } else if (groups_.size() < most_reasons) {
      groups_.push_back({reason, {name}});
    }
  }

  /// `lead`, then a line for each reason.
  std::string after(std::string lead) const {
    for (const Group& group : groups_) {
      lead += fmt::format("\n  {}: {}", printable(listed(group.names, 7)), printable(group.reason));
    }
    return lead;
  }

 private:
  static constexpr std::size_t most_reasons = 8;
  struct Group {
    std::string reason;
    std::vector<std::string> names;
  };
  std::vector<Group> groups_;
};

template <class Result>
void add_unproved(Reasons& reasons, const std::vector<Result>& results) {
  for (const Result& result : results) {
    if (result.status != Status::proved) reasons.add(result.method, result.reason);
  }
}

std::string why_no_bound(const BoundReport& report) {
  return report.bounds.empty() ? no_least_degree : report.bounds.front().reason;
}

}  // namespace

std::string shortfall(const BoundReport& report) {
  Reasons reasons;
  if (report.tolerance && report.degree == 0) {
    add_unproved(reasons, report.tolerance->methods);
    return reasons.after(no_least_degree);
  }
  for (const TheoremResult& theorem : report.theorems) {
    reasons.add(theorem_quantity(theorem.name), theorem.reason);
  }
  add_unproved(reasons, report.bounds);
  return reasons.after("no bound is proved");
}

std::string shortfall(const HorizonReport& report) {
  Reasons reasons;
  add_unproved(reasons, report.horizons);
  return reasons.after("no horizon is proved");
}

std::string shortfall(const FlowReport& report) {
  if (report.safety && report.safety->status == SafetyStatus::undecided) {
    return "safety is undecided: " + report.safety->reason;
  }
  return fmt::format("the radius is undecided: {}", report.radius.value_or(RadiusReport{}).reason);
}

std::string shortfall(const AuditReport& report) {
  Reasons reasons;
  std::size_t open = 0;
  for (const ClaimResult& claim : report.claims) {
    if (claim.verdict != Verdict::undecided) continue;
    reasons.add(claim.id, claim.reason);
    ++open;
  }
  return reasons.after(
      fmt::format("{} of {} undecided", open, counted(report.claims.size(), "claim")));
}

std::string shortfall(const Sweeps& sweeps) {
  if (sweeps.interrupted()) return "the sweep is incomplete";
  Reasons reasons;
  for (const SweepRun& run : sweeps.runs) {
    for (const SweepPoint& point : run.report.points) {
      const std::string place = fmt::format("{} {}", names_of(sweeps.axis()).key, point.at);
      reasons.add(place, point.reason);
      if (point.bound) reasons.add(place, why_no_bound(*point.bound));
    }
  }
  return reasons.after("nothing is proved at any point");
}

}  // namespace carlcert::report
