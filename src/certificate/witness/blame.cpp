#include "certificate/witness/blame.hpp"

namespace carlcert::cert {
namespace {

/// Even one step carries an error along a whole chain of couplings, as from x to e₂ and on to e₁.
void reach_along_chains(std::vector<Magnitude>& shares, const Coupling& coupling) {
  for (bool reached = true; std::exchange(reached, false);) {
    for (std::size_t i = 0; i < shares.size(); ++i) {
      for (const auto& [l, entry] : coupling[i]) {
        if (!shares[i].is_zero() || shares[l].is_zero() || entry.is_zero()) continue;
        shares[i] = (Ball(shares[l]) * entry).magnitude();
        reached = true;
      }
    }
  }
}

}  // namespace

void Blame::add_side(std::size_t side, const Rational& half_width) {
  shares_[side].resize(defects_);
  shares_[side][side] = Ball(half_width).magnitude();
}

void Blame::pass(const Coupling& coupling, const std::vector<Rational>& tolerances) {
  for (auto& [source, shares] : shares_) {
    const std::vector<Magnitude> before = shares;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      Ball share = Ball(before[i]) + (source == defects_ ? tolerances[i] : 0);
      Rational own;
      for (const auto& [l, entry] : coupling[i]) {
        if (l == i) own = entry;
        if (l != i) share += Ball(before[l]) * entry;
      }
      shares[i] = (share * exp(Ball(own))).magnitude();
    }
    reach_along_chains(shares, coupling);
  }
}

std::optional<std::size_t> Blame::main_side(const Polynomial& culprit) const {
  constexpr long defect_weight = 64;  // Digits are cheaper than pieces.
  std::vector<bool> counts(defects_, culprit.degree() == 0);
  for (const auto& term : culprit.terms()) {
    for (const int variable : term.first) counts[variable] = true;
  }
  std::size_t main = defects_;
  Ball largest;
  for (const auto& [source, shares] : shares_) {
    for (std::size_t i = 0; i < shares.size(); ++i) {
      if (!counts[i]) continue;
      const Ball weight = Ball(shares[i]) * (source == defects_ ? defect_weight : 1);
      if (!certainly_less(largest, weight)) continue;
      largest = weight;
      main = source;
    }
  }
  return main == defects_ ? std::nullopt : std::optional(main);
}

}  // namespace carlcert::cert
