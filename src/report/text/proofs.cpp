#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "report/text.hpp"
#include "report/text/answers.hpp"

namespace carlcert::report {

std::string readable(const ProofReport& report, const Style& style) {
  Table table{.header = {"claim", "status", "theorem"}};
  for (const ProofResult& claim : report.claims) {
    constexpr std::array tones{Tone::good, Tone::warning, Tone::bad};
    table.rows.push_back(
        {claim.id,
         {status_name(claim.status), tones.at(static_cast<std::size_t>(claim.status))},
         claim.status == ProofStatus::proved ? claim.words : claim.reason});
  }
  const auto tally = [&](ProofStatus status) {
    return std::ranges::count(report.claims, status, &ProofResult::status);
  };
  return fmt::format("{}\nOf {}: {} proved in Coq, {} left out and {} failed.\n",
                     laid_out(table, style), counted(report.claims.size(), "claim"),
                     tally(ProofStatus::proved), tally(ProofStatus::left_out),
                     tally(ProofStatus::failed));
}

}  // namespace carlcert::report
