#include "language/text/lexer.hpp"

#include <fmt/core.h>

#include "carlcert/limits.hpp"
#include "language/notation.hpp"

namespace carlcert {

Lexer::Lexer(const Text& text, const Vocabulary& vocabulary)
    : text_(text),
      vocabulary_(vocabulary),
      plain_(plain_notation(text)),
      counters_(vocabulary.counters.begin(), vocabulary.counters.end()) {
  rest_ = plain_;
  if (!contains(plain_, "for")) return;
  // A counter is used before it is introduced.
  for (std::string_view rest = plain_; !rest.empty();) {
    if (const std::string_view counter = take_counter(rest); !counter.empty()) {
      counters_.emplace(counter);
    } else if (take_name(rest).empty()) {
      take_code_point(rest);
      take_while(rest, is_space);
    }
  }
}

char Lexer::next() {
  while (!rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(1);
  return rest_.empty() ? '\0' : rest_.front();
}

bool Lexer::accept(std::string_view token) { return next() == token.front() && take(rest_, token); }

void Lexer::unexpected() {
  if (rest_.empty()) fail("it ends where a number, a name or a bracket should follow");
  if (next() == ',') fail("unexpected `,`; inside an expression, write decimals with a point");
  if (next() == '\'') fail("unexpected `'`; a derivative stands on the left of its own equation");
  std::string_view after = rest_;
  if (take(after, "\\")) {
    take_while(after, is_letter);
  } else if (take_name(after).empty()) {
    take_code_point(after);
  }
  fail("unexpected " + cite(rest_.substr(0, rest_.size() - after.size())));
}

void Lexer::close(std::string_view closing) {
  if (accept(closing)) return;
  if (rest_.empty()) fail(cite(closing) + " is missing");
  unexpected();
}

std::string_view Lexer::open() {
  const std::string_view closing = std::string_view(")]}").substr(opening_brackets.find(next()), 1);
  rest_.remove_prefix(1);
  return closing;
}

bool Lexer::is_declared(std::string_view name) const {
  return counters_.contains(name) || (vocabulary_.is_declared && vocabulary_.is_declared(name));
}

bool Lexer::is_family(std::string_view stem) const {
  return vocabulary_.is_family && vocabulary_.is_family(stem);
}

bool Lexer::is_built_in(std::string_view name) { return name == "t" || spells_pi(name); }

bool Lexer::keyword_follows(std::string_view word) {
  if (next() != word.front()) return false;
  std::string_view rest = rest_;
  return take_name(rest) == word && !is_declared(word);
}

bool Lexer::factor_follows() {
  const char c = next();
  if (c == '.' && (rest_.size() == 1 || !is_digit(rest_[1]))) return false;
  if (is_digit(c) || c == '.') fail("an operator is missing before " + cite(rest_));
  if (bracket_follows() || rest_.starts_with("√")) return true;
  std::string_view rest = rest_;
  if (take(rest, "\\"))
    return rest.starts_with("frac") || is_function_name(take_while(rest, is_letter));
  return !take_name(rest).empty() && !keyword_follows("for") && !keyword_follows("if") &&
         !keyword_follows("and");
}

bool Lexer::beside_operator(std::string_view mantissa, std::string_view after) const {
  const std::string_view before = trim({plain_.data(), mantissa.data()});
  after = trim(after);
  return (!before.empty() && is_one_of(before.back(), "*/")) ||
         (!after.empty() && is_one_of(after.front(), "*/"));
}

void Lexer::take_exponent(std::string_view mantissa) {
  std::string_view rest = rest_;
  if (!take(rest, "e") && !take(rest, "E")) return;
  if (!take(rest, "-")) take(rest, "+");
  if (take_while(rest, is_digit).empty()) return;
  // 2e-1 could be 2*e - 1. Nobody means that by 1e-8, or beside an explicit * or /.
  std::string_view after = rest_;
  const std::string_view name = take_name(after);
  if (mantissa != "1" && is_declared(name) && !beside_operator(mantissa, rest)) {
    fail(fmt::format("{} is ambiguous, as {} is a name; write the product with *, or use 10^k",
                     cite(std::string(mantissa).append(rest_, 0, rest_.size() - rest.size())),
                     cite(name)));
  }
  rest_ = rest;
}

Rational Lexer::number() {
  const std::string_view start = rest_;
  std::string_view mantissa = take_while(rest_, [](char c) { return is_digit(c) || c == '.'; });
  mantissa = mantissa.substr(0, mantissa.find(".."));
  rest_ = start.substr(mantissa.size());
  if (mantissa.empty()) unexpected();
  take_exponent(mantissa);
  const std::string_view digits = start.substr(0, start.size() - rest_.size());
  std::optional<Rational> value = Rational::parse(digits);
  if (!value) {
    fail(fmt::format("{} is not a number within the limits of {} bits and an exponent of ±{}",
                     cite(digits), limits::number_bits, limits::decimal_exponent));
  }
  work_.charge_number(*value, text_.where);
  if (std::string_view rest = rest_; take(rest = trim(rest), "\\frac")) {
    take_while(rest, [](char c) { return is_one_of(c, " {"); });
    if (!rest.empty() && is_digit(rest.front())) {
      fail("a number before a fraction is ambiguous; write + or * between them");
    }
  }
  return std::move(*value);
}

std::string_view Lexer::short_argument() const {
  std::string_view rest = rest_;
  const auto take_token = [&](std::string_view token) {
    take_while(rest, is_space);
    return take(rest, token);
  };
  if (!take_token("(")) return {};
  const std::string_view inside = take_token("t") ? "t" : take_while(rest, is_digit);
  return take_token(")") ? inside : "";
}

std::pair<std::string_view, std::string_view> Lexer::subscripted(std::string_view name) const {
  const std::size_t mark = name.rfind('_');
  if (mark == 0 || mark == std::string_view::npos) return {};
  std::string_view counter = name.substr(mark + 1);
  if (take(counter, "{")) counter.remove_suffix(1);
  if (!counters_.contains(counter)) return {};
  return {name.substr(0, mark), counter};
}

bool Lexer::index_has_counter() const {
  constexpr std::size_t longest_index = 200;
  std::string_view inside = rest_.substr(0, longest_index);
  inside = inside.substr(0, inside.find(']'));
  while (!inside.empty() && !counters_.empty()) {
    const std::string_view word = take_name(inside);
    if (counters_.contains(word)) return true;
    if (word.empty()) take_code_point(inside);
    if (inside.starts_with('[')) break;
  }
  return false;
}

std::string_view Lexer::factor_name() {
  const std::string_view start = rest_;
  const std::string_view whole = take_dotted_name(rest_);
  if (whole.empty()) unexpected();
  if (contains(whole, ".") && rest_.starts_with('-')) {
    // bound.majorant-2 is one name, unless only its first part is declared.
    constexpr std::size_t longest_tail = 200;
    std::string_view rest = rest_.substr(0, longest_tail);
    const std::string_view tail =
        take_while(rest, [](char c) { return is_letter(c) || is_digit(c) || is_one_of(c, "-._"); });
    const std::string_view longer = start.substr(0, whole.size() + tail.size());
    if (!longer.ends_with('-') && (is_declared(longer) || !is_declared(whole))) {
      rest_.remove_prefix(tail.size());
      return longer;
    }
  }
  if (is_declared(whole)) return whole;
  for (std::string_view run = whole; !run.empty();) {
    work_.charge(4, text_.where);
    const std::string_view part = take_marked_name(run);
    if (!is_declared(part) && !is_built_in(part) && !is_family(part) &&
        subscripted(part).first.empty()) {
      return whole;
    }
  }
  std::string_view run = whole;
  const std::string_view first = take_marked_name(run);
  rest_ = start.substr(first.size());
  return first;
}

}  // namespace carlcert
