#include "report/sweeps.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/outcomes.hpp"
#include "report/number.hpp"
#include "report/theorem_view.hpp"

namespace carlcert::report {
namespace {

/// Followed by a norm, it names the true error at T that the theorems in that norm are held to.
constexpr std::string_view final_prefix = "final.";

const MethodBound* find_bound(const SweepPoint& point, const std::string& method) {
  if (!point.bound) return nullptr;
  const auto found = std::ranges::find(point.bound->bounds, method, &MethodBound::method);
  return found == point.bound->bounds.end() ? nullptr : &*found;
}

std::string final_quantity(const TheoremResult& theorem) {
  return std::string(final_prefix).append(theorem.norm);
}

std::optional<Reading> read_single(const SweepPoint& point, const std::string& quantity) {
  if (quantity == true_error_name && point.error) return Reading{point.error->supremum};
  if (!point.bound) return std::nullopt;
  for (const TheoremResult& theorem : point.bound->theorems) {
    if (quantity == final_quantity(theorem) && theorem.true_error) {
      return Reading{*theorem.true_error};
    }
    if (quantity == theorem_quantity(theorem.name) && theorem.value &&
        theorem.status != TheoremStatus::inapplicable) {
      return Reading{.value = *theorem.value, .theorem = theorem.status};
    }
  }
  const MethodBound* bound = find_bound(point, quantity);
  if (bound == nullptr || !bound->value || !is_established(bound->status)) return std::nullopt;
  return Reading{*bound->value, bound->status == Status::conditional, !bound->bounds_error};
}

std::optional<Reading> read_rate(const SweepPoint& point, const SweepPoint& halved,
                                 const std::string& quantity) {
  std::optional<Reading> reading = read_single(point, quantity);
  const std::optional<Reading> before = read_single(halved, quantity);
  if (!reading || !before || !point.bound || !halved.bound) return std::nullopt;
  const long steps = reading->for_comparison ? point.bound->order - halved.bound->order
                                             : point.bound->degree - halved.bound->degree;
  const std::optional<Real> ratio = quotient(reading->value, before->value);
  if (!ratio || ratio->lower.starts_with('-') || steps < 1) return std::nullopt;
  reading->value = nth_root(*ratio, steps);
  return reading;
}

}  // namespace

Outcome Sweeps::outcome() const {
  Outcome result = Outcome::undecided;
  for (const SweepRun& run : runs) result = either(result, run.report.outcome);
  return interrupted() ? both(result, Outcome::undecided) : result;
}

bool Sweeps::interrupted() const {
  return std::ranges::any_of(runs, [](const SweepRun& run) { return run.report.interrupted; });
}

std::string sweep_question(const Sweeps& sweeps, const Subject& subject) {
  std::string question = fmt::format("{} on the truncation error in {}",
                                     sweeps.rates()          ? "rates of bounds"
                                     : sweeps.ratios.empty() ? "bounds"
                                                             : "ratios of bounds",
                                     measure(subject));
  if (sweeps.runs.size() != 1 || sweeps.runs[0].report.points.empty()) return question;
  const std::optional<BoundReport>& first = sweeps.runs[0].report.points[0].bound;
  if (!first) return question;
  if (sweeps.axis() != Axis::time) return question + " over " + time_span(subject, first->time);
  return first->tolerance ? question : question + " at degree " + std::to_string(first->degree);
}

std::string theorem_quantity(const std::string& theorem) { return "theorem." + theorem; }

const TheoremResult* find_theorem(const SweepPoint& point, const std::string& quantity) {
  if (!point.bound) return nullptr;
  for (const TheoremResult& theorem : point.bound->theorems) {
    if (quantity == theorem_quantity(theorem.name)) return &theorem;
  }
  return nullptr;
}

Quantities quantities_of(const Sweeps& sweeps) {
  Quantities names{.main = sweeps.ratios};
  if (!sweeps.ratios.empty()) return names;
  bool with_error = false;
  for (const SweepRun& run : sweeps.runs) {
    for (const SweepPoint& point : run.report.points) {
      with_error = with_error || point.error;
      if (!point.bound) continue;
      for (const MethodBound& bound : point.bound->bounds) add_once(names.main, bound.method);
      for (const TheoremResult& theorem : point.bound->theorems) {
        add_once(names.theorems, theorem_quantity(theorem.name));
        if (theorem.true_error) add_once(names.finals, final_quantity(theorem));
      }
    }
  }
  if (with_error) names.main.emplace_back(true_error_name);
  return names;
}

std::string quantity_label(const std::string& quantity) {
  if (quantity == true_error_name) return "true error";
  return quantity.starts_with(final_prefix) ? true_error_label(quantity.substr(final_prefix.size()))
                                            : quantity;
}

std::optional<Reading> read_quantity(const SweepRun& run, std::size_t index,
                                     const std::string& quantity) {
  const SweepPoint& point = run.report.points.at(index);
  if (!run.halved.empty()) return read_rate(point, run.halved.at(index), quantity);
  const std::size_t slash = quantity.find('/');
  if (slash == std::string::npos) return read_single(point, quantity);
  const std::optional<Reading> top = read_single(point, quantity.substr(0, slash));
  const std::optional<Reading> bottom = read_single(point, quantity.substr(slash + 1));
  if (!top || !bottom) return std::nullopt;
  const std::optional<Real> ratio = quotient(top->value, bottom->value);
  if (!ratio) return std::nullopt;
  return Reading{*ratio, top->conditional || bottom->conditional};
}

std::string why_missing(const SweepPoint& point, const std::string& quantity) {
  if (const std::size_t slash = quantity.find('/'); slash != std::string::npos) {
    for (const std::string& part : {quantity.substr(0, slash), quantity.substr(slash + 1)}) {
      if (!read_single(point, part)) return why_missing(point, part);
    }
    return "the denominator is not proved to be positive and finite";
  }
  if (read_single(point, quantity))
    return "a rate needs positive, finite values at this degree and at a lower one";
  if (point.bound && point.bound->degree == 0) return no_least_degree;
  if (const TheoremResult* theorem = find_theorem(point, quantity)) return theorem->reason;
  if (quantity.starts_with(final_prefix) && point.bound) return "no theorem was compared with it";
  const MethodBound* bound = find_bound(point, quantity);
  return bound == nullptr ? point.reason : bound->reason;
}

}  // namespace carlcert::report
