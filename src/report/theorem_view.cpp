#include "report/theorem_view.hpp"

#include <fmt/core.h>

#include <array>

#include "report/number.hpp"
#include "report/subject.hpp"
#include "report/text.hpp"

namespace carlcert::report {

Cell theorem_cell(TheoremStatus status) {
  constexpr std::array tones{Tone::good, Tone::bad, Tone::plain, Tone::warning};
  return {name(status), tones.at(static_cast<std::size_t>(status))};
}

std::string theorem_verdict(const TheoremResult& theorem) {
  // The reason for a violation only repeats the facts.
  if (theorem.status == TheoremStatus::violated) {
    return fmt::format(
        "Theorem {} is violated: its assumptions are proved, so this is a counterexample.",
        theorem.name);
  }
  const std::string verdict = theorem.status == TheoremStatus::holds
                                  ? "holds on this instance"
                                  : fmt::format("is {}", name(theorem.status));
  return sentence(fmt::format("Theorem {} {}{}{}", theorem.name, verdict,
                              theorem.reason.empty() ? "" : ": ", theorem.reason));
}

std::string true_error_label(const std::string& norm) {
  return norm.empty() ? "true error at T" : fmt::format("true error at T, {}", norm_label(norm));
}

std::string assignments(const std::vector<Detail>& values, int digits) {
  std::vector<std::string> parts;
  parts.reserve(values.size());
  for (const auto& [symbol, value] : values) {
    parts.push_back(fmt::format("{} = {}", symbol, enclosure_text(value, digits)));
  }
  return join(parts, ", ");
}

Table theorem_facts(const TheoremResult& theorem, int digits) {
  Table facts;
  const auto add = [&](const std::string& label, const std::string& text) {
    if (!text.empty()) facts.rows.push_back({label, text});
  };
  if (theorem.value) add("its bound", enclosure_text(*theorem.value, digits));
  if (theorem.true_error) {
    add(true_error_label(theorem.norm), enclosure_text(*theorem.true_error, digits));
  }
  add("where", assignments(theorem.details, digits));
  add("broken at", assignments(theorem.point, witness_digits));
  add("source", theorem.source);
  return facts;
}

std::string theorem_account(const TheoremResult& theorem) {
  std::vector<std::string> parts;
  for (const auto& row : theorem_facts(theorem, 6).rows) {
    parts.push_back(fmt::format("{}: {}", row.front().text, row.back().text));
  }
  if (parts.empty()) return theorem_verdict(theorem);
  return fmt::format("{} {}", theorem_verdict(theorem), sentence(capitalized(join(parts, "; "))));
}

}  // namespace carlcert::report
