#include "cli/session.hpp"
#include "report/shortfall.hpp"

namespace carlcert::cli {

Exit run_flow(Session& session) {
  const Problem problem = session.problem();
  const FlowReport answer = flow(problem, session.options());
  session.print(answer, problem);
  return conclude(answer.outcome, report::shortfall(answer));
}

}  // namespace carlcert::cli
