#include "audit/quantity.hpp"

#include <fmt/core.h>

#include <charconv>

#include "carlcert/limits.hpp"
#include "language/strings.hpp"
#include "model/coefficients.hpp"
#include "model/constants.hpp"

namespace carlcert {
namespace {

using Kind = Quantity::Kind;

/// The times over which the field's constants are taken. They need no T unless the field varies.
Time span_of(const System& system, const Question& question) {
  return varies_in_time(system.ivp()) ? question.time() : Time{};
}

const TrueError& error_of(const System& system, const Question& question,
                          const Accuracy& accuracy) {
  return system.error(question.time(), question.degree(system), accuracy);
}

/// A number that depends on the system and the question.
template <class Function>
Quantity plain_quantity(const char* name, Kind kind, Function function) {
  return {name, kind, nullptr, [function](const System& s, const Question& q, const Accuracy&) {
            return Number(function(s, q)).enclosure();
          }};
}

std::vector<Quantity> list_quantities() {
  using S = const System&;
  using Q = const Question&;
  using A = const Accuracy&;
  std::vector<Quantity> all{
      {"K", Kind::detail, find_method("geometric")},
      {"gamma", Kind::detail, find_method("geometric")},
      {"transition", Kind::constant, nullptr, [](S s, Q, A a) { return transition_time(s, a); }},
      {"Theta", Kind::constant, nullptr,
       [](S s, Q q, A a) { return time_factors(s, q.time(), a).theta; }},
      {"rho", Kind::constant, nullptr,
       [](S s, Q q, A a) { return time_factors(s, q.time(), a).rho; }},
      plain_quantity("lifted.F1", Kind::constant,
                     [](S s, Q q) { return s.lift(span_of(s, q)).linear_norm; }),
      plain_quantity("lifted.F2", Kind::constant,
                     [](S s, Q q) { return s.lift(span_of(s, q)).quadratic_norm; }),
      plain_quantity("lifted.mu", Kind::constant,
                     [](S s, Q q) { return s.lift(span_of(s, q)).logarithmic_norm; }),
      plain_quantity("lifted.variables", Kind::count, [](S s, Q) { return lifted_variables(s); }),
      plain_quantity("p", Kind::count, [](S s, Q) { return s.p(); }),
      plain_quantity("h", Kind::count, [](S s, Q) { return s.h(); }),
      plain_quantity("order", Kind::count, [](S s, Q q) { return q.without_order().order(s); }),
      plain_quantity("k_D", Kind::count, [](S s, Q q) { return support_gap(q.degree(s), s.h()); }),
  };
  for (Quantity& quantity : all) quantity.depends_on_p = true;
  const std::vector<Quantity> others{
      {"radius", Kind::radius},
      {"error", Kind::error, nullptr, [](S s, Q q, A a) { return error_of(s, q, a).supremum; }},
      {"error.final", Kind::final, nullptr,
       [](S s, Q q, A a) { return error_of(s, q, a).largest_final; }},
      plain_quantity("mu1", Kind::constant,
                     [](S s, Q q) { return s.constants(span_of(s, q)).mu1; }),
      plain_quantity("C2", Kind::constant, [](S s, Q q) { return s.constants(span_of(s, q)).c2; }),
      plain_quantity("degree", Kind::count, [](S s, Q q) { return q.degree(s); }),
      plain_quantity("monomials", Kind::count,
                     [](S s, Q q) { return monomial_count(s.variables(), q.degree(s)); }),
  };
  all.insert(all.begin(), others.begin(), others.end());
  for (const Method& method : methods()) {
    const bool uses_h = method.has(Method::needs_radius) || method.has(Method::lifted);
    all.push_back({fmt::format("bound.{}", method.name), Kind::bound, &method, {}, uses_h});
    all.push_back({fmt::format("horizon.{}", method.name), Kind::horizon, &method, {}, uses_h});
  }
  return all;
}

/// The indices of "a[i,j]" for the letter a. Empty for any other text.
std::vector<long> indices_of(char letter, std::string text) {
  std::erase(text, ' ');
  if (!text.starts_with(std::string{letter, '['}) || !text.ends_with(']')) return {};
  std::vector<long> indices;
  const char* last = &text.back();
  for (const char* at = text.data() + 1; at != last;) {
    const auto read = std::from_chars(at + 1, last, indices.emplace_back());
    if (read.ec != std::errc() || (read.ptr != last && *read.ptr != ',')) return {};
    at = read.ptr;
  }
  return indices;
}

Quantity path_quantity(long j, const Location& where) {
  if (j < 0 || j > limits::degree) {
    throw InputError(where,
                     fmt::format("the j of P[j] runs from 0 to the limit of {}", limits::degree));
  }
  const auto measure = [j](const System& s, const Question&, const Accuracy&) {
    return Enclosure(path_product(s.h(), j));
  };
  return {fmt::format("P[{}]", j), Kind::constant, nullptr, measure, true};
}

Quantity matrix_entry(long row, long column, const Location& where) {
  const std::string name = fmt::format("A[{},{}]", row, column);
  const auto measure = [=](const System& s, const Question& q, const Accuracy&) {
    const Rational size = monomial_count(s.variables(), q.degree(s));
    if (std::min(row, column) < 1 || std::max(row, column) > size) {
      throw InputError(
          where, fmt::format("{} is outside A, whose indices run from 1 to {}", name, size.str()));
    }
    const Ivp& ivp = s.ivp();
    const long needed = degree_for_budget(std::max(row, column) - 1, ivp.states()) + 1;
    if (!lift_fits(ivp.field, needed)) throw Undecided("the basis is too large to list");
    const std::vector<Monomial> monomials = basis(ivp.states(), needed);
    const Polynomial rate = lie_derivative(Polynomial(monomials[row - 1], 1), ivp);
    const auto entry = constant_value(by_states(rate, ivp.states())[monomials[column - 1]], ivp);
    if (!entry) throw Undecided(fmt::format("{} varies with time or with a parameter", name));
    return entry->value().enclosure();
  };
  return {name, Kind::constant, nullptr, measure};
}

}  // namespace

void Quantity::require_known_degree(const System& system) const {
  const long p = system.p();
  if (depends_on_p && vanishes(system.ivp().field, system.ivp(), p, p) == Truth::unknown) {
    throw Undecided(fmt::format("the terms of degree {} may cancel, so p is not known", p));
  }
}

Setting Quantity::setting(const System& system, const Question& question,
                          const Accuracy& accuracy) const {
  const bool lifted = method->has(Method::lifted);
  // K and γ do not depend on the degree, nor a bound of a given order.
  const bool degree_known = question.has_degree() || (kind == Kind::bound && !lifted);
  const long order = lifted ? question.order(system) : 1;
  const Time& time = question.time();
  if (order == 0) throw Undecided("no order of the quadratic lift fits; give the claim an `order`");
  return {.system = system,
          .time = time,
          .degree = degree_known ? question.degree(system) : order,
          .order = order,
          .accuracy = accuracy,
          .thorough = true};
}

std::optional<Enclosure> Quantity::part_of(const Evaluation& evaluation) const {
  if (kind != Kind::detail) return evaluation.value;
  for (const auto& [detail, value] : evaluation.details) {
    if (detail == name) return value;
  }
  return std::nullopt;
}

bool Quantity::needs_radius(const Setting& setting) const {
  return method->has(Method::needs_radius) && obstacle(*method, setting).empty();
}

const std::vector<Quantity>& named_quantities() {
  static const std::vector<Quantity> known = list_quantities();
  return known;
}

std::optional<Quantity> indexed_quantity(const Text& text) {
  const std::string wanted = lower_case(text.value);
  if (const auto at = indices_of('a', wanted); at.size() == 2) {
    return matrix_entry(at[0], at[1], text.where);
  }
  if (const auto at = indices_of('p', wanted); at.size() == 1) {
    return path_quantity(at[0], text.where);
  }
  return std::nullopt;
}

Quantity parse_quantity(const Text& text) {
  const std::string wanted = lower_case(trim(text.value));
  for (const Quantity& quantity : named_quantities()) {
    if (quantity.name.size() == wanted.size() && lower_case(quantity.name) == wanted) {
      return quantity;
    }
  }
  std::string_view rest = text.value;
  const bool is_theorem = take(rest, "theorem.") && rest.find_first_of(".+*/^( ") == rest.npos;
  return indexed_quantity(text).value_or(
      Quantity{text.value, is_theorem ? Kind::theorem : Kind::formula});
}

}  // namespace carlcert
