#include "carlcert/certificate.hpp"
#include "cli/session.hpp"
#include "cli/terminal.hpp"
#include "report/shortfall.hpp"

namespace carlcert::cli {

Exit run_bound(Session& session) {
  const Problem problem = session.problem();
  const BoundReport answer = bound(problem, session.options());
  session.print(answer, problem);
  const Exit status = conclude(answer.outcome, report::shortfall(answer));
  const std::optional<std::string>& path = session.request().certificate;
  if (!path) return status;
  try {
    session.write({{*path, certificate(problem, answer, session.options())}});
  } catch (const Undecided& failure) {
    tell(*path + ": no certificate is written: " + failure.what());
    if (status == Exit::proved) return Exit::undecided;
  }
  return status;
}

}  // namespace carlcert::cli
