#include <fmt/core.h>

#include "cli/session.hpp"
#include "report/documents/matrix_market.hpp"

namespace carlcert::cli {
namespace {

/// Returns what to say about it.
std::string write_matrices(const Session& session, const Problem& problem,
                           const std::string& directory) {
  Options options = session.options();
  options.digits = report::market_digits;
  const LiftReport answer = lift(problem, options);
  const std::vector<report::NamedText> files = report::matrix_market(answer);
  session.write(files, directory);
  std::vector<std::string> names;
  names.reserve(files.size());
  for (const report::NamedText& file : files) names.push_back(file.name);
  std::string account = fmt::format("Wrote the lift at degree {}, with {}{}, to {}: {}.",
                                    answer.degree, report::counted(answer.basis.size(), "monomial"),
                                    problem.about.empty() ? "" : " in the shifted coordinates",
                                    directory, report::listed(names, names.size()));
  if (const std::size_t varying = report::varying_entries(answer); varying > 0) {
    account += fmt::format(" The entries that vary ({}) are nan, and {} has their expressions.",
                           varying, report::varying_file);
  }
  return account;
}

}  // namespace

void run_lift(Session& session) {
  const Problem problem = session.problem();
  if (const std::optional<std::string>& directory = session.request().matrix_market) {
    const std::string account = write_matrices(session, problem, *directory);
    if (!session.request().json) {
      session.print(report::paragraph(account, session.style().width));
      return;
    }
  }
  const LiftReport answer = lift(problem, session.options());
  session.print(answer, report::subject_of(problem));
}

}  // namespace carlcert::cli
