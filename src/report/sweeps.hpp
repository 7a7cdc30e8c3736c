// What every format shows of a sweep.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "carlcert/results.hpp"
#include "report/bound_view.hpp"
#include "report/subject.hpp"

namespace carlcert::report {

struct SweepRun {
  std::string label{};  ///< What sets it apart from the other runs, such as "T = 0.2".
  SweepReport report{};
  /// If set, each point again at half its degree, and rates are shown in place of the values.
  std::vector<SweepPoint> halved{};
};

/// Runs along one axis.
struct Sweeps {
  std::vector<SweepRun> runs{};
  /// Such as "dyson/fp-series". If there are any, they are shown in place of the bounds.
  std::vector<std::string> ratios{};

  Axis axis() const { return runs.empty() ? Axis::degree : runs.front().report.axis; }
  bool rates() const { return !runs.empty() && !runs.front().halved.empty(); }
  /// Refuted if a run is; otherwise proved if a run is and none was stopped.
  Outcome outcome() const;
  bool interrupted() const;
};

/// Names the true error among the methods.
inline constexpr const char* true_error_name = "error";

inline constexpr const char* conditional_note = "* Conditional: it rests on the assumed radius.";

inline constexpr const char* rate_note =
    "A rate is the mean factor per degree from D/2 to D, or per order N where it has a †.";

inline constexpr const char* stopped_note = "The sweep was stopped early.";

struct AxisNames {
  Axis axis;
  const char* key;      ///< Of a problem, and so of its option.
  const char* heading;  ///< In a table.
  const char* label;    ///< In a plot.
};

inline constexpr std::array all_axes{AxisNames{Axis::degree, "degree", "D", "degree D"},
                                     AxisNames{Axis::budget, "budget", "budget", "budget M"},
                                     AxisNames{Axis::time, "time", "T", "time T"}};

inline const AxisNames& names_of(Axis axis) { return all_axes.at(static_cast<std::size_t>(axis)); }

/// What is shown, with the time or the degree if all the points share it.
std::string sweep_question(const Sweeps& sweeps, const Subject& subject);

/// "theorem.NAME", and the result that it names at a point, or null.
std::string theorem_quantity(const std::string& theorem);
const TheoremResult* find_theorem(const SweepPoint& point, const std::string& quantity);

struct Quantities {
  /// The ratios; or else the methods, and the true error if it was computed.
  std::vector<std::string> main{};
  std::vector<std::string> theorems{};
  std::vector<std::string> finals{};  ///< The true error at T, in each norm of a theorem.
};
Quantities quantities_of(const Sweeps& sweeps);

/// A quantity's name for a reader.
std::string quantity_label(const std::string& quantity);

struct Reading {
  Real value{};
  bool conditional = false;
  bool for_comparison = false;  ///< A bound on another approximation than z_D.
  std::optional<TheoremStatus> theorem{};
};

/// A quantity, or its rate, at one point of `run`. It is empty for a method that is not established
/// there, and for a theorem that does not apply.
std::optional<Reading> read_quantity(const SweepRun& run, std::size_t index,
                                     const std::string& quantity);

/// Why `quantity` has no reading at `point`.
std::string why_missing(const SweepPoint& point, const std::string& quantity);

}  // namespace carlcert::report
