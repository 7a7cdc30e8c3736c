// An audit, or a sweep, as a document to publish or to hand to another program.
#pragma once

#include <string>
#include <vector>

#include "carlcert/results.hpp"
#include "report/plots/figures.hpp"

namespace carlcert::report {

std::string markdown(const AuditReport& report);

/// Booktabs tables. The file compiles by itself, and also through \input.
std::string latex(const AuditReport& report);

/// A test case for each claim, which passes when the verdict is the expected one.
std::string junit(const AuditReport& report);

std::string csv(const AuditReport& report);
std::string csv(const Sweeps& sweeps);

/// One page that loads nothing else and runs no script.
std::string html(const AuditReport& report, const std::vector<Trajectory>& trajectories);

}  // namespace carlcert::report
