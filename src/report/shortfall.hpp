// Why an answer is undecided, in one message.
#pragma once

#include <string>

#include "carlcert/results.hpp"
#include "report/sweeps.hpp"

namespace carlcert::report {

std::string shortfall(const BoundReport& report);
std::string shortfall(const HorizonReport& report);
std::string shortfall(const FlowReport& report);
std::string shortfall(const AuditReport& report);
std::string shortfall(const Sweeps& sweeps);

}  // namespace carlcert::report
