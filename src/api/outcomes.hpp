// The outcome of an answer, from those of its parts. A refutation in any part decides it.
#pragma once

#include "carlcert/results.hpp"

namespace carlcert {

inline Outcome outcome_of(bool is_refuted, bool is_proved) {
  return is_refuted ? Outcome::refuted : is_proved ? Outcome::proved : Outcome::undecided;
}

/// Where one proof is enough, as among the methods.
inline Outcome either(Outcome a, Outcome b) {
  return outcome_of(a == Outcome::refuted || b == Outcome::refuted,
                    a == Outcome::proved || b == Outcome::proved);
}

/// Where every part must be proved, as among the claims.
inline Outcome both(Outcome a, Outcome b) {
  return outcome_of(a == Outcome::refuted || b == Outcome::refuted,
                    a == Outcome::proved && b == Outcome::proved);
}

}  // namespace carlcert
