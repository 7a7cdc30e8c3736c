#include "bounds/least_degree.hpp"

#include <fmt/core.h>

#include <utility>

#include "carlcert/limits.hpp"
#include "numeric/control.hpp"

namespace carlcert {
namespace {

// The other bounds and the true error can rise and fall with D, so each degree is tried in turn.
constexpr long longest_scan = 4'000;
constexpr long longest_divergent_scan = 100;
constexpr long longest_erratic_scan = 40;
constexpr long longest_error_scan = 100;

bool meets(const Evaluation& e, const Rational& tolerance) {
  return e.is_usable() && e.value && at_most(*e.value, tolerance) == Truth::yes;
}

DegreeChoice none_up_to(long degree, const std::string& why) {
  return {{},
          Evaluation::undecided(fmt::format("no D up to {} meets the tolerance{}", degree, why))};
}

using BoundAt = std::function<Evaluation(long)>;

DegreeChoice scan_degrees(const BoundAt& bound_at, const Rational& tolerance) {
  for (long degree = 1; degree <= longest_scan; ++degree) {
    Control::checkpoint();
    Evaluation result = bound_at(degree);
    if (meets(result, tolerance)) return {degree, std::move(result)};
    if (!result.is_usable()) return {{}, std::move(result)};
    if (result.erratic && degree >= longest_erratic_scan) {
      return none_up_to(degree, "; try a shorter time");
    }
    if (result.diverges && degree >= longest_divergent_scan) {
      return none_up_to(degree,
                        ": at this T and R the bound does not converge; try a shorter time");
    }
  }
  return none_up_to(longest_scan, "; try a shorter time");
}

DegreeChoice bisect_degrees(const BoundAt& bound_at, const Rational& tolerance) {
  long fails = 0;
  long stride = 1;
  DegreeChoice found;
  while (!found.degree || *found.degree - fails > 1) {
    const long degree =
        found.degree ? (fails + *found.degree) / 2 : std::min(fails + stride, limits::degree);
    Evaluation result = bound_at(degree);
    if (meets(result, tolerance)) {
      found = {degree, std::move(result)};
    } else if (result.is_usable() || found.degree) {
      fails = degree;
      stride = 1 + fails / 2;
      if (fails == limits::degree) return none_up_to(fails, "; try a shorter time");
    } else if (fails == 0) {
      return {{}, std::move(result)};
    } else if (stride == 1) {
      return none_up_to(fails, "; " + result.reason);
    } else {
      stride /= 2;
    }
  }
  return found;
}

/// Each degree that a searched method is asked for may cost a search, so Kγ^D is solved for D
/// first.
DegreeChoice solve_for_degree(const BoundAt& bound_at, const Rational& tolerance) {
  long degree = 16;
  for (int round = 0; round < 4; ++round) {
    Evaluation result = bound_at(degree);
    if (result.details.size() < 2) break;
    const Ball k = result.details[0].second.ball();
    const double root =
        (log(Ball(tolerance) / k) / log(result.details[1].second.ball())).approximate();
    if (!(root < limits::degree)) break;
    const auto next = static_cast<long>(std::max(std::ceil(root), 1.0));
    if (std::exchange(degree, next) != next) continue;
    if (!meets(result, tolerance) || (degree > 1 && meets(bound_at(degree - 1), tolerance))) break;
    return {degree, std::move(result)};
  }
  return bisect_degrees(bound_at, tolerance);
}

}  // namespace

DegreeChoice least_degree(const Method& method, const Setting& setting,
                          const Hypothesis& hypothesis, const Rational& tolerance) {
  if (!bounds_error(method, setting.system, 1, 1)) {
    return {{}, Evaluation::unmet(Truth::no, "for p > 2 it is no bound on ε_D")};
  }
  const Precision precision(setting.accuracy.point + 64);
  const BoundAt bound_at = [&](long degree) {
    Setting at = setting;
    at.degree = at.order = degree;
    return evaluate_bound(method, at, hypothesis);
  };
  // For a linear field, the degree of the observable makes the truncation exact where 1 may fail.
  if (const long d = setting.system.subject().degree();
      d > 1 && setting.system.is_linear() && !bound_at(1).is_usable()) {
    if (Evaluation exact = bound_at(d); meets(exact, tolerance)) return {d, std::move(exact)};
  }
  const auto search = method.has(Method::searched)                           ? solve_for_degree
                      : method.has(Method::monotone) && !bound_at(1).erratic ? bisect_degrees
                                                                             : scan_degrees;
  DegreeChoice choice = search(bound_at, tolerance);
  if (!choice.degree) choice.evaluation.value.reset();
  return choice;
}

DegreeChoice least_true_degree(const System& system, const Time& time, const Rational& tolerance,
                               const Accuracy& accuracy) {
  constexpr long first_trend = 16;
  std::vector<Enclosure> errors(1);
  try {
    for (long degree = 1; degree <= longest_error_scan; ++degree) {
      const ErrorQuery query{degree, natural_route(system.ivp()), {10, 4}, false, tolerance};
      errors.push_back(true_error(system.subject(), time, query).supremum);
      const Truth small = at_most(errors.back(), tolerance);
      if (small == Truth::yes) {
        const Enclosure& fine = system.error(time, degree, accuracy).supremum;
        return {degree,
                {.value = Enclosure(fine.lower(), min(fine.upper(), errors.back().upper())),
                 .reason = "the true error"}};
      }
      if (small == Truth::unknown) {
        throw Undecided(fmt::format("at D = {} the error is too close to the tolerance", degree));
      }
      if (degree >= first_trend && degree % 8 == 0 &&
          certainly_less(errors[degree / 2].upper(), errors[degree].lower()) &&
          certainly_less(errors[degree * 3 / 4].upper(), errors[degree].lower())) {
        return none_up_to(degree, ", and the error grows with D; try a shorter time");
      }
    }
  } catch (const Undecided& failure) {
    return {{}, Evaluation::undecided(failure.what())};
  }
  return none_up_to(longest_error_scan, "; try a shorter time");
}

}  // namespace carlcert
