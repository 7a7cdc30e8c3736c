// Initial values: in the order of the variables, or by name; one at a time, or as families.
#include <fmt/core.h>

#include "language/evaluation/family.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/system/draft.hpp"
#include "language/text/counts.hpp"

namespace carlcert {
namespace {

/// The name and the value of "x = 1", "x(0) = 1" or "x in [0, 1]".
std::optional<Parameter> split_assignment(const Text& text) {
  if (!contains(text.value, "=") && !contains(text.value, "in") && !contains(text.value, "∈"))
    return std::nullopt;
  const std::string plain = plain_notation(text);
  std::string_view rest = plain;
  const std::string_view name = take_indexed_name(rest);
  take(rest, "(0)");
  rest = trim(rest);
  std::string_view after = rest;
  const bool within = take(after, "in") && trim(after).starts_with('[');
  if (name.empty() ||
      !(take(rest, "==") || take(rest, "=") || take(rest, "∈") || (within && take(rest, "in")))) {
    return std::nullopt;
  }
  return Parameter{{std::string(name), text.where}, {std::string(trim(rest)), text.where}};
}

/// One entry of the list, parsed.
class InitialEntry {
 public:
  InitialEntry(const InitialValue& value, Scope& scope)
      : scope_(scope), family_(value.lower, scope), lower_(family_.body()) {
    if (const std::optional<Parameter> named = split_assignment(lower_)) {
      name_.emplace(named->name, family_, scope);
      lower_ = named->value;
    }
    ends_.push_back(scope.parse_scalar(lower_, family_.counters()));
    upper_ = value.upper.value_or(lower_);
    if (value.upper) {
      ends_.push_back(scope.parse_scalar(upper_, family_.counters()));
    } else if (ends_[0].kind == Syntax::Kind::interval) {
      ends_ = std::vector<Syntax>(std::move(ends_[0].operands));
    }
  }

  const Family& family() const { return family_; }
  const std::optional<MemberName>& name() const { return name_; }

  DraftSide side() const {
    constexpr std::string_view what = "an initial value";
    const Nature most = ends_.size() == 1 ? Nature::uncertain : Nature::constant;
    DraftSide side{lower_.where, scope_.scalar(ends_[0], lower_, what, most)};
    side.upper = ends_.size() == 1 ? side.lower : scope_.scalar(ends_[1], upper_, what, most);
    if (scope_.algebra().known_sign(side.upper - side.lower) >= 0) return side;
    const std::string ends =
        lower_.value == upper_.value
            ? cite(lower_.value) + scope_.counters_text()
            : fmt::format("from {} to {}", cite(lower_.value), cite(upper_.value));
    throw InputError(side.where, fmt::format("the initial interval {} is empty", ends));
  }

 private:
  Scope& scope_;
  Family family_;
  Text lower_;
  Text upper_;
  std::optional<MemberName> name_;
  std::vector<Syntax> ends_;
};

}  // namespace

std::vector<DraftSide> read_initial(const std::vector<InitialValue>& values, Scope& scope) {
  const std::vector<std::string>& variables = scope.variables();
  const Location& where = values.front().lower.where;
  std::vector<DraftSide> in_order;
  std::map<std::size_t, DraftSide> by_name;
  for (const InitialValue& value : values) {
    const InitialEntry entry(value, scope);
    entry.family().for_each(limits::variables, "initial values", [&] {
      if (const std::optional<MemberName>& name = entry.name()) {
        const std::size_t index = scope.variable((*name)(), value.lower.where);
        if (by_name.emplace(index, entry.side()).second) return;
        throw InputError(value.lower.where, "a second initial value for " + cite(variables[index]));
      }
      in_order.push_back(entry.side());
      check_count(in_order.size(), limits::indices, "initial values", where);
    });
  }
  if (by_name.empty()) {
    const bool flat_interval = variables.size() == 1 && in_order.size() == 2;
    check_one_each(in_order.size(), scope, "initial", where,
                   flat_interval ? "; write an interval as [[lower, upper]]" : "");
    return in_order;
  }
  if (!in_order.empty())
    throw InputError(where, "name the variable of every initial value, or of none");
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (!by_name.contains(i)) throw InputError(where, cite(variables[i]) + " has no initial value");
    in_order.push_back(std::move(by_name[i]));
  }
  return in_order;
}

}  // namespace carlcert
