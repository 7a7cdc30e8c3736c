#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "cli/files.hpp"
#include "cli/range.hpp"
#include "cli/session.hpp"
#include "cli/stop.hpp"
#include "cli/terminal.hpp"
#include "report/documents/documents.hpp"
#include "report/shortfall.hpp"

namespace carlcert::cli {
namespace {

constexpr std::size_t most_runs = 24;

struct Varied {
  Axis axis = Axis::degree;
  std::optional<Text> written{};
  std::vector<Text> values{};
};

/// Takes the ranges out of `settings`, and returns them with the sweep's own axis first. That one
/// is not `written` if no values were given.
std::vector<Varied> take_ranges(std::vector<KeyValue>& settings,
                                const std::optional<std::string>& over) {
  std::vector<std::string> keys;
  std::vector<Varied> ranges;
  for (const report::AxisNames& names : report::all_axes) {
    const bool chosen = over == keys.emplace_back(names.key);
    const auto setting = std::ranges::find(settings, names.key, &KeyValue::key);
    Varied range{names.axis};
    if (setting != settings.end() && is_range(setting->value)) {
      range.written = setting->value;
      // It stays as one value, so that it meets the other options as any value would.
      setting->value = range_start(setting->value);
    }
    if (chosen || range.written) ranges.insert(chosen ? ranges.begin() : ranges.end(), range);
  }
  if (over) require_choice("--over", *over, keys);
  if (ranges.empty()) ranges.emplace_back();
  if (ranges.size() == 1) return ranges;
  if (ranges.size() > 2 || (ranges[0].axis != Axis::time && ranges[1].axis != Axis::time)) {
    throw InputError({}, "a sweep varies the degree or the budget, not both");
  }
  return ranges;
}

/// Up to the problem's own value.
std::vector<Text> default_values(Axis axis, const Problem& problem, std::size_t variables) {
  const Text last = axis == Axis::degree   ? problem.degree.value_or("20")
                    : axis == Axis::budget ? problem.budget.value_or("1000")
                                           : problem.time.value_or("");
  const std::size_t first = axis == Axis::degree ? 1 : axis == Axis::budget ? variables : 0;
  try {
    return expand_range(fmt::format("{}..{}", first, last.value), axis, problem);
  } catch (const InputError&) {
    throw InputError(
        {}, fmt::format("give the values to sweep over, as --{} A..B", report::names_of(axis).key));
  }
}

void fill_ranges(std::vector<Varied>& ranges, const Problem& problem, std::size_t variables) {
  for (Varied& range : ranges) {
    range.values = range.written ? expand_range(*range.written, range.axis, problem)
                                 : default_values(range.axis, problem, variables);
  }
  if (ranges.size() == 1) return;
  if (ranges[1].values.size() > most_runs ||
      std::cmp_greater(ranges[0].values.size() * ranges[1].values.size(), limits::sweep_points)) {
    throw InputError({},
                     fmt::format("a sweep has a limit of {} values in its second list, and of {} "
                                 "points in all",
                                 most_runs, limits::sweep_points));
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

/// What the ratios name: methods, theorems, and "error" for the true error.
std::vector<std::string> ratio_parts(const std::vector<std::string>& ratios,
                                     const Problem& problem) {
  std::vector<std::string> choices = method_names();
  choices.emplace_back(report::true_error_name);
  for (const Theorem& theorem : problem.theorems) {
    choices.push_back(report::theorem_quantity(theorem.name.value));
  }
  std::vector<std::string> parts;
  for (const std::string& ratio : ratios) {
    const std::size_t slash = ratio.find('/');
    if (slash == std::string::npos) {
      throw InputError({"--ratio"}, fmt::format("'{}' is not like dyson/fp-backward", ratio));
    }
    for (const std::string& part : {ratio.substr(0, slash), ratio.substr(slash + 1)}) {
      require_choice("--ratio", part, choices);
      report::add_once(parts, part);
    }
  }
  return parts;
}

/// The points of `report` again, each at half its degree. Sets `interrupted` if that is stopped.
std::vector<SweepPoint> halved_points(const Problem& problem, const Varied& main,
                                      SweepReport& report, bool with_error,
                                      const Options& options) {
  std::vector<Text> halves;
  for (const SweepPoint& point : report.points) {
    halves.emplace_back(std::to_string(point.bound ? (point.bound->degree + 1) / 2 : 1));
  }
  if (report.interrupted) return std::vector<SweepPoint>(halves.size());
  Problem half = overridden(problem, {.degree = halves.front()});
  half.order.reset();
  SweepReport lower = main.axis == Axis::time
                          ? sweep(half, Axis::time, main.values, with_error, options)
                          : sweep(half, Axis::degree, halves, with_error, options);
  report.interrupted = lower.interrupted;
  return std::move(lower.points);
}

report::Sweeps run_ranges(const Session& session, const Problem& problem,
                          const std::vector<Varied>& ranges) {
  const Request& request = session.request();
  report::Sweeps sweeps{.ratios = request.ratios};
  Options options = session.options();
  bool with_error = !request.no_error;
  if (!sweeps.ratios.empty()) {
    if (request.rate) throw InputError({"--rate"}, "it conflicts with --ratio");
    options.methods = ratio_parts(sweeps.ratios, problem);
    with_error = std::erase(options.methods, report::true_error_name) > 0;
    std::erase_if(options.methods, [](const std::string& part) {
      return part.starts_with(report::theorem_quantity(""));
    });
  }
  const Varied& main = ranges.front();
  const auto add_run = [&](std::string label, const Problem& fixed) {
    if (request.rate && main.axis == Axis::time && fixed.tolerance) {
      throw InputError({"--rate"}, "it needs a degree or a budget, not a tolerance");
    }
    report::SweepRun run{std::move(label),
                         sweep(fixed, main.axis, main.values, with_error, options)};
    if (request.rate) run.halved = halved_points(fixed, main, run.report, with_error, options);
    sweeps.runs.push_back(std::move(run));
  };
  if (ranges.size() == 1) {
    add_run("", problem);
    return sweeps;
  }
  const Varied& second = ranges.back();
  const report::AxisNames& names = report::names_of(second.axis);
  for (const Text& value : second.values) {
    add_run(fmt::format("{} = {}", names.heading, value.value),
            with_settings(problem, {{names.key, value}}));
    if (sweeps.interrupted()) break;
  }
  return sweeps;
}

}  // namespace

void run_sweep(Session& session) {
  const std::string format = sweep_format(session.request());
  std::vector<KeyValue> settings = session.request().settings;
  std::vector<Varied> ranges = take_ranges(settings, session.request().over);
  const Problem problem = session.problem(settings);
  Varied& main = ranges.front();
  if (!main.written && !session.request().over) {
    if (problem.budget) main.axis = Axis::budget;
    if (problem.tolerance) main.axis = Axis::time;
  }
  const report::Subject subject = report::subject_of(problem);
  fill_ranges(ranges, problem, subject.variables.size());

  const report::Sweeps sweeps = run_ranges(session, problem, ranges);
  if (format == "csv") {
    session.print(report::csv(sweeps));
  } else if (format == "svg") {
    session.print(report::svg(report::sweep_figure(sweeps, subject)));
  } else {
    session.print(sweeps, subject, 3);
  }
  if (sweeps.interrupted()) {
    tell(stop_cause() + (sweeps.rates() ? "; rates are kept where both degrees were reached"
                                        : "; the points reached are kept"));
  }
  session.conclude(sweeps.outcome(), report::shortfall(sweeps));
}

}  // namespace carlcert::cli
