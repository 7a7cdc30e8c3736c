// Checks the witness, then each claim against it.
#include "check.hpp"

#include "formulas.hpp"
#include "trajectories.hpp"

namespace checker {
namespace {

class Checker {
 public:
  Checker(const Certificate& certificate, Failures& failures)
      : certificate_(certificate),
        failures_(failures),
        problem_(envelope_of(certificate)),
        found_(follow(certificate, failures)) {}

  void run() {
    require(!certificate_.radius || certificate_.radius->at_least(largest_norm(problem_.initial)),
            "radius", "the initial set is not within R");
    for (const auto& one : certificate_.majorants)
      check_majorant(certificate_, one.first, failures_);
    for (std::size_t k = 0; k < certificate_.claims.size(); ++k) {
      place_ = "claims[" + std::to_string(k) + "]: ";
      check_claim(certificate_.claims[k]);
    }
  }

 private:
  void check_claim(const Claim& claim) {
    switch (claim.kind) {
      case Claim::Kind::bound:
        return check_bound(claim.method, *claim.level.value);
      case Claim::Kind::supremum:
        return check_supremum(claim.relation, *claim.level.value);
      case Claim::Kind::transition:
      case Claim::Kind::horizon:
        return check_horizon(claim);
      case Claim::Kind::error:
        return check_error(claim.relation, *claim.level.value);
      case Claim::Kind::final_error:
        return check_final_error(claim.relation, *claim.level.value);
      case Claim::Kind::state:
        return check_state(claim.box);
      case Claim::Kind::safe:
        return check_safe();
      case Claim::Kind::unsafe:
        return check_unsafe();
    }
  }

  bool require(bool condition, const char* rule, const std::string& complaint) {
    return failures_.require(condition, rule, place_ + complaint);
  }

  // Each claim on solutions loops over a witness, so that must not be absent.
  const Tracks& given(const Tracks& tracks, const char* rule = "cover") {
    require(!tracks.empty(), rule, "its witness is missing");
    return tracks;
  }

  // The supremum of the norm over [0,t] and the initial set is at least this.
  Rational level_by(const Figure& t) const {
    const bool escaped = !found_.escape.empty() && found_.escape[0].ends_by(t);
    Rational level = 0;
    for (std::size_t i = 0; i < problem_.initial.size(); ++i) {
      const Side& side = certificate_.problem.sides[i];  // An irrational end counts as 0.
      level = std::max({level, abs(side.lower.number), abs(side.upper.number)});
      if (escaped) level = std::max(level, found_.escape[0].last[i].least_abs());
    }
    return level;
  }

  void check_supremum(Relation relation, const Rational& level) {
    if (relation == Relation::upper) {
      require(certificate_.radius && certificate_.radius->at_most(level), "supremum",
              "there is no radius as small as the claim");
    } else {
      const Rational reached = level_by(certificate_.earliest);
      require(relation == Relation::above ? reached > level : reached >= level, "supremum",
              "no solution is shown to pass that level by time T");
    }
  }

  void check_state(const Box& box) {
    for (const Followed& one : given(found_.states)) {
      const std::optional<Box> end = one.end_box(certificate_);
      require(!end || contains(box, *end), "state", "the state at T is not shown in the box");
    }
  }

  void check_safe() {
    const auto outside = [&](const Step& step) {
      return avoids(certificate_.problem.unsafe, step);
    };
    for (const Followed& one : given(found_.states)) {
      one.require_throughout(certificate_.time, "safe", "outside the unsafe set", outside);
    }
  }

  void check_unsafe() {
    for (const Followed& one : given(found_.entry, "unsafe")) {
      require(one.ends_by(certificate_.earliest) && lies_in(certificate_.problem.unsafe, one.last),
              "unsafe", "no solution is shown in the unsafe set by time T");
    }
  }

  void require_within(const Followed& one, const System& system, const Rational& level,
                      const char* rule) {
    one.require_throughout(certificate_.time, rule, "within the claim",
                           [&](const Step& step) { return stays_within(system, step, level); });
  }

  void check_error(Relation relation, const Rational& level) {
    const System& system = certificate_.error.system;
    if (relation == Relation::upper) {
      for (const Followed& one : given(found_.errors)) require_within(one, system, level, "error");
      return;
    }
    for (const Followed& one : given(found_.error_escape, "error")) {
      require(one.ends_by(certificate_.earliest) && size_is(system, one.last, relation, level),
              "error", "no solution's error is shown to reach that level by time T");
    }
  }

  void check_final_error(Relation relation, const Rational& level) {
    const bool some = relation == Relation::above;
    for (const Followed& one : some ? given(found_.error_escape, "error") : given(found_.errors)) {
      const std::optional<Box> end = one.end_box(certificate_);
      require(!end || size_is(certificate_.error.system, *end, relation, level), "error",
              "the error at T is not shown on that side of the figure");
    }
  }

  bool is_linear() const { return coefficient_sum(problem_.field, 2, degree(problem_.field)) == 0; }
  bool starts_at_origin() const { return largest_norm(problem_.initial) == 0; }

  bool require_unforced() {
    return require(vanishes_at_origin(problem_.field), "hypothesis",
                   "the field does not vanish at the origin");
  }

  bool is_exact(Method method) const {
    const long kept = is_lifted(method) ? certificate_.order : certificate_.degree;
    const bool closed = certificate_.time.at_most(0) || is_linear();
    return (starts_at_origin() && vanishes_at_origin(problem_.field)) ||
           degree(problem_.observable) <= (closed ? kept : 0);
  }

  void check_bound(Method method, const Rational& upper) {
    if (!certificate_.extended && !require_unforced()) return;  // carlcert/1 has no forcing.
    if (!require(is_steady(certificate_.problem) || certificate_.ranges, "hypothesis",
                 "the coefficients vary, and have no ranges") ||
        is_exact(method)) {
      return;
    }
    if (found_.majorant_errors.contains(method)) {
      return require_within(found_.majorant_errors.at(method),
                            certificate_.majorants.at(method).tube->system, upper, "bound");
    }
    if (!require_unforced()) return;
    const std::optional<Real> value = is_majorant(method)
                                          ? majorant_bound(certificate_, method)
                                          : closed_bound(certificate_, problem_, method);
    if (!value) {
      require(false, "hypothesis", "the hypotheses of " + name(method) + " are not established");
    } else {
      require(proved_le(*value, upper), "bound",
              name(method) + " proves only " + value->upper_text());
    }
  }

  // The gauges increase strictly unless they are zero, so equality with 1 is enough on both sides.
  bool lasts_until(const Claim& claim, const Figure& t) const {
    if (t.at_most(0) || is_linear()) return true;
    if (claim.kind == Claim::Kind::transition) return proved_le(rho(problem_.field, t.value), 1);
    if (starts_at_origin()) return true;
    if (is_majorant(claim.method)) {
      const auto found = certificate_.majorants.find(claim.method);
      return found != certificate_.majorants.end() && exists_before(found->second.above, t.value);
    }
    // An assumed radius holds up to the true T only, which may be as early as this.
    const bool covered = certificate_.radius &&
                         (!certificate_.earliest.value || t.at_most(*certificate_.earliest.value));
    const Real radius = covered ? Real(*certificate_.radius->value) : Real::unknown();
    return proved_le(horizon_gauge(problem_, claim.method, radius, t.value), 1);
  }

  bool ends_by(const Claim& claim, const Figure& t) const {
    if (!t.value) return true;
    if (claim.kind == Claim::Kind::transition) return proved_le(1, rho(problem_.field, t.value));
    if (!is_majorant(claim.method)) {
      return proved_le(1, horizon_gauge(problem_, claim.method, level_by(t), t.value));
    }
    const auto found = certificate_.majorants.find(claim.method);
    return found != certificate_.majorants.end() && found->second.below &&
           blows_up_by(*found->second.below, *t.value);
  }

  void check_horizon(const Claim& claim) {
    if (claim.kind == Claim::Kind::horizon && !require_unforced()) return;
    require(lasts_until(claim, claim.lower), "horizon-lower",
            "the time is not shown to be at least the lower end");
    require(ends_by(claim, claim.upper), "horizon-upper",
            "the time is not shown to be at most the upper end");
  }

  const Certificate& certificate_;
  Failures& failures_;
  Envelope problem_;
  Trajectories found_;
  std::string place_;  // Of the claim that is being checked.
};

}  // namespace

Failures check(const Certificate& certificate, bool allow_assumed_radius) {
  Real::set_precision(certificate.precision);
  Failures failures;
  failures.require(!certificate.radius_assumed || allow_assumed_radius, "assumption",
                   "the radius is assumed, not proved; --assume-radius allows that");
  Checker(certificate, failures).run();
  return failures;
}

}  // namespace checker
