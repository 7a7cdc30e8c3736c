#include "language/resolve.hpp"

#include <fmt/core.h>

#include <mutex>

#include "language/figure.hpp"
#include "language/strings.hpp"
#include "language/system/draft.hpp"
#include "language/system/equation.hpp"
#include "language/system/translation.hpp"
#include "language/text/counts.hpp"
#include "model/coefficients.hpp"

namespace carlcert {
namespace {

[[noreturn]] void refuse_value(const Text& text, std::string_view key, std::string_view need) {
  throw InputError(text.where, fmt::format("`{}` must be {}, not {}", key, need, cite(text.value)));
}

Rational read_key(const Text& text, std::string_view key, Scope& scope) {
  if (is_infinite_figure(text)) refuse_value(text, key, "finite");
  return scope.constant(text, fmt::format("`{}`", key));
}

Rational read_nonnegative(const Text& text, std::string_view key, Scope& scope) {
  Rational value = read_key(text, key, scope);
  if (value.sign() < 0) refuse_value(text, key, "at least 0");
  return value;
}

Rational read_positive(const Text& text, std::string_view key, Scope& scope) {
  Rational value = read_key(text, key, scope);
  if (value.sign() <= 0) refuse_value(text, key, "positive");
  return value;
}

Rational read_whole(const Text& text, std::string_view key, Scope& scope) {
  Rational value = read_key(text, key, scope);
  if (!value.is_integer() || value < 1) refuse_value(text, key, "a whole number, at least 1");
  return value;
}

long read_degree(const Text& text, std::string_view key, Scope& scope) {
  const Rational value = read_whole(text, key, scope);
  if (value > limits::degree) {
    refuse_value(text, key, fmt::format("within the limit of {}", limits::degree));
  }
  return value.to_long().value_or(0);
}

Time read_time(const Text& text, Scope& scope) {
  if (is_infinite_figure(text)) return {0, true};
  const Algebra::Site site(scope.algebra(), text);
  const Polynomial end = scope.scalar(text, "`time`", Nature::constant);
  if (scope.algebra().known_sign(end) < 0) refuse_value(text, "time", "at least 0");
  return {scope.algebra().value(end)};
}

void read_question(const Problem& problem, Scope& scope, Instance& instance) {
  check_one_size(problem);
  instance.where = problem.where;
  if (problem.name) instance.name = problem.name->value;
  if (problem.time) instance.time = read_time(*problem.time, scope);
  if (problem.degree) instance.degree = read_degree(*problem.degree, "degree", scope);
  if (problem.order) instance.order = read_degree(*problem.order, "order", scope);
  if (problem.tolerance) instance.tolerance = read_positive(*problem.tolerance, "tolerance", scope);
  if (problem.radius) instance.radius = read_nonnegative(*problem.radius, "radius", scope);
  if (problem.budget) {
    instance.budget = read_whole(*problem.budget, "budget", scope);
    if (*instance.budget < instance.ivp.field.size()) {
      refuse_value(*problem.budget, "budget",
                   fmt::format("at least the number of variables, {}", instance.ivp.field.size()));
    }
  }
}

std::vector<Rational> read_scaling(const std::vector<Text>& texts, Scope& scope) {
  std::vector<Rational> scaling;
  read_vector(texts, "scaling", scope, [&](const Polynomial& value, const Text& text) {
    if (value.degree() > 0) refuse_value(text, "scaling", "rational");
    if (scaling.emplace_back(value.coefficient({})).sign() <= 0)
      refuse_value(text, "scaling", "positive");
  });
  return scaling;
}

Draft read_draft(const Problem& problem, Scope& scope) {
  if (scope.variables().empty()) throw InputError(problem.where, "the problem has no variables");
  Draft draft;
  if (problem.matrices.empty()) {
    draft.field = read_equations(problem.equations, scope);
  } else {
    read_matrices(problem.matrices, scope, draft);
  }
  if (problem.initial.empty()) throw InputError(problem.where, "`initial` is missing");
  draft.initial = read_initial(problem.initial, scope);
  draft.observable =
      problem.observable ? scope.polynomial(*problem.observable) : Polynomial::variable(0);
  if (problem.unsafe) draft.unsafe = read_unsafe(*problem.unsafe, scope);
  return draft;
}

/// An uncertain parameter that is in one initial value and nowhere else makes that an interval.
Side exact_side(const DraftSide& side, Translation& translation, Algebra& algebra) {
  const Text text("initial", side.where);
  const Algebra::Site site(algebra, text);
  if (algebra.atoms().nature(side.lower) == Nature::uncertain) {
    const Algebra::Range range = algebra.range(side.lower);
    translation.claim(range.atom);
    return {algebra.value(range.lower), algebra.value(range.upper)};
  }
  const Constant lower = algebra.value(side.lower);
  return algebra.sign(side.upper - side.lower) == 0 ? Side(lower)
                                                    : Side(lower, algebra.value(side.upper));
}

/// The degree p is reported as exact, so some term of that degree must be shown to be there.
void check_degree_is_known(const Field& field, Algebra& algebra) {
  if (algebra.atoms().empty()) return;
  long top = 0;
  for (const Polynomial& f : field) top = std::max(top, state_degree(f, first_atom));
  std::optional<Polynomial> doubtful;
  for (const Polynomial& f : field) {
    for (const auto& term : by_states(state_part(f, first_atom, top, top), first_atom)) {
      if (algebra.atoms().nature(term.second) != Nature::constant || algebra.sign(term.second))
        return;
      doubtful = term.second;
    }
  }
  if (doubtful && top > 0) algebra.known_sign(*doubtful);
}

void fill_system(Draft draft, Scope& scope, Instance& instance) {
  Algebra& algebra = scope.algebra();
  check_degree_is_known(draft.field, algebra);
  std::vector<Polynomial*> polynomials;
  for (Polynomial& f : draft.field) polynomials.push_back(&f);
  polynomials.push_back(&draft.observable);
  for (Inequality& inequality : draft.unsafe) polynomials.push_back(&inequality.side);
  for (GivenEntry& entry : draft.matrices) polynomials.push_back(&entry.value);
  Translation translation(polynomials, static_cast<int>(draft.field.size()), algebra);
  if (!algebra.atoms().empty()) {
    for (Polynomial* p : polynomials) *p = translation(*p).value_or(Polynomial());
  }
  instance.variables = scope.variables();
  instance.ivp.field = std::move(draft.field);
  instance.ivp.coefficients = translation.coefficients();
  for (const DraftSide& side : draft.initial)
    instance.ivp.initial.push_back(exact_side(side, translation, algebra));
  instance.observable = std::move(draft.observable);
  instance.unsafe = std::move(draft.unsafe);
  instance.matrices = std::move(draft.matrices);
  for (const auto& [name, value] : scope.parameters()) {
    NamedValue& parameter = instance.parameters.emplace_back(NamedValue{name});
    if (algebra.atoms().nature(value) == Nature::constant) {
      parameter.constant = algebra.value(value);
    } else {
      parameter.varying = translation(value);
    }
  }
}

/// Everything but the question.
Instance read_system(const Problem& problem, Scope& scope) {
  Algebra& algebra = scope.algebra();
  Instance instance;
  Draft draft = read_draft(problem, scope);
  instance.scaling = read_scaling(problem.scaling, scope);
  if (problem.norm) instance.norm = read_norm(*problem.norm);
  if (!problem.about.empty()) {
    const Algebra::Site site(algebra, problem.about.front());
    const std::vector<Polynomial> point = read_vector(problem.about, "about", scope);
    move_origin(draft, point, scope);
    for (const Polynomial& x : point) instance.origin.push_back(algebra.value(x));
  }
  const Text whole = problem.matrices.empty() ? Text("equations", problem.equations.front().where)
                                              : Text("matrices", problem.matrices.front().where);
  const Algebra::Site site(algebra, whole);
  fill_system(std::move(draft), scope, instance);
  return instance;
}

Scope scope_of(const Problem& problem) {
  if (problem.equations.empty() && problem.matrices.empty()) {
    throw InputError(problem.where, "`equations` is missing");
  }
  if (!problem.equations.empty() && !problem.matrices.empty()) {
    throw InputError(problem.matrices.front().where, "give `equations` or matrices, not both");
  }
  check_list_sizes(problem);
  return {declared_variables(problem), problem.parameters, problem.outputs};
}

}  // namespace

void check_one_size(const Problem& problem) {
  if (problem.degree && problem.budget) {
    throw InputError(problem.budget->where, "give `degree` or `budget`, not both");
  }
  if (problem.tolerance && (problem.degree || problem.budget)) {
    throw InputError(problem.tolerance->where, fmt::format("give `{}` or `tolerance`, not both",
                                                           problem.degree ? "degree" : "budget"));
  }
}

void check_list_sizes(const Problem& problem) {
  for (const auto* list :
       {&problem.variables, &problem.equations, &problem.about, &problem.scaling}) {
    if (!list->empty()) check_variable_count(list->size(), list->back().where);
  }
}

Norm read_norm(const Text& text) {
  const std::string_view name = trim(text.value);
  if (is_infinite_figure(text)) return Norm::maximum;
  if (name != "1" && name != "2") refuse_value(text, "norm", "1, 2 or inf");
  return name == "1" ? Norm::sum : Norm::euclidean;
}

Instance resolve(const Problem& problem) {
  Scope scope = scope_of(problem);
  Instance instance = read_system(problem, scope);
  read_question(problem, scope, instance);
  return instance;
}

std::string system_text(const Problem& problem) {
  std::string key;
  const auto add = [&](char tag, const Text& text) {
    key += fmt::format("{}{}:{}", tag, text.value.size(), text.value);
  };
  for (const Text& text : problem.variables) add('v', text);
  for (const Text& text : problem.equations) add('e', text);
  for (const Text& text : problem.about) add('a', text);
  for (const Text& text : problem.scaling) add('s', text);
  for (const auto& [lower, upper] : problem.initial) {
    add('i', lower);
    if (upper) add('j', *upper);
  }
  for (const auto* list : {&problem.parameters, &problem.outputs}) {
    for (const auto& [name, value] : *list) {
      add(list == &problem.outputs ? 'o' : 'p', name);
      add('=', value);
    }
  }
  for (const GivenMatrix& matrix : problem.matrices) {
    key += fmt::format("F{},{},{}", matrix.degree, matrix.rows, matrix.columns);
    for (const auto& [row, column, value] : matrix.entries) {
      key += fmt::format("@{},{}", row, column);
      add('=', value);
    }
  }
  if (problem.observable) add('g', *problem.observable);
  if (problem.norm) add('n', *problem.norm);
  if (problem.unsafe) add('u', *problem.unsafe);
  return key;
}

struct Resolver::State {
  Scope scope;
  Instance system{};  ///< Without a question.
  std::mutex mutex{};
};

Resolver::Resolver(const Problem& problem) : state_(new State{scope_of(problem)}) {
  state_->system = read_system(problem, state_->scope);
  instance_ = asking(problem);
}

Instance Resolver::asking(const Problem& problem) const {
  const std::lock_guard lock(state_->mutex);
  state_->scope.expander() = Expander();
  Instance instance = state_->system;
  read_question(problem, state_->scope, instance);
  return instance;
}

}  // namespace carlcert
