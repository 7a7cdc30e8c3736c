#include "language/evaluation/family.hpp"

#include "language/evaluation/expression.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"

namespace carlcert {

FamilyText split_family(const Text& text) {
  if (!contains(text.value, "for")) return {text};
  const std::string plain = plain_notation(text);
  long depth = 0;
  for (std::string_view rest = plain; !rest.empty();) {
    const std::size_t at = plain.size() - rest.size();
    const std::string_view word = take_name(rest);
    if (std::string_view after = rest;
        word == "for" && depth == 0 && !take_counter(after).empty()) {
      return {{std::string(trim({plain.data(), at})), text.where}, plain.substr(at)};
    }
    if (!word.empty()) continue;
    if (is_one_of(rest.front(), "([{")) ++depth;
    if (is_one_of(rest.front(), ")]}")) --depth;
    take_code_point(rest);
  }
  return {text};
}

Family::Family(const Text& text, Scope& scope) : text_(text), scope_(scope) {
  auto [body, clauses] = split_family(text);
  body_ = std::move(body);
  if (!clauses) return;
  const Syntax& generator = generator_.emplace(scope.parse({"0 " + *clauses, text.where}));
  if (generator.kind != Syntax::Kind::generator)
    refuse_expression(text, "`for` is declared as a name");
  for (const Syntax& clause : generator.operands) {
    if (clause.kind == Syntax::Kind::range) counters_.push_back(clause.name);
  }
}

void Family::for_each(long limit, const char* things, const std::function<void()>& action) const {
  const Algebra::Site site(scope_.algebra(), text_);
  if (!generator_) return action();
  for_each_index(*generator_, scope_, limit, things, action);
}

MemberName::MemberName(const Text& text, const Family& family, Scope& scope)
    : text_(text), scope_(scope) {
  const std::string plain = plain_notation(text);
  std::string_view rest = plain;
  take_dotted_name(rest);
  if (rest.starts_with('[') || !family.counters().empty())
    tree_ = scope.parse(text, family.counters());
  if (tree_.kind != Syntax::Kind::indexed)
    tree_ = {.kind = Syntax::Kind::name, .name = read_name(text)};
}

std::string MemberName::operator()() const {
  const Algebra::Site site(scope_.algebra(), text_);
  return tree_.kind == Syntax::Kind::indexed ? indexed_name(tree_, scope_) : tree_.name;
}

}  // namespace carlcert
