// The lift as files for SciPy, Julia and MATLAB.
#pragma once

#include <string>
#include <vector>

#include "carlcert/results.hpp"
#include "report/text.hpp"

namespace carlcert::report {

/// Well past a double's 17 digits, so that the reader's rounding is the only one that shows.
inline constexpr int market_digits = 25;

/// Lists the entries that depend on the time or on an uncertain parameter.
inline constexpr const char* varying_file = "varying.csv";
std::size_t varying_entries(const LiftReport& report);

/// Always the same names, so that a directory never mixes the files of two lifts. `report` must be
/// accurate to market_digits.
std::vector<NamedText> matrix_market(const LiftReport& report);

}  // namespace carlcert::report
