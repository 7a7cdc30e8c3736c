#include <fmt/core.h>

#include "cli/session.hpp"
#include "report/text.hpp"

namespace carlcert::cli {

Exit run_lift(Session& session) {
  const Problem problem = session.problem();
  const LiftReport answer = lift(problem, session.options());
  const std::optional<std::string>& directory = session.request().matrix_market;
  if (directory) {
    const std::vector<report::NamedText> files = report::matrix_market(answer);
    session.write(files, *directory);
    if (!session.request().json) {
      std::vector<std::string> names;
      names.reserve(files.size());
      for (const report::NamedText& file : files) names.push_back(file.name);
      session.print(report::paragraph(
          fmt::format("Wrote the lift at degree {}, with {}{}, to {}: {}.", answer.degree,
                      report::counted(answer.basis.size(), "monomial"),
                      problem.about.empty() ? "" : " in the shifted coordinates", *directory,
                      report::listed(names, names.size())),
          session.style().width));
      return Exit::proved;
    }
  }
  session.print(answer, problem);
  return Exit::proved;
}

}  // namespace carlcert::cli
