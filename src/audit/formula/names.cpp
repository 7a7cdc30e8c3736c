#include "audit/formula/names.hpp"

#include <fmt/core.h>

#include <charconv>

#include "audit/quantity.hpp"
#include "carlcert/limits.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/syntax.hpp"

namespace carlcert::formula {
namespace {

/// The position of the name that is spelled so, or else of one that this is another spelling of.
template <class Item, class NameOf>
std::optional<std::size_t> find_spelling(const std::vector<Item>& items, std::string_view name,
                                         NameOf name_of) {
  const std::string key = name_key(name);
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::string& spelling = std::invoke(name_of, items[i]);
    if (spelling == name) return i;
    if (!found && name_key(spelling) == key) found = i;
  }
  return found;
}

std::optional<MatrixName> matrix_name(std::string_view name) {
  const std::string key = name_key(name);
  if (key == "x0") return MatrixName{};
  long degree = 0;
  if (key.size() < 2 || key[0] != 'F' || !is_digit(key[1])) return std::nullopt;
  const auto read = std::from_chars(key.data() + 1, key.data() + key.size(), degree);
  if (read.ec != std::errc() || read.ptr != key.data() + key.size()) return std::nullopt;
  return MatrixName{degree};
}

Value final_time(Context& context) {
  const Time& time = context.question.time();
  if (time.infinite) throw Undecided("a formula needs a finite T");
  return context.constant(time.end);
}

Enclosure proved_part(const Quantity& quantity, const Evaluation& evaluation) {
  if (evaluation.status == Status::invalid || evaluation.status == Status::inapplicable) {
    throw Undefined(fmt::format("{}, which does not apply: {}", quantity.name, evaluation.reason));
  }
  const std::optional<Enclosure> value = quantity.part_of(evaluation);
  if (!value || evaluation.status != Status::proved || evaluation.searched) {
    throw Undecided(fmt::format("{} has no definite value: {}", quantity.name, evaluation.reason));
  }
  return *value;
}

/// A majorant is taken unscaled, since a scaling comes from a search.
Enclosure quantity_value(const Quantity& quantity, const Context& context) {
  const System& system = context.system;
  const Question& question = context.question;
  const Accuracy& accuracy = context.accuracy;
  const Precision precision(accuracy.point + 64);
  quantity.require_known_degree(system);
  using enum Quantity::Kind;
  if (quantity.kind == radius) return system.radius(question.time(), {}, accuracy).supremum();
  if (quantity.kind == horizon) {
    return proved_part(quantity, evaluate_horizon(*quantity.method, system, {}, accuracy, false));
  }
  if (quantity.method == nullptr) return quantity.measure(system, question, accuracy);
  Setting setting = quantity.setting(system, question, accuracy);
  setting.may_rescale = false;
  Hypothesis hypothesis;
  if (quantity.needs_radius(setting)) {
    hypothesis = establish_radius(system, setting.time, question.radius(), false, accuracy);
  }
  return proved_part(quantity, evaluate_bound(*quantity.method, setting, hypothesis));
}

std::optional<Formula> built_in_number(const std::string& name, const Text& text) {
  const std::string key = name_key(name);
  if (key == "pi") return [](Context& context) { return context.constant(Constant::pi()); };
  if (key == "T") return final_time;
  if (key == "dimension") return [](Context& context) { return Value(context.system.variables()); };
  std::optional<Quantity> quantity;
  const std::vector<Quantity>& known = named_quantities();
  if (const auto at = find_spelling(known, key == "D" ? "degree" : name, &Quantity::name)) {
    quantity = known[*at];
  } else if (name.starts_with("A[") || name.starts_with("P[")) {
    quantity = indexed_quantity({name, text.where});
  }
  if (!quantity) return std::nullopt;
  return [quantity = *quantity](Context& context) {
    return context.remembered(quantity.name,
                              [&] { return Value(quantity_value(quantity, context)); });
  };
}

Formula parameter_number(const NamedValue& parameter, const Text& text) {
  if (parameter.constant) {
    return [x = *parameter.constant](Context& context) { return context.constant(x); };
  }
  if (!parameter.varying) {
    refuse_expression(text, fmt::format("{} varies, and the equations do not use it as a factor",
                                        cite(parameter.name)));
  }
  return [p = *parameter.varying](Context& context) { return context.value_of(p); };
}

[[noreturn]] void refuse_two_meanings(const std::string& name, const Text& text) {
  refuse_expression(text,
                    fmt::format("{} has two meanings, as a quantity and as a parameter of the "
                                "problem; rename the parameter",
                                cite(name)));
}

[[noreturn]] void refuse_unknown_name(const std::string& name, const Text& text,
                                      const Names& names) {
  if (find_spelling(names.instance.variables, name, std::identity())) {
    refuse_expression(text, fmt::format("{} is a state, which has no one value; x0 is the "
                                        "initial state, as in norm2(x0)",
                                        cite(name)));
  }
  std::vector<std::string_view> known(names.own.begin(), names.own.end());
  for (const Quantity& quantity : named_quantities()) known.push_back(quantity.name);
  for (const NamedValue& parameter : names.instance.parameters) known.push_back(parameter.name);
  known.insert(known.end(), {"T", "D", "x0", "F0", "F1", "F2", "dimension"});
  std::string hint = name == "t" ? "; the final time is `T`" : suggestion(name, known);
  if (name.starts_with("theorem.") && names.own.empty())
    hint = "; `theorems` names no file of them";
  if (name == text.value) {
    throw InputError(text.where, fmt::format("unknown quantity {}{}", cite(name), hint));
  }
  refuse_expression(text, fmt::format("unknown name {}{}", cite(name), hint));
}

}  // namespace

bool Names::is_declared(std::string_view name) const {
  return find_spelling(own, name, std::identity()) ||
         (!in_theorem && find_spelling(instance.parameters, name, &NamedValue::name));
}

Formula Names::number(const std::string& name, const Text& text) const {
  if (const auto at = find_spelling(own, name, std::identity())) return use(*at);
  if (matrix(name, text)) {
    refuse_expression(text, fmt::format("{0} is not a number; measure it, as in norm2({0})", name));
  }
  const auto parameter = find_spelling(instance.parameters, name, &NamedValue::name);
  if (std::optional<Formula> built_in = built_in_number(name, text)) {
    if (parameter && !in_theorem) refuse_two_meanings(name, text);
    return *built_in;
  }
  if (!parameter) refuse_unknown_name(name, text, *this);
  return parameter_number(instance.parameters[*parameter], text);
}

std::optional<MatrixName> Names::matrix(const std::string& name, const Text& text) const {
  const std::optional<MatrixName> found = matrix_name(name);
  if (!found || find_spelling(own, name, std::identity())) return std::nullopt;
  if (is_declared(name)) refuse_two_meanings(name, text);
  return found;
}

}  // namespace carlcert::formula
