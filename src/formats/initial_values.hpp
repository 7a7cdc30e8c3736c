// Initial values that are given by the names of their variables.
#pragma once

#include <vector>

#include "carlcert/problem.hpp"

namespace carlcert::formats {

struct NamedInitialValue {
  Text variable;
  InitialValue value;
};

/// Throws InputError unless each variable has exactly one value; a missing one is named at `where`.
std::vector<InitialValue> in_variable_order(const std::vector<NamedInitialValue>& values,
                                            const std::vector<Text>& variables,
                                            const Location& where);

}  // namespace carlcert::formats
