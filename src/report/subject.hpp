// What a report is about, in the user's own words.
#pragma once

#include <string>
#include <vector>

#include "carlcert/problem.hpp"

namespace carlcert::report {

struct Subject {
  std::string name{};
  std::string observable{};
  std::vector<std::string> about{};
  bool box = false;  ///< The initial set is given as intervals.
};

Subject subject_of(const Problem& problem);

}  // namespace carlcert::report
