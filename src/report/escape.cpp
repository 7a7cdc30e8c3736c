#include "report/escape.hpp"

#include <fmt/core.h>

#include <map>

#include "report/text.hpp"

namespace carlcert::report {
namespace {

using Spellings = std::map<char32_t, const char*>;

std::string respelled(char32_t c, const Spellings& spellings) {
  const auto found = spellings.find(c);
  return found == spellings.end() ? utf8(c) : found->second;
}

bool one_of(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}

/// What is special to LaTeX in text, or comes out as another glyph in its default encoding.
const Spellings& latex_text() {
  static const Spellings spellings{{'\\', "\\textbackslash{}"},
                                   {'^', "\\textasciicircum{}"},
                                   {'~', "\\textasciitilde{}"},
                                   {'<', "\\textless{}"},
                                   {'>', "\\textgreater{}"},
                                   {'|', "\\textbar{}"},
                                   {'"', "\\texttt{\\char34}"},
                                   {'`', "\\texttt{\\char18}"},
                                   {U'–', "--"},
                                   {U'—', "---"},
                                   {U'‘', "`"},
                                   {U'’', "'"},
                                   {U'“', "``"},
                                   {U'”', "''"},
                                   {U'…', "\\ldots{}"},
                                   {0xA0, "~"},
                                   {U'ñ', "\\~n"}};
  return spellings;
}

const Spellings& latex_math() {
  static const Spellings spellings{
      {U'α', "\\alpha"},  {U'β', "\\beta"},  {U'γ', "\\gamma"},      {U'δ', "\\delta"},
      {U'ζ', "\\zeta"},   {U'η', "\\eta"},   {U'ε', "\\varepsilon"}, {U'θ', "\\theta"},
      {U'ι', "\\iota"},   {U'κ', "\\kappa"}, {U'λ', "\\lambda"},     {U'μ', "\\mu"},
      {U'ν', "\\nu"},     {U'ξ', "\\xi"},    {U'π', "\\pi"},         {U'ρ', "\\rho"},
      {U'σ', "\\sigma"},  {U'τ', "\\tau"},   {U'υ', "\\upsilon"},    {U'φ', "\\varphi"},
      {U'χ', "\\chi"},    {U'ψ', "\\psi"},   {U'ω', "\\omega"},      {U'Γ', "\\Gamma"},
      {U'Δ', "\\Delta"},  {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"},     {U'Ξ', "\\Xi"},
      {U'Π', "\\Pi"},     {U'Σ', "\\Sigma"}, {U'Φ', "\\Phi"},        {U'Ψ', "\\Psi"},
      {U'Ω', "\\Omega"},  {U'≤', "\\le"},    {U'≥', "\\ge"},         {U'≠', "\\ne"},
      {U'≈', "\\approx"}, {U'∞', "\\infty"}, {U'‖', "\\|"},          {U'×', "\\times"},
      {U'·', "\\cdot"},   {U'−', "-"},       {U'±', "\\pm"},         {U'∈', "\\in"},
      {U'→', "\\to"},     {U'₊', "{}_+"},    {U'⁻', "{}^-"},         {U'ᵀ', "{}^T"},
      {U'µ', "\\mu"},     {U'√', "\\surd"}};
  return spellings;
}

/// The accented letters that LaTeX can set in every font encoding.
bool is_portable_letter(char32_t c) {
  return 0xC0 <= c && c <= 0x17E && !one_of(c, U"ÐÞðþ÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų");
}

std::string latex_character(char32_t c) {
  if (one_of(c, U"#$%&_{}")) return "\\" + utf8(c);
  // Braces keep these from joining a ligature, or the \\ or \item before them.
  if (one_of(c, U"[]*")) return "{" + utf8(c) + "}";
  if (latex_math().contains(c)) return "$" + respelled(c, latex_math()) + "$";
  if (const auto digit = std::u32string_view(U"₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹").find(c); digit < 20) {
    return fmt::format("${{}}{}{}$", digit < 10 ? '_' : '^', digit % 10);
  }
  if (c < 0x80 || is_portable_letter(c) || latex_text().contains(c)) {
    return respelled(c, latex_text());
  }
  return fmt::format("\\carlcertchar{{{}}}{{{:04X}}}", utf8(c), static_cast<unsigned>(c));
}

std::string csv_cell(std::string_view text) {
  std::string cell = printable(text);
  const bool number = cell.find_first_not_of("0123456789.e-") == std::string::npos;
  const std::size_t first = cell.find_first_not_of(' ');
  if (!number && first != std::string::npos && cell.find_first_of("=+-@") == first) {
    cell.insert(0, 1, '\'');
  }
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace

std::string escape_xml(std::string_view text) {
  static const Spellings entities{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
  std::string result;
  for (const char32_t c : characters(text)) result += respelled(c, entities);
  return result;
}

std::string escape_markdown(std::string_view text) {
  static const Spellings entities{{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}};
  std::string result;
  for (const char32_t c : characters(text)) {
    if (one_of(c, U"\\`*_[]|#~$") || (result.empty() && one_of(c, U"+="))) result += '\\';
    result += respelled(c, entities);
  }
  return result;
}

std::string escape_latex(std::string_view text) {
  std::string result;
  for (const char32_t c : characters(text)) {
    if (c == '-' && result.ends_with('-')) result += "{}";
    const std::string next = latex_character(c);
    // "$$" would open a display.
    if (next.starts_with('$') && result.ends_with('$')) result += "{}";
    result += next;
  }
  return result;
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::vector<std::string> written;
  written.reserve(cells.size());
  for (const std::string& cell : cells) written.push_back(csv_cell(cell));
  return join(written, ",") + "\n";
}

}  // namespace carlcert::report
