// The value of a syntax tree, as a polynomial in the states and the atoms.
#pragma once

#include "language/evaluation/scope.hpp"

namespace carlcert {

/// Expands `tree` exactly, at the Algebra's current Site. Throws InputError when it is not a
/// polynomial in the states, outside a function's domain, or past a limit.
Polynomial evaluate(const Syntax& tree, Scope& scope);

/// Throws InputError about a name that is not declared, with what may have been meant.
[[noreturn]] void refuse_name(const std::string& name, Scope& scope);

/// "u[3,4]" for an indexed name, with the counters' present values.
std::string indexed_name(const Syntax& tree, Scope& scope);

/// Calls `action` with the counters set to each combination that the ranges and conditions of a
/// generator allow. Throws InputError, before any call, if there are more than `limit` `things`.
void for_each_index(const Syntax& generator, Scope& scope, long limit, const char* things,
                    const std::function<void()>& action);

}  // namespace carlcert
