// The quantities that a claim can be about, and the constants among them.
#pragma once

#include "bounds/evaluate.hpp"
#include "bounds/question.hpp"
#include "carlcert/problem.hpp"

namespace carlcert {

struct Quantity {
  enum class Kind {
    bound,     ///< The method's bound.
    detail,    ///< A quantity that the method passes through.
    horizon,   ///< The method's T_max.
    radius,    ///< The claim that sup ‖x‖∞ is at most the figure.
    error,     ///< The supremum of the true error.
    final,     ///< The true error at T.
    constant,  ///< A number that rests on no hypothesis.
    count,     ///< Such a number that is an integer, so that its digits must be exact.
    formula,   ///< Any other text; the name is that text.
    theorem    ///< The bound of a user's theorem.
  };
  using Measure = std::function<Enclosure(const System&, const Question&, const Accuracy&)>;

  std::string name{};
  Kind kind = Kind::constant;
  const Method* method = nullptr;
  /// For an error, a constant or a count. May throw InputError or Undecided.
  Measure measure{};
  bool depends_on_p = false;

  /// Throws Undecided if the quantity depends on p, and the terms of that degree may cancel.
  void require_known_degree(const System& system) const;
  /// Where the method is evaluated. Throws InputError or Undecided.
  Setting setting(const System& system, const Question& question, const Accuracy& accuracy) const;
  /// Whether R must be established for it.
  bool needs_radius(const Setting& setting) const;
  /// The value of an evaluation, or its detail.
  std::optional<Enclosure> part_of(const Evaluation& evaluation) const;
};

const std::vector<Quantity>& named_quantities();
/// A[i,j] or P[j], in either case. Throws InputError when the index is past a limit.
std::optional<Quantity> indexed_quantity(const Text& text);

/// What the whole text names, in any case, and otherwise a formula, which is not read here.
Quantity parse_quantity(const Text& text);

}  // namespace carlcert
