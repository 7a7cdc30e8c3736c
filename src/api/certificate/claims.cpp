// The certificates of the claims of an audit.
#include "certificate/witness/claims.hpp"

#include <set>

#include "api/certificate/certificates.hpp"
#include "audit/case.hpp"
#include "carlcert/certificate.hpp"
#include "certificate/json/json.hpp"
#include "certificate/rounding.hpp"
#include "certificate/witness/envelope.hpp"
#include "certificate/witness/solutions.hpp"
#include "language/resolve.hpp"

namespace carlcert {
namespace {

using cert::reported;

bool is_time(const Quantity& quantity) {
  return quantity.kind == Quantity::Kind::horizon || quantity.name == "transition";
}

/// Whether the audit proved something about the claim that a certificate can state.
bool calls_for_certificate(const Quantity& quantity, const ClaimResult& result) {
  using Kind = Quantity::Kind;
  if (const auto& theorem = result.theorem) {
    return theorem->status == TheoremStatus::violated || theorem->status == TheoremStatus::holds;
  }
  if (quantity.kind == Kind::bound) {
    return result.corrected || (result.radius && result.radius->status == RadiusStatus::refuted);
  }
  if (result.verdict == Verdict::undecided) return false;
  if (quantity.kind == Kind::radius) return true;
  return result.value &&
         (quantity.kind == Kind::error || quantity.kind == Kind::final || is_time(quantity));
}

/// Keeps letters, digits and "._=-" of the id, and numbers the names that would clash, even on a
/// file system that ignores case.
std::string unique_file_name(const std::string& id, std::set<std::string>& taken) {
  constexpr std::size_t longest = 120;
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  std::string stem;
  for (const char c : id.substr(0, longest)) {
    const bool plain = is_upper(c) || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
    if (plain || (!stem.empty() && (c == '.' || c == '=' || c == '-'))) {
      stem += c;
    } else if (!stem.empty() && stem.back() != '_') {
      stem += '_';
    }
  }
  if (stem.empty()) stem = "claim";
  for (int copy = 1;; ++copy) {
    std::string name = stem;
    if (copy > 1) name.append("-").append(std::to_string(copy));
    std::string folded = name;
    for (char& c : folded) c = is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
    if (taken.insert(folded).second) return name + ".json";
  }
}

class ClaimSearch {
 public:
  ClaimSearch(const Claim& claim, const Instance& instance, const ClaimResult& result,
              const Accuracy& accuracy)
      : case_(claim, instance, std::make_shared<System>(instance)),
        system_(*case_.system),
        result_(result),
        accuracy_(accuracy),
        certificate_(cert::empty_certificate(instance)) {}

  std::optional<cert::Certificate> run(const Problem& problem) {
    using Kind = Quantity::Kind;
    const Precision precision(std::max(192L, 8L * (case_.figure.digits() + 12)));
    const Quantity& quantity = case_.quantity;
    if (result_.theorem)
      return certificate_for(problem, case_.question.degree(system_), *result_.theorem);
    if (!is_time(quantity)) cert::set_time(certificate_, case_.question.time());
    if (quantity.kind == Kind::bound) {
      add_bound(*quantity.method);
    } else if (quantity.kind == Kind::radius) {
      add_supremum();
    } else if (quantity.kind == Kind::horizon) {
      cert::claim_horizon(certificate_, system_, *quantity.method, exact_values(result_.scaling),
                          time_range());
    } else if (is_time(quantity)) {
      cert::claim_transition(certificate_, time_range());
    } else {
      add_error(quantity.kind == Kind::final);
    }
    return std::move(certificate_);
  }

 private:
  bool radius_is(RadiusStatus status) const {
    return result_.radius && result_.radius->status == status;
  }

  /// The claim's own radius if it is proved, and otherwise one as loose as the figure allows.
  std::vector<Rational> radii_for(const Method& method, const Rational& upper) const {
    const std::optional<Rational>& given = case_.question.radius();
    const auto fits = [&](const Rational& radius) {
      const auto value =
          cert::formula_value(system_, certificate_, method, radius, Precision::bits());
      return value && at_most(*value, upper) == Truth::yes;
    };
    if (given && radius_is(RadiusStatus::proved) && fits(*given)) return {*given};
    const Hypothesis known = establish_radius(system_, case_.question.time(), {}, false, accuracy_);
    if (!known.value || known.status != RadiusStatus::proved) throw Undecided(known.reason);
    Rational tight = known.value->rational_upper();
    // The audit may have had to go further.
    if (result_.radius && !given && result_.radius->value)
      tight = std::min(tight, reported(result_.radius->value->upper));
    std::vector<Rational> radii = cert::radii_above(tight, 3, fits);
    // A solution that only shrinks may start on an invariant ball.
    if (tight == cert::start_norm(certificate_) && fits(tight)) radii.insert(radii.begin(), tight);
    return radii;
  }

  void add_bound(const Method& method) {
    const Question& question = case_.question;
    Instance& problem = certificate_.problem;
    if (method.has(Method::lifted)) problem.order = std::max(question.order(system_), 1L);
    if (question.has_degree()) problem.degree = question.degree(system_);
    const std::optional<std::string> upper =
        result_.safe_as_printed.value_or(false) && case_.figure.value() ? result_.figure
                                                                        : result_.corrected;
    if (upper) {
      cert::WantedBound bound{&method, {reported(*upper), *upper}, exact_values(result_.scaling)};
      cert::add_ranges(certificate_);
      if (method.has(Method::needs_radius) && !cert::is_trivially_zero(certificate_, method)) {
        cert::add_radius(certificate_, radii_for(method, bound.upper.value));
      }
      if (cert::is_cauchy(method)) {
        const Evaluation found =
            evaluate_bound(method, case_.quantity.setting(system_, question, accuracy_), {});
        for (const auto& [name, value] : found.details) {
          if (name == "gamma" && !value.upper().is_zero())
            bound.circle = 1 / value.upper().to_rational();
        }
      }
      cert::claim_bound(certificate_, system_, bound, cert::is_cauchy(method));
    }
    if (radius_is(RadiusStatus::refuted))
      cert::claim_above(certificate_, question.radius().value_or(0));
  }

  void add_supremum() {
    const Rational printed = case_.figure.value().value_or(0);
    if (result_.verdict == Verdict::refuted) return cert::claim_above(certificate_, printed);
    cert::add_radius(certificate_, {printed});
    cert::claim_within_radius(certificate_, {printed, result_.figure});
  }

  /// The audit's enclosure, widened by half of the room that leaves its verdict, and its side of
  /// the figure, as they are.
  Interval error_range() const {
    const Real value = result_.value.value_or(Real{"0", "inf"});
    const Interval known(reported(value.lower), reported(value.upper));
    const Rational printed = case_.figure.value().value_or(0);
    const Interval window = case_.figure.window().value_or(printed);
    Rational below = known.lower / 100;
    Rational above = known.upper / 100;
    for (const Rational& mark : {window.lower, printed, window.upper}) {
      if (mark < known.lower) below = std::min(below, (known.lower - mark) / 2);
      if (mark > known.upper) above = std::min(above, (mark - known.upper) / 2);
    }
    const auto moved = [](const Rational& end, const Rational& room, int direction) {
      if (room.is_zero()) return end;
      const Rational unit = cert::unit_below(room, 1);
      return direction * floor((direction * end + room) / unit) * unit;
    };
    return {moved(known.lower, below, -1), moved(known.upper, above, 1)};
  }

  /// Over a box, the figure is the largest error, which only some solution reaches.
  void add_error(bool is_final) {
    using enum cert::SizeClaim::Quantity;
    using enum cert::SizeClaim::Relation;
    const int digits = case_.figure.digits() + 3;
    const Interval range = error_range();
    const bool at_end = is_final || cert::latest_time(certificate_).is_zero();
    const bool shared = at_end && is_point(certificate_.problem.ivp.sides());
    certificate_.problem.degree = case_.question.degree(system_);
    cert::ErrorBounds bounds;
    if (at_end) bounds.final = Interval(shared ? range.lower : 0, range.upper);
    if (!at_end) bounds.supremum = range.upper;
    cert::claim_error(certificate_, bounds, digits, false);
    if (shared || range.lower.sign() <= 0) return;
    cert::claim_reached(certificate_, at_end ? final_error : error, at_end ? above : lower,
                        range.lower, digits);
  }

  /// The audit's enclosure, widened so that both ends can be proved, but by much less than the
  /// printed figure's last digit.
  cert::TimeRange time_range() const {
    const Real value = result_.value.value_or(Real{"0", "inf"});
    const int printed = case_.figure.digits();
    const int digits = is_point(certificate_.problem.ivp.sides()) ? std::max(6, printed + 3)
                                                                  : std::max(4, printed + 1);
    const Rational slack = cert::power_of_ten(-digits);
    cert::TimeRange range{{{}, true}, {{}, true}};
    if (value.lower != "inf")
      range.lower = {cert::round_down(reported(value.lower) * (1 - slack), digits + 2)};
    // A horizon computed from the claim's constant R is only a lower bound on T_max.
    if (value.upper != "inf" && !result_.radius) {
      range.upper = {cert::round_up(reported(value.upper) * (1 + slack), digits + 2)};
    }
    return range;
  }

  Case case_;
  const System& system_;
  const ClaimResult& result_;
  Accuracy accuracy_;
  cert::Certificate certificate_;
};

}  // namespace

std::optional<cert::Certificate> certificate_for(const Claim& claim, const ClaimResult& result,
                                                 const Call& call) {
  if (!calls_for_certificate(parse_quantity(claim.quantity), result)) return std::nullopt;
  return ClaimSearch(claim, resolve(claim.problem), result, call.accuracy()).run(claim.problem);
}

std::vector<ClaimCertificate> certificates(const Claims& claims, const AuditReport& report,
                                           const Options& options) {
  const Call call(options);
  if (claims.claims.size() != report.claims.size()) {
    throw InputError({}, "the report is not that of these claims");
  }
  std::vector<ClaimCertificate> made;
  std::vector<std::size_t> sources;
  std::set<std::string> taken;
  for (std::size_t i = 0; i < claims.claims.size(); ++i) {
    const ClaimResult& result = report.claims[i];
    if (!calls_for_certificate(parse_quantity(claims.claims[i].quantity), result)) continue;
    made.push_back(
        {result.id, unique_file_name(result.id, taken), "", "stopped before this claim"});
    sources.push_back(i);
  }
  call.for_each("certifying", made.size(), [&](std::size_t k) {
    try {
      const auto found =
          certificate_for(claims.claims[sources[k]], report.claims[sources[k]], call);
      if (!found) throw Undecided("the report has no figure to claim");
      made[k].text = cert::write(*found);
      made[k].reason.clear();
    } catch (const Undecided& failure) {
      made[k].reason = failure.what();
    }
  });
  return made;
}

}  // namespace carlcert
