#include "cli/commands.hpp"

#include <array>

#include "cli/session.hpp"
#include "report/shortfall.hpp"

namespace carlcert::cli {
namespace {

void run_bound(Session& session) {
  const Problem problem = session.problem();
  const BoundReport answer = bound(problem, session.options());
  session.print(answer, report::subject_of(problem));
  session.conclude(answer.outcome, report::shortfall(answer));
  session.certify_if_asked(problem, answer);
}

void run_horizon(Session& session) {
  const Problem problem = session.problem();
  const HorizonReport answer = horizon(problem, session.options());
  session.print(answer, report::subject_of(problem));
  session.conclude(answer.outcome, report::shortfall(answer));
}

void run_error(Session& session) {
  const Problem problem = session.problem();
  const ErrorReport answer = error(problem, session.options());
  session.print(answer, report::subject_of(problem));
  session.certify_if_asked(problem, answer);
}

void run_coq(Session& session) {
  const std::string text = session.input_text();
  const std::string source = to_coq(text, session.request().input.value_or(""));
  session.print(session.request().json ? report::coq_json(source) : source);
}

}  // namespace

const char* const program_footer = R"(Examples:
  carlcert audit claims.toml --report audit.html
  carlcert bound problem.toml --time 0.4 --degree 16
  carlcert bound -e "x' = -x + x^2" --initial 0.5 --time 1 --tolerance 1e-6
  carlcert sweep problem.toml --degree 2..24 --output bounds.svg
  carlcert bound --help

A problem file:
  equations = ["x' = y", "y' = -x - y + x^2"]
  initial = [0.5, 0]
  time = 1
  degree = 8

Certificates are checked by a separate program, carlcert-check.

Exit status:
  0  proved; for audit, every verdict is the expected one
  1  refuted: a claim, a given radius or a theorem; or the unsafe set is reached
  2  bad input or usage, or output that could not be written
  3  nothing proved: undecided, stopped early, or no method applies)";

std::span<const Command> commands() {
  constexpr const char* problem_help = "A TOML, Flow* or SpaceEx file; or give --equations";
  static constexpr std::array table{
      Command{"audit", "Confirm or refute each published figure", "CLAIMS",
              "A TOML, CSV or TSV file of claims", run_audit,
              R"(  carlcert audit claims.toml
  carlcert audit claims.csv --jobs 2 --report audit.html --report junit.xml
  carlcert audit claims.toml --certificate certificates

A file of claims, as CSV:
  id,problem,quantity,degree,printed
  first,problem.toml,bound.dyson,8,0.149

The problem's options, such as --time, apply to every claim; 'carlcert bound --help' lists them.)"},
      Command{"bound", "Bound the truncation error by each method", "PROBLEM", problem_help,
              run_bound,
              R"(  carlcert bound problem.toml --time 0.4 --degree 16
  carlcert bound problem.toml --tolerance 1e-9
  carlcert bound problem.toml --method dyson --radius 0.72 --certificate proof.json
  carlcert bound problem.toml --norm 2 --theorem theorems.toml
  carlcert bound -e "x' = -x + x^2" --initial 0.5 --time inf --degree 10)"},
      Command{"horizon", "Find the time up to which each method converges", "PROBLEM", problem_help,
              run_horizon,
              R"(  carlcert horizon problem.toml
  carlcert horizon problem.toml --method geometric --digits 30
  carlcert horizon problem.toml --radius 0.72 --assume-radius

A radius is used only with --assume-radius, and is then trusted for all time.)"},
      Command{"flow", "Enclose x(T) and its sup norm, and decide safety", "PROBLEM", problem_help,
              run_flow,
              R"(  carlcert flow problem.toml --time 20 --digits 30
  carlcert flow problem.toml --time 0.2 --radius 0.505
  carlcert flow problem.toml --unsafe "y >= 2.75" --plot flowpipe.svg --axes x,y
  carlcert flow system.model --safety
  carlcert flow -e "x' = y; y' = -x" --initial "[0.9, 1.1], 0" --time 1)"},
      Command{"error", "Enclose the true truncation error", "PROBLEM", problem_help, run_error,
              R"(  carlcert error problem.toml --time 0.4 --degree 16
  carlcert error problem.toml --norm 2 --certificate proof.json
  carlcert error problem.toml --observable "x1*x2" --tolerance 1e-9)"},
      Command{"sweep", "Tabulate or plot the bounds by degree, budget or time", "PROBLEM",
              problem_help, run_sweep,
              R"(  carlcert sweep problem.toml --degree 2..24
  carlcert sweep problem.toml --time 0.05..0.5:0.05 --output bounds.csv
  carlcert sweep problem.toml --degree 1..8 --theorem theorems.toml --output theorems.svg
  carlcert sweep problem.toml --degree 200 --time 0.1..1 --rate
  carlcert sweep problem.toml --budget 10..1000:x1.5 --time 0.2,0.4 \
      --ratio dyson/fp-backward --output ratios.svg

Give --degree, --budget or --time several values: a list A,B,C, a range A..B, a range with a step
A..B:STEP, or a range with a factor A..B:xFACTOR. A second list makes a table or panel per value.)"},
      Command{"lift", "Write the basis and the Carleman matrices", "PROBLEM", problem_help,
              run_lift,
              R"(  carlcert lift problem.toml --degree 3
  carlcert lift problem.toml --degree 8 --json
  carlcert lift problem.toml --degree 8 --matrix-market matrices)"},
      Command{"prove", "Prove each claim as a theorem in Coq", "FILE",
              "A problem, a file of claims, or a certificate", run_prove,
              R"(  carlcert prove claims.toml --jobs 2
  carlcert prove problem.toml --method dyson --output theorems
  carlcert prove proof.json --json)"},
      Command{"coq", "Write a certificate as a Coq file", "CERTIFICATE",
              "A file written by --certificate", run_coq, "  carlcert coq proof.json > Proof.v"}};
  return table;
}

}  // namespace carlcert::cli
