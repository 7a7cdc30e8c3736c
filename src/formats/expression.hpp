// The expression parser; docs/formats.md has the grammar.
#pragma once

#include "formats/scope.hpp"

namespace carlcert::formats {

/// Expands `text` exactly. Throws InputError when it is malformed, ambiguous, not a polynomial with
/// rational coefficients, or past a limit.
Polynomial parse_expression(const Text& text, Scope& scope);

}  // namespace carlcert::formats
