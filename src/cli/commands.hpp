// The commands. Each asks the library and hands the answer to a writer.
#pragma once

#include <span>

namespace carlcert::cli {

class Session;

enum class Exit { proved = 0, refuted = 1, bad_input = 2, undecided = 3 };

struct Command {
  const char* name;
  const char* summary;
  const char* input;
  const char* input_help;
  void (*run)(Session& session);
  const char* examples;
};

std::span<const Command> commands();

/// The end of the program's own help.
extern const char* const program_footer;

// Those with a file of their own.
void run_audit(Session& session);
void run_flow(Session& session);
void run_sweep(Session& session);
void run_lift(Session& session);
void run_prove(Session& session);

}  // namespace carlcert::cli
