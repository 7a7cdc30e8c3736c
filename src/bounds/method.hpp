// The table of methods. A new theorem is one file and one row.
#pragma once

#include <span>
#include <string_view>

#include "bounds/system.hpp"
#include "carlcert/results.hpp"

namespace carlcert {

/// What a formula is evaluated at. Whether R is really a bound is the caller's concern.
struct Setting {
  const System& system;
  Time time;
  long degree;
  long order;
  Accuracy accuracy;
  Number radius{};
  /// Lets the majorants search for a scaling when the problem fixes none.
  bool may_rescale = true;
};

/// A formula's value. `proved` here means: given R, if the method needs one.
struct Evaluation {
  Status status = Status::proved;
  std::optional<Enclosure> value{};
  std::string reason{};
  std::vector<std::pair<std::string, Enclosure>> details{};
  Scaling scaling{};
  /// The bound is proved not to tend to 0 geometrically as the degree grows.
  bool diverges = false;

  bool is_usable() const { return status == Status::proved || status == Status::conditional; }
  static Evaluation inapplicable(std::string why) {
    return {Status::inapplicable, {}, std::move(why)};
  }
  static Evaluation undecided(std::string why) { return {Status::undecided, {}, std::move(why)}; }
};

struct Method {
  enum Trait : unsigned {
    needs_radius = 1U,
    any_observable = 2U,  ///< Not just those of degree 1.
    lifted = 4U,          ///< Truncates the quadratic lift at order N.
    monotone = 8U         ///< Never grows with the degree.
  };

  std::string_view name;
  unsigned traits;
  /// At the working precision; f(0) = 0, and the error is not trivially zero. May throw Undecided.
  Evaluation (*bound)(const Setting&);
  /// The horizon if sup ‖x‖∞ were the setting's radius for all time, which is then exact and
  /// positive. Only the system, the radius and the accuracy count.
  Evaluation (*horizon)(const Setting&);

  bool has(Trait trait) const { return (traits & trait) != 0; }
};

std::span<const Method> methods();
/// Null if there is none.
const Method* find_method(std::string_view name);

/// Whether the method's value concerns z_D, rather than another approximation.
bool bounds_error(const Method& method, const System& system, long degree, long order);

/// Θ(T) and ρ. T = ∞ takes μ₁ < 0.
Number theta(const System& system, const Time& time);
inline Number rho(const System& system, const Time& time) {
  return system.h() * system.c2() * theta(system, time);
}

// The theorems.
Evaluation dyson_bound(const Setting& setting);
Evaluation geometric_sum_bound(const Setting& setting);
Evaluation geometric_bound(const Setting& setting);
Evaluation geometric_horizon(const Setting& setting);
/// R·max(ρ, ρ^{1/h}) ≥ 1.
bool is_past_geometric_horizon(const Setting& setting);
Evaluation fp_backward_bound(const Setting& setting);
Evaluation fp_backward_horizon(const Setting& setting);
Evaluation fp_series_bound(const Setting& setting);
Evaluation fp_series_horizon(const Setting& setting);
Evaluation majorant_bound(const Setting& setting, Norm norm);
Evaluation majorant_horizon(const Setting& setting, Norm norm);

}  // namespace carlcert
