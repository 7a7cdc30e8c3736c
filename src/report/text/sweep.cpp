#include <fmt/core.h>

#include <algorithm>

#include "report/number.hpp"
#include "report/text.hpp"
#include "report/text/answers.hpp"
#include "report/text/page.hpp"

namespace carlcert::report {
namespace {

/// On two lines where it has two parts, so that every method fits across a terminal.
std::string sweep_heading(const std::string& quantity, bool for_comparison) {
  std::string heading = quantity_label(quantity);
  for (const char joint : {'/', '.', ',', ' ', '-'}) {
    const std::size_t at = heading.find(joint);
    if (at == std::string::npos) continue;
    // The break takes the place of a space, and a hyphen goes down with what follows it.
    const std::size_t end = joint == ' ' || joint == '-' ? at : at + 1;
    heading.replace(end, heading[end] == ' ' ? 1 : 0, "\n");
    break;
  }
  if (!for_comparison) return heading;
  return heading.insert(std::min(heading.find('\n'), heading.size()), " †");
}

Table leading_columns(const SweepReport& report) {
  Table table{{names_of(report.axis).heading}};
  const bool by_tolerance = std::ranges::any_of(
      report.points, [](const SweepPoint& point) { return point.bound && point.bound->tolerance; });
  if (report.axis == Axis::degree) table.header.emplace_back("mono-\nmials");
  if (report.axis == Axis::budget) table.header.insert(table.header.end(), {"D", "N"});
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

Cell reading_cell(Page& page, const Reading& reading) {
  const auto marked = [&](const char* note, Tone tone) {
    page.note(note);
    return Cell(page.upper(reading.value) + note[0], tone);
  };
  if (reading.conditional) return marked(conditional_note, Tone::plain);
  if (reading.theorem == TheoremStatus::violated) {
    return marked("! Violated: the assumptions hold, and the true error at T is larger.",
                  Tone::bad);
  }
  if (reading.theorem == TheoremStatus::undecided) {
    return marked("? Undecided: the theorem is neither proved to hold here, nor violated.",
                  Tone::warning);
  }
  return page.upper(reading.value);
}

/// Adds nothing for a quantity that has no value at any point.
void add_sweep_column(Table& table, Page& page, const SweepRun& run, const std::string& quantity) {
  bool any = false;
  bool for_comparison = false;
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    const std::optional<Reading> reading = read_quantity(run, i, quantity);
    table.rows[i].push_back(reading ? reading_cell(page, *reading) : "-");
    any = any || reading;
    for_comparison = for_comparison || (reading && reading->for_comparison);
  }
  if (for_comparison) page.note(comparison_note);
  if (any) table.header.push_back(sweep_heading(quantity, for_comparison));
  for (std::vector<Cell>& row : table.rows) row.resize(table.header.size());
}

/// Explains each quantity's first gap, together with those that have the same one.
void explain_gaps(Page& page, const SweepRun& run, std::vector<std::string> unexplained) {
  for (std::size_t i = 0; i < run.report.points.size(); ++i) {
    const SweepPoint& point = run.report.points[i];
    const auto is_missing = [&](const std::string& name) { return !read_quantity(run, i, name); };
    for (auto first = std::ranges::find_if(unexplained, is_missing); first != unexplained.end();
         first = std::ranges::find_if(unexplained, is_missing)) {
      const std::string reason = why_missing(point, *first);
      const auto alike = std::stable_partition(
          unexplained.begin(), unexplained.end(), [&](const std::string& name) {
            return !is_missing(name) || why_missing(point, name) != reason;
          });
      page.note(sentence(
          fmt::format("At {} {}{}, there is no value for {}: {}", names_of(run.report.axis).key,
                      point.at, run.label.empty() ? "" : " and " + run.label,
                      listed({alike, unexplained.end()}, unexplained.size()), reason)));
      unexplained.erase(alike, unexplained.end());
    }
  }
}

/// `beside` are shown after `quantities`, and their gaps need no explaining.
void add_sweep_table(Page& page, const SweepRun& run, const std::vector<std::string>& quantities,
                     const std::vector<std::string>& beside) {
  Table table = leading_columns(run.report);
  for (const auto* list : {&quantities, &beside}) {
    for (const std::string& quantity : *list) add_sweep_column(table, page, run, quantity);
  }
  explain_gaps(page, run, quantities);
  page.add(table);
}

}  // namespace

std::string readable(const Sweeps& sweeps, const Subject& subject, const Style& style) {
  Page page(subject, sweep_question(sweeps, subject) + ", rounded up", style);
  const Quantities quantities = quantities_of(sweeps);
  if (sweeps.rates()) page.note(rate_note);
  for (const SweepRun& run : sweeps.runs) {
    page.add(std::vector{run.label});
    add_sweep_table(page, run, quantities.main, {});
    if (!quantities.theorems.empty())
      add_sweep_table(page, run, quantities.theorems, quantities.finals);
    if (run.report.interrupted) page.note(stopped_note);
  }
  return page.str();
}

}  // namespace carlcert::report
