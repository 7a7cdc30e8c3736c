#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "cli/files.hpp"
#include "cli/range.hpp"
#include "cli/session.hpp"
#include "cli/stop.hpp"
#include "cli/terminal.hpp"
#include "report/shortfall.hpp"

namespace carlcert::cli {
namespace {

constexpr std::array all_axes{Axis::degree, Axis::budget, Axis::time};
constexpr std::size_t most_runs = 24;

struct Varied {
  Axis axis = Axis::degree;
  std::vector<Text> values{};
};

/// Takes the ranges out of `settings`, and returns them with the sweep's own axis first. That one
/// has no values if none were given.
std::vector<Varied> take_ranges(std::vector<KeyValue>& settings,
                                const std::optional<std::string>& over) {
  if (over) require_choice("--over", *over, {"degree", "budget", "time"});
  std::vector<Varied> ranges;
  for (const Axis axis : all_axes) {
    const bool chosen = over == report::axis_name(axis);
    const auto setting = std::ranges::find(settings, report::axis_name(axis), &KeyValue::key);
    Varied range{axis};
    if (setting != settings.end() && is_range(setting->value)) {
      range.values = expand_range(setting->value, axis);
      // It stays as its first value, so that it meets the other options as any value would.
      if (!range.values.empty()) setting->value = range.values.front();
    }
    if (chosen || !range.values.empty())
      ranges.insert(chosen ? ranges.begin() : ranges.end(), range);
  }
  if (ranges.empty()) ranges.emplace_back();
  if (ranges.size() == 1) return ranges;
  if (ranges.size() > 2 || (ranges[0].axis != Axis::time && ranges[1].axis != Axis::time)) {
    throw InputError({}, "a sweep varies the degree or the budget, not both");
  }
  if (ranges[1].values.size() > most_runs ||
      std::cmp_greater(ranges[0].values.size() * ranges[1].values.size(), limits::sweep_points)) {
    throw InputError({},
                     fmt::format("a sweep has a limit of {} values in its second list, and of {} "
                                 "points in all",
                                 most_runs, limits::sweep_points));
  }
  return ranges;
}

/// Up to the problem's own value.
std::vector<Text> default_values(Axis axis, const Problem& problem) {
  const Text last = axis == Axis::degree   ? problem.degree.value_or("20")
                    : axis == Axis::budget ? problem.budget.value_or("1000")
                                           : problem.time.value_or("");
  const std::size_t first = axis == Axis::degree   ? 1
                            : axis == Axis::budget ? problem.equations.size()
                                                   : 0;
  try {
    return expand_range(fmt::format("{}..{}", first, last.value), axis);
  } catch (const InputError&) {
    throw InputError(
        {}, fmt::format("give the values to sweep over, as --{} A..B", report::axis_name(axis)));
  }
}

std::string sweep_format(const Request& request) {
  if (request.format) require_choice("--format", *request.format, {"table", "csv", "json", "svg"});
  if (request.json && request.format.value_or("json") != "json") {
    throw InputError({"--format"}, "it conflicts with --json");
  }
  if (request.format || request.json) return request.format.value_or("json");
  const std::string extension = extension_of(request.output.value_or(""));
  if (extension.empty() || extension == ".txt") return "table";
  if (extension == ".csv" || extension == ".svg") return extension.substr(1);
  throw InputError({request.output.value_or("")},
                   "a sweep's file ends in .csv, .svg, .json or .txt, unless --format is given");
}

/// The methods that the ratios name, and "error" if one names the true error.
std::vector<std::string> ratio_parts(const std::vector<std::string>& ratios) {
  std::vector<std::string> choices = method_names();
  choices.emplace_back(report::true_error_name);
  std::vector<std::string> parts;
  for (const std::string& ratio : ratios) {
    const std::size_t slash = ratio.find('/');
    if (slash == std::string::npos) {
      throw InputError({"--ratio"}, fmt::format("'{}' is not like dyson/fp-backward", ratio));
    }
    for (const std::string& part : {ratio.substr(0, slash), ratio.substr(slash + 1)}) {
      require_choice("--ratio", part, choices);
      if (std::ranges::find(parts, part) == parts.end()) parts.push_back(part);
    }
  }
  return parts;
}

report::Sweeps run_ranges(const Session& session, const Problem& problem,
                          const std::vector<Varied>& ranges) {
  report::Sweeps sweeps{.ratios = session.request().ratios};
  Options options = session.options();
  bool with_error = !session.request().no_error;
  if (!sweeps.ratios.empty()) {
    options.methods = ratio_parts(sweeps.ratios);
    with_error = std::erase(options.methods, report::true_error_name) > 0;
  }
  const Varied& main = ranges.front();
  if (ranges.size() == 1) {
    sweeps.runs.push_back({"", sweep(problem, main.axis, main.values, with_error, options)});
    return sweeps;
  }
  const Varied& second = ranges.back();
  constexpr std::array symbols{"D", "budget", "T"};
  for (const Text& value : second.values) {
    const Problem fixed = with_settings(problem, {{report::axis_name(second.axis), value}});
    sweeps.runs.push_back(
        {fmt::format("{} = {}", symbols.at(static_cast<std::size_t>(second.axis)), value.value),
         sweep(fixed, main.axis, main.values, with_error, options)});
    if (sweeps.interrupted()) break;
  }
  return sweeps;
}

}  // namespace

Exit run_sweep(Session& session) {
  const std::string format = sweep_format(session.request());
  std::vector<KeyValue> settings = session.request().settings;
  std::vector<Varied> ranges = take_ranges(settings, session.request().over);
  const Problem problem = session.problem(settings);
  Varied& main = ranges.front();
  if (main.values.empty() && !session.request().over) {
    if (problem.budget) main.axis = Axis::budget;
    if (problem.tolerance) main.axis = Axis::time;
  }
  if (main.values.empty()) main.values = default_values(main.axis, problem);

  const report::Sweeps sweeps = run_ranges(session, problem, ranges);
  if (format == "csv") {
    session.print(report::csv(sweeps));
  } else if (format == "svg") {
    session.print(report::svg(report::sweep_figure(sweeps, report::subject_of(problem))));
  } else {
    session.print(sweeps, problem, 3);
  }
  if (sweeps.interrupted()) tell(stop_cause() + "; the points reached are kept");
  return conclude(sweeps.outcome(), report::shortfall(sweeps));
}

}  // namespace carlcert::cli
