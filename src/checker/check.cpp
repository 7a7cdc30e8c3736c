// Checks the witness, then each claim against it.
#include "check.hpp"

#include "formulas.hpp"
#include "norms.hpp"

namespace checker {
namespace {

class Checker {
 public:
  explicit Checker(const Certificate& certificate)
      : certificate_(certificate), problem_(certificate.problem) {}

  Failures run(bool allow_assumed_radius) {
    Real::set_precision(certificate_.precision);
    failures_.require(!certificate_.radius_assumed || allow_assumed_radius, "assumption",
                      "the radius is assumed, not proved; --assume-radius allows that");
    if (certificate_.radius) check_radius();
    if (certificate_.escape) check_escape(*certificate_.escape);
    for (const auto& [method, majorant] : certificate_.majorants) {
      check_majorant(problem_, method, majorant, failures_);
    }
    for (std::size_t k = 0; k < certificate_.claims.size(); ++k) {
      check_claim(certificate_.claims[k], "claims[" + std::to_string(k) + "]: ");
    }
    return failures_;
  }

 private:
  void check_radius() {
    failures_.require(certificate_.radius->at_least(largest_norm(problem_.initial)), "radius",
                      "the initial set is not within R");
    if (!certificate_.radius_assumed) check_pieces(certificate_, failures_);
  }

  void check_escape(const Escape& escape) {
    for (std::size_t i = 0; i < escape.point.size(); ++i) {
      failures_.require(problem_.initial[i].contains(escape.point[i]), "escape",
                        "the point is not in the initial set");
    }
    level_ =
        least_norm(check_steps(problem_.field, escape.point, escape.steps, "escape", failures_));
  }

  // A lower bound on the supremum of the norm over [0,t] and the initial set.
  Rational level_by(const Figure& t) const {
    const bool escaped = certificate_.escape && t.at_least(duration(certificate_.escape->steps));
    return std::max(largest_norm(problem_.initial), escaped ? level_ : 0);
  }

  bool is_linear() const { return coefficient_sum(problem_.field, 2, degree(problem_.field)) == 0; }
  bool starts_at_origin() const { return largest_norm(problem_.initial) == 0; }

  void check_claim(const Claim& claim, const std::string& place) {
    if (claim.kind == Claim::Kind::within) {
      failures_.require(certificate_.radius && certificate_.radius->at_most(*claim.upper.value),
                        "supremum", place + "there is no radius as small as the claim");
    } else if (claim.kind == Claim::Kind::above) {
      failures_.require(level_by(certificate_.time) > *claim.lower.value, "supremum",
                        place + "no solution is shown to pass that level by time T");
    } else if (claim.kind == Claim::Kind::transition) {
      check_horizon(claim, place);
    } else if (failures_.require(vanishes_at_origin(problem_.field), "hypothesis",
                                 place + "the field does not vanish at the origin")) {
      claim.kind == Claim::Kind::bound ? check_bound(claim, place) : check_horizon(claim, place);
    }
  }

  std::optional<Real> bound(Method method) const {
    const long kept = is_lifted(method) ? certificate_.order : certificate_.degree;
    const bool closed = certificate_.time.at_most(0) || is_linear();
    if (starts_at_origin() || degree(problem_.observable) <= (closed ? kept : 0)) return 0;
    return is_majorant(method) ? majorant_bound(certificate_, method)
                               : closed_bound(certificate_, method);
  }

  void check_bound(const Claim& claim, const std::string& place) {
    const std::string method = name(claim.method);
    const std::optional<Real> value = bound(claim.method);
    if (!failures_.require(value.has_value(), "hypothesis",
                           place + "the hypotheses of " + method + " are not established")) {
      return;
    }
    failures_.require(proved_le(*value, *claim.upper.value), "bound",
                      place + method + " proves only " + value->upper_text());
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
    const bool covered =
        certificate_.radius && (!certificate_.time.value || t.at_most(*certificate_.time.value));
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

  void check_horizon(const Claim& claim, const std::string& place) {
    failures_.require(lasts_until(claim, claim.lower), "horizon-lower",
                      place + "the time is not shown to be at least the lower end");
    failures_.require(ends_by(claim, claim.upper), "horizon-upper",
                      place + "the time is not shown to be at most the upper end");
  }

  const Certificate& certificate_;
  const Problem& problem_;
  Rational level_;  // The least norm at the end of the escape.
  Failures failures_;
};

}  // namespace

Failures check(const Certificate& certificate, bool allow_assumed_radius) {
  return Checker(certificate).run(allow_assumed_radius);
}

}  // namespace checker
