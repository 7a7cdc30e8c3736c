#include "flow/solutions/samples.hpp"

#include "flow/sets/parts.hpp"
#include "flow/solutions/norm.hpp"
#include "flow/step/step_size.hpp"

namespace carlcert {
namespace {

/// Follows the pieces that a survey found good enough once more, and calls `visit` on each step.
/// Returns the time that all of them reached.
Rational replay(const Task& task, const std::vector<Piece>& pieces,
                const std::function<void(Pass&)>& visit) {
  Rational reached = task.time.rational();
  for (const Piece& piece : pieces) {
    const Precision precision(taylor_precision(piece.resolution.bits));
    const Program program = task.program();
    // The peak is not wanted, and an infinite one prunes every search.
    Pass pass(task, program, piece.sides, piece.resolution, Ball::infinity());
    while (pass.advance()) visit(pass);
    reached = std::min(reached, pass.integrator().time());
  }
  return reached;
}

/// With t as its first coefficient, so that the others each move up by one.
Ivp with_clock(Ivp ivp) {
  std::vector<Polynomial> moved(ivp.field.size() + ivp.coefficients.size());
  for (int k = 0; k < std::ssize(moved); ++k) {
    moved[k] = Polynomial::variable(k < ivp.states() ? k : k + 1);
  }
  for (Polynomial& rate : ivp.field) rate = substitute(rate, moved);
  for (Coefficient& k : ivp.coefficients) {
    k.rate = substitute(k.rate, moved);
    k.frequency = substitute(k.frequency, moved);
  }
  ivp.coefficients.insert(ivp.coefficients.begin(),
                          {Coefficient::Kind::time, "t", {}, Polynomial(Rational(1))});
  return ivp;
}

/// Each polygon overshoots by about `tolerance`, and spans at most a time of `longest`.
std::vector<Trace> draw_pieces(const Task& task, const std::vector<Piece>& pieces,
                               const Corner& tolerance, const Rational& longest) {
  std::vector<Trace> traces;
  const Rational reached = replay(task, pieces, [&](Pass& pass) {
    const Rational& length = pass.integrator().length();
    const Rational from = pass.integrator().time() - length;
    const long count = ceil(length / longest).to_long().value_or(1);
    for (long k = 0; k < count; ++k) {
      const Interval share(Rational(k, count), Rational(k + 1, count));
      for (Polygon& polygon : pass.outline(share.lower, share.upper, tolerance)) {
        traces.push_back({Interval(from) + share * length, std::move(polygon)});
      }
    }
  });
  std::erase_if(traces, [&](const Trace& t) { return t.time.upper > reached; });
  return traces;
}

/// The width of a drawing along an axis. It is positive.
double extent_of(const std::vector<Trace>& traces, std::size_t axis) {
  double least = 1e300;
  double most = -1e300;
  for (const Trace& t : traces) {
    for (const Corner& corner : t.polygon) {
      least = std::min(least, corner[axis]);
      most = std::max(most, corner[axis]);
    }
  }
  return std::max(most - least, 1e-297);
}

}  // namespace

std::vector<Enclosure> norms_over_time(const Ivp& ivp, const Time& time, long count,
                                       const Accuracy& accuracy) {
  std::vector<Enclosure> norms(count + 1);
  norms[0] = initial_norm(ivp);
  if (time.is_zero()) return {norms.size(), norms[0]};
  for (const Part& part : uncoupled_parts(ivp)) {
    Task task = with_rational_time(
        {"sampling", [&] { return field_program(part.ivp); }, unknown_sides(part.ivp), time});
    task.needs_final_norm = true;
    const Rational gap = task.time.rational() / count;
    const auto last_before = [&](const Rational& t) {
      return floor(t / gap).to_long().value_or(0);
    };
    const Rational reached = replay(task, survey(task, accuracy).pieces, [&](Pass& pass) {
      const Integrator& integrator = pass.integrator();
      const Rational from = integrator.time() - integrator.length();
      for (long k = last_before(from) + 1;
           k <= last_before(integrator.time()) && k < std::ssize(norms); ++k) {
        norms[k] = max(norms[k], pass.measure_at((k * gap - from) / integrator.length()));
      }
    });
    norms.resize(std::min<std::size_t>(norms.size(), last_before(reached) + 1));
  }
  return norms;
}

std::vector<Trace> trace(const Ivp& ivp, const Time& time,
                         const std::array<std::optional<int>, 2>& axes) {
  const Part part(with_clock(ivp), {Polynomial::variable(axes[0].value_or(ivp.states())),
                                    Polynomial::variable(axes[1].value_or(ivp.states()))});
  const Task task =
      with_rational_time({"drawing", [&] { return field_program(part.ivp, part.outputs); },
                          unknown_sides(part.ivp), time, true});
  const std::vector<Piece> pieces = survey(task, {16, 15}).pieces;
  const Rational& end = task.time.rational();

  // How finely to draw depends on the size of the picture, which takes a rough drawing to know.
  constexpr double fineness = 300;
  const long slices = time.is_zero() ? 1 : 200;
  std::vector<Trace> traces = draw_pieces(task, pieces, {1e300, 1e300}, end);
  const Corner tolerance{extent_of(traces, 0) / fineness, extent_of(traces, 1) / fineness};
  traces = draw_pieces(task, pieces, tolerance, end / slices);
  if (time.is_zero()) {
    for (Trace& t : traces) t.time = {};
  }
  return traces;
}

}  // namespace carlcert
