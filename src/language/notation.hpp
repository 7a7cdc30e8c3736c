// Mathematics pasted from papers and other programs, brought to one plain notation.
#pragma once

#include <string>
#include <string_view>

#include "carlcert/problem.hpp"
#include "language/text/names.hpp"

namespace carlcert {

/// Rewrites Unicode, LaTeX, Python and MATLAB operators as + - * / ^, superscripts as ^(…),
/// subscripts as _…, u_{i+1} as u[i+1], and \mu as μ. Whatever it does not know stays, for the
/// parser to refuse.
std::string plain_notation(const Text& text);

/// Whether `word` is a LaTeX command, without its backslash, that the readers know.
bool is_latex_command(std::string_view word);

}  // namespace carlcert
