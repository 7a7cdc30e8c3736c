// The certificates of the reports of bound(), error() and flow().
#include <fmt/core.h>

#include "api/certificate/certificates.hpp"
#include "bounds/question.hpp"
#include "carlcert/certificate.hpp"
#include "certificate/json/json.hpp"
#include "certificate/rounding.hpp"
#include "certificate/witness/bounds.hpp"
#include "certificate/witness/solutions.hpp"
#include "language/resolve.hpp"

namespace carlcert {
namespace {

using cert::reported;
using SizeOf = cert::SizeClaim::Quantity;
using Relation = cert::SizeClaim::Relation;

cert::Certificate timed_certificate(const Instance& instance) {
  if (!instance.time) throw InputError(instance.where, "a certificate needs a time");
  cert::Certificate certificate = cert::empty_certificate(instance);
  cert::set_time(certificate, *instance.time);
  return certificate;
}

/// Does the work, or names it as missing.
void attempt(Witnessed& made, std::string_view what, const std::function<void()>& work) {
  try {
    work();
  } catch (const Undecided& failure) {
    made.missing.push_back(fmt::format("{}: {}", what, failure.what()));
  }
}

Rational upper_end(const Real& x) { return reported(x.exact.value_or(x.upper)); }
Interval printed_ends(const Real& x) { return {reported(x.lower), reported(x.upper)}; }

/// That some solution reaches the lower end, or failing that, a little less.
void claim_lower_end(Witnessed& made, SizeOf quantity, const Real& printed, int digits) {
  if (made.certificate.claims.empty()) return;  // By itself it is not worth another search.
  attempt(made, "the lower end of the supremum", [&] {
    const Rational lower = reported(printed.lower);
    if (lower.sign() <= 0) return;
    try {
      cert::claim_reached(made.certificate, quantity, Relation::lower, lower, digits);
    } catch (const Undecided&) {
      const Rational less = cert::round_down(lower * Rational(99, 100), 3);
      cert::claim_reached(made.certificate, quantity, Relation::lower, less, 5);
      made.remarks.emplace_back("the certified lower end of the supremum is below the printed one");
    }
  });
}

constexpr const char* widened = "the certified enclosures are wider than the printed ones";

/// The problem that a theorem's verdict is about: in its norm, and from the point that breaks it.
Instance theorem_instance(Instance instance, const TheoremResult& theorem) {
  instance.norm = theorem.norm.empty() ? std::nullopt : std::optional(read_norm(theorem.norm));
  for (const auto& [name, value] : theorem.point) {
    const auto narrow = [&, &x = value](Side& side) {
      if (x.exact && !side.is_point()) side = Constant(reported(*x.exact));
    };
    for (std::size_t i = 0; i < instance.variables.size(); ++i) {
      if (instance.variables[i] == name) narrow(instance.ivp.initial[i]);
    }
    for (Coefficient& k : instance.ivp.coefficients) {
      if (k.name == name) narrow(k.start);
    }
  }
  return instance;
}

/// A short figure from the theorem's value towards the true error, and no more than half way.
Rational figure_towards(const Rational& value, const Rational& error) {
  constexpr int most_digits = 40;
  for (int digits = 6; digits < most_digits; ++digits) {
    Rational figure = (value < error ? cert::round_up : cert::round_down)(value, digits);
    if (abs(figure - value) * 2 <= abs(error - value)) return figure;
  }
  return value;
}

/// Adds the one claim of `part`, which is about the same problem. The strongest claim's witness
/// serves the others of its kind.
void merge_theorem(cert::Certificate& whole, const cert::SizeClaim& claim,
                   const cert::ErrorWitness& witness) {
  const bool violated = claim.relation == Relation::above;
  const bool strongest = std::ranges::none_of(whole.claims, [&](const cert::Claim& any) {
    const auto* other = std::get_if<cert::SizeClaim>(&any);
    return other != nullptr && other->quantity == claim.quantity &&
           other->relation == claim.relation &&
           (other->figure.value < claim.figure.value) != violated;
  });
  if (!whole.error) whole.error = witness;
  if (strongest && violated) whole.error->escape = witness.escape;
  if (strongest && !violated) whole.error->pieces = witness.pieces;
  whole.claims.emplace_back(claim);
}

/// A certificate has one problem, so a violation, which decides the outcome, takes the place of
/// bounds that are about another.
void add_theorem(Witnessed& made, const Problem& problem, long degree,
                 const TheoremResult& theorem) {
  cert::Certificate& whole = made.certificate;
  std::optional<cert::Certificate> part = certificate_for(problem, degree, theorem);
  if (!part || !part->error) return;
  if (part->problem.norm == whole.problem.norm && part->problem.ivp == whole.problem.ivp) {
    whole.problem.degree = degree;
    return merge_theorem(whole, std::get<cert::SizeClaim>(part->claims[0]), *part->error);
  }
  if (!whole.claims.empty()) {
    if (theorem.status != TheoremStatus::violated || whole.error)
      throw Undecided("it is about another norm or start than the certificate");
    made.missing.push_back(fmt::format(
        "the bounds: they are about another norm or start than the violation of {}", theorem.name));
  }
  whole = *std::move(part);
}

Certification written(const std::function<Witnessed()>& make) {
  Certification result;
  try {
    const Witnessed made = make();
    result = {"", made.missing, made.remarks};
    if (!made.certificate.claims.empty()) result.text = cert::write(made.certificate);
  } catch (const Undecided& failure) {
    result.missing.emplace_back(failure.what());
  }
  if (result.text.empty() && result.missing.empty()) {
    result.missing.emplace_back("nothing is proved, so there is nothing to certify");
  }
  return result;
}

/// Throws Undecided if the checker has no rule for the bound, or no room for its figure.
cert::WantedBound wanted_bound(const Method& method, const MethodBound& bound, const Real& value) {
  cert::WantedBound wanted{&method, {reported(value.upper)}, exact_values(bound.scaling)};
  for (const auto& [name, x] : bound.details) {
    if (name == "R" && cert::is_majorant(method))
      throw Undecided("it has no rule past its blow-up");
    if (name == "gamma" && x.upper != "inf" && x.upper != "0") wanted.circle = 1 / upper_end(x);
  }
  return wanted;
}

void remark_on_raised(Witnessed& made, const std::vector<cert::WantedBound>& wanted) {
  for (const cert::Claim& any : made.certificate.claims) {
    const auto* claim = std::get_if<cert::BoundClaim>(&any);
    for (const cert::WantedBound& bound : wanted) {
      if (claim == nullptr || claim->method != bound.method->name) continue;
      if (claim->upper.value <= bound.upper.value * Rational(11, 10)) continue;
      made.remarks.push_back(fmt::format("{}: the certified bound, {}, is above the printed one",
                                         claim->method, claim->upper.text));
    }
  }
}

/// `cauchy` is wanted when it is named, and tried when it is the best. It needs carlcert/2.
Witnessed witnessed_bounds(const Problem& problem, const BoundReport& report, const Call& call,
                           bool tries_best) {
  const System system(resolve(problem));
  Witnessed made{timed_certificate(system.instance())};
  Instance& stated = made.certificate.problem;
  const std::vector<std::string>& named = call.options().methods;
  const bool wants_cauchy = std::count(named.begin(), named.end(), "cauchy") > 0;
  const auto missed = [&](std::string_view what, const std::string& why) {
    (what == "cauchy" && !wants_cauchy ? made.remarks : made.missing)
        .push_back(fmt::format("{}: {}", what, why));
  };
  std::vector<cert::WantedBound> wanted;
  for (const MethodBound& bound : report.bounds) {
    const Method* method = find_method(bound.method);
    const bool holds = bound.status == Status::proved || bound.status == Status::conditional;
    if (!holds || method == nullptr || !bound.value) continue;
    if (cert::is_cauchy(*method) && !wants_cauchy && !(tries_best && report.best == bound.method))
      continue;
    try {
      wanted.push_back(wanted_bound(*method, bound, *bound.value));
      wanted.back().optional = !wants_cauchy && cert::is_cauchy(*method);
    } catch (const Undecided& failure) {
      missed(bound.method, failure.what());
    }
    stated.degree = report.degree;
    if (method->has(Method::lifted)) stated.order = std::max(report.order, 1L);
  }
  cert::WantedRadius radius{.assumed = report.radius.status == RadiusStatus::assumed};
  if (radius.assumed || report.radius.status == RadiusStatus::proved) {
    radius.given = system.instance().radius;
    if (!radius.given && report.radius.value) radius.tight = upper_end(*report.radius.value);
  }
  cert::claim_bounds(made.certificate, system, wanted, radius, missed);
  remark_on_raised(made, wanted);
  return made;
}

/// The verdicts come first, and each later witness must show them too.
void claim_every_solution(Witnessed& made, const FlowReport& report, bool safe,
                          const std::optional<Rational>& radius, int digits) {
  cert::FlowBounds proved;
  const auto extend = [&](const char* what, const cert::FlowBounds& wanted) {
    attempt(made, what, [&] {
      cert::claim_flow(made.certificate, wanted, 5, false);
      proved = wanted;
    });
  };
  if (safe) extend("the verdict safe", {.safe = true});
  if (radius) extend("the radius", {.radii = {*radius}, .safe = proved.safe});
  const bool has_verdicts = made.missing.empty();
  attempt(made, "the enclosures", [&] {
    if (!has_verdicts) throw Undecided("they need a finer witness than the verdict");
    proved.radii.push_back(reported(report.supremum.upper));
    for (const Real& x : report.state) proved.state.push_back(printed_ends(x));
    if (!cert::claim_flow(made.certificate, proved, digits, true))
      made.remarks.emplace_back(widened);
  });
}

}  // namespace

std::vector<Rational> exact_values(const std::vector<std::string>& texts) {
  std::vector<Rational> values(texts.size());
  std::transform(texts.begin(), texts.end(), values.begin(), reported);
  return values;
}

Witnessed certificate_for(const Problem& problem, const BoundReport& report, const Call& call) {
  return witnessed_bounds(problem, report, call, true);
}

Witnessed certificate_for(const Problem& problem, const ErrorReport& report, const Call& call) {
  Witnessed made{timed_certificate(resolve(problem))};
  cert::Certificate& certificate = made.certificate;
  certificate.problem.degree = report.degree;
  const int digits = call.digits() + 4;
  attempt(made, "the enclosures", [&] {
    cert::ErrorBounds wanted{.final = printed_ends(report.final)};
    // At T = 0 the final error is the supremum.
    if (!cert::latest_time(certificate).is_zero())
      wanted.supremum = reported(report.supremum.upper);
    if (!cert::claim_error(certificate, wanted, digits, true)) made.remarks.emplace_back(widened);
  });
  claim_lower_end(made, SizeOf::error, report.supremum, digits);
  return made;
}

Witnessed certificate_for(const Problem& problem, const FlowReport& report, const Call& call) {
  const Instance instance = resolve(problem);
  Witnessed made{timed_certificate(instance)};
  cert::Certificate& certificate = made.certificate;
  certificate.problem.norm.reset();
  const int digits = call.digits() + 3;
  const SafetyReport safety = report.safety.value_or(SafetyReport());
  const RadiusStatus radius = report.radius.value_or(RadiusReport()).status;
  if (safety.status != SafetyStatus::undecided) certificate.problem.unsafe = instance.unsafe;
  claim_every_solution(made, report, safety.status == SafetyStatus::safe,
                       radius == RadiusStatus::proved ? instance.radius : std::nullopt, digits);
  if (safety.status == SafetyStatus::unsafe) {
    attempt(made, "the verdict unsafe", [&] {
      std::vector<Rational> start;
      for (const Real& x : safety.initial) start.push_back(upper_end(x));
      cert::claim_unsafe(certificate, start);
    });
  }
  const std::size_t before = certificate.claims.size();
  claim_lower_end(made, SizeOf::supremum, report.supremum, digits);
  if (radius == RadiusStatus::refuted) {
    const Rational given = instance.radius.value_or(0);
    if (certificate.claims.size() > before &&
        std::get<cert::SizeClaim>(certificate.claims.back()).figure.value > given) {
      certificate.claims.emplace_back(
          cert::SizeClaim{SizeOf::supremum, Relation::above, cert::figure_of(given)});
    } else {
      attempt(made, "that the radius is false", [&] { cert::claim_above(certificate, given); });
    }
  }
  return made;
}

std::optional<cert::Certificate> certificate_for(const Problem& problem, long degree,
                                                 const TheoremResult& theorem) {
  const bool violated = theorem.status == TheoremStatus::violated;
  if ((!violated && theorem.status != TheoremStatus::holds) || !theorem.value ||
      !theorem.true_error)
    return std::nullopt;
  cert::Certificate certificate = timed_certificate(theorem_instance(resolve(problem), theorem));
  certificate.problem.degree = degree;
  const Interval error = printed_ends(*theorem.true_error);
  if (violated) {
    const Rational figure = figure_towards(upper_end(*theorem.value), error.lower);
    cert::claim_reached(certificate, SizeOf::final_error, Relation::above, figure, 5);
  } else {
    const Rational value = reported(theorem.value->exact.value_or(theorem.value->lower));
    if (value < error.upper) throw Undecided("no one figure lies between the error and its value");
    cert::claim_error(certificate, {.final = Interval(0, figure_towards(value, error.upper))}, 5,
                      false);
  }
  return certificate;
}

Certification certify(const Problem& problem, const BoundReport& report, const Options& options) {
  const Call call(options);
  return written([&] {
    Witnessed made = certificate_for(problem, report, call);
    for (const TheoremStatus status : {TheoremStatus::violated, TheoremStatus::holds}) {
      for (const TheoremResult& theorem : report.theorems) {
        if (theorem.status != status) continue;
        attempt(made, "theorem " + theorem.name,
                [&] { add_theorem(made, problem, report.degree, theorem); });
      }
    }
    return made;
  });
}

Certification certify(const Problem& problem, const ErrorReport& report, const Options& options) {
  const Call call(options);
  return written([&] { return certificate_for(problem, report, call); });
}

Certification certify(const Problem& problem, const FlowReport& report, const Options& options) {
  const Call call(options);
  return written([&] { return certificate_for(problem, report, call); });
}

std::string certificate(const Problem& problem, const BoundReport& report, const Options& options) {
  const Call call(options);
  Certification made = written([&] { return witnessed_bounds(problem, report, call, false); });
  if (!made.missing.empty()) throw Undecided(made.missing[0]);
  return std::move(made.text);
}

}  // namespace carlcert
