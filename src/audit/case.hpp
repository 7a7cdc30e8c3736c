// A claim that has been read and found well-formed.
#pragma once

#include <memory>

#include "audit/digits.hpp"
#include "audit/quantity.hpp"

namespace carlcert {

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

}  // namespace carlcert
