// The functions that a problem's expressions may call.
#pragma once

#include "language/evaluation/scope.hpp"

namespace carlcert {

/// As evaluate(), for a call.
Polynomial value_of_call(const Syntax& call, Scope& scope);

}  // namespace carlcert
