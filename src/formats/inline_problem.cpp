#include "formats/inline_problem.hpp"

#include "formats/keys.hpp"
#include "formats/matrices/dense.hpp"
#include "formats/overrides.hpp"
#include "language/evaluation/family.hpp"
#include "language/resolve.hpp"
#include "language/strings.hpp"
#include "language/system/equation.hpp"

namespace carlcert {
namespace formats {
namespace {

/// Splits "k = 1", "x(0) = 1" or "x in [0, 1]" into name and value.
std::optional<Parameter> assignment(const Text& text) {
  for (const std::string_view sign : {"=", " in ", "∈"}) {
    const std::size_t at = text.value.find(sign);
    if (at == std::string::npos) continue;
    const std::string_view all = text.value;
    std::string_view name = trim(all.substr(0, at));
    if (name.ends_with("(0)")) name.remove_suffix(3);
    return Parameter{{std::string(name), text.where},
                     {std::string(trim(all.substr(at + sign.size()))), text.where}};
  }
  return std::nullopt;
}

InitialValue initial_item(const Text& item) {
  const std::optional<Parameter> named = is_family(item) ? std::nullopt : assignment(item);
  if (!named) return point_or_interval(item);
  const Text value = parameter_value(point_or_interval(named->value));
  return {{named->name.value + " = " + value.value, item.where}};
}

void add_initial_lists(const std::vector<Text>& lists, const Problem& base, Problem& changes) {
  std::optional<std::size_t> variables;
  std::vector<InitialValue> values;
  for (const Text& list : lists) {
    // [a, b] is an interval where one variable is left for it, and otherwise a list.
    std::vector<Text> items = list_items(list);
    if (inside_brackets(list) && items.size() == 2 && !assignment(items[0])) {
      if (!variables) variables = variables_of(overridden_for(list, base, changes)).size();
      if (lists.size() == *variables) items = {list};
    }
    for (const Text& item : items) values.push_back(initial_item(item));
  }
  changes.initial = std::move(values);
}

void add_parameters(const Text& list, std::vector<Parameter>& parameters) {
  for (const Text& item : split_list(list)) {
    const std::optional<Parameter> parameter = assignment(item);
    if (!parameter) {
      throw InputError(item.where, cite(item.value) + " is not a parameter such as k=1.5");
    }
    parameters.push_back({parameter->name, parameter_value(point_or_interval(parameter->value))});
  }
}

bool is_inline_matrix(const Text& value) {
  return trim(value.value).starts_with('[') || Rational::parse(trim(value.value));
}

}  // namespace

std::size_t named_bytes(const KeyValue& setting, NamedFiles& files) {
  if (setting.key == "theorems") return files.theorems(setting.value).bytes;
  const std::optional<long> degree = matrix_degree(setting.key);
  return degree && !is_inline_matrix(setting.value) ? files.matrix(setting.value, *degree).bytes
                                                    : 0;
}

void read_settings(const std::vector<KeyValue>& settings, const Problem& base, NamedFiles& files,
                   Problem& changes) {
  std::vector<Text> initial;
  for (const auto& [key, value] : settings) {
    if (auto* scalar = scalar_key(changes, key)) {
      if (*scalar) throw InputError(value.where, cite(key) + " is given twice");
      *scalar = value;
    } else if (auto* list = list_key(changes, key)) {
      for (Text& item : list_items(value)) list->push_back(std::move(item));
    } else if (key == "initial") {
      initial.push_back(value);
    } else if (key == "parameters") {
      add_parameters(value, changes.parameters);
    } else if (key == "theorems") {
      files.theorems(value).add_to(changes);
    } else if (const std::optional<long> degree = matrix_degree(key); !degree) {
      refuse_key({key, value.where}, problem_keys());
    } else if (is_inline_matrix(value)) {
      add_matrix(changes, read_inline_matrix(value, *degree));
    } else {
      files.matrix(value, *degree).add_to(changes);
    }
  }
  check_one_size(changes);
  if (!initial.empty()) add_initial_lists(initial, base, changes);
}

}  // namespace formats

Problem with_settings(Problem base, const std::vector<KeyValue>& settings) {
  formats::NamedFiles files;
  Problem changes;
  formats::read_settings(settings, base, files, changes);
  return overridden(std::move(base), changes);
}

}  // namespace carlcert
