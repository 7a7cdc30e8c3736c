#include "certificate/witness/solutions.hpp"

#include "certificate/rounding.hpp"
#include "certificate/witness/trajectory.hpp"
#include "model/constants.hpp"

namespace carlcert::cert {
namespace {

using SizeOf = SizeClaim::Quantity;
using Relation = SizeClaim::Relation;

/// The lifted system is the definition of the error. The series has far fewer unknowns.
bool takes_series(const Instance& problem) {
  constexpr long few_monomials = 50;
  return vanishes_at_origin(problem.ivp) &&
         monomial_count(problem.ivp.states(), problem.degree.value_or(1)) > few_monomials;
}

TubeSystem error_system(const Instance& problem) {
  return (takes_series(problem) ? series_system : lifted_system)(problem,
                                                                 problem.degree.value_or(1));
}

ErrorWitness& error_witness(Certificate& certificate) {
  if (certificate.error) return *certificate.error;
  return certificate.error.emplace(ErrorWitness{takes_series(certificate.problem)});
}

void add_size(Certificate& certificate, SizeOf quantity, Relation relation, const Rational& x) {
  certificate.claims.emplace_back(SizeClaim{quantity, relation, figure_of(x)});
}

/// Calls `attempt` with relative slacks until it has had the least one that succeeds, and returns
/// that. A box gets costlier with every digit, so it starts from the loosest.
template <class Attempt>
Rational least_slack(const Certificate& certificate, bool may_loosen, Attempt attempt) {
  const bool from_point = is_point(certificate.problem.ivp.sides());
  std::vector<Rational> slacks = {0};
  if (may_loosen && from_point) slacks = {0, power_of_ten(-9), power_of_ten(-3)};
  if (may_loosen && !from_point)
    slacks = {1, Rational(1, 5), Rational(1, 25), Rational(1, 200), Rational(1, 1000), 0};
  std::optional<Rational> found;
  std::string failure;
  Budget budget;
  for (const Rational& slack : slacks) {
    try {
      if (from_point && !slack.is_zero()) budget = Budget(Budget::brief);
      attempt(slack, budget);
      found = slack;
      if (from_point) break;
    } catch (const Undecided& reason) {
      failure = reason.what();
      if (!from_point) break;
    }
  }
  if (!found) throw Undecided(failure);
  return *found;
}

/// By the slack times its width or its size, of which only a thousandth counts unless it is narrow.
/// An interval that holds 0 has no size of its own, and takes that of the whole.
Interval loosened(const Interval& x, const Rational& slack, bool narrow, const Rational& whole) {
  const Rational size = x.lower.sign() * x.upper.sign() > 0 ? x.magnitude() : whole;
  const Rational by = slack * std::max(x.upper - x.lower, size / (narrow ? 1 : 1000));
  if (by.is_zero()) return x;
  const Rational unit = unit_below(by, 1);
  return {floor((x.lower - by) / unit) * unit, ceil((x.upper + by) / unit) * unit};
}

Rational loosened(const Rational& x, const Rational& slack) {
  return loosened(x, slack, true, 0).upper;
}

}  // namespace

bool claim_flow(Certificate& certificate, const FlowBounds& wanted, int digits, bool may_loosen) {
  const TubeSystem system = field_system(certificate.problem.ivp);
  const bool from_point = is_point(certificate.problem.ivp.sides());
  FlowBounds proved;
  const Rational slack =
      least_slack(certificate, may_loosen, [&](const Rational& by, Budget& budget) {
        FlowBounds bounds = wanted;
        // Only the last radius is a computed one.
        if (!bounds.radii.empty()) bounds.radii.back() = loosened(bounds.radii.back(), by);
        for (Interval& side : bounds.state)
          side = loosened(side, by, from_point, wanted.radii.back());
        Goal goal{.fineness = {from_point && by.is_zero() ? digits : first_digits}};
        if (!bounds.radii.empty())
          goal.radius = *std::min_element(bounds.radii.begin(), bounds.radii.end());
        if (bounds.safe) goal.throughout.push_back(Condition::outside(certificate.problem.unsafe));
        if (!bounds.state.empty()) {
          goal.at_end = [&](const Box& end) -> std::optional<Polynomial> {
            for (std::size_t i = 0; i < bounds.state.size(); ++i) {
              if (end[i].lower < bounds.state[i].lower || end[i].upper > bounds.state[i].upper)
                return system.outputs[i];
            }
            return std::nullopt;
          };
        }
        certificate.pieces = cover(certificate, system, goal, budget);
        certificate.problem.radius = goal.radius;
        proved = bounds;
      });
  std::erase_if(certificate.claims, [](const Claim& claim) {
    const auto* size = std::get_if<SizeClaim>(&claim);
    const auto* safety = std::get_if<SafetyClaim>(&claim);
    return std::holds_alternative<StateClaim>(claim) || (safety != nullptr && safety->safe) ||
           (size != nullptr && size->quantity == SizeOf::supremum &&
            size->relation == Relation::upper);
  });
  if (!proved.state.empty()) certificate.claims.emplace_back(StateClaim{proved.state});
  for (const Rational& radius : proved.radii)
    add_size(certificate, SizeOf::supremum, Relation::upper, radius);
  if (proved.safe) certificate.claims.emplace_back(SafetyClaim{true});
  return slack.is_zero();
}

bool claim_error(Certificate& certificate, ErrorBounds wanted, int digits, bool may_loosen) {
  // At an irrational T the end box is a region, which cannot show 0. The whole tube can.
  if (!certificate.until.is_point() && wanted.final == Interval(0)) wanted = {.supremum = 0};
  const TubeSystem system = error_system(certificate.problem);
  const bool from_point = is_point(certificate.problem.ivp.sides());
  Polynomial all_outputs;
  for (const Polynomial& output : system.outputs) all_outputs += output;
  ErrorBounds proved;
  const Rational slack =
      least_slack(certificate, may_loosen, [&](const Rational& by, Budget& budget) {
        ErrorBounds bounds = wanted;
        Goal goal{.fineness = {from_point && by.is_zero() ? digits : first_digits}};
        if (auto& supremum = bounds.supremum) {
          supremum = loosened(*supremum, by);
          goal.throughout.push_back(Condition::within(system, *supremum));
          goal.fineness.floor = *supremum;
        }
        if (auto& final = bounds.final) {
          final = loosened(*final, by, from_point, wanted.supremum.value_or(0));
          final->lower = std::max(final->lower, Rational());
          goal.fineness.floor = final->upper;
          goal.at_end = [&, range = *final](const Box& end) {
            const bool fits = size_is(system, end, Relation::lower, range.lower) &&
                              size_is(system, end, Relation::upper, range.upper);
            return fits ? std::nullopt : std::optional(all_outputs);
          };
        }
        std::vector<Piece> pieces = cover(certificate, system, goal, budget);
        error_witness(certificate).pieces = std::move(pieces);
        proved = bounds;
      });
  if (const auto& final = proved.final) {
    if (final->lower.sign() > 0)
      add_size(certificate, SizeOf::final_error, Relation::lower, final->lower);
    add_size(certificate, SizeOf::final_error, Relation::upper, final->upper);
  }
  if (proved.supremum) add_size(certificate, SizeOf::error, Relation::upper, *proved.supremum);
  return slack.is_zero();
}

void claim_reached(Certificate& certificate, SizeOf quantity, Relation relation,
                   const Rational& level, int digits) {
  if (!is_point(certificate.problem.ivp.sides())) digits = first_digits;
  if (quantity == SizeOf::supremum) {
    certificate.escape = find_escape(certificate, span_of(certificate), relation, level, digits);
  } else {
    const TubeSystem system = error_system(certificate.problem);
    const Target target{Condition::within(system, level),
                        [&](const Box& box) { return size_is(system, box, relation, level); },
                        quantity == SizeOf::final_error,
                        {digits, level}};
    Budget budget;
    Escape escape = find_escape(certificate, system, target, span_of(certificate), budget);
    error_witness(certificate).escape = std::move(escape);
  }
  add_size(certificate, quantity, relation, level);
}

void claim_unsafe(Certificate& certificate, const std::vector<Rational>& start) {
  const std::vector<Inequality>& set = certificate.problem.unsafe;
  const auto inside = [&](const Box& box) {
    return std::all_of(set.begin(), set.end(), [&](const Inequality& one) {
      return enclose(one.side, box).lower.sign() >= (one.strict ? 1 : 0);
    });
  };
  Budget budget;
  certificate.entry =
      find_escape(certificate, field_system(certificate.problem.ivp),
                  {.missed = Condition::outside(set), .reached = inside, .hint = start},
                  span_of(certificate), budget);
  certificate.claims.emplace_back(SafetyClaim{false});
}

}  // namespace carlcert::cert
