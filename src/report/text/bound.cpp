#include <fmt/core.h>

#include <algorithm>

#include "report/number.hpp"
#include "report/text.hpp"
#include "report/text/answers.hpp"
#include "report/text/page.hpp"
#include "report/theorem_view.hpp"

namespace carlcert::report {
namespace {

void add_least_degrees(Page& page, const ToleranceReport& tolerance) {
  Table table{{"method", "status", "least D", "monomials", "error at most", "remark"}};
  const auto add_row = [&](const std::string& label, const LeastDegree& least) {
    table.rows.push_back({label, status_cell(least.status),
                          least.degree ? std::to_string(*least.degree) : "", least.monomials,
                          least.value ? upper_text(*least.value, 3) : "",
                          least.status == Status::proved ? "" : least.reason});
  };
  for (const LeastDegree& least : tolerance.methods) add_row(least.method, least);
  if (!tolerance.error.method.empty()) add_row("true error", tolerance.error);
  elide_repeats(table);
  table.drop_empty_columns();
  page.add(std::vector{fmt::format("The least degree that keeps the error within {}:",
                                   enclosure_text(tolerance.tolerance, 20))});
  page.add(table);
}

void add_constants(Page& page, const BoundReport& report) {
  const Constants& constants = report.constants;
  std::string size = fmt::format("Degree D = {} takes {} monomial{}.", report.degree,
                                 report.monomials, report.monomials == "1" ? "" : "s");
  if (report.order > 0) size += fmt::format(" The Forets–Pouly order is N = {}.", report.order);
  std::vector<std::string> values;
  const auto add_value = [&](const char* symbol, const Real& real) {
    if (real.lower.empty()) return;
    const std::string text = enclosure_text(real, 7);
    if (shares_digits(text)) page.note(bracket_key);
    values.push_back(fmt::format("{} = {}", symbol, text));
  };
  add_value("μ₁", constants.mu1);
  add_value("C₂", constants.c2);
  values.push_back(fmt::format("h = {}, k_D = {}", constants.h, constants.k_d));
  add_value("Θ", constants.theta);
  add_value("ρ", constants.rho);
  page.add({size, sentence(join(values, ", "))});
}

void add_methods(Page& page, const BoundReport& report) {
  Table table{{"method", "status", "bound, rounded up", "remark"}};
  for (const MethodBound& bound : report.bounds) {
    std::string value = bound.value ? page.upper(*bound.value) : "";
    if (bound.value && !is_established(bound.status)) {
      value = fmt::format("({})", value);
      page.note("A value in parentheses is only what the formula gives. It is not a proved bound.");
    }
    const bool aside = !bound.bounds_error && bound.value;
    if (aside) page.note(comparison_note);
    table.rows.push_back({bound.method + (aside ? " †" : ""), status_cell(bound.status), value,
                          remark(bound.reason, bound.scaling)});
  }
  elide_repeats(table);
  table.drop_empty_columns();
  page.add(table);
}

void add_theorem(Page& page, const TheoremResult& theorem) {
  const int digits = page.style().digits + 1;
  Table facts = theorem_facts(theorem, digits);
  for (std::vector<Cell>& row : facts.rows) row.front().text.insert(0, 2, ' ');
  if (theorem.true_error && shares_digits(enclosure_text(*theorem.true_error, digits)))
    page.note(bracket_key);
  page.add(theorem_verdict(theorem), facts);
}

std::string conclusion(const BoundReport& report, const Subject& subject) {
  for (const MethodBound& bound : report.bounds) {
    if (bound.method != report.best || !bound.value) continue;
    return fmt::format("The best proved bound is {}{}{}: the error is at most {} on {}.",
                       bound.method, report.tied.empty() ? "" : ", tied with ",
                       listed(report.tied, report.tied.size()), upper_text(*bound.value, 3),
                       time_span(subject, report.time));
  }
  const bool conditional = std::ranges::any_of(
      report.bounds, [](const MethodBound& bound) { return bound.status == Status::conditional; });
  return conditional ? "The conditional bounds hold if the assumed radius does."
                     : "No bound on the error at degree D is proved.";
}

}  // namespace

std::string readable(const BoundReport& report, const Subject& subject, const Style& style) {
  Page page(subject,
            fmt::format("bounds on the truncation error in {} over {}", measure(subject),
                        time_span(subject, report.time)),
            style);
  if (report.tolerance) add_least_degrees(page, *report.tolerance);
  if (report.degree > 0) add_constants(page, report);
  if (report.radius.value) page.add_radius(report.radius);
  if (report.degree > 0) {
    add_methods(page, report);
    page.add(std::vector{conclusion(report, subject)});
  }
  for (const TheoremResult& theorem : report.theorems) add_theorem(page, theorem);
  return page.str();
}

}  // namespace carlcert::report
