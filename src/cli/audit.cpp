#include <fmt/core.h>

#include "cli/files.hpp"
#include "cli/session.hpp"
#include "cli/stop.hpp"
#include "cli/terminal.hpp"
#include "report/documents/documents.hpp"
#include "report/shortfall.hpp"

namespace carlcert::cli {
namespace {

using Writer = std::string (*)(const Claims&, const AuditReport&, const Options&);

std::string html_page(const Claims& claims, const AuditReport& answer, const Options& options) {
  return report::html(answer, report::claimed_trajectories(claims, answer, options));
}

template <std::string (*write)(const AuditReport&)>
std::string from_answer(const Claims& /*claims*/, const AuditReport& answer,
                        const Options& /*options*/) {
  return write(answer);
}

Writer writer_for(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == ".html" || extension == ".htm") return html_page;
  if (extension == ".md" || extension == ".markdown") return from_answer<report::markdown>;
  if (extension == ".tex") return from_answer<report::latex>;
  if (extension == ".xml") return from_answer<report::junit>;
  if (extension == ".csv") return from_answer<report::csv>;
  if (extension == ".json") return from_answer<report::json>;
  throw InputError({path}, "a report's name ends in .html, .md, .tex, .xml, .csv or .json");
}

void write_certificates(Session& session, const std::string& directory, const Claims& claims,
                        const AuditReport& answer) {
  std::vector<report::NamedText> files;
  for (ClaimCertificate& made : certificates(claims, answer, session.options())) {
    if (made.text.empty()) {
      session.lacks(fmt::format("{}: no certificate is written: {}", made.id, made.reason));
    } else {
      files.push_back({made.file_name, std::move(made.text)});
    }
  }
  session.write(files, directory);
}

}  // namespace

void run_audit(Session& session) {
  const Request& request = session.request();
  if (!request.options.methods.empty()) {
    throw InputError({"--method"}, "in an audit, each claim's quantity names its method");
  }
  for (const std::string& path : request.reports) writer_for(path);  // Refuses before the work.
  const Claims claims = session.claims();
  const AuditReport answer = audit(claims, session.options());
  session.print(request.json ? report::json(answer) : report::readable(answer, session.style(5)));

  std::vector<report::NamedText> reports;
  reports.reserve(request.reports.size());
  for (const std::string& path : request.reports) {
    reports.push_back({path, writer_for(path)(claims, answer, session.options())});
  }
  session.write(reports);

  if (answer.interrupted) tell(stop_cause() + "; the verdicts reached are kept");
  session.conclude(answer.outcome, report::shortfall(answer));
  if (!request.certificate) return;
  if (answer.interrupted) {
    tell("no certificates are written");
  } else {
    write_certificates(session, *request.certificate, claims, answer);
  }
}

}  // namespace carlcert::cli
