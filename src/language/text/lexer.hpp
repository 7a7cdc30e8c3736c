// The tokens of an expression. Where a name or a number ends depends on the declared names.
#pragma once

#include <set>

#include "language/algebra/expander.hpp"
#include "language/strings.hpp"
#include "language/syntax.hpp"

namespace carlcert {

/// Reads plain notation from the front. The text and the vocabulary must outlive it.
class Lexer {
 public:
  Lexer(const Text& text, const Vocabulary& vocabulary);
  Lexer(const Lexer&) = delete;
  Lexer& operator=(const Lexer&) = delete;

 protected:
  static constexpr std::string_view opening_brackets = "([{";

  const Location& where() const { return text_.where; }
  [[noreturn]] void fail(const std::string& cause) const { refuse_expression(text_, cause); }
  [[noreturn]] void unexpected();

  /// Skips white space, and gives the byte after it, or 0 at the end.
  char next();
  bool accept(std::string_view token);
  /// Whether `word` comes next, and is not a declared name.
  bool keyword_follows(std::string_view word);
  bool accept_keyword(std::string_view word) { return keyword_follows(word) && accept(word); }
  bool bracket_follows() { return is_one_of(next(), opening_brackets); }
  /// Whether a factor comes next, with no operator before it.
  bool factor_follows();

  /// Removes an opening bracket, and gives the one that closes it.
  std::string_view open();
  void close(std::string_view closing);
  Rational number();
  /// Removes a name. x_1x_2 is two, when every one of its marked parts is a name.
  std::string_view factor_name();

  bool is_declared(std::string_view name) const;
  bool is_family(std::string_view stem) const;
  static bool is_built_in(std::string_view name);
  /// The stem and the counter of u_i or u_{i}; otherwise two empty texts.
  std::pair<std::string_view, std::string_view> subscripted(std::string_view name) const;
  /// What is inside a "(1)" or a "(t)" that comes next.
  std::string_view short_argument() const;
  void skip_short_argument() { rest_.remove_prefix(rest_.find(')') + 1); }
  /// Whether the square brackets that come next hold a counter. Then they are never a factor.
  bool index_has_counter() const;

  std::string_view rest_;

 private:
  /// Whether * or / comes just before `mantissa`, or starts `after`.
  bool beside_operator(std::string_view mantissa, std::string_view after) const;
  /// Removes the e-5 of a number, unless the e is a name, as in 2e or 2e + 1.
  void take_exponent(std::string_view mantissa);

  const Text& text_;
  const Vocabulary& vocabulary_;
  std::string plain_;
  std::set<std::string, std::less<>> counters_;
  Expander work_;
};

}  // namespace carlcert
