// The witnesses that follow solutions. Claims are read off what they show.
#pragma once

#include <functional>

#include "check.hpp"

namespace checker {

// The solutions from a box along a list of steps. Making one checks the steps.
struct Followed {
  Followed(const Field& field, Box start, const Steps& along, std::string where, Failures& found)
      : steps(along),
        place(std::move(where)),
        failures(found),
        last(check_steps(field, std::move(start), steps, place, failures)) {}

  using Test = std::function<bool(const Step&)>;
  void require_on_steps(const char* rule, const std::string& what, const Test& holds) const;
  // These three apply the rule time.
  void require_time(const Figure& time) const;
  void require_throughout(const Figure& time, const char* rule, const std::string& what,
                          const Test& holds) const;
  std::optional<Box> end_box(const Certificate& certificate) const;  // Holds the solutions at T.

  bool ends_by(const Figure& time) const { return time.at_least(duration(steps)); }

  const Steps& steps;
  std::string place;
  Failures& failures;
  Box last;  // Holds the solutions after the steps.
};

using Tracks = std::vector<Followed>;  // Empty if the witness is absent.

struct Trajectories {
  Tracks escape;  // These three hold some solution.
  Tracks entry;
  Tracks error_escape;
  Tracks states{};  // These hold every solution.
  Tracks errors{};
  std::map<Method, Followed> majorant_errors{};
};

// Checks the enclosures and all of these, and with them the radius, the ranges and the circle.
Trajectories follow(const Certificate& certificate, Failures& failures);

}  // namespace checker
