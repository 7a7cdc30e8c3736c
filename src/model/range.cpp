#include "model/range.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <queue>

#include "model/coefficients.hpp"
#include "model/variation.hpp"
#include "numeric/control.hpp"

namespace carlcert {
namespace {

/// A convex function of affine ones is largest at a corner. Past this many directions, the others
/// go into the balls.
constexpr std::size_t most_directions = 6;

/// Branch and bound. Its bound on a cell is off by the square of the cell's width.
class SupremumSearch {
 public:
  /// `rising` says that f does not fall as its first argument rises.
  SupremumSearch(const Variation& variation, const ConvexFunction& f, bool rising,
                 const RangeEffort& effort)
      : variation_(variation), f_(f), rising_(rising), effort_(effort) {}

  Enclosure run() {
    const Box whole(variation_.axes().size(), Interval(0, 1));
    const std::optional<Number> corners = over_products(whole);
    if (corners && variation_.is_independent() && variation_.products().size() <= most_directions) {
      return corners->enclosure();
    }
    visit(std::vector<Rational>(whole.size()));
    if (!corners) return {best_.lower(), Ball::infinity()};
    const Ball ceiling = corners->ball().upper();
    cells_.push(bounded({whole, variation_.is_endless(), ceiling}));
    const long allowed = effort_.evaluations * (whole.size() == 1 ? 1 : 4);
    while (!stalled_ && evaluations_ < allowed && !is_sharp(min(cells_.top().bound, ceiling))) {
      Control::checkpoint();
      const Cell cell = cells_.top();
      cells_.pop();
      split(cell);
    }
    if (corners->exact() != nullptr && at_least(best_, *corners->exact()) == Truth::yes) {
      return *corners->exact();
    }
    return {best_.lower(), max(min(cells_.top().bound, ceiling), best_.lower())};
  }

 private:
  struct Cell {
    Box sides;
    bool endless;
    Ball bound;
    bool operator<(const Cell& other) const { return certainly_less(bound, other.bound); }
  };

  Number apply(const std::vector<Number>& entries) {
    ++evaluations_;
    return f_(entries);
  }

  void visit(const std::vector<Rational>& point) {
    const Enclosure value = apply(variation_.at(point)).enclosure();
    if (!visited_ || certainly_less(best_.lower(), value.lower())) best_ = value;
    visited_ = true;
  }

  bool is_sharp(const Ball& bound) const {
    return best_.is_finite() &&
           certainly_at_most(bound, best_.upper() + ldexp(abs(best_.upper()), -effort_.bits));
  }

  /// The largest value if the products of coefficients were independent; empty if unbounded.
  std::optional<Number> over_products(const Box& cell) {
    std::vector<std::vector<Number>> corners{variation_.constant_terms()};
    std::size_t directions = 0;
    for (const auto& [factors, weights] : variation_.products()) {
      const std::optional<Ends> ends = variation_.ends(factors, cell);
      if (!ends) return std::nullopt;
      std::vector<Number> choices{ends->lower};
      if (const std::optional<Number>& upper = ends->upper; !upper) {
        const auto& [entry, weight] = weights.back();
        if (!rising_ || entry != 0 || less(weight, 0) != Truth::yes) return std::nullopt;
      } else if (++directions <= most_directions) {
        choices.push_back(*upper);
      } else {
        choices[0] = hull(ends->lower.ball(), upper->ball());
      }
      std::vector<std::vector<Number>> moved;
      for (const Number& x : choices) {
        for (const std::vector<Number>& corner : corners) {
          std::vector<Number>& entries = moved.emplace_back(corner);
          for (const auto& [entry, weight] : weights) entries[entry] = entries[entry] + weight * x;
        }
      }
      corners = std::move(moved);
    }
    Enclosure largest = apply(corners[0]).enclosure();
    for (std::size_t i = 1; i < corners.size(); ++i) {
      largest = max(largest, apply(corners[i]).enclosure());
    }
    return largest.is_finite() ? std::optional<Number>(largest) : std::nullopt;
  }

  /// By the mean value theorem the entries are e(centre) + G·offset for some G among the slopes.
  Ball over_slopes(const Box& cell) {
    std::vector<Rational> centre;
    for (const Interval& side : cell) centre.push_back(side.centre());
    const std::vector<Number> middle = variation_.at(centre);
    const std::vector<std::vector<Ball>> slopes = variation_.slopes(cell);
    const std::size_t directions = std::min(centre.size(), most_directions);
    Ball bound = -Ball::infinity();
    std::vector<Rational> highest = centre;
    for (std::size_t corner = 0; corner < std::size_t{1} << directions; ++corner) {
      std::vector<Number> entries = middle;
      std::vector<Rational> point = centre;
      for (std::size_t j = 0; j < centre.size(); ++j) {
        Ball offset = cell[j].half_width();
        if (j < directions) {
          point[j] = (corner >> j & 1U) != 0 ? cell[j].upper : cell[j].lower;
          offset = point[j] - centre[j];
        } else {
          offset = hull(-offset, offset);
        }
        for (std::size_t i = 0; i < entries.size(); ++i) {
          if (!slopes[j][i].is_zero()) entries[i] = entries[i] + Number(slopes[j][i] * offset);
        }
      }
      const Ball value = apply(entries).ball().upper();
      if (certainly_less(bound, value)) highest = std::move(point);
      bound = max(bound, value);
    }
    if (certainly_less(best_.lower(), bound)) visit(highest);
    return bound;
  }

  Cell bounded(Cell cell) {
    if (!cell.endless) {
      cell.bound = over_slopes(cell.sides);
    } else if (const std::optional<Number> bound = over_products(cell.sides)) {
      cell.bound = min(cell.bound, bound->ball().upper());
    }
    return cell;
  }

  std::array<Cell, 2> halves(const Cell& cell, std::size_t axis) {
    Cell first = cell;
    Cell second = cell;
    const Interval& side = cell.sides[axis];
    if (cell.endless) {
      first.endless = false;
      second.sides[axis] = {side.upper, side.upper * 2};
      // A bound on the rest of time that has not fallen by now is not going to.
      stalled_ = side.upper.bits() > 64;
    } else {
      first.sides[axis].upper = second.sides[axis].lower = side.centre();
    }
    return {bounded(std::move(first)), bounded(std::move(second))};
  }

  /// Of the axes that lower the bound well, along the one that leaves the least to do. The widest
  /// would cut a ridge into many cells.
  void split(const Cell& cell) {
    std::vector<std::size_t> axes(cell.endless ? 1 : cell.sides.size());
    std::iota(axes.begin(), axes.end(), 0);
    std::ranges::stable_sort(axes, std::greater(),
                             [&](std::size_t j) { return cell.sides[j].half_width(); });
    axes.resize(std::min(axes.size(), most_directions));
    std::vector<std::array<Cell, 2>> choices;
    std::vector<Ball> gains;
    Ball largest_gain;
    for (const std::size_t axis : axes) {
      const auto& [first, second] = choices.emplace_back(halves(cell, axis));
      gains.push_back(max(cell.bound - max(first.bound, second.bound), 0));
      largest_gain = max(largest_gain, gains.back());
    }
    const auto work = [&](std::size_t i) {
      if (certainly_less(4 * gains[i], largest_gain)) return Ball::infinity();
      return max(choices[i][0].bound - best_.lower(), 0) +
             max(choices[i][1].bound - best_.lower(), 0);
    };
    std::size_t chosen = 0;
    for (std::size_t i = 1; i < choices.size() && certainly_less(0, largest_gain); ++i) {
      if (certainly_less(work(i), work(chosen))) chosen = i;
    }
    for (Cell& half : choices[chosen]) cells_.push(std::move(half));
  }

  const Variation& variation_;
  const ConvexFunction& f_;
  bool rising_;
  RangeEffort effort_;
  long evaluations_ = 0;
  bool visited_ = false;
  bool stalled_ = false;
  Enclosure best_;
  std::priority_queue<Cell> cells_;
};

/// With each |constant| of known sign in the diagonal, where it can cancel exactly.
Row with_constants_folded(const Row& row, const Ivp& ivp) {
  Row folded{row.diagonal};
  for (const Polynomial& p : row.others) {
    const std::optional<Constant> value = constant_value(p, ivp);
    if (value && less(0, value->value()) == Truth::yes) {
      folded.diagonal += p;
    } else if (value && less(0, value->value()) == Truth::no) {
      folded.diagonal -= p;
    } else {
      folded.others.push_back(p);
    }
  }
  return folded;
}

/// Parts of the row that share no axis, so that their suprema add up.
std::vector<Row> independent_parts(const Row& row, const Ivp& ivp) {
  std::vector<std::pair<std::set<int>, Row>> parts;
  const auto join = [&](std::set<int> axes, Row part) {
    for (std::size_t i = axes.empty() ? 0 : parts.size(); i-- > 0;) {
      auto& [other_axes, other] = parts[i];
      if (std::ranges::find_first_of(axes, other_axes) == axes.end()) continue;
      axes.merge(other_axes);
      part.diagonal += other.diagonal;
      part.others.insert(part.others.end(), other.others.begin(), other.others.end());
      parts.erase(parts.begin() + static_cast<long>(i));
    }
    parts.emplace_back(std::move(axes), std::move(part));
  };
  for (const auto& [monomial, weight] : row.diagonal.terms()) {
    const Polynomial term(monomial, weight);
    join(axes_of(term, ivp), {term});
  }
  for (const Polynomial& p : row.others) join(axes_of(p, ivp), {{}, {p}});
  std::vector<Row> rows;
  rows.reserve(parts.size());
  for (auto& part : parts) rows.push_back(std::move(part.second));
  return rows;
}

/// |c| + √(a² + b²), if the one entry that is not 0 is c + a·sin + b·cos over a whole period.
std::optional<Number> amplitude(const Variation& variation, const Ivp& ivp) {
  const auto& products = variation.products();
  if (!variation.is_periodic() || products.size() != 2) return std::nullopt;
  for (const auto& [factors, weights] : products) {
    if (factors.size() != 1 || weights.size() != 1) return std::nullopt;
  }
  const Coefficient& a = ivp.coefficients[products[0].factors[0] - ivp.states()];
  const Coefficient& b = ivp.coefficients[products[1].factors[0] - ivp.states()];
  if (a.kind == b.kind || a.frequency != b.frequency) return std::nullopt;
  const auto& [entry, x] = products[0].weights[0];
  const auto& [other_entry, y] = products[1].weights[0];
  if (entry != other_entry) return std::nullopt;
  return abs(variation.constant_terms()[entry]) + sqrt(x * x + y * y);
}

Enclosure plus(const Enclosure& a, const Enclosure& b) {
  const auto& x = a.exact();
  const auto& y = b.exact();
  if (x && y) return *x + *y;
  return {a.lower() + b.lower(), a.upper() + b.upper()};
}

Enclosure row_supremum(const Row& row, const Ivp& ivp, const Time& time,
                       const RangeEffort& effort) {
  const ConvexFunction sum = [](std::span<const Number> x) {
    Number total = x[0];
    for (const Number& other : x.subspan(1)) total = total + abs(other);
    return total;
  };
  Enclosure total;
  for (Row& part : independent_parts(with_constants_folded(row, ivp), ivp)) {
    std::vector<Polynomial> entries = std::move(part.others);
    entries.insert(entries.begin(), std::move(part.diagonal));
    const Variation variation(entries, ivp, time);
    const std::optional<Number> known = amplitude(variation, ivp);
    total = plus(total,
                 known ? known->enclosure() : SupremumSearch(variation, sum, true, effort).run());
  }
  return total;
}

}  // namespace

Enclosure supremum(const std::vector<Polynomial>& entries, const ConvexFunction& f, const Ivp& ivp,
                   const Time& time, const RangeEffort& effort) {
  const Variation variation(entries, ivp, time);
  if (variation.axes().empty()) return f(variation.constant_terms()).enclosure();
  return SupremumSearch(variation, f, false, effort).run();
}

Enclosure supremum(const std::vector<Row>& rows, const Ivp& ivp, const Time& time,
                   const RangeEffort& effort) {
  Enclosure largest;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Control::checkpoint();
    if (i > 0 && rows[i] == rows[i - 1]) continue;
    const Enclosure row = row_supremum(rows[i], ivp, time, effort);
    largest = i == 0 ? row : max(largest, row);
  }
  return largest;
}

Enclosure supremum(const Polynomial& p, const Ivp& ivp, const Time& time) {
  return row_supremum({p}, ivp, time, {});
}

Enclosure infimum(const Polynomial& p, const Ivp& ivp, const Time& time) {
  const Enclosure opposite = supremum(-p, ivp, time);
  if (const auto& exact = opposite.exact()) return -*exact;
  return {-opposite.upper(), -opposite.lower()};
}

}  // namespace carlcert
