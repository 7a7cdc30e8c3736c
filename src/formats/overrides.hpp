// One problem's keys laid over another's, and the parameters that would change nothing.
#pragma once

#include "carlcert/problem.hpp"

namespace carlcert::formats {

/// As overridden(), where a parameter that only `formula` uses counts as used.
Problem overridden_for(const Text& formula, Problem base, const Problem& changes);

/// In TOML, every key below [parameters] belongs to it, and would change nothing there. If one of
/// `parameters` is called like a key and is unused, a problem is refused. A claim, whose quantity
/// is `formula`, gets a remark.
void check_misplaced_keys(const std::vector<Parameter>& parameters, const Text& formula,
                          Problem& problem);
[[noreturn]] void refuse_misplaced(const Text& key);

}  // namespace carlcert::formats
