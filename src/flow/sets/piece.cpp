#include "flow/sets/piece.hpp"

#include <algorithm>

#include "carlcert/limits.hpp"
#include "flow/step/monomials.hpp"
#include "flow/step/step_size.hpp"

namespace carlcert {
namespace {

constexpr int highest_degree = 18;
/// In Monomials::pairs: what the rest of a step costs, and the most that a product may.
constexpr double fixed_cost = 700;
constexpr double highest_cost = 300'000;

/// The next degree that costs about three times as much, or the same if there is none.
int higher_degree(const Piece& piece, const Program& program, int sides) {
  const auto cost = [&](int degree) { return fixed_cost + Monomials::pairs(sides, degree); };
  const auto fits = [&](int degree) {
    double bytes = piece.resolution.fast ? 8 : 64;
    for (int k = 1; k <= degree; ++k) bytes *= static_cast<double>(sides + k) / k;
    const long orders = taylor_order(piece.resolution.bits + 5) + 1 + program.delay;
    bytes *= static_cast<double>(std::ssize(program.nodes()) * orders);
    return degree <= highest_degree && cost(degree) <= highest_cost &&
           bytes < limits::taylor_bytes / 4.0;
  };
  const int old = piece.resolution.degree;
  int degree = old;
  while (fits(degree + 1) && degree <= 3 * old / 2 + 1 && cost(degree) < 2.5 * cost(old)) ++degree;
  return degree;
}

/// Whether degree 1 is exact.
bool is_linear(const Program& program) {
  const auto is_straight = [](const State& state) {
    return std::ranges::all_of(state.start, [](const auto& term) { return term.first.size() < 2; });
  };
  return std::ranges::all_of(program.states(), is_straight) &&
         std::ranges::all_of(program.nodes(), [](const Node& n) { return n.products.empty(); });
}

}  // namespace

int first_degree(const Program& program, const std::vector<Side>& sides) {
  const int wide = count_wide(sides);
  int degree = 1;
  while (!is_linear(program) && degree < 7 && Monomials::pairs(wide, degree + 1) <= fixed_cost)
    ++degree;
  return degree;
}

std::vector<Piece> refined(const Piece& piece, const Program& program, const Convergence& seen,
                           bool stagnant) {
  Piece finer = piece;
  Resolution& resolution = finer.resolution;
  resolution.bits =
      resolution.fast ? std::min(resolution.bits + 5, fast_bits) : resolution.bits + 12;
  if (is_linear(program)) return {finer};
  // Halving one side of m gains less the more sides there are, so then slower decay is accepted.
  const auto sides = static_cast<int>(seen.influence.size());
  if (!stagnant && seen.decay < 0.75 - 0.9 / (2 + sides)) {
    resolution.degree = higher_degree(piece, program, sides);
    if (resolution.degree > piece.resolution.degree) return {finer};
  }
  if (resolution.fast) resolution.bits = std::min(piece.resolution.bits + 2, fast_bits);
  auto coordinate = std::ranges::max_element(seen.influence) - seen.influence.begin();
  std::size_t side = 0;
  while (piece.sides[side].is_point() || coordinate-- > 0) ++side;
  std::vector<Piece> halves(2, finer);
  halves[0].sides[side].upper = halves[1].sides[side].lower =
      (piece.sides[side].lower + piece.sides[side].upper) / 2;
  return halves;
}

std::vector<Constant> point_at(const std::vector<Side>& sides, const std::vector<double>& where) {
  std::vector<Constant> point;
  std::size_t coordinate = 0;
  for (const Side& side : sides) {
    const double at = side.is_point() ? -1 : coordinate < where.size() ? where[coordinate++] : 0;
    const Rational share = (Rational::from_double(at) + 1) / 2;
    point.push_back(at <= -1  ? side.lower
                    : at >= 1 ? side.upper
                              : side.lower + (side.upper - side.lower) * share);
  }
  return point;
}

}  // namespace carlcert
