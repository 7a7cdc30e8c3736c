#include "formats/clocks.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "formats/lists.hpp"
#include "formats/remarks.hpp"
#include "formats/tokens.hpp"
#include "language/notation.hpp"
#include "language/text/counts.hpp"
#include "numeric/rational.hpp"

namespace carlcert::formats {
namespace {

using NameSet = std::set<std::string, std::less<>>;
using Replacements = std::map<std::string, std::string, std::less<>>;

/// Adds the names that stand where a polynomial has no variable.
void add_enclosed_names(const Text& expression, NameSet& names) {
  long depth = 0;  // Of the brackets, from the one that opens an argument or a divisor.
  Token before;
  for (Cursor in(expression.value, ""); !in.at_end();) {
    const Token token = take_token(in);
    const bool divisor = before.text == "/";
    if (token.text == "(" && (depth > 0 || divisor || is_function_name(before.text))) ++depth;
    if (token.text == ")" && depth > 0) --depth;
    if (token.kind == Token::Kind::name && (depth > 0 || divisor)) names.emplace(token.text);
    before = token;
  }
}

/// Whether it is made of numbers and of the names in `constants`.
bool is_steady(const Text& rate, const NameSet& constants) {
  for (Cursor in(rate.value, ""); !in.at_end();) {
    const Token token = take_token(in);
    const bool known = constants.contains(token.text) || is_function_name(token.text);
    if (token.kind == Token::Kind::name && !known) return false;
  }
  return true;
}

bool same_number(const Text& a, const Text& b) {
  const std::optional<Rational> value = Rational::parse(a.value);
  return a.value == b.value || (value && value == Rational::parse(b.value));
}

std::string line_in_time(const Text& start, const Text& rate) {
  if (same_number(rate, "0")) return fmt::format("({})", start.value);
  std::string line = same_number(rate, "1") ? "t" : fmt::format("({})*t", rate.value);
  if (!same_number(start, "0")) line = fmt::format("{} + {}", start.value, line);
  return line == "t" ? line : fmt::format("({})", line);
}

void substitute(Problem& problem, const Replacements& replacements) {
  std::size_t bytes = 0;
  const auto rewrite = [&](Text& text) {
    text = with_names(text, [&](std::string_view name) {
      const auto found = replacements.find(name);
      if (found == replacements.end()) return std::string(name);
      check_count(bytes += found->second.size(), limits::file_bytes, "bytes in the model",
                  text.where);
      return found->second;
    });
  };
  for (Text& text : problem.variables) rewrite(text);
  for (Text& text : problem.equations) rewrite(text);
  for (auto& [lower, upper] : problem.initial) {
    rewrite(lower);
    if (upper) rewrite(*upper);
  }
  for (auto* list : {&problem.parameters, &problem.outputs}) {
    for (auto& [name, value] : *list) {
      rewrite(name);
      rewrite(value);
    }
  }
  if (problem.time) rewrite(*problem.time);
  if (problem.file_unsafe) rewrite(*problem.file_unsafe);
}

/// A declared t would win over the time, so it gets another name, unless it is one of `clocks`.
void free_the_name_t(Problem& problem, const NameSet& clocks) {
  std::map<std::string, Location> declared;
  for (const Text& name : problem.variables) declared.emplace(name.value, name.where);
  for (const auto* list : {&problem.parameters, &problem.outputs}) {
    for (const Parameter& each : *list) declared.emplace(each.name.value, each.name.where);
  }
  Replacements renamed;
  for (const auto& [name, where] : declared) {
    if (name_key(name) != "t" || clocks.contains(name)) continue;
    std::string other = name + "_model";
    while (declared.contains(other)) other += 'x';
    remark(problem.remarks, where, cite(name) + " is not the time, so it is called " + cite(other));
    renamed.emplace(name, std::move(other));
  }
  if (!renamed.empty()) substitute(problem, renamed);
}

NameSet clocks_of(const Problem& problem, std::string_view time) {
  NameSet enclosed{std::string(time)};
  for (const Text& equation : problem.equations) add_enclosed_names(equation, enclosed);
  for (const Parameter& output : problem.outputs) add_enclosed_names(output.value, enclosed);
  NameSet constants;
  for (const Parameter& parameter : problem.parameters) constants.insert(parameter.name.value);
  NameSet clocks;
  for (std::size_t i = 0; i < problem.variables.size(); ++i) {
    const auto& [lower, upper] = problem.initial[i];
    const Text& rate = problem.equations[i];
    if (!enclosed.contains(problem.variables[i].value) || !is_steady(rate, constants)) continue;
    if (same_number(lower, upper.value_or(lower)) || same_number(rate, "0")) {
      clocks.insert(problem.variables[i].value);
    }
  }
  return clocks;
}

}  // namespace

void replace_clocks(Problem& problem, std::string_view time) {
  const NameSet clocks = clocks_of(problem, time);
  if (clocks.empty()) return;
  free_the_name_t(problem, clocks);
  Replacements lines;
  for (long i = std::ssize(problem.variables); i-- > 0;) {
    const Text name = problem.variables[i];
    if (!clocks.contains(name.value)) continue;
    const InitialValue& start = problem.initial[i];
    std::string meaning = "an uncertain parameter";
    if (same_number(start.lower, start.upper.value_or(start.lower))) {
      meaning = cite(lines[name.value] = line_in_time(start.lower, problem.equations[i]));
      meaning += ", where t is the time";
    } else {
      problem.parameters.push_back({name, parameter_value(start)});
    }
    if (name.value != time) {
      remark(problem.remarks, name.where,
             cite(name.value) +
                 " stands in a function or a divisor, so it is not lifted: it is read as " +
                 meaning);
    }
    problem.variables.erase(problem.variables.begin() + i);
    problem.equations.erase(problem.equations.begin() + i);
    problem.initial.erase(problem.initial.begin() + i);
  }
  free_the_name_t(problem, {});  // A clock of that name may have become a parameter.
  substitute(problem, lines);
}

}  // namespace carlcert::formats
