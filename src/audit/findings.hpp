// The summary of an audit, in plain words.
#pragma once

#include "audit/judge.hpp"

namespace carlcert {

std::vector<std::string> summarize(const std::vector<Judgement>& judgements);

}  // namespace carlcert
