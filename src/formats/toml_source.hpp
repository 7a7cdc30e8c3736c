// A pass over TOML text before toml++ sees it.
#pragma once

#include <string>
#include <string_view>

namespace carlcert::formats {

/// The same document, line for line, with each decimal number in quotes, so that none becomes a
/// double, and with the backslashes of pasted LaTeX escaped. Throws InputError when the nesting or
/// the number of values passes its limit.
std::string prepare_toml(std::string_view text, const std::string& file);

}  // namespace carlcert::formats
