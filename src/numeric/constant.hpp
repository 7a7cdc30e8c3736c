// An exact real number, such as √15 or sin(2π/17), kept as the expression that defines it.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "numeric/number.hpp"

namespace carlcert {

class Constant {
 public:
  /// Those of a certificate, in the order of its words. Only one that is read back has `subtract`
  /// or `tan`.
  enum class Operation {
    rational,
    pi,
    add,
    subtract,
    multiply,
    divide,
    power,
    sqrt,
    exp,
    log,
    sin,
    cos,
    tan,
    tanh,
    abs
  };

  Constant() = default;
  template <std::integral Integer>
  Constant(Integer n) : rational_(n) {}
  Constant(Rational value) : rational_(std::move(value)) {}
  /// The operands must lie in the operation's domain.
  Constant(Operation operation, std::vector<Constant> operands);

  static Constant pi() { return {Operation::pi, {}}; }

  Operation operation() const;
  std::span<const Constant> operands() const;
  /// Null unless it is known to be rational.
  const Rational* exact() const { return node_ ? nullptr : &rational_; }
  bool is_zero() const { return !node_ && rational_.is_zero(); }

  /// The numbers and operations in it when it is written out, and how deeply they nest.
  double size() const;
  long depth() const;

  /// Good to the working precision, unless thousands of bits cancel.
  Number value() const;
  Ball ball() const { return value().ball(); }
  /// Text that the expression parser reads back.
  std::string str() const;

  /// The same expression. False does not prove that the values differ.
  bool operator==(const Constant& other) const;

 private:
  struct Node;
  class Evaluation;

  Rational rational_;
  std::shared_ptr<const Node> node_;
};

/// These fold rationals, 0 and 1, and simplify nothing else. A divisor must not be 0.
Constant operator+(const Constant& a, const Constant& b);
Constant operator-(const Constant& a, const Constant& b);
Constant operator-(const Constant& a);
Constant operator*(const Constant& a, const Constant& b);
Constant operator/(const Constant& a, const Constant& b);

/// −1, 0 or 1. Empty if the highest precision does not tell it from 0.
std::optional<int> sign(const Constant& x);

}  // namespace carlcert
