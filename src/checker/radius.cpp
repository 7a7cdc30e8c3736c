// Rules cover, radius, time, ball and trap: every solution stays within R on [0,T].
#include "check.hpp"

namespace checker {
namespace {

bool within_radius(const Step& step, const Rational& radius) {
  for (std::size_t k = 1; k < step.cuts.size(); ++k) {
    const Rational& a = step.cuts[k - 1];
    const Curve part = Curve(a) + Curve(step.cuts[k] - a) * Curve({0, 1}, 1);
    for (std::size_t i = 0; i < step.curve.size(); ++i) {
      const Curve room = (Curve(radius) - step.error[i]).after(part);
      const Curve u = step.curve[i].after(part);
      if ((room - u).least_sign() < 0 || (room + u).least_sign() < 0) return false;
    }
  }
  return true;
}

// On each face x_i = +-r of the ball, the field does not point outward.
bool is_invariant(const Field& field, const Rational& r) {
  for (std::size_t i = 0; i < field.size(); ++i) {
    Rational outward = 0;
    for (const auto& [monomial, c] : field[i]) {
      outward += (monomial == Monomial{{i, 1}} ? c : abs(c)) * power(r, degree(monomial));
    }
    if (outward > 0) return false;
  }
  return true;
}

// The exact range of a monomial on a box.
Interval range(const Monomial& monomial, const Box& box) {
  Interval product{1, 1};
  for (const auto& [variable, exponent] : monomial) {
    const Interval& x = box[variable];
    const Interval base = exponent % 2 == 0 ? Interval{x.least_abs(), x.largest_abs()} : x;
    product = product * Interval{power(base.lower, exponent), power(base.upper, exponent)};
  }
  return product;
}

// Encloses f where x_i = value in the box.
Interval on_face(const Polynomial& f, std::size_t i, const Rational& value, const Box& box) {
  Polynomial rest;
  for (const auto& [monomial, c] : f) {
    Monomial others = monomial;
    const long exponent = others.erase(i) > 0 ? monomial.at(i) : 0;
    rest[others] += c * power(value, exponent);
  }
  Interval sum;
  for (const auto& [monomial, c] : rest) sum = sum + Interval{c, c} * range(monomial, box);
  return sum;
}

void check_trap(const Field& field, const Box& last, const Box& trap, const std::string& place,
                Failures& failures) {
  for (std::size_t i = 0; i < field.size(); ++i) {
    failures.require(trap[i].contains(last[i]), "trap",
                     place + ": the steps do not end inside the trap");
    failures.require(on_face(field[i], i, trap[i].lower, trap).lower >= 0 &&
                         on_face(field[i], i, trap[i].upper, trap).upper <= 0,
                     "trap", place + ": the trap is not shown to be invariant");
  }
}

void check_leaf(const Certificate& certificate, const Leaf& leaf, const Box& box,
                const std::string& place, Failures& failures) {
  const Field& field = certificate.problem.field;
  const Rational& radius = *certificate.radius->value;
  const Box last = check_steps(field, box, leaf.steps, place, failures);
  for (std::size_t k = 0; k < leaf.steps.size(); ++k) {
    failures.require(within_radius(leaf.steps[k], radius), "radius",
                     place + ".steps[" + std::to_string(k) + "]: the tube is not shown within R");
  }
  if (leaf.trap) {
    failures.require(largest_norm(*leaf.trap) <= radius, "radius",
                     place + ": the trap is larger than R");
    check_trap(field, last, *leaf.trap, place, failures);
  } else if (leaf.ball) {
    failures.require(*leaf.ball <= radius, "radius", place + ": the ball is larger than R");
    failures.require(largest_norm(last) <= *leaf.ball, "ball",
                     place + ": the steps do not end inside the ball");
    failures.require(is_invariant(field, *leaf.ball), "ball",
                     place + ": the ball is not shown to be invariant");
  } else {
    failures.require(certificate.time.at_most(duration(leaf.steps)), "time",
                     place + ": the steps stop short of T");
  }
}

}  // namespace

void check_pieces(const Certificate& certificate, Failures& failures) {
  std::vector<Box> waiting = {certificate.problem.initial};
  for (std::size_t index = 0; index < certificate.pieces.size(); ++index) {
    const std::string place = "pieces[" + std::to_string(index) + "]";
    if (!failures.require(!waiting.empty(), "cover", place + ": no box is left for it")) return;
    Box box = std::move(waiting.back());
    waiting.pop_back();
    const Piece& piece = certificate.pieces[index];
    if (const Leaf* leaf = std::get_if<Leaf>(&piece)) {
      check_leaf(certificate, *leaf, box, place, failures);
      continue;
    }
    const auto& [variable, at] = std::get<Split>(piece);
    failures.require(box[variable].contains({at, at}), "cover", place + ": the cut misses its box");
    waiting.emplace_back(box)[variable].lower = at;
    waiting.emplace_back(box)[variable].upper = at;
  }
  failures.require(waiting.empty(), "cover", "the pieces leave part of the initial box uncovered");
}

}  // namespace checker
