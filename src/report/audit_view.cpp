#include "report/audit_view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "report/bound_view.hpp"
#include "report/number.hpp"
#include "report/subject.hpp"
#include "report/text.hpp"
#include "report/theorem_view.hpp"

namespace carlcert::report {
namespace {

Cell answer_cell(const std::optional<bool>& answer, Tone if_not) {
  if (!answer) return {};
  return *answer ? Cell("yes") : Cell("no", if_not);
}

bool has_power_of_ten(const ClaimResult& claim) {
  return claim.printed.find("10^") != std::string::npos ||
         claim.printed.find("10⁻") != std::string::npos ||
         claim.printed.find_first_of("eE") != std::string::npos;
}

bool in_findings(const AuditReport& report, const ClaimResult& claim) {
  return std::ranges::any_of(report.findings, [&](const std::string& finding) {
    return finding.starts_with(claim.id + ": ") && finding.find(claim.reason) != std::string::npos;
  });
}

std::string value_text(const ClaimResult& claim, int digits) {
  if (!claim.value) return "";
  // The enclosure must show the digits that decide the verdict, so it outruns the printed ones.
  const std::string printed = Scientific(claim.figure).significand;
  const std::size_t first = std::min(printed.find_first_of("123456789"), printed.size());
  const auto shown = static_cast<int>(printed.size() - first);
  return enclosure_text(*claim.value, std::max(digits, shown + 1), has_power_of_ten(claim));
}

std::string quantity_note(const ClaimResult& claim) {
  if (!claim.norm.empty() && !claim.theorem) {
    return fmt::format("The error is the whole state's, in the {}.", norm_label(claim.norm));
  }
  // The last character is spared for the sake of T*.
  const std::size_t sign = claim.quantity.find_first_of("(*/+^");
  const bool formula = sign != std::string::npos && sign + 1 < claim.quantity.size();
  return formula && claim.quantity != claim.id ? claim.quantity : "";
}

std::string reason_note(const AuditReport& report, const ClaimResult& claim) {
  const bool expected = claim.verdict == claim.expected;
  const bool plain = claim.verdict == Verdict::confirmed && expected;
  if (claim.scaling.empty() && (plain || in_findings(report, claim))) return "";
  std::string text = name(claim.verdict);
  if (claim.expected != Verdict::confirmed) {
    text += expected ? ", as expected" : fmt::format(", but expected {}", name(claim.expected));
  }
  const std::string reason = remark(claim.reason, claim.scaling);
  if (!reason.empty()) text.append(": ").append(reason);
  return sentence(text);
}

/// Each different text once, with the claims that have it.
template <class Note>
std::vector<AuditNote> grouped_notes(const AuditReport& report, Note note) {
  std::vector<AuditNote> notes;
  std::map<std::string, std::size_t> places;
  for (const ClaimResult& claim : report.claims) {
    const std::string text = note(claim);
    if (text.empty()) continue;
    const auto [place, is_new] = places.emplace(text, notes.size());
    if (is_new) notes.push_back({{}, text});
    notes[place->second].ids.push_back(claim.id);
  }
  return notes;
}

}  // namespace

const std::optional<Real>& compared_error(const ClaimResult& claim) {
  return claim.true_error || !claim.theorem ? claim.true_error : claim.theorem->true_error;
}

std::string audit_title(const AuditReport& report) {
  return report.title.empty() ? "Audit" : report.title;
}

std::string as_printed(const ClaimResult& claim, const std::string& figure) {
  return has_power_of_ten(claim) ? in_scientific(figure) : figure;
}

std::string correction(const ClaimResult& claim) {
  return claim.corrected && *claim.corrected != claim.figure ? as_printed(claim, *claim.corrected)
                                                             : "";
}

Cell verdict_cell(Verdict verdict) {
  constexpr std::array tones{Tone::good, Tone::bad, Tone::warning};
  return {name(verdict), tones.at(static_cast<std::size_t>(verdict))};
}

Table audit_table(const AuditReport& report, int digits) {
  Table table{{"claim", "printed", "enclosure", "verdict", "safe", "correction", "true error",
               "holds", "theorem"}};
  for (const ClaimResult& claim : report.claims) {
    const std::optional<Real>& true_error = compared_error(claim);
    table.rows.push_back(
        {claim.id, claim.figure.empty() ? claim.printed : as_printed(claim, claim.figure),
         value_text(claim, digits), verdict_cell(claim.verdict),
         answer_cell(claim.safe_as_printed, Tone::warning), correction(claim),
         true_error ? upper_text(*true_error, 3) : "", answer_cell(claim.holds, Tone::bad),
         claim.theorem ? theorem_cell(claim.theorem->status) : Cell()});
  }
  table.drop_empty_columns();
  return table;
}

std::vector<std::string> audit_key(const Table& table) {
  static const std::map<std::string, std::string> meanings{
      {"enclosure", "Enclosure: where the value lies; 1.23[4,6] is the interval [1.234, 1.236]."},
      {"safe", "Safe: the printed figure is itself a proved bound, on the side that matters."},
      {"correction", "Correction: what to print instead, rounded safely under proved hypotheses."},
      {"holds", "Holds: the true error, shown rounded up, is at most the printed figure."},
      {"theorem",
       "Theorem: how the theorem itself fares on this instance, against the error at T."}};
  std::vector<std::string> key;
  for (const std::string& heading : table.header) {
    if (meanings.contains(heading)) key.push_back(meanings.at(heading));
  }
  return key;
}

std::vector<AuditSection> audit_sections(const AuditReport& report, bool with_reasons) {
  std::vector<AuditSection> sections{
      {"Quantities", grouped_notes(report, quantity_note)},
      {"Theorems", grouped_notes(report, [](const ClaimResult& claim) {
         return claim.theorem ? theorem_account(*claim.theorem) : "";
       })}};
  if (with_reasons) {
    sections.push_back({"Reasons", grouped_notes(report, [&](const ClaimResult& claim) {
                          return reason_note(report, claim);
                        })});
  }
  std::erase_if(sections, [](const AuditSection& section) { return section.notes.empty(); });
  return sections;
}

std::size_t count(const AuditReport& report, Verdict verdict) {
  return std::ranges::count(report.claims, verdict, &ClaimResult::verdict);
}

std::vector<std::string> audit_findings(const AuditReport& report) {
  std::vector<std::string> findings = report.findings;
  if (report.interrupted) findings.emplace_back("The audit was stopped early.");
  const auto expected = [](const ClaimResult& claim) { return claim.verdict == claim.expected; };
  if (std::ranges::all_of(report.claims, expected) && count(report, Verdict::refuted) > 0) {
    findings.emplace_back(
        "Every verdict is the expected one: what is refuted is marked as a known erratum.");
  }
  return findings;
}

}  // namespace carlcert::report
