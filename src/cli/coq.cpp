#include "carlcert/certificate.hpp"
#include "cli/session.hpp"

namespace carlcert::cli {

Exit run_coq(Session& session) {
  const std::string text = session.input_text();
  const std::string source = to_coq(text, session.request().input.value_or(""));
  session.print(session.request().json ? report::coq_json(source) : source);
  return Exit::proved;
}

}  // namespace carlcert::cli
