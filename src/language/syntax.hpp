// The one grammar of problems and formulas; docs/language.md describes it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "carlcert/problem.hpp"
#include "numeric/rational.hpp"

namespace carlcert {

struct Syntax {
  enum class Kind {
    number,
    name,         ///< With its dots and any index of digits: x, lifted.F1, P[3].
    indexed,      ///< name[operands…], for any other index: u[i + 1], A[1,2].
    call,         ///< name(operands…). √, |…|, ln and e^… arrive as sqrt, abs, log and exp.
    negation,     ///< −operands[0]
    sum,          ///< Of two or more operands; subtraction adds a negation.
    product,      ///< Of two or more operands, each with `times`, `at_time` or `over`.
    power,        ///< operands[0]^operands[1]
    comparison,   ///< A chain. Each operand's link relates the one before to it.
    conjunction,  ///< Operands joined by &.
    interval,     ///< [operands[0], operands[1]]
    generator,    ///< An argument `operands[0] for …`. The rest are ranges and conditions.
    range,        ///< for name in operands[0]..operands[1]
  };
  /// `at_time` is `times` before a bracket that may be an argument instead, as in x(t − 1).
  enum class Link { times, over, at_time, less, at_most, greater, at_least, equal, unequal };

  Kind kind = Kind::number;
  Link link = Link::times;
  Rational number{};
  std::string name{};
  std::vector<Syntax> operands{};
};

/// The grammar must know the declared names: μ(1 − x) is a product and f(1 − x) a call, and x_1x_2
/// may be one name or two. Without them, only `pi` and `t` are known to be values.
struct Vocabulary {
  std::function<bool(std::string_view)> is_declared{};
  /// Whether some names are this stem with a computed index.
  std::function<bool(std::string_view)> is_family{};
  /// The indices of the family that the text belongs to.
  std::vector<std::string> counters{};
};

/// Throws InputError when the text is malformed, ambiguous or past a limit. The tree is at most a
/// few times limits::nesting deep.
Syntax parse(const Text& text, const Vocabulary& vocabulary = {});

/// Throws InputError with "in `text`: cause".
[[noreturn]] void refuse_expression(const Text& text, const std::string& cause);

/// Whether a difference of this sign satisfies the relation.
bool satisfies(int sign, Syntax::Link relation);

}  // namespace carlcert
