// The names that a problem declares, and the meaning of expressions in them.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "language/algebra/algebra.hpp"
#include "language/syntax.hpp"

namespace carlcert {

bool is_one_name(const Text& text);
/// `text` in plain notation. Throws InputError unless it is one name.
std::string read_name(const Text& text);

/// Whatever evaluates throws InputError.
class Scope {
 public:
  /// Declares the names, any of which may be a family, and evaluates the parameters, which may use
  /// each other in any order. Outputs are parameters that may depend on the variables.
  Scope(const std::vector<Text>& variables, const std::vector<Parameter>& parameters,
        const std::vector<Parameter>& outputs = {});

  /// Parses and expands, in the states and the Algebra's atoms.
  Polynomial polynomial(const Text& text);
  /// The same for what must depend on no more than `most`, and which messages call `what`.
  /// A number that stands alone may have a decimal comma.
  Polynomial scalar(const Text& text, std::string_view what, Nature most);
  Constant real(const Text& text, std::string_view what);
  /// The same where it must be rational.
  Rational constant(const Text& text, std::string_view what);

  /// The steps of those, for a family, whose text is parsed once and evaluated for each member.
  Syntax parse(const Text& text, std::vector<std::string> counters = {});
  Syntax parse_scalar(const Text& text, std::vector<std::string> counters = {});
  Polynomial polynomial(const Syntax& tree, const Text& text);
  Polynomial scalar(const Syntax& tree, const Text& text, std::string_view what, Nature most);

  const std::vector<std::string>& variables() const { return variables_; }
  /// The declaration that `name` spells, in any of its spellings. Throws InputError when it could
  /// be either of two.
  std::optional<std::size_t> find(std::string_view name, const Location& where) const;
  /// The position of a variable. Throws InputError if it is none.
  std::size_t variable(std::string_view name, const Location& where) const;
  Polynomial value(std::size_t declaration);
  std::vector<std::string_view> names() const;
  bool has_indexed_names(std::string_view stem) const;
  /// The parameters that do not depend on the variables.
  std::vector<std::pair<std::string, Polynomial>> parameters() const;
  Algebra& algebra() { return algebra_; }
  Expander& expander() { return algebra_.expander(); }

  /// The present value of a family's or a sum's index.
  std::optional<long> counter(std::string_view name) const;
  /// ", at i = 3", or nothing.
  std::string counters_text() const;

  class Counter {
   public:
    Counter(Scope& scope, const std::string& name, long value) : scope_(scope) {
      scope.counters_.emplace_back(name, value);
    }
    Counter(const Counter&) = delete;
    Counter& operator=(const Counter&) = delete;
    ~Counter() { scope_.counters_.pop_back(); }

   private:
    Scope& scope_;
  };

  /// One level of a syntax tree, counted against limits::nesting.
  class Level {
   public:
    explicit Level(Scope& scope);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --scope_.depth_; }

   private:
    Scope& scope_;
  };

 private:
  using Counters = std::vector<std::pair<std::string, long>>;

  /// Shared by the members of a family.
  struct Definition {
    Text text;
    Nature most;
    std::optional<Syntax> tree{};
  };

  struct Symbol {
    std::string name;
    std::shared_ptr<Definition> definition{};  ///< Null for a variable.
    Counters counters{};
    std::optional<Polynomial> value{};
    bool started = false;
  };

  void declare(std::string name, const Location& where, std::shared_ptr<Definition> definition);
  void declare_variables(const Text& text);
  void declare_parameters(const Parameter& parameter, Nature most);
  Polynomial defined_value(const Symbol& symbol);

  std::deque<Symbol> symbols_;
  std::vector<std::string> variables_;
  std::map<std::string, std::size_t, std::less<>> by_name_;
  std::multimap<std::string, std::size_t> by_key_;
  std::set<std::string> family_stems_;
  Counters counters_;
  Algebra algebra_;
  long depth_ = 0;
  long open_definitions_ = 0;
};

}  // namespace carlcert
