#include "language/evaluation/scope.hpp"

#include <fmt/core.h>

#include "language/evaluation/expression.hpp"
#include "language/evaluation/family.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"
#include "language/text/decimal_mark.hpp"

namespace carlcert {
namespace {

/// The u of u[1], or of the u[n + 1] that `text` starts with.
std::string_view stem_of(std::string_view text) { return text.substr(0, text.find('[')); }

bool is_single(const Parameter& parameter) {
  return is_one_name(parameter.name) && !is_family(parameter.value);
}

}  // namespace

bool is_one_name(const Text& text) {
  const std::string plain = plain_notation(text);
  std::string_view rest = plain;
  return !take_dotted_name(rest).empty() && rest.empty();
}

std::string read_name(const Text& text) {
  if (is_one_name(text)) return plain_notation(text);
  throw InputError(text.where, cite(text.value) +
                                   " is not a name: a name starts with a letter, and goes on "
                                   "with letters, digits and `_`");
}

Scope::Scope(const std::vector<Text>& variables, const std::vector<Parameter>& parameters,
             const std::vector<Parameter>& outputs) {
  // A computed name needs the others, so it is declared after them. The variables keep their order.
  const auto computed = std::find_if_not(variables.begin(), variables.end(), is_one_name);
  std::for_each(variables.begin(), computed, [&](const Text& text) { declare_variables(text); });
  const auto note_stem = [&](const Text& name) {
    family_stems_.insert(name_key(stem_of(plain_notation(name))));
  };
  for (auto text = computed; text != variables.end(); ++text) {
    if (!is_one_name(*text)) note_stem(*text);
  }
  std::vector<const Parameter*> later;
  for (const Parameter& parameter : parameters) {
    if (is_single(parameter)) {
      declare_parameters(parameter, Nature::varying);
    } else {
      note_stem(parameter.name);
      later.push_back(&parameter);
    }
  }
  for (const Parameter& output : outputs) declare_parameters(output, Nature::state);
  for (const Parameter* parameter : later) declare_parameters(*parameter, Nature::varying);
  std::for_each(computed, variables.end(), [&](const Text& text) { declare_variables(text); });

  for (std::size_t i = 0; i < symbols_.size(); ++i) {
    if (!symbols_[i].definition) continue;
    const Algebra::Site site(algebra_, symbols_[i].definition->text);
    value(i);
  }
}

void Scope::declare(std::string name, const Location& where,
                    std::shared_ptr<Definition> definition) {
  algebra_.expander().charge(20 + static_cast<double>(name.size()), where);
  for (const auto& counter : counters_)
    expander().charge(1 + static_cast<double>(counter.first.size()) / 8, where);
  if (!by_name_.emplace(name, symbols_.size()).second) {
    throw InputError(where, "the name " + cite(name) + " is declared twice");
  }
  by_key_.emplace(name_key(name), symbols_.size());
  symbols_.push_back({std::move(name), std::move(definition), counters_});
}

void Scope::declare_variables(const Text& text) {
  Family family(text, *this);
  const MemberName name(family.body(), family, *this);
  family.for_each(limits::variables, "variables", [&] {
    check_variable_count(variables_.size() + 1, text.where);
    declare(name(), text.where, nullptr);
    symbols_.back().value = Polynomial::variable(static_cast<int>(variables_.size()));
    variables_.push_back(symbols_.back().name);
  });
}

void Scope::declare_parameters(const Parameter& parameter, Nature most) {
  // The clauses may follow the name or the value.
  const bool after_name = is_family(parameter.name);
  Family family(after_name ? parameter.name : parameter.value, *this);
  const MemberName name(after_name ? family.body() : parameter.name, family, *this);
  // A boundary value may be a variable, as in u[0] = u[n].
  if (contains(plain_notation(parameter.name), "[")) most = Nature::state;
  const auto definition =
      std::make_shared<Definition>(Definition{after_name ? parameter.value : family.body(), most});
  family.for_each(limits::indices, "parameters in a family",
                  [&] { declare(name(), parameter.name.where, definition); });
}

Syntax Scope::parse(const Text& text, std::vector<std::string> counters) {
  algebra_.expander().charge(static_cast<double>(text.value.size()) / 4, text.where);
  const auto is_declared = [&](std::string_view name) {
    return by_name_.contains(name) || by_key_.contains(name_key(name));
  };
  const auto is_stem = [&](std::string_view stem) {
    return family_stems_.contains(name_key(stem));
  };
  return carlcert::parse(text, {is_declared, is_stem, std::move(counters)});
}

Syntax Scope::parse_scalar(const Text& text, std::vector<std::string> counters) {
  if (std::optional<Rational> plain = Rational::parse(text.value))
    return {.number = std::move(*plain)};
  return parse(with_decimal_point(text), std::move(counters));
}

Polynomial Scope::polynomial(const Syntax& tree, const Text& text) {
  const Algebra::Site site(algebra_, text);
  return algebra_.simplified(evaluate(tree, *this));
}

Polynomial Scope::polynomial(const Text& text) { return polynomial(parse(text), text); }

Polynomial Scope::scalar(const Syntax& tree, const Text& text, std::string_view what, Nature most) {
  Polynomial p = polynomial(tree, text);
  const Nature nature = algebra_.atoms().nature(p);
  if (nature <= most) return p;
  throw InputError(text.where,
                   fmt::format("{} must be a number, but {} depends on {}", what, cite(text.value),
                               nature == Nature::state     ? "a variable"
                               : nature == Nature::varying ? "the time"
                                                           : "an uncertain parameter"));
}

Polynomial Scope::scalar(const Text& text, std::string_view what, Nature most) {
  return scalar(parse_scalar(text), text, what, most);
}

Constant Scope::real(const Text& text, std::string_view what) {
  const Algebra::Site site(algebra_, text);
  return algebra_.value(scalar(text, what, Nature::constant));
}

Rational Scope::constant(const Text& text, std::string_view what) {
  std::optional<Rational> value = rational_value(scalar(text, what, Nature::constant));
  if (value) return std::move(*value);
  throw InputError(text.where, fmt::format("{} must be rational, and {} is not; give its digits",
                                           what, cite(text.value)));
}

std::optional<std::size_t> Scope::find(std::string_view name, const Location& where) const {
  if (const auto exact = by_name_.find(name); exact != by_name_.end()) return exact->second;
  const auto [first, last] = by_key_.equal_range(name_key(name));
  if (first == last) return std::nullopt;
  const std::string& found = symbols_[first->second].name;
  if (const auto second = std::next(first); second != last) {
    throw InputError(where, fmt::format("{} is ambiguous: it could be {} or {}", cite(name),
                                        cite(found), cite(symbols_[second->second].name)));
  }
  // u[11], past the end of its family, is not u1[1].
  const std::string stem = name_key(stem_of(name));
  if (family_stems_.contains(stem) && contains(found, "[") && name_key(stem_of(found)) != stem)
    return std::nullopt;
  return first->second;
}

std::size_t Scope::variable(std::string_view name, const Location& where) const {
  if (const std::optional<std::size_t> index = find(name, where)) {
    const Symbol& symbol = symbols_[*index];
    if (!symbol.definition && symbol.value) return symbol.value->terms().begin()->first[0];
  }
  throw InputError(where, cite(name) + " is not one of the variables");
}

Polynomial Scope::defined_value(const Symbol& symbol) {
  auto& [text, most, parsed] = *symbol.definition;
  if (!parsed) {
    std::vector<std::string> counters;
    for (const auto& counter : symbol.counters) counters.push_back(counter.first);
    parsed = parse_scalar(text, std::move(counters));
  }
  const std::string what = "the parameter " + cite(symbol.name);
  if (parsed->kind != Syntax::Kind::interval) return scalar(*parsed, text, what, most);
  const Algebra::Site site(algebra_, text);
  const Polynomial lower = scalar(parsed->operands[0], text, "an end of " + what, Nature::constant);
  return algebra_.parameter(
      symbol.name, lower, scalar(parsed->operands[1], text, "an end of " + what, Nature::constant));
}

Polynomial Scope::value(std::size_t declaration) {
  Symbol& symbol = symbols_[declaration];
  if (!symbol.value) {
    if (symbol.started) {
      throw InputError(algebra_.where(),
                       "the parameter " + cite(symbol.name) + " is defined in terms of itself");
    }
    symbol.started = true;
    check_nesting(++open_definitions_, algebra_.where());
    // A definition sees its own family's counters, and no others.
    Counters outer = std::exchange(counters_, symbol.counters);
    try {
      symbol.value = defined_value(symbol);
    } catch (...) {
      counters_ = std::move(outer);
      throw;
    }
    counters_ = std::move(outer);
    --open_definitions_;
  }
  if (symbol.definition) {
    for (const auto& term : symbol.value->terms())
      algebra_.expander().charge_number(term.second, algebra_.where());
  }
  return *symbol.value;
}

std::vector<std::string_view> Scope::names() const {
  std::vector<std::string_view> result;
  result.reserve(symbols_.size());
  for (const Symbol& symbol : symbols_) result.emplace_back(symbol.name);
  return result;
}

bool Scope::has_indexed_names(std::string_view stem) const {
  const std::string key = name_key(stem);
  const auto next = by_key_.lower_bound(key + '0');
  return family_stems_.contains(key) ||
         (next != by_key_.end() && next->first < key + static_cast<char>('9' + 1));
}

std::vector<std::pair<std::string, Polynomial>> Scope::parameters() const {
  std::vector<std::pair<std::string, Polynomial>> result;
  for (const Symbol& symbol : symbols_) {
    if (symbol.value && algebra_.atoms().nature(*symbol.value) != Nature::state) {
      result.emplace_back(symbol.name, *symbol.value);
    }
  }
  return result;
}

std::optional<long> Scope::counter(std::string_view name) const {
  for (auto counter = counters_.rbegin(); counter != counters_.rend(); ++counter) {
    if (counter->first == name) return counter->second;
  }
  return std::nullopt;
}

std::string Scope::counters_text() const {
  std::string text;
  for (const auto& [name, value] : counters_)
    text += fmt::format(", {}{} = {}", text.empty() ? "at " : "", name, value);
  return text;
}

Scope::Level::Level(Scope& scope) : scope_(scope) {
  // One pair of brackets holds at most a sum of negated products of negated powers.
  check_nesting(scope.depth_ / 6, scope.algebra_.where());
  ++scope.depth_;
}

}  // namespace carlcert
