#include "api/call.hpp"
#include "audit/findings.hpp"
#include "language/resolve.hpp"

namespace carlcert {
namespace {

/// The equations of the claims that share them, expanded once.
struct SharedSystem {
  explicit SharedSystem(const Problem& problem)
      : resolver(problem), system(std::make_shared<System>(resolver.instance())) {}

  Resolver resolver;
  std::shared_ptr<const System> system;
};

/// Reads every claim before any is judged, so that bad input is reported at once.
std::vector<Case> read_cases(const Claims& claims) {
  std::map<std::string, SharedSystem> systems;
  std::vector<Case> cases;
  cases.reserve(claims.claims.size());
  for (const Claim& claim : claims.claims) {
    const SharedSystem& shared =
        systems.try_emplace(system_text(claim.problem), claim.problem).first->second;
    cases.emplace_back(claim, shared.resolver.asking(claim.problem), shared.system);
  }
  return cases;
}

/// Claims that share a trajectory go to one thread, so that none waits for another.
std::vector<std::vector<std::size_t>> group_by_trajectory(const std::vector<Case>& cases) {
  std::map<std::pair<const System*, std::string>, std::size_t> position;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const Question& question = cases[i].question;
    const auto [entry, is_new] = position.try_emplace(
        {cases[i].system.get(), question.has_time() ? question.time().str() : ""}, groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(i);
  }
  return groups;
}

}  // namespace

AuditReport audit(const Claims& claims, const Options& options) {
  const Call call(options);
  if (claims.claims.empty()) throw InputError({}, "there are no claims to audit");
  const std::vector<Case> cases = read_cases(claims);
  std::vector<Judgement> judgements;
  judgements.reserve(cases.size());
  for (const Case& claim : cases) judgements.push_back({claim.open_result(), claim.quantity.kind});

  const std::vector<std::vector<std::size_t>> groups = group_by_trajectory(cases);
  AuditReport report{.title = claims.title};
  report.interrupted = !call.for_each("auditing", groups.size(), [&](std::size_t group) {
    for (const std::size_t i : groups[group]) {
      Control::checkpoint();
      judgements[i] = judge(cases[i], call.digits(), call.accuracy(), options.assume_radius);
    }
  });
  report.findings = summarize(judgements);
  report.outcome = report.interrupted ? Outcome::undecided : Outcome::proved;
  for (Judgement& judgement : judgements) {
    const ClaimResult& claim = report.claims.emplace_back(std::move(judgement.result));
    const bool as_expected = claim.verdict == claim.expected;
    const bool contradicts = !as_expected && claim.verdict != Verdict::undecided;
    report.outcome = both(report.outcome, outcome_of(contradicts, as_expected));
  }
  return report;
}

}  // namespace carlcert
