// Adds claims on the solutions themselves, and on the true error, with their witnesses. Each
// function throws Undecided if it finds none, and then leaves the certificate as it was.
#pragma once

#include "certificate/certificate.hpp"

namespace carlcert::cert {

/// The claims about every solution share one witness, so a later call replaces an earlier one.
struct FlowBounds {
  std::vector<Rational> radii{};
  Box state{};  ///< Empty if it is not claimed. It comes with a radius.
  bool safe = false;
};

struct ErrorBounds {
  std::optional<Rational> supremum{};
  std::optional<Interval> final{};
};

/// These claim what is wanted if they can, and otherwise looser figures, if `may_loosen`. They
/// return whether the claims are as wanted. `digits` is a guess at the accuracy that is needed.
bool claim_flow(Certificate& certificate, const FlowBounds& wanted, int digits, bool may_loosen);
bool claim_error(Certificate& certificate, ErrorBounds wanted, int digits, bool may_loosen);

/// The claim that some solution reaches or passes a level. A certificate has one solution for its
/// claims on the supremum, and one for those on the error; a later call replaces it.
void claim_reached(Certificate& certificate, SizeClaim::Quantity quantity,
                   SizeClaim::Relation relation, const Rational& level, int digits);

/// `start` is tried first, if it is not empty.
void claim_unsafe(Certificate& certificate, const std::vector<Rational>& start);

}  // namespace carlcert::cert
