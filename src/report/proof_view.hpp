// What every format shows of `carlcert prove`.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "carlcert/results.hpp"

namespace carlcert::report {

enum class ProofStatus { proved, left_out, failed };

inline const char* status_name(ProofStatus status) {
  constexpr std::array names{"proved", "left-out", "failed"};
  return names.at(static_cast<std::size_t>(status));
}

struct ProofResult {
  std::string id{};
  ProofStatus status = ProofStatus::left_out;
  std::string reason{};  ///< Unless it is proved.
  std::string words{};   ///< The statement.
  /// If it has a theorem: the statement in Coq, where that is, and under what name.
  std::string coq{};
  std::string file{};
  std::string theorem{};
};

struct ProofReport {
  Outcome outcome = Outcome::undecided;
  std::string reason{};  ///< Why it is undecided.
  std::vector<ProofResult> claims{};
};

}  // namespace carlcert::report
