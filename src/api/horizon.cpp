#include "api/call.hpp"
#include "bounds/reporting.hpp"
#include "language/resolve.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {

HorizonReport horizon(const Problem& problem, const Options& options) {
  const Call call(options);
  const System system(resolve(problem));
  // A problem's radius is for its own T. A horizon uses it only when told to trust it.
  const std::optional<Rational> radius =
      options.assume_radius ? system.instance().radius : std::nullopt;

  HorizonReport report{.transition =
                           to_real(transition_time(system, call.accuracy()), call.digits())};
  for (const Method* method : call.chosen()) {
    Evaluation e =
        evaluate_horizon(*method, system, radius, call.accuracy(), true, !options.methods.empty());
    if (radius && e.status == Status::proved && method->has(Method::needs_radius)) {
      apply_hypothesis(e, establish_radius(system, {}, radius, true, call.accuracy()));
    }
    report.outcome = either(report.outcome, outcome_of(e.status == Status::invalid, e.is_usable()));
    report.horizons.push_back({std::string(method->name), e.status,
                               to_optional_real(e.value, call.digits()), e.reason,
                               to_strings(e.scaling)});
  }
  return report;
}

}  // namespace carlcert
