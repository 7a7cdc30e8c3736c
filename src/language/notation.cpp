#include "language/notation.hpp"

#include <map>

#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert {
namespace {

const std::map<std::string, std::string, std::less<>>& latex_commands() {
  static const auto commands = [] {
    std::map<std::string, std::string, std::less<>> table{
        {"cdot", "·"},       {"times", "×"},       {"ast", "*"},
        {"div", "/"},        {"left", ""},         {"right", ""},
        {"big", ""},         {"Big", ""},          {"bigl", ""},
        {"bigr", ""},        {"Bigl", ""},         {"Bigr", ""},
        {"mathbf", ""},      {"mathrm", ""},       {"mathit", ""},
        {"textbf", ""},      {"boldsymbol", ""},   {"bm", ""},
        {"num", ""},         {"displaystyle", ""}, {"quad", " "},
        {"frac", "\\frac "}, {"dfrac", "\\frac "}, {"tfrac", "\\frac "},
        {"dot", "\\dot "},   {"infty", "∞"},       {"approx", "≈"},
        {"in", "∈"},         {"prime", "'"},       {"varepsilon", "ε"},
        {"vartheta", "θ"},   {"varphi", "φ"},      {"varrho", "ρ"},
        {"le", "≤"},         {"leq", "≤"},         {"ge", "≥"},
        {"geq", "≥"},        {"ne", "≠"},          {"neq", "≠"},
        {"wedge", "∧"},      {"sim", "≈"},         {"simeq", "≈"},
        {"text", ""},        {"textit", ""},       {"textrm", ""},
        {"emph", ""},        {"underline", ""},    {"mathsf", ""},
        {"mathtt", ""},      {"texttt", ""},       {"bf", ""}};
    for (char32_t c = U'Α'; c <= U'ω'; ++c) {
      if (const std::string name = greek_name(c); !name.empty()) append_code_point(table[name], c);
    }
    return table;
  }();
  return commands;
}

/// `text` starts just after a backslash.
std::string take_latex_command(std::string_view& text) {
  if (!text.empty() && is_one_of(text.front(), ",;:! ()\\")) {
    text.remove_prefix(1);
    return " ";
  }
  const std::string_view word = take_while(text, is_letter);
  const auto found = latex_commands().find(word);
  return found != latex_commands().end() ? found->second : std::string("\\").append(word);
}

/// The character that `c` is a typographic form of.
char32_t plain_character(char32_t c) {
  static constexpr std::u32string_view forms = U"−–‐‑⋅∙•∗⨯✕÷∕⁄′’µϵϑϕϱℎ∆\u2126";
  static constexpr std::u32string_view plain = U"----···*××///''μεθφρhΔΩ";
  static_assert(forms.size() == plain.size());
  if (const std::size_t at = forms.find(c); at != std::u32string_view::npos) return plain[at];
  if (c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000) return U' ';
  if (c == 0x2062) return U' ';                              // MathML's invisible product sign.
  if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFF01 + U'!';  // Full width.
  if (c >= 0x1D400 && c <= 0x1D6A3) {                        // Mathematical italic, bold and so on.
    const char32_t index = (c - 0x1D400) % 52;
    return index < 26 ? U'A' + index : U'a' + index - 26;
  }
  if (c >= 0x1D6FC && c <= 0x1D714) return c - 0x1D6FC + U'α';
  return c;
}

/// Removes a run of the characters `forms`, which stand for the digits and then + and -.
std::string take_script(std::string_view& text, std::u32string_view forms) {
  std::string run;
  while (!text.empty()) {
    std::string_view rest = text;
    const std::size_t at = forms.find(take_code_point(rest));
    if (at == std::u32string_view::npos) break;
    run += "0123456789+-"[at];
    text = rest;
  }
  return run;
}

/// Text copied from a PDF loses the raising of an exponent: 2·10⁻⁵ arrives as 2·10−5.
void refuse_flattened_power(std::string_view after_times, const Text& text) {
  take_while(after_times, is_space);
  if (!take(after_times, "10") || after_times.empty()) return;
  if (plain_character(take_code_point(after_times)) != U'-') return;
  if (after_times.empty() || !is_digit(after_times.front())) return;
  throw InputError(text.where, cite(text.value) +
                                   " is ambiguous: write 10^-k for a power of ten, or put spaces "
                                   "around the minus sign of a difference");
}

/// Removes the {i+1} or {i,j} of a subscript that is no part of a name, and gives what is inside.
std::string_view take_computed_subscript(std::string_view& text) {
  std::string_view rest = text;
  if (!take(rest, "{")) return {};
  const std::string_view inside =
      take_while(rest, [](char c) { return is_letter(c) || is_digit(c) || is_one_of(c, "+-, "); });
  if (inside.find_first_of("+-,") == std::string_view::npos || !take(rest, "}")) return {};
  text = rest;
  return inside;
}

/// Removes the leading ASCII that stays as it is.
std::string_view take_plain_run(std::string_view& text) {
  std::size_t size = 0;
  for (; size < text.size(); ++size) {
    const char c = text[size];
    const char after = size + 1 < text.size() ? text[size + 1] : ' ';
    const bool pair = (c == '*' && after == '*') || (c == '.' && is_one_of(after, "^*/"));
    if (((c | after) & 0x80) != 0 || c == '\\' || c == '{' || c == '$' || pair) break;
  }
  const std::string_view run = text.substr(0, size);
  text.remove_prefix(size);
  return run;
}

/// Rewrites what takes more than one character, and says whether it did.
bool rewrite_sequence(std::string_view& rest, std::string& out) {
  const std::string_view subscript = out.ends_with('_') ? take_computed_subscript(rest) : "";
  if (!subscript.empty()) {
    out.back() = '[';
    out.append(subscript).append("]");
  } else if (take(rest, "**") || take(rest, ".^")) {
    out += '^';
  } else if (take(rest, ".*")) {
    out += '*';
  } else if (take(rest, "./")) {
    out += '/';
  } else if (take(rest, "{,}")) {
    out += ',';
  } else if (take(rest, "ẋ") || take(rest, "x\u0307")) {
    out += "\\dot x";
  } else if (take(rest, "ẏ") || take(rest, "y\u0307")) {
    out += "\\dot y";
  } else if (take(rest, "ż") || take(rest, "z\u0307")) {
    out += "\\dot z";
  } else if (const std::string power = take_script(rest, U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"); !power.empty()) {
    out.append("^(").append(power).append(")");
  } else if (const std::string index = take_script(rest, U"₀₁₂₃₄₅₆₇₈₉"); !index.empty()) {
    out.append("_").append(index);
  } else {
    return take(rest, "$") || take(rest, "\u200B") || take(rest, "\uFEFF");
  }
  return true;
}

}  // namespace

std::string plain_notation(const Text& text) {
  check_count(text.value.size(), limits::expression_bytes, "bytes in one expression", text.where);
  require_decoded(text);
  std::string out;
  std::string_view rest = text.value;
  while (!rest.empty()) {
    out += take_plain_run(rest);
    if (rest.empty() || rewrite_sequence(rest, out)) continue;
    std::string piece;
    if (take(rest, "\\")) {
      piece = take_latex_command(rest);
    } else {
      append_code_point(piece, plain_character(take_code_point(rest)));
    }
    const bool times = piece == "·" || piece == "×";
    if (times) refuse_flattened_power(rest, text);
    out += times ? "*" : piece;
  }
  return std::string(trim(out));
}

bool is_latex_command(std::string_view word) { return latex_commands().contains(word); }

}  // namespace carlcert
