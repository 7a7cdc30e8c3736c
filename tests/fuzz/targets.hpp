// Each parser as a function of raw bytes, for libFuzzer and for the replay of what it has found.
#pragma once

#include <string_view>

namespace carlcert::test {

/// Runs the parser `target`, which is named like its directory in tests/fuzz/cases.
/// Says whether it accepted `bytes`. Any exception that leaves this function is a fault.
bool run_parser(std::string_view target, std::string_view bytes);

}  // namespace carlcert::test
