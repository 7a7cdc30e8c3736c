// The verdict on one claim.
#pragma once

#include <memory>

#include "audit/digits.hpp"
#include "audit/quantity.hpp"

namespace carlcert {

/// A claim that has been read and found well-formed.
struct Case {
  /// Throws InputError.
  Case(const Claim& claim, const Instance& instance, std::shared_ptr<const System> shared);

  /// A result with no verdict yet.
  ClaimResult open_result() const;

  std::shared_ptr<const System> system;
  Question question;
  Quantity quantity;
  Figure figure;
  std::string id;
  std::string printed;
  Verdict expected = Verdict::confirmed;
};

struct Judgement {
  ClaimResult result{};
  Quantity::Kind kind = Quantity::Kind::constant;
  /// The digits agree, but the figure lies on the unsafe side of the value.
  bool rounded_unsafely = false;
};

Judgement judge(const Case& claim, int digits, const Accuracy& accuracy, bool assume_radius);

}  // namespace carlcert
