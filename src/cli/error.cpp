#include "cli/session.hpp"

namespace carlcert::cli {

Exit run_error(Session& session) {
  const Problem problem = session.problem();
  session.print(error(problem, session.options()), problem);
  return Exit::proved;
}

}  // namespace carlcert::cli
