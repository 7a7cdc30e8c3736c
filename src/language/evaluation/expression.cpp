#include "language/evaluation/expression.hpp"

#include <fmt/core.h>

#include "language/evaluation/calls.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert {
namespace {

/// "x*y" for xy, when each letter is a name.
std::string as_product(std::string_view letters, Scope& scope) {
  std::string product;
  while (!letters.empty()) {
    std::string letter;
    append_code_point(letter, take_code_point(letters));
    letter += take_while(letters, [](char c) { return is_digit(c) || c == '_'; });
    const bool known =
        letter == "t" || scope.counter(letter) || scope.find(letter, scope.algebra().where());
    if (product.size() > 100 || !known) return "";
    product.append(product.empty() ? "" : "*").append(letter);
  }
  return product;
}

Polynomial value_of_name(const std::string& name, Scope& scope) {
  if (const std::optional<long> index = scope.counter(name)) return Polynomial(Rational(*index));
  if (const auto index = scope.find(name, scope.algebra().where())) return scope.value(*index);
  if (name == "t") return scope.algebra().time();
  if (spells_pi(name)) return scope.algebra().pi();
  refuse_name(name, scope);
}

Polynomial value_of_indexed(const Syntax& tree, Scope& scope) {
  const std::string name = indexed_name(tree, scope);
  const std::optional<std::size_t> index = scope.find(name, scope.algebra().where());
  if (!index) refuse_name(name, scope);
  return scope.value(*index);
}

Polynomial value_of_sum(std::span<const Syntax> terms, int sign, Scope& scope) {
  Algebra& algebra = scope.algebra();
  Polynomial sum;
  for (const Syntax& term : terms) {
    const bool negated = term.kind == Syntax::Kind::negation;
    algebra.expander().add(sum, evaluate(negated ? term.operands[0] : term, scope),
                           negated ? -sign : sign, algebra.where());
  }
  return sum;
}

Polynomial value_of_product(const Syntax& tree, Scope& scope) {
  Algebra& algebra = scope.algebra();
  Polynomial result = evaluate(tree.operands[0], scope);
  Nature before = algebra.atoms().nature(result);
  for (const Syntax& operand : std::span(tree.operands).subspan(1)) {
    Polynomial factor = evaluate(operand, scope);
    const Nature nature = algebra.atoms().nature(factor);
    if (operand.link == Syntax::Link::at_time && before >= Nature::varying &&
        nature == Nature::varying) {
      algebra.fail(
          "a bracket such as that of x(t - 1) is ambiguous: a value at another time is not "
          "supported, and a product needs *");
    }
    before = nature;
    result = operand.link == Syntax::Link::over
                 ? algebra.divide(result, algebra.simplified(std::move(factor)))
                 : algebra.multiply(result, factor);
  }
  return result;
}

Polynomial value_of_power(const Syntax& tree, Scope& scope) {
  const Polynomial base = scope.algebra().simplified(evaluate(tree.operands[0], scope));
  return scope.algebra().power(base, evaluate(tree.operands[1], scope));
}

long index_value(const Syntax& tree, Scope& scope) {
  Algebra& algebra = scope.algebra();
  const std::optional<Rational> value = rational_value(algebra.simplified(evaluate(tree, scope)));
  if (!value || !value->is_integer()) {
    algebra.fail(fmt::format("an index must be a whole number{}{}",
                             value ? ", not " + cite(value->str()) : "", scope.counters_text()));
  }
  if (value->bits() > 60) algebra.fail("an index passes the limit of 60 bits");
  return value->to_long().value_or(0);
}

bool holds(const Syntax& condition, Scope& scope) {
  if (condition.kind == Syntax::Kind::conjunction) {
    const Scope::Level level(scope);
    return std::ranges::all_of(condition.operands,
                               [&](const Syntax& part) { return holds(part, scope); });
  }
  if (condition.kind != Syntax::Kind::comparison) {
    scope.algebra().fail("`if` needs a comparison, as in `if j != i`");
  }
  for (std::size_t i = 1; i < condition.operands.size(); ++i) {
    const Polynomial left = evaluate(condition.operands[i - 1], scope);
    const Polynomial difference = left - evaluate(condition.operands[i], scope);
    if (scope.algebra().atoms().nature(difference) != Nature::constant) {
      scope.algebra().fail("a condition must compare numbers");
    }
    if (!satisfies(scope.algebra().known_sign(difference), condition.operands[i].link))
      return false;
  }
  return true;
}

/// Runs through the clauses, and calls `action` for each combination that they allow.
void run_clauses(std::span<const Syntax> clauses, Scope& scope,
                 const std::function<void()>& action) {
  if (clauses.empty()) return action();
  const Scope::Level level(scope);
  const Syntax& clause = clauses.front();
  if (clause.kind != Syntax::Kind::range) {
    if (holds(clause, scope)) run_clauses(clauses.subspan(1), scope, action);
    return;
  }
  const long first = index_value(clause.operands[0], scope);
  const long last = index_value(clause.operands[1], scope);
  check_count(std::max(last - first + 1, 0L), limits::indices, "indices in a range",
              scope.algebra().where());
  for (long index = first; index <= last; ++index) {
    scope.expander().charge(1 + static_cast<double>(clause.name.size()) / 64,
                            scope.algebra().where());
    const Scope::Counter counter(scope, clause.name, index);
    run_clauses(clauses.subspan(1), scope, action);
  }
}

}  // namespace

Polynomial evaluate(const Syntax& tree, Scope& scope) {
  using enum Syntax::Kind;
  Algebra& algebra = scope.algebra();
  algebra.expander().charge(
      (tree.operands.empty() ? 2 : 0.125) + static_cast<double>(tree.name.size()) / 64,
      algebra.where());
  const Scope::Level level(scope);
  switch (tree.kind) {
    case number:
      algebra.expander().charge_number(tree.number, algebra.where());
      return Polynomial(tree.number);
    case name:
      return value_of_name(tree.name, scope);
    case indexed:
      return value_of_indexed(tree, scope);
    case call:
      return value_of_call(tree, scope);
    case negation:
      return value_of_sum(tree.operands, -1, scope);
    case sum:
      return value_of_sum(tree.operands, 1, scope);
    case product:
      return value_of_product(tree, scope);
    case power:
      return value_of_power(tree, scope);
    case interval:
      algebra.fail(
          "an interval cannot stand in an expression; declare it as an uncertain parameter");
    case comparison:
    case conjunction:
      algebra.fail("a comparison cannot stand where a value should");
    case generator:
    case range:
      break;
  }
  algebra.fail("`for` can stand only in `sum`, in `prod`, or after a family");
}

void refuse_name(const std::string& name, Scope& scope) {
  const Algebra& algebra = scope.algebra();
  const std::string cause = "unknown name " + cite(name);
  if (const std::size_t bracket = name.find('['); bracket != std::string::npos) {
    if (scope.has_indexed_names(name.substr(0, bracket))) {
      algebra.fail(
          fmt::format("the index is out of range: {} is neither a variable nor a parameter{}",
                      cite(name), scope.counters_text()));
    }
    algebra.fail(cause + scope.counters_text());
  }
  if (is_function_name(name))
    algebra.fail("the function " + cite(name) + " needs an argument in brackets");
  const std::string key = lower_case(name_key(name));
  if (key == "nan" || key == "inf") algebra.fail(cite(name) + " is not a finite number");
  if (key == "pi") algebra.fail(cause + "; did you mean `pi`?");
  if (name == "e") algebra.fail(cause + "; Euler's number is `exp(1)`");
  if (const std::string product = as_product(name, scope); !product.empty()) {
    algebra.fail(cause + ", which is ambiguous: declare it, or write " + cite(product));
  }
  algebra.fail(cause + suggestion(name, scope.names()));
}

std::string indexed_name(const Syntax& tree, Scope& scope) {
  std::string name = tree.name;
  for (const Syntax& index : tree.operands) {
    name += &index == tree.operands.data() ? '[' : ',';
    name += std::to_string(index_value(index, scope));
  }
  return name + ']';
}

void for_each_index(const Syntax& generator, Scope& scope, long limit, const char* things,
                    const std::function<void()>& action) {
  const std::span<const Syntax> clauses = std::span(generator.operands).subspan(1);
  const Location& where = scope.algebra().where();
  std::size_t count = 0;
  if (const Syntax& last = clauses.back(); last.kind == Syntax::Kind::range) {
    run_clauses(clauses.first(clauses.size() - 1), scope, [&] {
      count += std::max(
          index_value(last.operands[1], scope) - index_value(last.operands[0], scope) + 1, 0L);
      check_count(count, limit, things, where);
    });
  } else {
    run_clauses(clauses, scope, [&] { check_count(++count, limit, things, where); });
  }
  run_clauses(clauses, scope, action);
}

}  // namespace carlcert
