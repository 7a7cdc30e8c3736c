// Problem keys given as one line of text each: on the command line, or in a table's cells.
#pragma once

#include <string>
#include <vector>

#include "carlcert/problem.hpp"

namespace carlcert {

/// A problem key and its value. Lists are separated by semicolons, or else by commas.
///   equations   "x' = y; y' = -x", or right sides alone beside `variables`
///   variables   "x, y"; `about` and `scaling` likewise
///   initial     "0.5, 0", "[0.45, 0.55], 0" or "x = 0.5, y in [-0.05, 0.05]"
///   parameters  "k = 1, b = 8/3"
/// A list's key may be repeated, which adds to the list.
struct KeyValue {
  std::string key;
  Text value;
};

/// overridden(base, …) with the keys of `settings`; `base` may be empty. Throws InputError.
Problem with_settings(Problem base, const std::vector<KeyValue>& settings);

/// The items of a list, split at the semicolons outside brackets or, without any, at the commas.
std::vector<Text> split_list(const Text& list);

}  // namespace carlcert
