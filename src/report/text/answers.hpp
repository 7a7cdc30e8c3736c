// Each answer as text for a terminal.
#pragma once

#include <string>

#include "carlcert/results.hpp"
#include "report/proof_view.hpp"
#include "report/subject.hpp"
#include "report/sweeps.hpp"
#include "report/table.hpp"

namespace carlcert::report {

std::string readable(const BoundReport& report, const Subject& subject, const Style& style);
std::string readable(const HorizonReport& report, const Subject& subject, const Style& style);
std::string readable(const FlowReport& report, const Subject& subject, const Style& style);
std::string readable(const ErrorReport& report, const Subject& subject, const Style& style);
std::string readable(const LiftReport& report, const Subject& subject, const Style& style);
std::string readable(const Sweeps& sweeps, const Subject& subject, const Style& style);
std::string readable(const AuditReport& report, const Style& style);
std::string readable(const ProofReport& report, const Style& style);

}  // namespace carlcert::report
