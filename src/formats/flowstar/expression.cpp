#include "formats/flowstar/expression.hpp"

#include <fmt/core.h>

#include "language/evaluation/scope.hpp"
#include "language/notation.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

/// As take_token(), where a minus sign that touches a number is a part of it.
Token take_operand(Cursor& in) {
  Token token = take_token(in);
  const Token next = next_token(in);
  if (token.text != "-" || next.kind != Token::Kind::number || !next.gap.empty()) return token;
  take_token(in);
  return {Token::Kind::number, token.gap, {token.text.data(), next.text.size() + 1}};
}

/// Copies the text token by token, and adds the brackets that Flow*'s grammar implies.
class FlowstarRewriter {
 public:
  FlowstarRewriter(Cursor in, const FlowstarNames& names, Remarks& remarks)
      : in_(in), names_(names), remarks_(remarks) {}

  Text run() {
    const Location where = in_.text().where;
    check_count(in_.rest().size(), limits::expression_bytes, "bytes in one expression", where);
    while (!Cursor(in_).at_end()) {
      const bool operand = last_.kind == Token::Kind::end || (last_.kind == Token::Kind::symbol &&
                                                              is_one_of(last_.text[0], "+-*/^(["));
      Token token = operand ? take_operand(in_) : take_token(in_);
      out_ += token.gap;
      if (token.kind == Token::Kind::name) {
        name(token.text);
      } else if (token.kind == Token::Kind::number) {
        number(token.text);
      } else if (token.text == "[" &&
                 contains(in_.rest().substr(0, in_.rest().find_first_of("[]")), ",")) {
        point_interval();
        token.text = "]";
      } else {
        symbol(token.text);
      }
      last_ = token;
    }
    if (out_.ends_with(';')) out_.pop_back();
    return {std::string(trim(out_)), where};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(in_.where(), cause); }

  void start_operand() {
    operand_ = out_.size();
    powers_ = 0;
  }

  void name(std::string_view text) {
    start_operand();
    if (names_.inputs.contains(text)) {
      fail(cite(text) + " is an input that varies arbitrarily in time, which is not supported");
    }
    const auto found = names_.declared.find(text);
    if (text == "t" && !names_.time.empty() && !open_.empty()) {
      out_ += names_.time;
    } else {
      out_ += found == names_.declared.end() ? text : found->second;
    }
  }

  void number(std::string_view text) {
    if (last_.text == "^") return exponent(text);
    start_operand();
    // To Flow*, 2e-1 is a number even where e is a name.
    const bool doubtful = (contains(text, "e") && names_.declared.contains("e")) ||
                          (contains(text, "E") && names_.declared.contains("E"));
    const bool raised = text.starts_with('-') && next_token(in_).text == "^";
    if (raised) {
      remark(remarks_, in_.where(),
             fmt::format("the sign belongs to the number, as in Flow*: {0}^n is ({0})^n", text));
    }
    out_ +=
        doubtful || raised ? fmt::format("({}{})", text, doubtful ? "*1" : "") : std::string(text);
  }

  /// Flow* cuts off an exponent's fraction, and takes a negative one for 1.
  void exponent(std::string_view text) {
    const std::optional<Rational> value = Rational::parse(text);
    if (value && (!value->is_integer() || value->sign() < 0)) {
      fail(
          fmt::format("the exponent {} is ambiguous, since Flow* has only whole exponents from 0 "
                      "up, and reads others as one of those; write a quotient, or sqrt(…)",
                      cite(text)));
    }
    out_ += text;
    check_count(++powers_, limits::nesting, "powers in a row", in_.where());
  }

  void symbol(std::string_view text) {
    if (text == "^" && powers_ > 0) {
      remark(remarks_, in_.where(), "powers group to the left, as in Flow*: x^a^b is (x^a)^b");
      out_.insert(operand_, "(").append(")");
    } else if (text == "(") {
      open_.push_back(is_function_name(last_.text) ? operand_ : out_.size());
      check_count(open_.size(), limits::nesting, "open brackets", in_.where());
    } else if (text == ")" && !open_.empty()) {
      operand_ = open_.back();
      open_.pop_back();
    }
    if (text != "^") powers_ = 0;
    out_ += text;
  }

  void point_interval() {
    start_operand();
    const auto [from, to] = take_interval(in_);
    const Text lower = from.text();
    const Text upper = to.text();
    if (!numbers_) numbers_.emplace(std::vector<Text>{}, std::vector<Parameter>{});
    if (numbers_->polynomial(lower) != numbers_->polynomial(upper)) {
      fail("the interval coefficient " + cite(fmt::format("[{}, {}]", lower.value, upper.value)) +
           " may vary arbitrarily in time, which is not supported; for a constant one, write "
           "par { k = [lower, upper] }");
    }
    out_.append("(").append(lower.value).append(")");
  }

  Cursor in_;
  const FlowstarNames& names_;
  Remarks& remarks_;
  std::string out_;
  Token last_;
  std::size_t operand_ = 0;        ///< Where the last operand starts in `out_`.
  long powers_ = 0;                ///< How many exponents it has.
  std::vector<std::size_t> open_;  ///< The same place for each open bracket.
  std::optional<Scope> numbers_;
};

/// Removes what comes before <=, >=, = or `in`.
Cursor take_constrained(Cursor& in) {
  Cursor end = in;
  for (Token next; (next = next_token(end)).text != "in" &&
                   !is_one_of(next.text.empty() ? '=' : next.text[0], "<>=");) {
    take_token(end);
  }
  return in.cut(in.rest().size() - end.rest().size());
}

}  // namespace

Text flowstar_expression(Cursor in, const FlowstarNames& names, Remarks& remarks) {
  return FlowstarRewriter(in, names, remarks).run();
}

Text flowstar_constraints(Cursor in, const FlowstarNames& names, Remarks& remarks) {
  Text all("", in.text().where);
  check_count(in.rest().size(), limits::expression_bytes, "bytes in one expression", all.where);
  while (!in.at_end()) {
    const Cursor start = in;
    const std::string left = flowstar_expression(take_constrained(in), names, remarks).value;
    const auto add = [&](std::string_view sign, const Cursor& right) {
      all.value += fmt::format("{}{} {} {}", all.value.empty() ? "" : " & ", left, sign,
                               flowstar_expression(right, names, remarks).value);
    };
    if (left.empty() || is_one_of(left[0], "+*/^") || in.at_end()) {
      fail_expecting(start, "a constraint such as `x + y <= 1`");
    }
    if (in.accept("in")) {
      if (!in.accept("[")) fail_expecting(in, "an interval [lower, upper]");
      const auto [lower, upper] = take_interval(in);
      add(">=", lower);
      add("<=", upper);
    } else {
      // The right side is one number or name, so the next constraint may start with a minus sign.
      const std::string_view sign = in.cut(in.rest().find_first_not_of("<>=")).rest();
      const Token bound = take_operand(in);
      if (bound.kind != Token::Kind::name && bound.kind != Token::Kind::number) {
        fail_expecting(start, "one number or parameter on the right of the constraint");
      }
      const Location where = in.where();
      const bool equal = sign == "=" || sign == "==";
      add(equal ? ">=" : sign, {bound.text, where.file, where.line});
      if (equal) add("<=", {bound.text, where.file, where.line});
    }
    while (in.accept("&") || in.accept(";") || in.accept(",")) {
    }
  }
  return all;
}

std::pair<Cursor, Cursor> take_interval(Cursor& in) {
  const Cursor lower = in.cut_before(",[]");
  if (!in.accept(",")) fail_expecting(in, "an interval [lower, upper]");
  const Cursor upper = in.cut_before(",[]");
  if (!in.accept("]")) fail_expecting(in, "`]`");
  return {lower, upper};
}

void fail_expecting(const Cursor& in, std::string_view expected) {
  const Text found = Cursor(in).cut(200).text();
  in.fail("expected " + std::string(expected) +
          (found.value.empty() ? " before the end"
                               : " at " + cite(found.value.substr(0, found.value.find('\n')))));
}

}  // namespace carlcert::formats
