// Lists and intervals written on one line.
#pragma once

#include <optional>
#include <vector>

#include "carlcert/problem.hpp"

namespace carlcert {

/// The items of a list, split at the semicolons outside brackets or, without any, at the commas.
/// The comma of `for i in 1..n, j in 1..n` splits nothing.
std::vector<Text> split_list(const Text& list);

namespace formats {

/// The inside of a text that is one pair of round or square brackets.
std::optional<Text> inside_brackets(const Text& text);

/// The items of a list that may be written in brackets.
std::vector<Text> list_items(const Text& list);

/// Reads "0.5" or "[0.4, 0.6]".
InitialValue point_or_interval(const Text& text);

/// The value of a parameter: the point itself, or "[lower, upper]".
Text parameter_value(const InitialValue& value);

}  // namespace formats
}  // namespace carlcert
