#include "formats/flowstar/sections.hpp"

#include <algorithm>
#include <set>

#include "formats/flowstar/expression.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

/// The next name, or an empty text.
Text take_word(Cursor& in) {
  const std::string_view word = next_token(in).kind == Token::Kind::name ? take_token(in).text : "";
  return {std::string(word), in.where()};
}

/// "x, y, z"
std::vector<Text> take_words(Cursor& in) {
  std::vector<Text> words;
  do {
    words.push_back(take_word(in));
    if (words.back().value.empty()) fail_expecting(in, "a name");
    check_variable_count(words.size(), in.where());
  } while (in.accept(","));
  return words;
}

Cursor take_block(Cursor& in) {
  if (!in.accept("{")) fail_expecting(in, "`{`");
  long depth = 1;
  for (std::size_t i = 0; i < in.rest().size(); ++i) {
    if (in.rest()[i] == '{') ++depth;
    if (in.rest()[i] != '}' || --depth > 0) continue;
    const Cursor block = in.cut(i);
    in.cut(1);
    return block;
  }
  throw InputError(in.where(), "this `{` is never closed");
}

/// Where the next left side starts in the text between two `=`: at the name of x' or, if not
/// `primed`, of k. Any other, such as dx/dt, starts after a space.
std::size_t next_left_side(std::string_view text, bool primed) {
  std::size_t word = 0;
  std::size_t last = 0;
  bool name = false;
  bool prime = false;
  bool ended = false;
  for (Cursor in(text, ""); !Cursor(in).at_end();) {
    const Token token = take_token(in);
    if ((prime = token.text == "'")) continue;
    last = token.text.data() - text.data();
    name = token.kind == Token::Kind::name;
    if (ended || !token.gap.empty()) word = last;
    ended = token.text == ";";
  }
  const bool greek_command = last > 0 && text[last - 1] == '\\';
  return name && prime == primed && !greek_command ? last : word;
}

/// Splits "a = 1 b = 2", where only the next left side ends a right side.
std::vector<std::pair<Text, Cursor>> split_assignments(Cursor block, bool primed) {
  std::vector<std::pair<Text, Cursor>> assignments;
  while (!block.at_end()) {
    const Text left = block.cut_before("=").text();
    if (!block.accept("=")) throw InputError(left.where, "expected `=` in " + cite(left.value));
    std::size_t end = block.rest().find('=');
    if (end != std::string_view::npos) end = next_left_side(block.rest().substr(0, end), primed);
    const Cursor right = block.cut(end);
    if (trim(right.rest()).empty()) {
      throw InputError(left.where, "a value is missing after " + cite(left.value));
    }
    assignments.emplace_back(left, right);
    check_count(assignments.size(), limits::model_names, "definitions", left.where);
  }
  return assignments;
}

class FlowstarParser {
 public:
  FlowstarModel read(Cursor in) {
    const Cursor start = in;
    const std::string kind = take_word(in).value;
    if (kind == "hybrid") {
      start.fail(
          "`hybrid reachability`, with modes and jumps, is not supported; only "
          "`continuous reachability` is");
    }
    if (kind != "continuous" || take_word(in).value != "reachability") {
      fail_expecting(start, "`continuous reachability`");
    }
    for (Cursor body = take_block(in); !body.at_end();) read_section(body);
    if (in.accept("unsafe")) {
      in.accept("set");
      model_.unsafe = take_block(in);
    }
    if (!in.at_end()) fail_expecting(in, "the end of the file");
    for (const char* section : {"state var", "ode", "init"}) {
      if (!seen_.contains(section)) start.fail("the model has no " + cite(section));
    }
    return std::move(model_);
  }

 private:
  void read_section(Cursor& in) {
    const Cursor start = in;
    std::string name = take_word(in).value;
    if (name == "state" && in.accept("var")) {
      name = "state var";
      model_.variables = take_words(in);
    } else if (name == "par") {
      model_.parameters = split_assignments(take_block(in), false);
    } else if (name == "setting") {
      read_setting(take_block(in));
    } else if (name == "init") {
      model_.init = start.where();
      read_initial(take_block(in));
    } else if (name == "ode" || (is_ode_kind(name) && in.accept("ode"))) {
      model_.ode = start.where();
      model_.ltv = name == "ltv";
      name = "ode";
      read_equations(in);
    } else {
      fail_expecting(start, "`state var`, `par`, `setting`, `poly ode`, `nonpoly ode` or `init`");
    }
    if (!seen_.insert(name).second) start.fail("a second " + cite(name));
  }

  static bool is_ode_kind(std::string_view word) {
    return word == "poly" || word == "nonpoly" || word == "linear" || word == "lti" ||
           word == "ltv";
  }

  /// Only `time` belongs to the problem; the rest steers Flow*'s own method.
  void read_setting(Cursor in) {
    while (!in.at_end()) {
      // A variable or an output file may be called `time` too, but no number follows those.
      if (take_token(in).text != "time" || in.at_end()) continue;
      if (!is_one_of(in.rest().front(), "0123456789.+-")) continue;
      if (model_.time) in.fail("a second `time`");
      const std::size_t length =
          std::min(in.rest().find("remainder"), in.rest().find_first_of(" \t\n"));
      model_.time = in.cut(length).text();
      if (!in.at_end() && next_token(in).kind != Token::Kind::name)
        fail_expecting(in, "one number after `time`, and then the next setting");
    }
  }

  static std::vector<Text> words_in(Cursor block) {
    std::vector<Text> words = block.at_end() ? std::vector<Text>() : take_words(block);
    if (!block.at_end()) fail_expecting(block, "`,` or `}`");
    return words;
  }

  void read_equations(Cursor& in) {
    if (!in.accept("1") && !in.accept("2")) in.accept("3");  // Flow*'s integration scheme.
    Cursor block = take_block(in);
    // Blocks before the last give the inputs of an `ltv ode`, or a size for Flow*'s own method.
    for (; next_token(in).text == "{"; block = take_block(in)) {
      if (next_token(block).kind == Token::Kind::name) model_.time_varying = words_in(block);
    }
    const bool invariant = block.accept("time-inv");
    if (invariant) model_.time_invariant = words_in(take_block(block));
    const bool varying = block.accept("time-var");
    if (varying && next_token(block).kind == Token::Kind::number) take_token(block);
    if (varying) model_.time_varying = words_in(take_block(block));
    model_.equations = split_assignments(
        invariant || varying ? take_block(block) : block.cut(block.rest().size()), true);
    if (!block.at_end()) fail_expecting(block, "`}`");
  }

  void read_initial(Cursor in) {
    if (next_token(in).text == "{") {
      const Cursor only = take_block(in);
      if (!in.at_end()) in.fail("several initial sets are not supported");
      in = only;
    }
    while (!in.at_end()) {
      const Cursor start = in;
      const Text variable = take_word(in);
      if (variable.value == "tm" && in.accept("var")) {
        start.fail("a Taylor model (`tm var`) as the initial set is not supported; give a box");
      }
      if (!in.accept("in") || !in.accept("[")) fail_expecting(start, "`x in [lower, upper]`");
      model_.initial.emplace_back(variable, take_interval(in));
      check_variable_count(model_.initial.size(), variable.where);
    }
  }

  FlowstarModel model_;
  std::set<std::string> seen_;
};

}  // namespace

std::string without_flowstar_comments(std::string_view text, const std::string& file) {
  std::string result;
  for (Cursor in(text, file); !in.rest().empty();) {
    result += in.cut_before("#/").rest();
    if (in.rest().starts_with("/*")) {
      const std::size_t end = in.rest().find("*/", 2);
      if (end == std::string_view::npos) in.fail("a comment is not closed");
      result.append(1, ' ').append(count_lines(in.cut(end + 2).rest()), '\n');
    } else if (in.rest().starts_with('#') || in.rest().starts_with("//")) {
      in.cut_before("\n");
    } else {
      result += in.cut(1).rest();
    }
  }
  return result;
}

FlowstarModel parse_flowstar(Cursor in) { return FlowstarParser().read(in); }

}  // namespace carlcert::formats
