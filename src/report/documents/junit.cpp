#include <fmt/core.h>

#include "report/audit_view.hpp"
#include "report/documents/documents.hpp"
#include "report/escape.hpp"
#include "report/subject.hpp"
#include "report/text.hpp"
#include "report/theorem_view.hpp"

namespace carlcert::report {
namespace {

std::string junit_details(const ClaimResult& claim) {
  std::vector<std::string> parts{name(claim.verdict), "printed " + claim.printed};
  if (claim.value) {
    parts.push_back(fmt::format("enclosure [{}, {}]", claim.value->lower, claim.value->upper));
  }
  if (!claim.safe_as_printed.value_or(true)) parts.emplace_back("not safe as printed");
  if (!correction(claim).empty()) parts.push_back("correction " + correction(claim));
  if (!claim.reason.empty()) parts.push_back(claim.reason);
  if (!claim.norm.empty()) parts.push_back(fmt::format("in the {}", norm_label(claim.norm)));
  if (claim.theorem) parts.push_back(theorem_account(*claim.theorem));
  return escape_xml(join(parts, "; "));
}

}  // namespace

std::string junit(const AuditReport& report) {
  std::size_t failures = 0;
  std::size_t errors = 0;
  std::string cases;
  for (const ClaimResult& claim : report.claims) {
    cases += fmt::format("    <testcase name=\"{}\" classname=\"{}\">\n", escape_xml(claim.id),
                         escape_xml(claim.quantity));
    if (claim.verdict == claim.expected) {
      cases += fmt::format("      <system-out>{}</system-out>\n", junit_details(claim));
    } else {
      // An undecided claim is an error, not a skip: CI must not pass on it.
      const bool undecided = claim.verdict == Verdict::undecided;
      ++(undecided ? errors : failures);
      cases += fmt::format("      <{0} type=\"{1}\" message=\"{1}, but expected {2}\">{3}</{0}>\n",
                           undecided ? "error" : "failure", name(claim.verdict),
                           name(claim.expected), junit_details(claim));
    }
    cases += "    </testcase>\n";
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="carlcert" tests="{0}" failures="{1}" errors="{2}">
  <testsuite name="{3}" tests="{0}" failures="{1}" errors="{2}" skipped="0">
{4}  </testsuite>
</testsuites>
)",
                     report.claims.size(), failures, errors, escape_xml(audit_title(report)),
                     cases);
}

}  // namespace carlcert::report
