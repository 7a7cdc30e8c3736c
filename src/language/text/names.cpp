#include "language/text/names.hpp"

#include <algorithm>
#include <array>

#include "language/strings.hpp"

namespace carlcert {
namespace {

/// From α and from Α, in Unicode's order.
constexpr std::array<std::string_view, 25> greek_names{
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

bool is_greek(char32_t c) { return !greek_name(c).empty(); }

bool is_name_letter(char32_t c) {
  if (c < 0x80) return is_letter(static_cast<char>(c)) || c == U'_';
  const bool latin = c >= 0xC0 && c < 0x250 && c != U'×' && c != U'÷';
  const bool greek_or_cyrillic = c >= 0x386 && c < 0x530;
  return latin || greek_or_cyrillic || (c >= 0x3040 && c < 0xD7A4);
}

/// Removes `_{…}` or `[digits]`.
bool take_index(std::string_view& text) {
  std::string_view rest = text;
  const bool braced = take(rest, "_{");
  if (!braced && !take(rest, "[")) return false;
  const auto inside = [&](char c) { return is_digit(c) || (braced && is_letter(c)); };
  if (take_while(rest, inside).empty() || !take(rest, braced ? "}" : "]")) return false;
  text = rest;
  return true;
}

}  // namespace

std::string greek_name(char32_t c) {
  if (c >= U'α' && c <= U'ω') return std::string(greek_names[c - U'α']);
  if (c < U'Α' || c > U'Ω') return "";
  std::string name(greek_names[c - U'Α']);
  name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return name;
}

bool is_function_name(std::string_view name) {
  static constexpr std::array<std::string_view, 21> functions{
      "sin", "cos", "tan", "cot",   "asin", "acos", "atan", "arctan", "sinh", "cosh", "tanh",
      "exp", "log", "ln",  "log10", "sqrt", "abs",  "sign", "min",    "max",  "floor"};
  return std::find(functions.begin(), functions.end(), lower_case(name)) != functions.end();
}

std::string_view take_name(std::string_view& text) {
  const std::string_view start = text;
  while (!text.empty()) {
    const bool first = text.size() == start.size();
    if (!first && take_index(text)) continue;
    std::string_view rest = text;
    if (!is_name_letter(take_code_point(rest)) && (first || !is_digit(text.front()))) break;
    text = rest;
  }
  return start.substr(0, start.size() - text.size());
}

std::string_view take_dotted_name(std::string_view& text) {
  const std::string_view start = text;
  if (take_name(text).empty()) return {};
  for (std::string_view rest = text; take(rest, "."); text = rest) {
    const bool numbered = !take_while(rest, is_digit).empty();
    if (take_name(rest).empty() && !numbered) break;
  }
  return start.substr(0, start.size() - text.size());
}

std::string_view take_indexed_name(std::string_view& text) {
  const std::string_view start = text;
  if (take_dotted_name(text).empty()) return {};
  long depth = 0;
  for (std::size_t i = 0; text.starts_with('[') && i < text.size(); ++i) {
    if (text[i] == '[') ++depth;
    if (text[i] != ']' || --depth > 0) continue;
    text.remove_prefix(i + 1);
    break;
  }
  return start.substr(0, start.size() - text.size());
}

std::string name_key(std::string_view name) {
  std::string marked;
  while (!name.empty()) {
    const char32_t c = take_code_point(name);
    if (is_greek(c)) {
      marked += greek_name(c);
    } else if (std::u32string_view(U"{}[]").find(c) == std::u32string_view::npos) {
      append_code_point(marked, c);
    }
  }
  // The k_ of k_-1 is not k.
  return marked.starts_with('_') || marked.ends_with('_') ? marked : without(marked, "_");
}

bool is_greek_name(std::string_view key) { return std::ranges::count(greek_names, key) > 0; }

bool spells_pi(std::string_view name) { return !contains(name, "_") && name_key(name) == "pi"; }

std::string_view take_marked_name(std::string_view& run) {
  const std::string_view start = run;
  char32_t last = take_code_point(run);
  while (!run.empty()) {
    if (take_index(run)) {
      last = U'0';
      continue;
    }
    std::string_view rest = run;
    const char32_t next = take_code_point(rest);
    const bool marked = (last >= U'0' && last <= U'9') || is_greek(last) || is_greek(next);
    if (marked && last != U'_' && next != U'_' && is_name_letter(next)) break;
    last = next;
    run = rest;
  }
  return start.substr(0, start.size() - run.size());
}

std::string_view take_counter(std::string_view& text) {
  std::string_view rest = text;
  take_while(rest, is_space);
  const std::string_view counter = take_name(rest);
  take_while(rest, is_space);
  if (counter.empty() || rest.starts_with("==")) return {};
  if (!take(rest, "∈") && !take(rest, "=") && take_name(rest) != "in") return {};
  text = rest;
  return counter;
}

}  // namespace carlcert
