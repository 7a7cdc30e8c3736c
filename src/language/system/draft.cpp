#include "language/system/draft.hpp"

#include <fmt/core.h>

#include "language/evaluation/family.hpp"
#include "language/strings.hpp"
#include "language/system/equation.hpp"
#include "language/text/counts.hpp"
#include "model/coefficients.hpp"

namespace carlcert {
namespace {

void add_inequalities(const Syntax& tree, const Text& text, Scope& scope,
                      std::vector<Inequality>& set) {
  using enum Syntax::Link;
  if (tree.kind == Syntax::Kind::conjunction) {
    for (const Syntax& part : tree.operands) add_inequalities(part, text, scope, set);
    return;
  }
  if (tree.kind != Syntax::Kind::comparison) {
    refuse_expression(text, "`unsafe` needs inequalities joined by `&`, such as `y >= 2.75`");
  }
  for (std::size_t i = 1; i < tree.operands.size(); ++i) {
    const Syntax::Link link = tree.operands[i].link;
    if (link == unequal) refuse_expression(text, "`!=` cannot stand in `unsafe`");
    const Polynomial left = scope.polynomial(tree.operands[i - 1], text);
    const Polynomial excess = left - scope.polynomial(tree.operands[i], text);
    if (satisfies(1, link) || link == equal) set.push_back({excess, link == greater});
    if (satisfies(-1, link) || link == equal) set.push_back({-excess, link == less});
    check_count(set.size(), limits::model_names, "inequalities", text.where);
  }
}

/// Adds the terms that shifting `p` expands into to `terms`, and refuses sizes past the limits.
void check_shift_size(const Polynomial& p, const std::vector<Polynomial>& point,
                      const Location& where, double& terms) {
  for (const auto& [monomial, coefficient] : p.terms()) {
    double count = 1;
    long bits = coefficient.bits();
    for (const auto [variable, exponent] : powers(monomial)) {
      if (variable >= first_atom) break;
      count *= binomial(exponent + std::ssize(point[variable].terms()), exponent).approximate();
      for (const auto& term : point[variable].terms()) bits += exponent * term.second.bits();
    }
    terms += count;
    if (terms > limits::terms || bits > limits::number_bits) {
      throw InputError(where, fmt::format("expanding at `about` passes the limit of {} terms or of "
                                          "{} bits in a number",
                                          limits::terms, limits::number_bits));
    }
  }
}

}  // namespace

void check_one_each(std::size_t count, const Scope& scope, std::string_view key,
                    const Location& where, std::string_view hint) {
  const std::size_t variables = scope.variables().size();
  if (count == variables) return;
  throw InputError(where, fmt::format("`{}` has {} for {} variable{}{}", key,
                                      count == 1 ? "1 entry" : fmt::format("{} entries", count),
                                      variables, variables == 1 ? "" : "s", hint));
}

Field read_equations(const std::vector<Text>& equations, Scope& scope) {
  std::vector<Family> families;
  std::size_t count = 0;
  for (const Text& text : equations) {
    families.emplace_back(text, scope).for_each(limits::variables, "equations", [&] { ++count; });
  }
  check_one_each(count, scope, "equations", equations.front().where);
  Field field(count);
  std::vector<bool> given(count);
  std::size_t position = 0;
  std::size_t terms = 0;
  for (const Family& family : families) {
    const Equation equation = split_equation(family.body());
    const Location& where = equation.right.where;
    std::optional<MemberName> name;
    if (equation.variable) name.emplace(*equation.variable, family, scope);
    const Syntax right = scope.parse(equation.right, family.counters());
    family.for_each(limits::variables, "equations", [&] {
      const std::size_t index = name ? scope.variable((*name)(), where) : position;
      ++position;
      if (given[index])
        throw InputError(where, "a second equation for " + cite(scope.variables()[index]));
      given[index] = true;
      field[index] = scope.polynomial(right, equation.right);
      terms += field[index].terms().size();
      check_count(terms, limits::terms, "expanded terms", where);
    });
  }
  return field;
}

std::vector<Inequality> read_unsafe(const Text& text, Scope& scope) {
  std::vector<Inequality> set;
  const Family family(text, scope);
  const Syntax tree = scope.parse(family.body(), family.counters());
  family.for_each(limits::model_names, "inequalities",
                  [&] { add_inequalities(tree, text, scope, set); });
  if (set.empty()) refuse_expression(text, "`unsafe` has no inequality");
  return set;
}

std::vector<Polynomial> read_vector(
    const std::vector<Text>& texts, std::string_view key, Scope& scope,
    const std::function<void(const Polynomial&, const Text&)>& check) {
  std::vector<Polynomial> values;
  const std::string what = fmt::format("`{}`", key);
  for (const Text& text : texts) {
    const Family family(text, scope);
    const Syntax tree = scope.parse_scalar(family.body(), family.counters());
    family.for_each(limits::variables, "variables", [&] {
      check_variable_count(values.size() + 1, text.where);
      values.push_back(scope.scalar(tree, text, what, Nature::constant));
      if (check) check(values.back(), text);
    });
  }
  if (!texts.empty()) check_one_each(values.size(), scope, key, texts.front().where);
  return values;
}

void move_origin(Draft& draft, const std::vector<Polynomial>& point, Scope& scope) {
  Algebra& algebra = scope.algebra();
  std::vector<Polynomial*> moved{&draft.observable};
  for (Polynomial& f : draft.field) moved.push_back(&f);
  for (Inequality& inequality : draft.unsafe) moved.push_back(&inequality.side);
  double terms = 0;
  for (const Polynomial* p : moved) check_shift_size(*p, point, algebra.where(), terms);

  std::vector<Polynomial> shifted(first_atom + algebra.atoms().size());
  for (int i = 0; i < std::ssize(shifted); ++i) {
    if (i < std::ssize(point) || i >= first_atom) shifted[i] = Polynomial::variable(i);
    if (i < std::ssize(point)) shifted[i] += point[i];
  }
  for (Polynomial* p : moved) *p = algebra.simplified(algebra.normalised(substitute(*p, shifted)));
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (const Polynomial rate = state_part(draft.field[i], first_atom, 0, 0); !rate.is_zero()) {
      const bool unsure = algebra.atoms().nature(rate) == Nature::constant && !algebra.sign(rate);
      const std::string text = algebra.text(rate);
      throw InputError(
          algebra.where(),
          unsure ? fmt::format("`about` could not be shown to be an equilibrium: {}' = {} there",
                               scope.variables()[i], cite(text))
                 : fmt::format("`about` is not an equilibrium: {}' = {} there, not 0",
                               scope.variables()[i], text));
    }
    draft.initial[i].lower -= point[i];
    draft.initial[i].upper -= point[i];
  }
  draft.matrices.clear();
}

}  // namespace carlcert
