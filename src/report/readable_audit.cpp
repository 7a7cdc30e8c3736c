#include "report/audit_view.hpp"
#include "report/readable.hpp"
#include "report/text.hpp"

namespace carlcert::report {

std::string readable(const AuditReport& report, const Style& style) {
  const Table table = audit_table(report, style.digits);
  std::string out = paragraph(audit_title(report), style.width) + "\n";
  out.append(laid_out(table, style)).append("\n");
  for (const std::string& line : audit_key(table)) out += paragraph(line, style.width);

  const std::vector<AuditNote> notes = audit_notes(report);
  if (!notes.empty()) out += "\nReasons\n";
  for (const AuditNote& note : notes) {
    out += paragraph(listed(note.ids, 6), style.width, "  ");
    out += paragraph(note.text, style.width, "      ");
  }

  out += "\nFindings\n";
  out += paragraph(audit_tally(report), style.width, "  - ");
  for (const std::string& finding : report.findings) out += paragraph(finding, style.width, "  - ");
  return out;
}

}  // namespace carlcert::report
