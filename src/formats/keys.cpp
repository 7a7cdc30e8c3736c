#include "formats/keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

template <class Value>
struct ProblemKey {
  std::string_view name;
  Value Problem::*member;
};

constexpr std::array<ProblemKey<std::optional<Text>>, 10> scalar_keys{{
    {"name", &Problem::name},
    {"observable", &Problem::observable},
    {"time", &Problem::time},
    {"degree", &Problem::degree},
    {"budget", &Problem::budget},
    {"tolerance", &Problem::tolerance},
    {"order", &Problem::order},
    {"radius", &Problem::radius},
    {"norm", &Problem::norm},
    {"unsafe", &Problem::unsafe},
}};

constexpr std::array<ProblemKey<std::vector<Text>>, 4> list_keys{{
    {"variables", &Problem::variables},
    {"equations", &Problem::equations},
    {"about", &Problem::about},
    {"scaling", &Problem::scaling},
}};

}  // namespace

std::vector<std::string_view> problem_keys() {
  std::vector<std::string_view> names{"initial", "parameters"};
  for (const auto& key : scalar_keys) names.push_back(key.name);
  for (const auto& key : list_keys) names.push_back(key.name);
  names.insert(names.end(), {"F0", "F1", "F2", "theorems"});
  return names;
}

std::optional<long> matrix_degree(std::string_view key) {
  if (!take(key, "F") || key.empty() || key.size() > 6) return std::nullopt;
  if (!std::all_of(key.begin(), key.end(), is_digit)) return std::nullopt;
  return std::stol(std::string(key));
}

void add_matrix(Problem& problem, GivenMatrix matrix) {
  check_count(matrix.degree, limits::polynomial_degree, "factors in a matrix's monomials",
              matrix.where);
  const auto place =
      std::ranges::lower_bound(problem.matrices, matrix.degree, {}, &GivenMatrix::degree);
  if (place != problem.matrices.end() && place->degree == matrix.degree) {
    throw InputError(matrix.where, fmt::format("`F{}` is given twice", matrix.degree));
  }
  problem.matrices.insert(place, std::move(matrix));
}

void add_theorem(std::vector<Theorem>& theorems, Theorem theorem) {
  const auto same = [&](const Theorem& other) { return other.name.value == theorem.name.value; };
  if (std::any_of(theorems.begin(), theorems.end(), same)) {
    throw InputError(theorem.name.where, "a second theorem " + cite(theorem.name.value));
  }
  theorems.push_back(std::move(theorem));
}

bool has_field(const Problem& problem) {
  return !problem.equations.empty() || !problem.matrices.empty();
}

std::optional<Text>* scalar_key(Problem& problem, std::string_view key) {
  for (const auto& [name, member] : scalar_keys) {
    if (name == key) return &(problem.*member);
  }
  return nullptr;
}

std::vector<Text>* list_key(Problem& problem, std::string_view key) {
  for (const auto& [name, member] : list_keys) {
    if (name == key) return &(problem.*member);
  }
  return nullptr;
}

void copy_plain_keys(const Problem& from, Problem& to) {
  for (const auto& key : scalar_keys) {
    if (from.*key.member) to.*key.member = from.*key.member;
  }
  for (const auto& key : list_keys) {
    if (!(from.*key.member).empty()) to.*key.member = from.*key.member;
  }
}

void refuse_key(const Text& key, const std::vector<std::string_view>& known) {
  std::string hint = suggestion(key.value, known);
  if (hint.empty()) {
    for (const std::string_view name : known) {
      hint.append(hint.empty() ? "; the keys are " : ", ").append(name);
    }
  }
  throw InputError(key.where, "unknown key " + cite(key.value) + hint);
}

bool is_problem_key(std::string_view name) {
  static const std::vector<std::string_view> keys = problem_keys();
  return matrix_degree(name) || std::find(keys.begin(), keys.end(), name) != keys.end();
}

bool is_label_key(std::string_view key) {
  return key == "name" || key == "id" || key == "title" || key == "source" || key == "problem" ||
         key == "theorems";
}

std::vector<const Text*> texts_of(const Problem& problem) {
  std::vector<const Text*> texts;
  for (const auto& key : scalar_keys) {
    if (const auto& text = problem.*key.member) texts.push_back(&*text);
  }
  for (const auto& key : list_keys) {
    for (const Text& text : problem.*key.member) texts.push_back(&text);
  }
  for (const auto& [lower, upper] : problem.initial) {
    texts.push_back(&lower);
    if (upper) texts.push_back(&*upper);
  }
  for (const Parameter& parameter : problem.parameters) texts.push_back(&parameter.value);
  for (const Parameter& output : problem.outputs) texts.push_back(&output.value);
  for (const GivenMatrix& matrix : problem.matrices) {
    for (const GivenMatrix::Entry& entry : matrix.entries) texts.push_back(&entry.value);
  }
  for (const Theorem& theorem : problem.theorems) {
    for (const Parameter& let : theorem.let) texts.push_back(&let.value);
    for (const Text& assumption : theorem.assume) texts.push_back(&assumption);
    texts.push_back(&theorem.bound);
  }
  return texts;
}

std::size_t bytes_of(const Problem& problem) {
  std::size_t bytes = 0;
  const auto count = [&](const Text& text) {
    bytes += 2 * sizeof(Text) + text.value.size() + text.where.file.size();
  };
  for (const Text* text : texts_of(problem)) count(*text);
  for (const Parameter& parameter : problem.parameters) count(parameter.name);
  for (const Theorem& theorem : problem.theorems) {
    for (const Parameter& let : theorem.let) count(let.name);
    count(theorem.name);
    count(theorem.source.value_or(""));
  }
  for (const std::string& remark : problem.remarks) bytes += remark.size();
  return bytes + problem.file_unsafe.value_or("").value.size();
}

std::set<std::string> files_of(const Problem& problem) {
  std::set<std::string> files{problem.where.file};
  for (const Text* text : texts_of(problem)) files.insert(text->where.file);
  for (const GivenMatrix& matrix : problem.matrices) files.insert(matrix.where.file);
  return files;
}

}  // namespace carlcert::formats
