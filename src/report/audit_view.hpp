// What every format shows of an audit.
#pragma once

#include <string>
#include <vector>

#include "carlcert/results.hpp"
#include "report/table.hpp"

namespace carlcert::report {

std::string audit_title(const AuditReport& report);

/// A row for each claim, without the columns that no claim fills.
Table audit_table(const AuditReport& report, int digits);

/// What the columns of audit_table() mean.
std::vector<std::string> audit_key(const Table& table);

/// A figure about `claim`, with a power of ten if the printed one has one.
std::string as_printed(const ClaimResult& claim, const std::string& figure);

/// `corrected`, when it is not the printed figure again.
std::string correction(const ClaimResult& claim);

Cell verdict_cell(Verdict verdict);

/// The claims that share a reason which the findings leave out.
struct AuditNote {
  std::vector<std::string> ids{};
  std::string text{};
};
std::vector<AuditNote> audit_notes(const AuditReport& report);

std::size_t count(const AuditReport& report, Verdict verdict);

/// The findings, and then whether the verdicts are the expected ones.
std::vector<std::string> audit_findings(const AuditReport& report);

}  // namespace carlcert::report
