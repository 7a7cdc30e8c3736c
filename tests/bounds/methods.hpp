// One method's answer, for the tests of the bounds.
#pragma once

#include "support/systems.hpp"

namespace carlcert::test {

inline MethodBound result_of(const Problem& p, const std::string& name, int digits = 15) {
  return bound(p, {.digits = digits, .methods = {name}}).bounds.at(0);
}

/// Of a MethodBound or a MethodHorizon.
template <class Result>
Real proved(const Result& result) {
  INFO(result.method << ": " << result.reason);
  REQUIRE(result.status == Status::proved);
  return must(result.value);
}

inline Real bound_by(const Problem& p, const std::string& name, int digits = 15) {
  return proved(result_of(p, name, digits));
}

inline Real horizon_by(const Problem& p, const std::string& name, int digits = 15) {
  return proved(horizon(p, {.digits = digits, .methods = {name}}).horizons.at(0));
}

}  // namespace carlcert::test
