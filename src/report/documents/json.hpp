// Each answer as JSON; docs/commands.md lists the fields.
#pragma once

#include <string>

#include "carlcert/results.hpp"
#include "report/proof_view.hpp"
#include "report/subject.hpp"
#include "report/sweeps.hpp"

namespace carlcert::report {

std::string json(const BoundReport& report, const Subject& subject);
std::string json(const HorizonReport& report, const Subject& subject);
std::string json(const FlowReport& report, const Subject& subject);
std::string json(const ErrorReport& report, const Subject& subject);
std::string json(const LiftReport& report, const Subject& subject);
std::string json(const Sweeps& sweeps, const Subject& subject);
std::string json(const AuditReport& report);
std::string json(const ProofReport& report);

/// The answer of a command that has nothing to show.
std::string undecided_json(const std::string& reason);

std::string coq_json(const std::string& source);

}  // namespace carlcert::report
