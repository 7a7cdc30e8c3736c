// Entries that stand for many: "u[i]' = u[i-1] - u[i] for i in 1..n".
#pragma once

#include "language/evaluation/scope.hpp"

namespace carlcert {

struct FamilyText {
  Text body;
  std::optional<std::string> clauses{};  ///< From the first `for` outside brackets.
};

FamilyText split_family(const Text& text);
inline bool is_family(const Text& text) { return split_family(text).clauses.has_value(); }

/// Any entry of a list. Without clauses it has one member.
class Family {
 public:
  Family(const Text& text, Scope& scope);

  const Text& body() const { return body_; }
  const std::vector<std::string>& counters() const { return counters_; }
  /// Calls `action` with the Scope's counters set for each member. Throws InputError, before any
  /// call, if there are more than `limit` `things`.
  void for_each(long limit, const char* things, const std::function<void()>& action) const;

 private:
  Text text_;
  Text body_;
  Scope& scope_;
  std::optional<Syntax> generator_;
  std::vector<std::string> counters_;
};

/// A name whose index may be computed, from the parameters and a family's counters.
class MemberName {
 public:
  /// Throws InputError unless the text is such a name.
  MemberName(const Text& text, const Family& family, Scope& scope);
  std::string operator()() const;

 private:
  Text text_;
  Scope& scope_;
  Syntax tree_;
};

}  // namespace carlcert
