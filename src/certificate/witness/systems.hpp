// The systems that tubes follow, as docs/certificate-format.md derives them from the problem. Each
// function throws Undecided if its result would be too large to follow.
#pragma once

#include "model/instance.hpp"

namespace carlcert::cert {

/// The problem's states and coefficients come first. The size of the outputs is their norm; if
/// there are squares, the largest of them bounds its square.
struct TubeSystem {
  Field field{};
  std::size_t states = 0;
  std::size_t given = 0;  ///< The states and the coefficients.
  std::vector<Polynomial> outputs{};
  Norm norm = Norm::maximum;
  std::vector<Polynomial> squares{};
};

/// The outputs are the states.
TubeSystem field_system(const Ivp& ivp);
/// The states are at rest, and the outputs are the coefficients.
TubeSystem coefficient_system(const Ivp& ivp);
/// The outputs of these two are the truncation error.
TubeSystem lifted_system(const Instance& problem, long degree);
TubeSystem series_system(const Instance& problem, long degree);
/// Real parts, coefficients and imaginary parts.
TubeSystem complex_system(const Instance& problem);

/// Encloses p on a box, and its partial derivatives, as the checker does: x² is x·x.
Interval enclose(const Polynomial& p, const Box& box);
std::map<std::size_t, Interval> gradient(const Polynomial& p, const Box& box);

}  // namespace carlcert::cert
