// A polynomial system compiled to a straight-line program, in which products are shared.
#pragma once

#include <map>
#include <vector>

#include "model/ivp.hpp"
#include "numeric/ball.hpp"

namespace carlcert {

/// Stands for a node that is identically zero.
inline constexpr int zero_node = -1;

/// A polynomial whose coefficients may be irrational.
using BallPolynomial = std::vector<std::pair<Monomial, Ball>>;

/// `p` in the unknowns of `ivp`, with its constants multiplied out at the working precision.
BallPolynomial to_balls(const Polynomial& p, const Ivp& ivp);
/// Where the unknowns of `ivp` start.
std::vector<Side> unknown_sides(const Ivp& ivp);
inline BallPolynomial starts_at(int side) { return {{{side}, 1}}; }

struct Term {
  Ball weight;
  int node;
};

struct Product {
  int left;
  int right;
  bool twice = false;  ///< Never set on a square.
};

/// Either constant + Σ weights·operands or Σ products, of earlier nodes. Empty for a state.
struct Node {
  Ball constant{};
  std::vector<Ball> weights{};
  std::vector<int> operands{};
  std::vector<Product> products{};
};

struct State {
  /// Its value at t = 0, as a polynomial in the coordinates of the initial set.
  BallPolynomial start{};
  /// States of one group have like sizes; a step keeps the relative accuracy of each group.
  int group = 0;
  int rate = zero_node;
};

/// The states are the first nodes. Weights are balls, so a program suits one working precision.
class Program {
 public:
  explicit Program(std::vector<State> states)
      : states_(std::move(states)), nodes_(states_.size()) {}

  /// These return the new node, or an old one with the same value, or zero_node.
  int sum(const std::vector<Term>& terms, const Ball& constant = {});
  int products(std::vector<Product> pairs);

  void set_rate(int state, int node) { states_[state].rate = materialized(node); }
  /// Makes time run `factor` times as fast.
  void speed_up(const Ball& factor);
  void add_output(int node) { outputs_.push_back(materialized(node)); }

  const std::vector<State>& states() const { return states_; }
  const std::vector<Node>& nodes() const { return nodes_; }
  const std::vector<int>& outputs() const { return outputs_; }
  int size() const { return static_cast<int>(states_.size()); }

  /// Some states start like t^delay, so the first step needs that many more orders.
  int delay = 0;
  /// Errors may rotate, and the states are few enough for a moving frame to follow them.
  bool rotates = false;

 private:
  int append(Node node);
  int materialized(int node) { return node == zero_node ? append({}) : node; }

  std::vector<State> states_;
  std::vector<Node> nodes_;
  std::vector<int> outputs_;
};

/// The program with a copy of its variational equation for each state, and no outputs. Copy c of
/// state i is state (c + 1)·size + i.
Program with_tangents(const Program& program);

/// Two factors of a monomial of degree ≥ 2: its halves if it is a square, and otherwise a variable
/// and the rest, which `known` has if possible.
template <class Value>
std::pair<Monomial, Monomial> factors(const Monomial& monomial,
                                      const std::map<Monomial, Value>& known) {
  std::pair<Monomial, Monomial> odd;
  Monomial half;
  for (const auto [variable, exponent] : powers(monomial)) {
    half.insert(half.end(), exponent / 2, variable);
    const Monomial rest = without_factor(monomial, variable);
    if (known.contains(rest) && monomial.size() > 2) return {rest, {variable}};
    if (exponent % 2 == 1) odd = {rest, {variable}};
  }
  return odd.first.empty() ? std::pair(half, half) : odd;
}

/// Compiles polynomials in the states first, first + 1, …
class PolynomialCompiler {
 public:
  PolynomialCompiler(Program& program, int first) : program_(program), first_(first) {}

  int compile(const BallPolynomial& p);
  /// Of degree at least 1.
  int compile(const Monomial& monomial);

 private:
  Program& program_;
  int first_;
  std::map<Monomial, int> known_;
};

/// The unknowns of `ivp` with their rates. The outputs are `outputs`, or else the states.
Program field_program(const Ivp& ivp, const std::vector<Polynomial>& outputs = {});
/// The same for a rational field.
inline Program field_program(const Field& field) { return field_program(Ivp(field, {})); }

}  // namespace carlcert
