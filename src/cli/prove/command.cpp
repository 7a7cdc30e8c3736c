// carlcert prove: from a problem, claims or a certificate to theorems that Coq has accepted.
#include <fmt/core.h>

#include <algorithm>

#include "cli/files.hpp"
#include "cli/prove/trial.hpp"
#include "cli/session.hpp"
#include "cli/stop.hpp"
#include "cli/terminal.hpp"
#include "language/strings.hpp"

namespace carlcert::cli {
namespace {

/// Every claim needs two keys. A problem may mention them too, so a text with both is tried as one.
/// If that fails it goes to the reader of claims, which names the fault that it may have.
bool holds_claims(const std::string& path, std::string_view text) {
  if (extension_of(path) == ".csv" || extension_of(path) == ".tsv") return true;
  const std::string words = lower_case(text);
  if (!contains(words, "quantity") || !contains(words, "printed")) return false;
  try {
    load_problem(path);
    return false;
  } catch (const InputError&) {
    return true;
  }
}

Theories read_theories(Session& session) {
  const Request& request = session.request();
  if (!request.input) return theories_of(session.problem(), session.options());
  const std::string& path = *request.input;
  const std::string text = session.input_text();
  const bool is_certificate = trim(text).starts_with('{');
  if (!is_certificate && !holds_claims(path, text)) {
    return theories_of(session.problem(), session.options());
  }
  if (!request.options.methods.empty()) {
    throw InputError({"--method"}, "each claim in this file names its own method");
  }
  if (!is_certificate) return theories_of(session.claims(), session.options());
  if (!request.settings.empty()) {
    throw InputError({path}, "this is a certificate, whose problem no option can change");
  }
  return theories_of(text, path);
}

}  // namespace

void run_prove(Session& session) {
  const Theories theories = read_theories(session);
  Trial trial(theories);
  const std::vector<report::NamedText> files = trial.files();
  if (const auto& directory = session.request().proof_directory) session.write(files, *directory);

  std::string why;
  try {
    if (!files.empty()) {
      Compiler compiler(session.options().jobs);
      Library library(compiler);
      tell(fmt::format("running Coq on {}, with the library in {}",
                       report::counted(trial.results().size(), "claim"), library.path().string()));
      trial.run(compiler, library);
    }
  } catch (const Undecided& failure) {
    why = failure.what();
    trial.give_up("Coq has not checked it");
  } catch (const Interrupted&) {
    why = fmt::format("{}; the theorems reached are kept", stop_cause());
    trial.give_up("the run was stopped before this claim");
  }
  if (why.empty()) why = stop_requested() ? stop_cause() : "not every claim has a theorem";

  report::ProofReport answer{.reason = why, .claims = trial.results()};
  const auto is_proved = [](const report::ProofResult& claim) {
    return claim.status == report::ProofStatus::proved;
  };
  if (std::ranges::all_of(answer.claims, is_proved)) answer.outcome = Outcome::proved;
  session.print(session.request().json ? report::json(answer)
                                       : report::readable(answer, session.style()));
  session.conclude(answer.outcome, why);
}

}  // namespace carlcert::cli
