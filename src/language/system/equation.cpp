#include "language/system/equation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/evaluation/family.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert {
namespace {

/// The name in a derivative, given without spaces or braces; empty when it is not one.
std::string_view differentiated_name(std::string_view left) {
  const auto take_back = [&](std::string_view suffix) {
    if (!left.ends_with(suffix)) return false;
    left.remove_suffix(suffix.size());
    return true;
  };
  take_back("&");  // LaTeX's alignment mark.
  take_back("(t)");
  const bool derivative = take_back("^'") || take_back("'") || take_back("\u0307") ||
                          take(left, "\\dot") || take(left, "d/dt") || take(left, "\\fracddt") ||
                          (take(left, "\\fracd") && take_back("dt")) ||
                          (take(left, "d") && take_back("/dt"));
  take_back("(t)");
  const std::string_view name = take_indexed_name(left);
  return derivative && left.empty() ? name : "";
}

}  // namespace

Equation split_equation(const Text& text) {
  const std::size_t sign = text.value.find('=');
  // An = after `for` belongs to the condition of a sum.
  if (sign == std::string::npos || text.value.find(" for ") < sign) return {std::nullopt, text};
  const Text left(text.value.substr(0, sign), text.where);
  const std::string plain = without(plain_notation(left), "{}");
  std::string compact = without(plain, " \t\n");
  if (const std::size_t prime = std::min(compact.find("'["), compact.find("'_"));
      prime != std::string::npos) {
    compact.erase(prime, 1).push_back('\'');
  }
  const std::string_view name = differentiated_name(compact);
  // The m v of m v' is a product, and not a name.
  if (name.empty() || !contains(without(plain, "'"), name.substr(0, name.find('[')))) {
    throw InputError(text.where, cite(trim(left.value)) +
                                     " is not a first derivative such as x' or dx/dt; move any "
                                     "factor to the right, and write a "
                                     "higher-order equation as a system");
  }
  std::string_view right = std::string_view(text.value).substr(sign + 1);
  take(right, "=");
  return {Text(std::string(name), text.where), Text(std::string(trim(right)), text.where)};
}

std::vector<Text> declared_variables(const Problem& problem) {
  if (!problem.variables.empty()) return problem.variables;
  std::vector<Text> variables;
  if (problem.equations.empty() && !problem.matrices.empty()) {
    // F1 is square, so its size is the least likely to be a slip.
    const auto square = std::ranges::find(problem.matrices, 1, &GivenMatrix::degree);
    const GivenMatrix& matrix =
        square != problem.matrices.end() ? *square : problem.matrices.front();
    check_variable_count(std::max(matrix.rows, 0L), matrix.where);
    for (long i = 1; i <= matrix.rows; ++i)
      variables.emplace_back(fmt::format("x{}", i), matrix.where);
  }
  for (const Text& text : problem.equations) {
    const auto [body, clauses] = split_family(text);
    std::optional<Text> variable = split_equation(body).variable;
    if (!variable) {
      throw InputError(text.where,
                       "`variables` is missing; give it, or write each equation as "
                       "x' = …");
    }
    if (clauses) variable->value.append(" ").append(*clauses);
    variables.push_back(std::move(*variable));
  }
  return variables;
}

std::vector<Text> variables_of(const Problem& problem) {
  std::vector<Text> variables = declared_variables(problem);
  if (std::ranges::all_of(variables, is_one_name)) return variables;
  const Location where = variables.front().where;
  const Scope scope(variables, problem.parameters, problem.outputs);
  variables.clear();
  for (const std::string& name : scope.variables()) variables.emplace_back(name, where);
  return variables;
}

}  // namespace carlcert
