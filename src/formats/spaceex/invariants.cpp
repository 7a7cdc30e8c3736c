#include "formats/spaceex/invariants.hpp"

#include <algorithm>

#include "formats/remarks.hpp"
#include "language/evaluation/scope.hpp"

namespace carlcert::formats {
namespace {

class InvariantReader {
 public:
  explicit InvariantReader(Problem& problem)
      : problem_(problem), scope_(problem.variables, problem.parameters, problem.outputs) {}

  void check_not_empty(const NetworkSymbol& symbol, const InitialEnds& ends) {
    // The closed intervals of variables are checked with the rest of the problem.
    if (!ends.lower || !ends.upper || (symbol.flow && !ends.strict)) return;
    const Polynomial width = scope_.polynomial(*ends.upper) - scope_.polynomial(*ends.lower);
    if (width.degree() > 0 || holds(width.coefficient({}), ends.strict)) return;
    throw InputError(ends.lower->where, "`initially` is empty: no value of " + cite(symbol.path) +
                                            " lies between its bounds");
  }

  /// Imposes small ≤ large on the initial set.
  void bound_output(const NetworkSymbol& symbol, const Text& small, const Text& large,
                    const Location& where) {
    const std::optional<Affine> gap = affine(scope_.polynomial(large) - scope_.polynomial(small));
    if (gap && gap->start.lower.sign() >= 0) return;
    if (gap && gap->start.upper.sign() < 0) {
      throw InputError(where, "`initially` is empty: its bound on the output " + cite(symbol.path) +
                                  " holds at no initial value");
    }
    if (!gap || gap->wide.size() != 1) {
      throw InputError(where, "the bound on the output " + cite(symbol.path) +
                                  " may cut the initial set, which must be a box");
    }
    const auto& [variable, factor] = gap->wide.front();
    Interval side = start_of(variable).value_or(Interval());
    (factor.sign() > 0 ? side.lower : side.upper) -= gap->start.lower / factor;
    problem_.initial[variable] = {{side.lower.str(), where}, Text(side.upper.str(), where)};
    remark(problem_.remarks, where,
           "the bound on the output " + cite(symbol.path) + " narrows the initial interval of " +
               cite(problem_.variables[variable].value));
  }

  /// An invariant on clocks holds from the start until one time.
  void stop_at(const Comparison& link) {
    const Polynomial difference = scope_.polynomial(link.large) - scope_.polynomial(link.small);
    const std::optional<Affine> gap = affine(difference);
    const std::optional<Rational> slope = gap ? slope_of(difference) : std::nullopt;
    if (!gap || !slope) refuse_invariant(link.whole);
    const bool strict = link.kind == Comparison::Kind::less;
    const bool equal = link.kind == Comparison::Kind::equal;
    if (!holds(gap->start.upper, strict) || (equal && gap->start.lower.sign() > 0)) {
      throw InputError(link.whole.where,
                       "the <invariant> " + cite(link.whole.value) + " is false at the start");
    }
    const bool ends = slope->sign() < 0 || equal;
    if (gap->start.lower.sign() < 0 || (ends && !gap->start.is_point()))
      refuse_invariant(link.whole);
    if (!ends || slope->is_zero()) return;
    const Rational stop = gap->start.lower / -*slope;
    if (problem_.time && scope_.constant(*problem_.time, "`time-horizon`") <= stop) return;
    problem_.time = Text(stop.str(), link.whole.where);
  }

 private:
  /// A polynomial of degree 1 on the initial box.
  struct Affine {
    Interval start{};  ///< Its exact range.
    /// Its terms whose variable is no point.
    std::vector<std::pair<std::size_t, Rational>> wide{};
  };

  static bool holds(const Rational& gap, bool strict) { return gap.sign() >= (strict ? 1 : 0); }

  std::optional<Rational> rational(const Text& text) {
    return rational_value(scope_.polynomial(text));
  }

  std::optional<Interval> start_of(std::size_t variable) {
    if (variable >= problem_.initial.size()) return std::nullopt;
    const InitialValue& value = problem_.initial[variable];
    const std::optional<Rational> lower = rational(value.lower);
    const std::optional<Rational> upper = value.upper ? rational(*value.upper) : lower;
    return lower && upper ? std::optional(Interval(*lower, *upper)) : std::nullopt;
  }

  /// Empty unless it is rational, and of degree 1 in the variables that are not points.
  std::optional<Affine> affine(const Polynomial& p) {
    Affine result;
    for (const auto& [monomial, factor] : p.terms()) {
      Interval range(factor);
      for (const int variable : monomial) {
        const std::optional<Interval> side = start_of(variable);
        if (!side || (!side->is_point() && monomial.size() > 1)) return std::nullopt;
        if (!side->is_point()) result.wide.emplace_back(variable, factor);
        range = range * *side;
        scope_.expander().charge_number(range.lower, problem_.where);
      }
      result.start = result.start + range;
    }
    return result;
  }

  /// Its derivative in time, if it is of degree 1 in variables of constant rate.
  std::optional<Rational> slope_of(const Polynomial& p) {
    if (p.degree() > 1) return std::nullopt;
    Rational slope;
    for (const auto& [monomial, factor] : p.terms()) {
      if (monomial.empty()) continue;
      const std::optional<Rational> rate = rational(problem_.equations[monomial.front()]);
      if (!rate) return std::nullopt;
      slope += factor * *rate;
    }
    return slope;
  }

  Problem& problem_;
  Scope scope_;
};

}  // namespace

void apply_invariants(Problem& problem, const Network& network,
                      const std::vector<InitialEnds>& ends) {
  InvariantReader reader(problem);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const NetworkSymbol& symbol = network.symbols[i];
    reader.check_not_empty(symbol, ends[i]);
    if (!symbol.output) continue;
    if (const auto& lower = ends[i].lower)
      reader.bound_output(symbol, *lower, *symbol.output, lower->where);
    if (const auto& upper = ends[i].upper)
      reader.bound_output(symbol, *symbol.output, *upper, upper->where);
  }
  for (const Comparison& link : network.invariants) reader.stop_at(link);
}

}  // namespace carlcert::formats
