#include <fmt/core.h>

#include <utility>

#include "report/number.hpp"
#include "report/page.hpp"
#include "report/readable.hpp"
#include "report/text.hpp"

namespace carlcert::report {
namespace {

/// On two lines where it has two parts, so that every method fits across a terminal.
std::string sweep_heading(std::string quantity, bool for_comparison) {
  if (quantity == true_error_name) return "true\nerror";
  const std::size_t joint = quantity.find(quantity.find('/') == std::string::npos ? '-' : '/');
  if (joint != std::string::npos) quantity.insert(joint + 1, 1, '\n');
  if (!for_comparison) return quantity;
  return quantity.insert(std::min(quantity.find('\n'), quantity.size()), " †");
}

Table leading_columns(const SweepReport& report) {
  Table table;
  const bool by_tolerance =
      !report.points.empty() && report.points[0].bound.value_or(BoundReport{}).tolerance;
  if (report.axis == Axis::degree) table.header = {"D", "monomials"};
  if (report.axis == Axis::budget) table.header = {"budget", "D", "N"};
  if (report.axis == Axis::time) table.header = {"T"};
  if (by_tolerance) table.header.emplace_back("least\nD");
  for (const SweepPoint& point : report.points) {
    std::vector<Cell>& row = table.rows.emplace_back(1, Cell(point.at));
    if (point.bound && report.axis == Axis::degree) {
      row.emplace_back(point.bound->monomials);
    } else if (point.bound) {
      for (const long size : {point.bound->degree, point.bound->order}) {
        row.emplace_back(size > 0 ? std::to_string(size) : "-");
      }
    }
    row.resize(table.header.size());
  }
  return table;
}

void add_sweep_column(Table& table, Page& page, const SweepRun& run, const std::string& quantity) {
  bool for_comparison = false;
  bool explained = false;
  for (std::size_t i = 0; i < run.report.points.size(); ++i) {
    const SweepPoint& point = run.report.points[i];
    const std::optional<Reading> reading = read_quantity(point, quantity);
    if (!reading) {
      table.rows[i].emplace_back("-");
      if (std::exchange(explained, true)) continue;
      page.note(sentence(fmt::format(
          "{} is first missing at {} {}{}: {}", quantity, axis_name(run.report.axis), point.at,
          run.label.empty() ? "" : ", " + run.label, why_missing(point, quantity))));
      continue;
    }
    for_comparison = for_comparison || reading->for_comparison;
    if (reading->conditional) page.note("* Conditional: it rests on the assumed radius.");
    table.rows[i].emplace_back(page.upper(reading->value) + (reading->conditional ? "*" : ""));
  }
  if (for_comparison) page.note(comparison_note);
  table.header.push_back(sweep_heading(quantity, for_comparison));
}

}  // namespace

std::string readable(const Sweeps& sweeps, const Subject& subject, const Style& style) {
  Page page(subject, sweep_question(sweeps, subject) + ", rounded up", style);
  const std::vector<std::string> quantities = quantity_names(sweeps);
  for (const SweepRun& run : sweeps.runs) {
    Table table = leading_columns(run.report);
    for (const std::string& quantity : quantities) add_sweep_column(table, page, run, quantity);
    page.add(std::vector{run.label});
    page.add(table);
    if (run.report.interrupted) page.note("The sweep was stopped early.");
  }
  return page.str();
}

}  // namespace carlcert::report
