#include "flow/error/true_error.hpp"

#include <fmt/core.h>

#include "flow/error/lifted.hpp"
#include "flow/error/series.hpp"
#include "flow/solutions/norm.hpp"
#include "flow/solutions/trajectory.hpp"
#include "flow/step/step_size.hpp"
#include "model/constants.hpp"
#include "model/lift.hpp"

namespace carlcert {
namespace {

/// Ends an integration whose form has turned out to be the wrong one.
struct WrongForm : std::exception {};

/// In the first form, or if the task's watch objects to that, in the other.
Survey survey_in_forms(Task task, const std::function<Program(Form)>& program, Form first,
                       const Accuracy& accuracy) {
  task.program = [&] { return program(first); };
  try {
    return survey(task, accuracy);
  } catch (const WrongForm&) {
    task.program = [&] { return program(first == Form::direct ? Form::difference : Form::direct); };
    task.watch = nullptr;
    return survey(task, accuracy);
  }
}

/// The tail of the series is followed directly while it is smaller than x0.
Survey survey_series(const Subject& subject, Task task, const ErrorQuery& query) {
  const Ball large = initial_norm(subject.ivp).ball();
  task.watch = [&](const Integrator& integrator, const Peak&) -> std::optional<Ball> {
    for (int i = 1; i <= subject.ivp.states(); ++i) {
      const Ball tail = integrator.state(integrator.program().size() - i);
      if (certainly_less(large, abs(tail))) throw WrongForm();
    }
    return std::nullopt;
  };
  const auto program = [&](Form form) {
    return series_program(truncation(subject, query.degree), form);
  };
  return survey_in_forms(std::move(task), program, Form::direct, query.accuracy);
}

/// A large system from a point is cheaper as a difference, unless most of its bits then cancel.
Survey survey_lifted(const Subject& subject, Task task, const ErrorQuery& query) {
  constexpr long few_monomials = 200;
  constexpr long affordable_bits = 24;
  const Ivp& ivp = subject.ivp;
  const Rational monomials = monomial_count(ivp.states(), query.degree);
  if (!lift_fits(ivp.field, query.degree)) {
    throw Undecided(fmt::format(
        "with f(0) ≠ 0 the error takes the lifted system, and its {} monomials are too many; "
        "lower the degree, or move an equilibrium to the origin with `about`",
        monomials.str()));
  }
  const bool subtracts = monomials > few_monomials && ivp.states() > 2 && is_point(task.initial);
  const Ball nearly_over = ldexp(task.time.end.ball(), -3) * 7;
  if (subtracts) {
    task.watch = [&](const Integrator& integrator, const Peak& peak) -> std::optional<Ball> {
      if (!certainly_less(nearly_over, integrator.time())) return std::nullopt;
      Ball size;
      for (int i = 0; i < ivp.states(); ++i) size = max(size, abs(integrator.state(i)));
      const Enclosure error =
          subject.norm == Norm::euclidean ? square_root(peak.enclosure()) : peak.enclosure();
      if (!certainly_less(ldexp(size, -affordable_bits), error.lower())) throw WrongForm();
      return std::nullopt;
    };
  }
  const Derivative derivative = [&](const Monomial& monomial) {
    return to_balls(lie_derivative(Polynomial(monomial, 1), ivp), ivp);
  };
  const auto program = [&](Form form) {
    return lifted_program(truncation(subject, query.degree), derivative, form);
  };
  return survey_in_forms(std::move(task), program, subtracts ? Form::difference : Form::direct,
                         query.accuracy);
}

/// The error at T, from the ranges of the program's outputs.
Enclosure final_error(const Survey& result, Norm norm, bool from_point) {
  Ball least;
  for (const Enclosure& range : result.final) {
    const Ball size = abs(range).lower();
    least = norm == Norm::sum ? least + size : max(least, size);
  }
  if (from_point) least = max(least, result.final_norm.lower());
  return {least, min(result.final_norm.upper(), result.peak.upper())};
}

TrueError integrate_error(const Subject& subject, const Time& time, const ErrorQuery& query) {
  const bool squared = subject.norm == Norm::euclidean;
  Task task{"enclosing the error", nullptr, unknown_sides(subject.ivp), time};
  task.needs_final_norm = query.needs_final;
  // Of several errors one may be 0, and could never be given its digits.
  task.needs_final = query.needs_final && (squared || subject.outputs.size() == 1);
  if (subject.norm == Norm::sum) task.measure = Measure::sum;
  if (query.threshold) task.threshold = pow(*query.threshold, squared ? 2 : 1);
  const Survey result = query.route == Route::series ? survey_series(subject, task, query)
                                                     : survey_lifted(subject, task, query);
  // What is reached before a stall is enough to pass a threshold.
  const bool passes = task.threshold && at_most(result.peak, *task.threshold) == Truth::no;
  if (result.stall != Stall::none && !passes) throw Undecided(result.failure);
  const auto rooted = [&](const Enclosure& x) { return squared ? square_root(x) : x; };
  TrueError error{rooted(final_error(result, subject.norm, is_point(task.initial))),
                  rooted(result.peak), result.final_accuracy, rooted(result.final_norm)};
  // Over a box, the least of a norm is more than the norm of the least values.
  if (result.final.size() > 1) error.final_accuracy = 0;
  return error;
}

/// At T = 0 only the terms above degree D count, so they make a subject in which nothing moves.
TrueError initial_error(Subject subject, const ErrorQuery& query) {
  Polynomial& dropped = subject.outputs[0];
  dropped = state_part(dropped, subject.ivp.states(), query.degree + 1, dropped.degree());
  if (subject.ivp.is_rational() && is_point(subject.ivp.initial)) {
    const Rational value = evaluate(dropped, outer(subject.ivp.initial)).magnitude();
    return {value, value, std::numeric_limits<double>::infinity(), value};
  }
  for (Polynomial& f : subject.ivp.field) f = {};
  for (Coefficient& k : subject.ivp.coefficients) k.rate = {};
  return integrate_error(subject, {1}, query);
}

void require_no_stall(const Survey& result) {
  if (result.stall != Stall::none) throw Undecided(result.failure);
}

}  // namespace

Route natural_route(const Ivp& ivp) {
  return vanishes_at_origin(ivp) ? Route::series : Route::lifted;
}

TrueError true_error(const Subject& subject, const Time& time, const ErrorQuery& query) {
  const Precision precision(taylor_precision(query.accuracy.point));
  TrueError none{{}, {}, std::numeric_limits<double>::infinity()};
  if (exactness(subject, time, query.degree) != nullptr) return none;
  if (time.is_zero()) return initial_error(subject, query);
  if (time.infinite) throw Undecided("the true error is enclosed up to a finite time only");
  // A blow-up is found far sooner in the n equations than in the n·D.
  require_no_stall(follow_one(subject.ivp, point_at(unknown_sides(subject.ivp), {}), time));
  const Subject part = restricted(subject);
  if (part.ivp.states() < subject.ivp.states() && !is_point(subject.ivp.sides())) {
    // The variables that are left out must last as well, from all of the box.
    require_no_stall(follow(subject.ivp, time, false, {8, 2}));
  }
  return exactness(part, time, query.degree) != nullptr ? none : integrate_error(part, time, query);
}

}  // namespace carlcert
