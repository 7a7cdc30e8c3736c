// The table of methods. A new theorem is a file under theorems/ and a row.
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
  /// Lets a searched method work for longer than an interactive command may.
  bool thorough = false;

  const FieldConstants& constants() const { return system.constants(time); }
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
  /// The value depends on a search, so the theorem has other values that are just as true.
  bool searched = false;
  /// The value may rise with the degree, even if the method is monotone otherwise.
  bool erratic = false;

  bool is_usable() const { return status == Status::proved || status == Status::conditional; }
  static Evaluation undecided(std::string why) { return {Status::undecided, {}, std::move(why)}; }
  /// For a hypothesis that is not proved. Nothing else makes a method inapplicable, which refutes a
  /// claim.
  static Evaluation unmet(Truth hypothesis, std::string if_false, std::string if_unknown) {
    if (hypothesis == Truth::no) return {Status::inapplicable, {}, std::move(if_false)};
    return undecided(std::move(if_unknown));
  }
  static Evaluation unmet(Truth hypothesis, const std::string& need) {
    return unmet(hypothesis, need, need + ", which could not be decided");
  }
};

struct Method {
  enum Trait : unsigned {
    needs_radius = 1U,
    any_observable = 2U,   ///< Not just those of degree 1.
    lifted = 4U,           ///< Truncates the quadratic lift at order N.
    monotone = 8U,         ///< Never grows with the degree.
    scalable = 16U,        ///< Obeys `scaling`, or searches for one.
    allows_forcing = 32U,  ///< Does not need f(t, 0) = 0.
    searched = 64U  ///< Every result is Evaluation::searched, and its horizon is a lower end.
  };

  std::string_view name;
  unsigned traits;
  /// At the working precision, once the hypotheses that the traits name are proved, and unless the
  /// error is trivially zero. May throw Undecided.
  Evaluation (*bound)(const Setting&);
  /// The horizon if, for all time, sup ‖x‖∞ were the setting's radius, which is then positive, and
  /// the field's constants were those over the setting's time. The degree plays no part.
  Evaluation (*horizon)(const Setting&);

  bool has(Trait trait) const { return (traits & trait) != 0; }
};

std::span<const Method> methods();
/// Null if there is none.
const Method* find_method(std::string_view name);

/// Whether the method's value concerns z_D, rather than another approximation.
bool bounds_error(const Method& method, const System& system, long degree, long order);

// The theorems, each in its file under theorems/.
Evaluation dyson_bound(const Setting& setting);
Evaluation geometric_sum_bound(const Setting& setting);
Evaluation geometric_bound(const Setting& setting);
Evaluation geometric_horizon(const Setting& setting);
/// m(R)·ρ ≥ 1.
bool is_past_geometric_horizon(const Setting& setting);
Evaluation fp_backward_bound(const Setting& setting);
Evaluation fp_backward_horizon(const Setting& setting);
Evaluation fp_series_bound(const Setting& setting);
Evaluation fp_series_horizon(const Setting& setting);
Evaluation majorant_bound(const Setting& setting, Norm norm);
Evaluation majorant_horizon(const Setting& setting, Norm norm);
Evaluation cauchy_bound(const Setting& setting);
Evaluation cauchy_horizon(const Setting& setting);
/// The circle behind cauchy_bound().
const Circle& cauchy_circle(const Setting& setting);

}  // namespace carlcert
