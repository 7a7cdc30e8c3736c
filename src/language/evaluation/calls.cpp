#include "language/evaluation/calls.hpp"

#include <fmt/core.h>

#include "language/evaluation/expression.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert {
namespace {

using Arguments = std::vector<Polynomial>;

struct Function {
  std::size_t arguments;  ///< 0 for any number.
  Nature most;            ///< What they may depend on.
  Polynomial (*value)(Algebra&, const Arguments&);
};

template <Atom::Kind kind>
Polynomial elementary(Algebra& algebra, const Arguments& x) {
  return algebra.apply(kind, x[0]);
}

Polynomial square_root(Algebra& algebra, const Arguments& x) {
  return algebra.power(x[0], Rational(1, 2));
}

Polynomial tangent(Algebra& algebra, const Arguments& x) {
  const Polynomial cosine = algebra.apply(Atom::Kind::cos, x[0]);
  if (cosine.is_zero()) algebra.fail("`tan` is undefined at an odd multiple of pi/2");
  return algebra.divide(algebra.apply(Atom::Kind::sin, x[0]), cosine);
}

template <int sign>
Polynomial hyperbolic(Algebra& algebra, const Arguments& x) {
  return Polynomial(Rational(1, 2)) * algebra.apply(Atom::Kind::exp, x[0]) +
         Polynomial(Rational(sign, 2)) * algebra.apply(Atom::Kind::exp, -x[0]);
}

template <int sign>
Polynomial extreme(Algebra& algebra, const Arguments& x) {
  Polynomial result = x[0];
  for (const Polynomial& other : x) {
    if (algebra.known_sign(other - result) == sign) result = other;
  }
  return result;
}

Polynomial rounded_down(Algebra& algebra, const Arguments& x) {
  if (const std::optional<Rational> exact = rational_value(x[0])) return Polynomial(floor(*exact));
  const Precision precision(256);
  const Ball value = algebra.value(x[0]).ball();
  // The answer is `nearest` or the number below it only if the ball is this narrow.
  if (!value.is_finite() || value.magnitude().log2() > 200 || value.radius().log2() > -2) {
    algebra.fail(
        "an irrational number that is rounded passes the limit of 200 bits, or too many of its "
        "digits cancel");
  }
  const Polynomial nearest(floor((value + Rational(1, 2)).to_rational()));
  return algebra.known_sign(x[0] - nearest) < 0 ? nearest - Polynomial(Rational(1)) : nearest;
}

Polynomial rounded_up(Algebra& algebra, const Arguments& x) {
  return -rounded_down(algebra, {-x[0]});
}

Polynomial modulus(Algebra& algebra, const Arguments& x) {
  if (algebra.known_sign(x[1]) <= 0) algebra.fail("the n of `mod(i, n)` must be positive");
  return x[0] - algebra.multiply(x[1], rounded_down(algebra, {algebra.divide(x[0], x[1])}));
}

long counted(Algebra& algebra, const Polynomial& x) {
  constexpr long largest = 10'000;
  const std::optional<long> n = rational_value(x).value_or(-1).to_long();
  if (!n || *n < 0 || *n > largest) {
    algebra.fail(
        fmt::format("`factorial` and `binomial` need whole numbers from 0 to {}", largest));
  }
  algebra.expander().charge(static_cast<double>(*n), algebra.where());
  return *n;
}

Polynomial arrangements(Algebra& algebra, const Arguments& x) {
  return Polynomial(factorial(counted(algebra, x[0])));
}

Polynomial choices(Algebra& algebra, const Arguments& x) {
  return Polynomial(binomial(counted(algebra, x[0]), counted(algebra, x[1])));
}

const std::map<std::string_view, Function>& function_table() {
  using enum Nature;
  static const std::map<std::string_view, Function> table{
      {"exp", {1, varying, elementary<Atom::Kind::exp>}},
      {"sin", {1, varying, elementary<Atom::Kind::sin>}},
      {"cos", {1, varying, elementary<Atom::Kind::cos>}},
      {"sinh", {1, varying, hyperbolic<-1>}},
      {"cosh", {1, varying, hyperbolic<1>}},
      {"sqrt", {1, uncertain, square_root}},
      {"log", {1, uncertain, elementary<Atom::Kind::log>}},
      {"tanh", {1, uncertain, elementary<Atom::Kind::tanh>}},
      {"abs", {1, uncertain, elementary<Atom::Kind::abs>}},
      {"tan", {1, constant, tangent}},
      {"min", {0, constant, extreme<-1>}},
      {"max", {0, constant, extreme<1>}},
      {"floor", {1, constant, rounded_down}},
      {"ceil", {1, constant, rounded_up}},
      {"mod", {2, constant, modulus}},
      {"factorial", {1, constant, arrangements}},
      {"binomial", {2, constant, choices}}};
  return table;
}

Polynomial accumulated(const Syntax& call, Scope& scope) {
  Algebra& algebra = scope.algebra();
  const Syntax& generator = call.operands[0];
  if (call.operands.size() != 1 || generator.kind != Syntax::Kind::generator) {
    algebra.fail(fmt::format("write `{0}` as in `{0}(x[j] for j in 1..n)`", call.name));
  }
  const bool adds = call.name == "sum";
  Polynomial result(Rational(adds ? 0 : 1));
  for_each_index(generator, scope, limits::indices,
                 adds ? "terms of a sum" : "factors of a product", [&] {
                   const Polynomial member = evaluate(generator.operands[0], scope);
                   if (adds) {
                     algebra.expander().add(result, member, 1, algebra.where());
                   } else {
                     result = algebra.multiply(result, member);
                   }
                 });
  return result;
}

[[noreturn]] void refuse_call(const Syntax& call, Scope& scope) {
  std::vector<std::string_view> known{"sum", "prod"};
  for (const auto& entry : function_table()) known.push_back(entry.first);
  const std::string hint = suggestion(call.name, known);
  if (is_function_name(call.name)) {
    scope.algebra().fail(fmt::format("the function {} is not polynomial, nor one that is known{}",
                                     cite(call.name), hint));
  }
  const bool indexed = scope.has_indexed_names(call.name);
  if (!indexed && hint.empty()) refuse_name(call.name, scope);
  scope.algebra().fail("unknown name " + cite(call.name) +
                       (indexed ? "; write an index as in `u[i]`" : hint));
}

void check_argument(const Syntax& call, const Function& function, Nature nature,
                    const Algebra& algebra) {
  if (nature <= function.most) return;
  if (nature == Nature::state) {
    algebra.fail(fmt::format(
        "the function `{}` is not polynomial, and a variable is in its argument", call.name));
  }
  algebra.fail(
      fmt::format("`{}` of {} is not supported{}", call.name,
                  nature == Nature::varying ? "time" : "an uncertain parameter",
                  nature == Nature::varying ? "; `sin`, `cos` and `exp` of a*t + b are" : ""));
}

}  // namespace

Polynomial value_of_call(const Syntax& call, Scope& scope) {
  if (call.name == "sum" || call.name == "prod") return accumulated(call, scope);
  const auto found = function_table().find(call.name);
  if (found == function_table().end()) refuse_call(call, scope);
  const Function& function = found->second;
  Algebra& algebra = scope.algebra();
  if (function.arguments != 0 && call.operands.size() != function.arguments) {
    algebra.fail(fmt::format(
        "`{}` takes {}", call.name,
        function.arguments == 1 ? "one argument; write decimals with a point" : "two arguments"));
  }
  Arguments arguments;
  for (const Syntax& operand : call.operands) {
    arguments.push_back(algebra.simplified(evaluate(operand, scope)));
    check_argument(call, function, algebra.atoms().nature(arguments.back()), algebra);
  }
  return function.value(algebra, arguments);
}

}  // namespace carlcert
