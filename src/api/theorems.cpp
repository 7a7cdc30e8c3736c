#include "api/theorems.hpp"

#include "audit/theorem/test.hpp"

namespace carlcert {

Theorems::Theorems(const Problem& problem, const Instance& instance) {
  statements_.reserve(problem.theorems.size());
  for (const Theorem& theorem : problem.theorems) statements_.emplace_back(theorem, instance);
}

void Theorems::add_to(BoundReport& report, const System& system, const Question& question,
                      const Call& call) const {
  for (const Statement& statement : statements_) {
    const TheoremTest test(statement, system, question, call.accuracy());
    report.theorems.push_back(test.report(call.digits()));
    report.outcome = either(report.outcome, outcome_of(test.status() == TheoremStatus::violated,
                                                       test.status() == TheoremStatus::holds));
  }
}

}  // namespace carlcert
