// What every format shows of a method's bound.
#pragma once

#include <string>
#include <vector>

#include "carlcert/results.hpp"
#include "report/text.hpp"

namespace carlcert::report {

inline constexpr const char* no_least_degree = "no degree is proved to meet the tolerance";

inline constexpr const char* comparison_note =
    "† For comparison: a bound for the quadratic lift at order N, not on the error at degree D.";

/// Whether a bound with this status bounds anything, if only under an assumed radius.
inline bool is_established(Status status) {
  return status == Status::proved || status == Status::conditional;
}

/// A method's reason, and the scaling if it used one.
inline std::string remark(std::string reason, const std::vector<std::string>& scaling) {
  if (scaling.empty()) return reason;
  if (!reason.empty()) reason += "; ";
  return reason.append("variables scaled by (").append(join(scaling, ", ")).append(")");
}

}  // namespace carlcert::report
