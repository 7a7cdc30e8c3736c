#include <fmt/core.h>

#include <array>

#include "cli/files.hpp"
#include "cli/session.hpp"
#include "report/plots/figures.hpp"
#include "report/shortfall.hpp"

namespace carlcert::cli {
namespace {

/// Refuses a bad plot before the work. Empty names leave the choice to the library.
std::array<std::string, 2> plot_axes(const Request& request, const report::Subject& subject) {
  if (request.plot && extension_of(*request.plot) != ".svg") {
    throw InputError({*request.plot}, "a plot's name ends in .svg");
  }
  if (request.plot && subject.endless) throw InputError({"--plot"}, "a plot needs a finite time");
  if (!request.axes) return {};
  if (!request.plot) throw InputError({"--axes"}, "it needs --plot FILE.svg");
  const std::vector<Text> axes = split_list({*request.axes, {"--axes"}});
  if (axes.size() != 2 || axes[0].value == axes[1].value) {
    throw InputError({"--axes"}, "give two different names, such as x,y or t,x");
  }
  std::vector<std::string> choices = subject.variables;
  choices.insert(choices.begin(), "t");
  for (const Text& axis : axes) require_choice("--axes", axis.value, choices);
  return {axes[0].value, axes[1].value};
}

}  // namespace

void run_flow(Session& session) {
  const Problem problem = session.problem();
  const report::Subject subject = report::subject_of(problem);
  const std::array<std::string, 2> axes = plot_axes(session.request(), subject);
  const auto draw = [&](const std::optional<FlowReport>& answer) {
    const std::optional<std::string>& path = session.request().plot;
    if (!path) return;
    try {
      const Flowpipe pipe = flowpipe(problem, axes[0], axes[1], session.options());
      session.write({{*path, report::svg(report::flowpipe_figure(pipe, answer, subject))}});
    } catch (const Undecided& failure) {
      session.lacks(fmt::format("{}: no plot is written: {}", *path, failure.what()));
    }
  };
  FlowReport answer;
  try {
    answer = flow(problem, session.options());
  } catch (const Undecided&) {
    draw(std::nullopt);  // As far as it goes, which shows why it stops.
    throw;
  }
  session.print(answer, subject);
  session.conclude(answer.outcome, report::shortfall(answer));
  draw(answer);
  session.certify_if_asked(problem, answer);
}

}  // namespace carlcert::cli
