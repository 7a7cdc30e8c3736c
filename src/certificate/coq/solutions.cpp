// The claims that follow from tubes: radii, the state at T, safety and the true error.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "certificate/coq/exporter.hpp"

namespace carlcert::coq {
namespace {

using Relation = SizeClaim::Relation;

/// How an error e relates to a figure: in Coq, with the test that implies it, and in words.
struct ErrorProperty {
  std::string property;
  std::string implied;
  std::string words;
};

ErrorProperty comparison(const SizeClaim& claim) {
  const std::string figure = real_term(claim.figure);
  const auto made = [&](const std::string& inequality, const char* test, const char* words) {
    return ErrorProperty{fmt::format("(fun e => {})%R", inequality),
                         fmt::format("{}_implies question {}", test, term(claim.figure)),
                         fmt::format("{} {}", words, claim.figure.text)};
  };
  if (claim.relation == Relation::upper) return made("e <= " + figure, "at_most", "at most");
  if (claim.relation == Relation::lower) return made(figure + " <= e", "at_least", "at least");
  return made(figure + " < e", "above", "above");
}

bool is_final(const SizeClaim& claim) { return claim.quantity == SizeClaim::Quantity::final_error; }

std::string at_time(const Instance& problem) {
  return fmt::format("at T = {}", time_words(problem.time.value_or(Time{})));
}

/// The 1-norm is bounded through each of its 2^n choices of signs.
constexpr int most_states_for_signs = 6;

/// A witness is long, so it is rendered only the first time.
void define_pieces(Script& script, const std::string& name,
                   const std::vector<cert::Piece>& pieces) {
  if (!script.has(name)) script.define(name, "list piece", term(pieces, ";\n   "));
}

}  // namespace

Fact Exporter::radius() {
  require_rational();
  if (!problem_.radius || certificate_.radius_assumed) {
    throw Undecided("the certificate proves no radius");
  }
  define_pieces(script_, "witness", certificate_.pieces);
  return script_.prove_once("radius_holds", "radius_at_most system initial time radius",
                            "apply check_radius_sound with witness. run_checker",
                            fmt::format("‖x‖∞ ≤ {} on {}", number_text(*problem_.radius), span()));
}

Fact Exporter::solvable(std::string_view proof) {
  return script_.prove_once("solutions_exist", solutions_exist(), proof, "the solutions exist");
}

Facts Exporter::solvable_by_radius() {
  if (!problem_.radius || certificate_.radius_assumed) return {};
  return {
      solvable(fmt::format("apply (certified_solvable _ _ _ _ {}). run_checker", radius().name))};
}

Fact Exporter::solvable_by_pieces() {
  return solvable(fmt::format("exact ({}_solvable {})", posed_ ? "problem" : "pieces", traced()));
}

Fact Exporter::truncation_exists() {
  if (posed_) return lifts_exist();
  return script_.prove_once("truncations_exist",
                            "forall T x0, exists z, solves_truncation system D T x0 z",
                            "exact (truncation_exists system D)");
}

/// The escape, if there is one, and the corner of the initial box that is farthest out.
std::string Exporter::trajectories() {
  Escape corner;
  for (const Interval& x : problem_.ivp.rational_box()) {
    corner.point.emplace_back(abs(x.lower) > abs(x.upper) ? x.lower : x.upper);
  }
  std::vector<Escape> escapes{corner};
  if (certificate_.escape) escapes.push_back(*certificate_.escape);
  script_.define("trajectories", "list escape", term(escapes, ";\n   "));
  return "trajectories";
}

Facts Exporter::state(const SizeClaim& claim) {
  return claim.quantity == SizeClaim::Quantity::supremum ? supremum(claim) : true_error(claim);
}

Facts Exporter::supremum(const SizeClaim& claim) {
  const std::string figure = term(claim.figure);
  const std::string bounded = fmt::format("radius_at_most system initial time {}", figure);
  if (claim.relation == Relation::lower) {
    return {prove(
        "supremum", "_reached",
        posed_ ? posed_supremum(claim)
               : Statement{fmt::format("forall r, radius_at_most system initial time r -> {} <= r",
                                       figure),
                           fmt::format("certified_level _ _ _ _ {} _", trajectories())},
        fmt::format("‖x‖∞ reaches {} on {}", claim.figure.text, span()))};
  }
  if (claim.relation == Relation::above) {
    const std::string words =
        fmt::format("there is a solution whose ‖x‖∞ exceeds {} on {}", claim.figure.text, span());
    if (posed_) return {prove("supremum", "_exceeds", posed_supremum(claim), words)};
    const Fact exceeded = prove("supremum", "_exceeds",
                                {fmt::format("radius_exceeds system initial time {}", figure),
                                 fmt::format("certified_excess _ _ _ _ {} _", trajectories())},
                                words);
    return {exceeded,
            script_.prove("radius", "_false", fmt::format("~ {}", bounded),
                          fmt::format("exact (excess_refutes _ _ _ _ {})", exceeded.name))};
  }
  const std::string words = fmt::format("‖x‖∞ ≤ {} on {}{}", claim.figure.text, span(),
                                        certificate_.radius_assumed ? ", if the radius holds" : "");
  if (posed_)
    return {prove("supremum", "_holds", posed_supremum(claim), words), solvable_by_pieces()};
  if (!problem_.radius) throw Undecided("the certificate has no radius");
  Facts facts = solvable_by_radius();
  facts.insert(facts.begin(),
               prove("supremum", "_holds",
                     {hypothesis() + bounded,
                      fmt::format("larger_radius _ _ _ radius _ _{}", radius_argument())},
                     words));
  return facts;
}

Facts Exporter::true_error(const SizeClaim& claim) {
  if (!certificate_.error) throw Undecided("the certificate has no witness of the true error");
  const cert::ErrorWitness& witness = *certificate_.error;
  if (witness.series) {
    throw Undecided("the Coq library covers the true error by the lifted system only, at small D");
  }
  script_.prove_once("question",
                     posed_
                         ? fmt::format("check_error_question system {} initial measured D = true",
                                       problem_.ivp.states())
                         : "check_question system initial measured D = true",
                     "run_checker");
  if (claim.relation == Relation::upper || (claim.relation == Relation::lower && is_final(claim))) {
    return bounded_error(claim, witness.pieces);
  }
  if (!witness.escape) throw Undecided("the certificate has no trajectory of the true error");
  return exhibited_error(claim, *witness.escape);
}

Facts Exporter::exhibited_error(const SizeClaim& claim, const Escape& escape) {
  const bool at_end = is_final(claim);
  const auto [property, implied, words] = comparison(claim);
  Statement statement;
  if (posed_) {
    statement = {fmt::format("error_sometimes posed {} measured D {}", times(at_end), property),
                 fmt::format("problem_error_sometimes {} question (error_{}) _",
                             posed_trajectory("error", escape, at_end), implied)};
  } else {
    script_.define("error_trajectory", "escape", term(escape));
    statement = {
        at_end
            ? fmt::format("some_error system initial measured D (Q2R {}) {}", end_time(), property)
            : fmt::format("exists t, within time t /\\ some_error system initial measured D t {}",
                          property),
        fmt::format("certified_some_{} question _ error_trajectory ({}) _",
                    at_end ? "final" : "time", implied)};
  }
  return {prove(at_end ? "final_error" : "error", "_reached", statement,
                fmt::format("there is a solution for which {} is {} {}", error_words(), words,
                            at_end ? at_time(problem_) : fmt::format("somewhere on {}", span())))};
}

Facts Exporter::bounded_error(const SizeClaim& claim, const std::vector<Piece>& pieces) {
  const bool at_end = is_final(claim);
  const int n = problem_.ivp.states();
  if (!at_end && problem_.norm == Norm::sum && n > most_states_for_signs) {
    throw Undecided(fmt::format("the Coq library bounds the 1-norm of up to {} variables",
                                most_states_for_signs));
  }
  define_pieces(script_, "error_witness", pieces);
  const std::string joint =
      posed_ ? fmt::format("(joint_field system {0} D) (joint_starts {0} D initial)", n)
             : "(joint system D) (joint_box system D initial)";
  script_.prove_once("error_traced",
                     fmt::format("check_pieces {} {} error_witness = true", joint, end_time()),
                     "run_checker");
  const std::string given =
      posed_ ? "enclosed timed question error_traced" : "question error_traced";

  const auto [property, implied, words] = comparison(claim);
  Statement statement;
  if (!at_end) {
    statement = {error_at_most(claim.figure),
                 fmt::format("{} {} {} _", posed_ ? "problem_error" : "certified_supremum", given,
                             term(claim.figure))};
  } else if (posed_) {
    statement = {fmt::format("error_always posed (eq T) measured D {}", property),
                 fmt::format("problem_final_error {} (error_{}) _", given, implied)};
  } else {
    statement = {
        fmt::format("every_error system initial measured D (Q2R {}) {}", end_time(), property),
        fmt::format("certified_final {} ({}) _", given, implied)};
  }
  return {prove(at_end ? "final_error" : "error", "_holds", statement,
                fmt::format("{} is {} {}", error_words(), words,
                            at_end ? at_time(problem_) : fmt::format("on {}", span()))),
          solvable(
              fmt::format("exact ({}_error_solvable {})", posed_ ? "problem" : "certified", given)),
          truncation_exists()};
}

std::string Exporter::traced() {
  define_pieces(script_, "witness", certificate_.pieces);
  script_.prove_once("traced",
                     fmt::format("check_pieces system initial {} witness = true", end_time()),
                     "run_checker");
  return posed_ ? "enclosed timed traced" : "traced";
}

Facts Exporter::state(const StateClaim& claim) {
  std::vector<std::string> sides;
  std::vector<std::string> words;
  for (const Interval& x : claim.box) {
    sides.push_back(fmt::format("({}, {})", term(spelled(x.lower)), term(spelled(x.upper))));
    words.push_back(fmt::format("[{}, {}]", number_text(x.lower), number_text(x.upper)));
  }
  const std::string box = fmt::format("[{}]", fmt::join(sides, "; "));
  return {prove("state", "_holds",
                {posed_ ? fmt::format("always posed (eq T) (in_box {})", box)
                        : fmt::format("ends_in system initial {} {}", end_time(), box),
                 fmt::format("{}_state {} _ _", posed_ ? "problem" : "certified", traced())},
                fmt::format("x(T) lies in {}", fmt::join(words, " × "))),
          solvable_by_pieces()};
}

Facts Exporter::state(const SafetyClaim& claim) {
  script_.define("unsafe_set", "list inequality", term(problem_.unsafe));
  const std::string reached =
      posed_ ? fmt::format("sometimes posed {} (fun x => Forall (satisfies x) unsafe_set)",
                           times(false))
             : "reaches system initial time unsafe_set";
  if (claim.safe) {
    return {
        prove("safe", "",
              {fmt::format("~ {}", reached),
               fmt::format("{}_safe {} unsafe_set _", posed_ ? "problem" : "certified", traced())},
              fmt::format("no solution is in the unsafe set on {}", span())),
        solvable_by_pieces()};
  }
  if (!certificate_.entry) throw Undecided("the certificate has no trajectory into the set");
  std::string proof = "certified_entry _ _ _ _ entry _";
  if (posed_) {
    proof = fmt::format("problem_sometimes {} (set_implies _ unsafe_set) _",
                        posed_trajectory("entry", *certificate_.entry, false));
  } else {
    script_.define("entry", "escape", term(*certificate_.entry));
  }
  return {prove("unsafe", "", {reached, proof},
                fmt::format("there is a solution that enters the unsafe set on {}", span()))};
}

}  // namespace carlcert::coq
