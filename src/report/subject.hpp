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

/// "Name: question", or the question alone with a capital.
std::string titled(const Subject& subject, std::string question);

}  // namespace carlcert::report
