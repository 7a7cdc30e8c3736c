// The program's surroundings: its environment, the terminal's width and colours, standard error.
#pragma once

#include <string>

#include "report/table.hpp"

namespace carlcert::cli {

/// Empty if the variable is not set.
std::string environment(const char* variable);

/// The style for standard output. It is fixed unless that is a terminal.
report::Style terminal_style();

/// Once the work has taken a while, keeps one line of standard error up to date if that is a
/// terminal.
void show_progress(const std::string& task, double fraction);
void clear_progress();

/// "carlcert: message" on standard error.
void tell(const std::string& message);

}  // namespace carlcert::cli
