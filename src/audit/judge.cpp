#include "audit/judge.hpp"

#include "audit/judges/trial.hpp"

namespace carlcert {
namespace {

Reading by_kind(const Trial& trial) {
  using enum Quantity::Kind;
  switch (trial.claim.quantity.kind) {
    case bound:
    case detail:
      return judge_bound(trial);
    case horizon:
      return judge_horizon(trial);
    case radius:
      return judge_radius(trial);
    case error:
    case final:
      return judge_error(trial);
    case formula:
      return judge_formula(trial);
    case theorem:
      return judge_theorem(trial);
    case constant:
    case count:
      break;
  }
  return judge_constant(trial);
}

Reading attempt(const Trial& trial) {
  const Precision precision(trial.accuracy.point + 64);
  try {
    trial.claim.quantity.require_known_degree(*trial.claim.system);
    return by_kind(trial);
  } catch (const Undecided& failure) {
    return trial.open(Ruling::undecided(failure.what()));
  }
}

Judgement conclude(Reading reading, const Case& claim) {
  ClaimResult& result = reading.result;
  result.verdict = reading.ruling.verdict();
  result.reason = reading.ruling.reason;
  if (result.verdict == Verdict::confirmed && result.safe_as_printed.value_or(true)) {
    result.corrected = claim.figure.text();
  }
  return {std::move(result), claim.quantity.kind, reading.agrees == Truth::yes,
          reading.rounded_unsafely};
}

}  // namespace

Judgement judge(const Case& claim, int digits, const Accuracy& accuracy, bool assume_radius) {
  const int printed = std::min(claim.figure.digits(), 1'000);
  const long needed = bits_for_digits(printed + 2);
  // A tie that is not exact would take retries for ever.
  const int retries = claim.system->has_one_solution() ? 3 : 2;
  Trial trial{claim,
              std::max(digits, printed),
              {std::max(accuracy.point, needed), accuracy.box},
              assume_radius,
              false};
  std::optional<Reading> decided;
  for (int retry = 0;; ++retry) {
    trial.is_last = retry == retries;
    Reading reading = attempt(trial);
    // A verdict stands even if the work for more digits passes a limit.
    if (reading.ruling.verdict() != Verdict::undecided) {
      decided = reading;
    } else if (decided) {
      return conclude(*decided, claim);
    }
    if (!reading.wants_accuracy || trial.is_last) return conclude(std::move(reading), claim);
    // Most figures over a box are settled by the first, coarse attempt.
    trial.accuracy = {2 * trial.accuracy.point, std::max(2 * trial.accuracy.box, needed)};
  }
}

}  // namespace carlcert
