// The producer's tests hand what it writes to the checker.
#pragma once

#include "certificate/problems.hpp"
#include "checker/edits.hpp"
#include "support/numbers.hpp"

namespace carlcert::test {

using checker::test::edited;
using checker::test::statement_of;
using checker::test::value_at;
using checker::test::verdict;

}  // namespace carlcert::test
