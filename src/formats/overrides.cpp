#include "formats/overrides.hpp"

#include <map>
#include <set>

#include "formats/keys.hpp"
#include "formats/remarks.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"

namespace carlcert {
namespace formats {
namespace {

/// Adds the keys of the names in `text`, of their marked parts, and of the u of u[3].
void add_mentioned_names(const Text& text, std::set<std::string>& keys) {
  const std::string plain = plain_notation(text);
  for (std::string_view rest = plain; !rest.empty();) {
    std::string_view run = take_name(rest);
    if (run.empty()) take_code_point(rest);
    keys.insert(name_key(run));
    keys.insert(name_key(run.substr(0, run.find('['))));
    while (!run.empty()) keys.insert(name_key(take_marked_name(run)));
  }
}

std::set<std::string> mentioned_names(const Problem& problem, const Text& formula) {
  std::set<std::string> keys;
  add_mentioned_names(formula, keys);
  for (const Text* text : texts_of(problem)) {
    if (!problem.name || text != &*problem.name) add_mentioned_names(*text, keys);
  }
  return keys;
}

/// Replaces the parameters of the same name, and returns the names of those that are new.
std::vector<Text> merge_parameters(std::vector<Parameter>& base,
                                   const std::vector<Parameter>& changes) {
  const auto name_of = [](const Parameter& p) {
    const std::string name = plain_notation(p.name);
    return contains(name, "[") ? without(name, " ") : name;  // u[n + 1] is u[n+1].
  };
  std::multimap<std::string, std::size_t> by_key;
  std::map<std::string, std::size_t> by_name;
  for (std::size_t i = 0; i < base.size(); ++i) {
    const std::string name = name_of(base[i]);
    by_name.emplace(name, i);
    by_key.emplace(name_key(name), i);
  }
  std::vector<Text> added;
  std::set<std::string> seen;
  for (const Parameter& change : changes) {
    const std::string name = name_of(change);
    if (!seen.insert(name).second) {
      throw InputError(change.name.where, "the parameter " + cite(name) + " is given twice");
    }
    const auto [first, last] = by_key.equal_range(name_key(name));
    if (const auto exact = by_name.find(name); exact != by_name.end()) {
      base[exact->second].value = change.value;
    } else if (first != last && std::next(first) == last) {
      base[first->second].value = change.value;
    } else {
      base.push_back(change);
      added.push_back(change.name);
    }
  }
  return added;
}

/// A misspelt override would otherwise change nothing, in silence.
void refuse_unused_parameters(const Problem& problem, const Text& formula,
                              const std::vector<Text>& added) {
  if (added.empty()) return;
  const std::set<std::string> mentioned = mentioned_names(problem, formula);
  for (const Text& name : added) {
    const std::string plain = plain_notation(name);
    const std::string stem = plain.substr(0, plain.find('['));
    if (mentioned.contains(name_key(plain)) || mentioned.contains(name_key(stem))) continue;
    throw InputError(name.where, "the problem has no parameter " + cite(name.value));
  }
}

void merge_matrices_and_theorems(Problem& base, const Problem& changes) {
  if (!changes.equations.empty()) base.matrices.clear();
  for (const GivenMatrix& matrix : changes.matrices) {
    std::erase_if(base.matrices, [&](const GivenMatrix& m) { return m.degree == matrix.degree; });
  }
  for (const GivenMatrix& matrix : changes.matrices) add_matrix(base, matrix);
  std::set<std::string> names;
  for (const Theorem& theorem : changes.theorems) names.insert(theorem.name.value);
  std::erase_if(base.theorems, [&](const Theorem& t) { return names.contains(t.name.value); });
  base.theorems.insert(base.theorems.end(), changes.theorems.begin(), changes.theorems.end());
}

}  // namespace

Problem overridden_for(const Text& formula, Problem base, const Problem& changes) {
  const bool own_field = changes.equations.empty() && has_field(base);
  if (changes.degree || changes.budget || changes.tolerance) {
    base.degree = base.budget = base.tolerance = std::nullopt;
  }
  if (changes.observable) base.norm.reset();
  copy_plain_keys(changes, base);
  merge_matrices_and_theorems(base, changes);
  if (!changes.initial.empty()) base.initial = changes.initial;
  if (!changes.outputs.empty()) base.outputs = changes.outputs;
  if (changes.file_unsafe || changes.file_unsafe_fault) {
    base.file_unsafe = changes.file_unsafe;
    base.file_unsafe_fault = changes.file_unsafe_fault;
  }
  base.remarks.insert(base.remarks.end(), changes.remarks.begin(), changes.remarks.end());
  if (base.where.file.empty()) base.where = changes.where;
  if (!changes.parameters.empty()) {
    const std::vector<Text> added = merge_parameters(base.parameters, changes.parameters);
    if (own_field) refuse_unused_parameters(base, formula, added);
  }
  return base;
}

void check_misplaced_keys(const std::vector<Parameter>& parameters, const Text& formula,
                          Problem& problem) {
  std::optional<std::set<std::string>> mentioned;
  for (const auto& [name, value] : parameters) {
    if (!is_problem_key(name.value)) continue;
    if (!mentioned) mentioned = mentioned_names(problem, formula);
    if (mentioned->contains(name.value)) continue;
    // These are also the names of ordinary constants, which a file may define and never use.
    const bool ordinary =
        name.value == "norm" || name.value == "unsafe" || matrix_degree(name.value);
    // Claims of 0.1.0 open with any such key.
    if (formula.value.empty() && (!ordinary || value.value.starts_with('[')))
      refuse_misplaced(name);
    remark(problem.remarks, name.where,
           cite(name.value) + " is below the line [parameters], so it is a parameter, and unused");
  }
}

void refuse_misplaced(const Text& key) {
  throw InputError(
      key.where, cite(key.value) + " is among the parameters; move it above the line [parameters]");
}

}  // namespace formats

Problem overridden(Problem base, const Problem& changes) {
  return formats::overridden_for({}, std::move(base), changes);
}

}  // namespace carlcert
