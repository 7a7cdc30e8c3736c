#include "language/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "language/text/counts.hpp"
#include "language/text/lexer.hpp"
#include "language/text/names.hpp"

namespace carlcert {
namespace {

/// Recursive descent over plain notation.
class Parser : Lexer {
  using Kind = Syntax::Kind;
  using Link = Syntax::Link;

 public:
  Parser(const Text& text, const Vocabulary& vocabulary) : Lexer(text, vocabulary) {}

  Syntax whole() {
    if (rest_.empty()) throw InputError(where(), "an expression is empty");
    Syntax result = argument();
    if (next() != '\0' || !rest_.empty()) unexpected();
    return result;
  }

 private:
  /// One level of brackets or exponents.
  class Level {
   public:
    explicit Level(Parser& parser) : depth_(parser.depth_) {
      check_nesting(++depth_, parser.where());
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --depth_; }

   private:
    long& depth_;
  };

  static Syntax node(Kind kind, Syntax first, std::string name = "") {
    Syntax result{.kind = kind, .name = std::move(name)};
    if (kind == Kind::sum || kind == Kind::product) result.operands.reserve(3);
    result.operands.push_back(std::move(first));
    return result;
  }

  static Syntax node(Kind kind, Syntax first, Link link, Syntax second) {
    Syntax result{.kind = kind};
    result.operands.reserve(2);
    result.operands.push_back(std::move(first));
    result.operands.emplace_back(std::move(second)).link = link;
    return result;
  }

  /// Whether it is a declared or indexed name, with any sign and exponent.
  bool is_named(const Syntax& tree) const {
    if (tree.kind == Kind::negation || tree.kind == Kind::power) return is_named(tree.operands[0]);
    return tree.kind == Kind::indexed || (tree.kind == Kind::name && is_declared(tree.name));
  }

  /// Whether its first term is a multiple of the time.
  bool leads_with_time(const Syntax& tree) const {
    const auto leads = [&](const Syntax& part) { return leads_with_time(part); };
    if (tree.kind == Kind::product) return std::ranges::any_of(tree.operands, leads);
    if (tree.kind == Kind::sum || tree.kind == Kind::negation) return leads(tree.operands[0]);
    return tree.kind == Kind::name && tree.name == "t" && !is_declared("t");
  }

  /// Skips the (t) of x(t), u[i](t) or x^2(t).
  Syntax without_time(Syntax tree) {
    const std::string_view inside = short_argument();
    if (inside.empty() || !is_named(tree)) return tree;
    if (inside == "t" && !is_declared("t")) {
      skip_short_argument();
    } else if (tree.kind != Kind::power && !is_function_name(tree.name) &&
               rest_.starts_with(fmt::format("({})", inside))) {
      fail(fmt::format("`({0})` after a name is ambiguous; write *{0} for a product", inside));
    }
    return tree;
  }

  // From the loosest binding to the tightest.

  Syntax argument() {
    Syntax body = conjunction();
    if (!keyword_follows("for")) return body;
    Syntax result = node(Kind::generator, std::move(body));
    for (;; check_nesting(std::ssize(result.operands), where())) {
      std::string_view ahead = rest_;
      const bool listed = take(ahead, ",") && !take_counter(ahead).empty();
      if (listed ? accept(",") : accept_keyword("for")) {
        result.operands.push_back(range());
      } else if (accept_keyword("if")) {
        result.operands.push_back(conjunction());
      } else {
        return result;
      }
    }
  }

  Syntax range() {
    const std::string_view counter = take_counter(rest_);
    if (counter.empty()) fail("`for` needs an index and its range, as in `for i in 1..n`");
    Syntax result = node(Kind::range, sum(), std::string(counter));
    if (!accept("..") && !accept(":")) fail("a range is written as in `for i in 1..n`");
    result.operands.push_back(sum());
    return result;
  }

  bool accept_and() { return accept("&&") || accept("&") || accept("∧") || accept_keyword("and"); }

  Syntax conjunction() {
    Syntax first = comparison();
    if (!accept_and()) return first;
    Syntax result = node(Kind::conjunction, std::move(first));
    do {
      result.operands.push_back(comparison());
    } while (accept_and());
    return result;
  }

  std::optional<Link> relation() {
    static constexpr std::array<std::pair<std::string_view, Link>, 10> signs{
        {{"<=", Link::at_most},
         {"≤", Link::at_most},
         {"<", Link::less},
         {">=", Link::at_least},
         {"≥", Link::at_least},
         {">", Link::greater},
         {"==", Link::equal},
         {"=", Link::equal},
         {"!=", Link::unequal},
         {"≠", Link::unequal}}};
    if (!is_one_of(next(), "<>=!\xE2")) return std::nullopt;
    for (const auto& [sign, link] : signs) {
      if (accept(sign)) return link;
    }
    return std::nullopt;
  }

  Syntax comparison() {
    Syntax first = sum();
    std::optional<Link> link = relation();
    if (!link) return first;
    Syntax result = node(Kind::comparison, std::move(first));
    for (; link; link = relation()) result.operands.emplace_back(sum()).link = *link;
    return result;
  }

  Syntax sum() {
    Syntax first = product();
    if (next() != '+' && next() != '-') return first;
    Syntax result = node(Kind::sum, std::move(first));
    while (next() == '+' || next() == '-') result.operands.push_back(product());
    return result;
  }

  Syntax product() {
    Syntax first = signed_power();
    if (next() != '*' && next() != '/' && !factor_follows()) return first;
    Syntax result = node(Kind::product, std::move(first));
    for (bool divided = false;;) {
      const bool divides = accept("/");
      bool may_be_argument = false;
      if (!divides && !accept("*")) {
        if (!factor_follows()) return result;
        if (divided) fail("a/b c is ambiguous; write (a/b)*c or a/(b*c)");
        may_be_argument = next() == '(' && is_named(result.operands.back());
      }
      Syntax& factor = result.operands.emplace_back(signed_power());
      if (divides) factor.link = Link::over;
      if (may_be_argument &&
          leads_with_time(factor.kind == Kind::power ? factor.operands[0] : factor))
        factor.link = Link::at_time;
      divided = divides;
    }
  }

  Syntax signed_power() {
    bool negative = false;
    for (; next() == '+' || next() == '-'; rest_.remove_prefix(1)) {
      negative = negative != (next() == '-');
    }
    return negative ? node(Kind::negation, power()) : power();
  }

  Syntax power() {
    const bool grouped = is_one_of(next(), "([");
    Syntax base = grouped ? atom() : without_time(atom());
    if (!accept("^")) return base;
    const Level level(*this);
    if (base.kind == Kind::name && base.name == "e" && !is_declared("e")) {
      const bool bare = !bracket_follows();
      Syntax exponent = signed_power();
      if (bare && !is_space(rest_.data()[-1]) && factor_follows())
        fail("the exponent is ambiguous; put it in brackets");
      return node(Kind::call, std::move(exponent), "exp");
    }
    Syntax result = node(Kind::power, std::move(base), Link::times, signed_power());
    return grouped ? std::move(result) : without_time(std::move(result));
  }

  Syntax atom() {
    const char c = next();
    if (is_digit(c) || c == '.') return {.number = number()};
    if (bracket_follows()) return bracketed();
    if (accept("\\frac")) {
      Syntax numerator = latex_argument("\\frac");
      return node(Kind::product, std::move(numerator), Link::over, latex_argument("\\frac"));
    }
    if (accept("\\sqrt")) {
      if (next() != '[') return node(Kind::call, latex_argument("\\sqrt"), "sqrt");
      Syntax exponent = node(Kind::product, {.number = 1}, Link::over, bracketed());
      return node(Kind::power, latex_argument("\\sqrt"), Link::times, std::move(exponent));
    }
    if (accept("√")) {
      const Level level(*this);
      return node(Kind::call, without_time(atom()), "sqrt");
    }
    if (accept("|")) {
      const Level level(*this);
      Syntax result = node(Kind::call, sum(), "abs");
      close("|");
      return result;
    }
    if (std::string_view rest = rest_; take(rest, "\\")) {
      const std::string_view word = take_while(rest, is_letter);
      if (!is_function_name(word)) unexpected();
      rest_ = rest;
      return function(word);
    }
    return name();
  }

  Syntax bracketed() {
    const Level level(*this);
    const std::string_view closing = open();
    Syntax inside = conjunction();
    if (closing == "]" && accept(",")) {
      inside = node(Kind::interval, std::move(inside), Link::times, sum());
    }
    close(closing);
    return inside;
  }

  /// {…}, or one digit as in \frac12.
  Syntax latex_argument(std::string_view command) {
    const char c = next();
    if (c == '{') return bracketed();
    if (!is_digit(c)) fail(fmt::format("{} needs its parts in braces", command));
    rest_.remove_prefix(1);
    return {.number = c - '0'};
  }

  Syntax name() {
    std::string spelling(factor_name());
    const bool declared = is_declared(spelling);
    if (!declared && is_function_name(spelling) && !is_family(spelling)) return function(spelling);
    if (rest_.starts_with('[') && (!declared || is_family(spelling) || index_has_counter())) {
      return applied(Kind::indexed, std::move(spelling));
    }
    // x_i is a member of the family x, though it also spells ξ.
    if (const auto [stem, counter] = subscripted(spelling);
        !stem.empty() && (!declared || is_greek_name(name_key(spelling)))) {
      return node(Kind::indexed, {.kind = Kind::name, .name = std::string(counter)},
                  std::string(stem));
    }
    if (declared) return {.kind = Kind::name, .name = std::move(spelling)};
    if (const std::string_view index = short_argument();
        !index.empty() && index != "t" && is_declared(spelling + std::string(index))) {
      skip_short_argument();
      return {.kind = Kind::name, .name = spelling.append(index)};
    }
    if (!is_built_in(spelling) && next() == '(') return applied(Kind::call, std::move(spelling));
    return {.kind = Kind::name, .name = std::move(spelling)};
  }

  /// A name with the arguments or indices that follow in brackets.
  Syntax applied(Kind kind, std::string name) {
    const Level level(*this);
    const std::string_view closing = open();
    Syntax result = node(kind, argument(), std::move(name));
    while (accept(",")) result.operands.push_back(argument());
    close(closing);
    return result;
  }

  /// sin(x), sin^2(x), or sin 2πt where nothing but a sign or the end follows.
  Syntax function(std::string_view word) {
    const std::string name(word == "ln" ? "log" : word);
    const Level level(*this);
    if (accept("^")) {
      Syntax exponent = atom();
      if (exponent.kind != Kind::number) fail("write a power of a function as in `sin(t)^2`");
      return node(Kind::power, function(name), Link::times, std::move(exponent));
    }
    if (bracket_follows()) return applied(Kind::call, name);
    if (!is_digit(next()) && !factor_follows()) return {.kind = Kind::name, .name = name};
    Syntax factors = node(Kind::product, {.number = 1});
    do {
      factors.operands.push_back(power());
      const Syntax& last = factors.operands.back();
      const Kind kind = (last.kind == Kind::power ? last.operands[0] : last).kind;
      if (kind == Kind::call || is_one_of(next(), "*/([{")) {
        fail(fmt::format("the argument of `{}` is ambiguous; put it in brackets", word));
      }
    } while (factor_follows());
    return node(Kind::call, std::move(factors), name);
  }

  long depth_ = 0;
};

}  // namespace

Syntax parse(const Text& text, const Vocabulary& vocabulary) {
  return Parser(text, vocabulary).whole();
}

void refuse_expression(const Text& text, const std::string& cause) {
  throw InputError(text.where, "in " + cite(text.value) + ": " + cause);
}

bool satisfies(int sign, Syntax::Link relation) {
  using enum Syntax::Link;
  if (sign == 0) return relation == equal || relation == at_most || relation == at_least;
  if (sign < 0) return relation == unequal || relation == at_most || relation == less;
  return relation == unequal || relation == at_least || relation == greater;
}

}  // namespace carlcert
