// Counts held against the stated limits.
#pragma once

#include <string>

#include "carlcert/errors.hpp"
#include "carlcert/limits.hpp"

namespace carlcert {

/// Throws InputError when there are more than `limit` of `things`.
inline void check_count(std::size_t count, long limit, const char* things, const Location& where) {
  if (count <= static_cast<std::size_t>(limit)) return;
  throw InputError(where, std::string("the number of ") + things + " passes the limit of " +
                              std::to_string(limit));
}

inline void check_nesting(long depth, const Location& where) {
  if (depth <= limits::nesting) return;
  throw InputError(where, "the nesting passes the limit of " + std::to_string(limits::nesting));
}

/// For any list with an entry for each variable.
inline void check_variable_count(std::size_t count, const Location& where) {
  check_count(count, limits::variables, "variables", where);
}

}  // namespace carlcert
