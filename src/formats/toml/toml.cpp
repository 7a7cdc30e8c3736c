#include "formats/toml/toml.hpp"

#include <algorithm>

#include "formats/keys.hpp"
#include "formats/matrices/dense.hpp"
#include "formats/overrides.hpp"
#include "formats/toml/theorems.hpp"
#include "language/resolve.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

InitialValue toml_interval(const TomlDocument& document, const toml::node& node,
                           std::string_view key) {
  const toml::array* ends = node.as_array();
  if (ends == nullptr) return {document.scalar(node, key)};
  if (ends->size() != 2) document.fail(node, "an interval in " + cite(key) + " is [lower, upper]");
  return {document.scalar((*ends)[0], key), document.scalar((*ends)[1], key)};
}

std::vector<Parameter> toml_parameters(const TomlDocument& document, const toml::node& node) {
  const toml::table* table = node.as_table();
  if (table == nullptr) document.fail(node, "`parameters` must be a table, such as { k = 1 }");
  std::vector<Parameter> result;
  for (const auto& [key, value] : *table) {
    const toml::array* array = value.as_array();
    if (array != nullptr && is_problem_key(key) &&
        (array->size() != 2 || array->front().is_array())) {
      refuse_misplaced(document.name_of(key));
    }
    result.push_back({document.name_of(key), parameter_value(toml_interval(document, value, key))});
  }
  return result;
}

GivenMatrix toml_matrix(const TomlDocument& document, const toml::array& array,
                        std::string_view key, long degree) {
  DenseMatrix matrix(document.where(array), degree);
  const auto add_row = [&](const toml::node& node) {
    const toml::array* row = node.as_array();
    if (row == nullptr) document.fail(node, "each row of " + cite(key) + " is a list in brackets");
    std::vector<Text> entries;
    for (const toml::node& entry : *row) entries.push_back(document.scalar(entry, key));
    matrix.add_row(std::move(entries), document.where(node));
  };
  if (array.empty() || array.front().is_array()) {
    std::for_each(array.begin(), array.end(), add_row);
  } else {
    add_row(array);
  }
  return matrix.finish();
}

/// False for a key that no problem has. What may name a file is left in `settings`.
bool read_problem_key(const TomlDocument& document, std::string_view key, const toml::node& node,
                      Problem& problem, std::vector<KeyValue>& settings) {
  const std::optional<long> degree = matrix_degree(key);
  if (auto* value = scalar_key(problem, key)) {
    *value = document.scalar(node, key);
  } else if (auto* list = list_key(problem, key)) {
    *list = document.scalars(node, key);
  } else if (key == "initial") {
    for (const toml::node* item : document.elements(node, key)) {
      problem.initial.push_back(toml_interval(document, *item, key));
    }
  } else if (key == "parameters") {
    problem.parameters = toml_parameters(document, node);
  } else if (degree && node.is_array()) {
    add_matrix(problem, toml_matrix(document, *node.as_array(), key, *degree));
  } else if (degree || key == "theorems") {
    for (Text& name : document.scalars(node, key)) {
      settings.push_back({std::string(key), std::move(name)});
    }
  } else if (key == "theorem") {
    add_theorem_tables(document, node, problem.theorems);
  } else {
    return false;
  }
  return true;
}

ClaimEntry toml_claim(const TomlDocument& document, const toml::node& node) {
  const toml::table* table = node.as_table();
  if (table == nullptr) document.fail(node, "each claim is a table that starts with [[claim]]");
  ClaimEntry entry{document.where(node)};
  for (const auto& [key, value] : *table) {
    if (auto* own = claim_key(entry, key)) {
      *own = document.scalar(value, key);
    } else if (!read_problem_key(document, key, value, entry.changes, entry.settings)) {
      refuse_key(document.name_of(key), claim_keys());
    }
  }
  check_one_size(entry.changes);
  return entry;
}

void add_toml_claims(const TomlDocument& document, ClaimEntries& claims) {
  for (const char* key : {"equations", "F1"}) {
    if (const toml::node* node = document.root().get(key)) {
      document.fail(*node,
                    "this file holds a problem, not claims; each claim starts with [[claim]]");
    }
  }
  for (const auto& [key, node] : document.root()) {
    if (key == "title") {
      claims.title = document.scalar(node, key).value;
    } else if (key == "theorem" || key == "theorems") {
      read_problem_key(document, key, node, claims.shared, claims.shared_settings);
    } else if (key != "claim") {
      refuse_key(document.name_of(key), {"title", "theorems", "theorem", "claim"});
    } else if (const toml::array* tables = node.as_array()) {
      check_count(claims.entries.size() + tables->size(), limits::claims, "claims",
                  document.where(node));
      for (const toml::node& table : *tables) claims.entries.push_back(toml_claim(document, table));
    } else {
      document.fail(node, "each claim starts with [[claim]], in double brackets");
    }
  }
}

/// The text of a file that should hold `what`, and so no claims.
TomlSection only_section(std::string_view text, const std::string& file, const std::string& what) {
  std::vector<TomlSection> sections = prepare_toml(text, file);
  if (sections.size() == 1) return std::move(sections.front());
  throw InputError({file, sections[1].first_line},
                   "this file holds claims, not " + what + "; `audit` reads it");
}

}  // namespace

Problem read_toml_problem(std::string_view text, const std::string& file, NamedFiles files) {
  Problem problem{{file}};
  const TomlDocument document(only_section(text, file, "a problem"), text, file, problem.remarks);
  if (document.root().size() == 1 && document.root().contains("theorem")) {
    throw InputError({file}, "this file holds theorems, not a problem; give it with --theorem");
  }
  std::vector<KeyValue> settings;
  for (const auto& [key, node] : document.root()) {
    if (read_problem_key(document, key, node, problem, settings)) continue;
    refuse_key(document.name_of(key), problem_keys());
  }
  read_settings(settings, {}, files, problem);
  check_misplaced_keys(problem.parameters, {}, problem);
  return problem;
}

ClaimEntries read_toml_claims(std::string_view text, const std::string& file) {
  const std::vector<TomlSection> sections = prepare_toml(text, file);
  ClaimEntries claims;
  claims.entries.reserve(sections.size());
  for (const TomlSection& section : sections) {
    add_toml_claims(TomlDocument(section, text, file, claims.shared.remarks), claims);
  }
  return claims;
}

std::vector<Theorem> read_toml_theorems(std::string_view text, const std::string& file,
                                        Remarks& remarks) {
  const TomlDocument document(only_section(text, file, "theorems"), text, file, remarks);
  std::vector<Theorem> theorems;
  if (const toml::node* tables = document.root().get("theorem")) {
    add_theorem_tables(document, *tables, theorems);
  }
  if (theorems.empty()) {
    throw InputError({file}, "the file has no theorems; each starts with [[theorem]]");
  }
  for (const auto& [key, node] : document.root()) {
    if (key != "theorem" && key != "title") refuse_key(document.name_of(key), {"title", "theorem"});
  }
  return theorems;
}

}  // namespace carlcert::formats
