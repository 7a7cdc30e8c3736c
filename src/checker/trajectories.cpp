#include "trajectories.hpp"

namespace checker {

void Followed::require_on_steps(const char* rule, const std::string& what,
                                const Test& holds) const {
  for (std::size_t k = 0; k < steps.size(); ++k) {
    failures.require(holds(steps[k]), rule,
                     place + ".steps[" + std::to_string(k) + "]: the tube is not shown " + what);
  }
}

void Followed::require_time(const Figure& time) const {
  failures.require(time.at_most(duration(steps)), "time", place + ": the steps stop short of T");
}

// A step holds its start, so there must be one even if T = 0.
void Followed::require_throughout(const Figure& time, const char* rule, const std::string& what,
                                  const Test& holds) const {
  require_time(time);
  failures.require(!steps.empty(), "time", place + ": there is no step");
  require_on_steps(rule, what, holds);
}

std::optional<Box> Followed::end_box(const Certificate& certificate) const {
  const Figure& earliest = certificate.earliest;
  if (certificate.time.at_most(duration(steps))) {
    if (ends_by(earliest)) return last;
    if (!steps.empty() && earliest.at_least(duration(steps) - steps.back().length))
      return steps.back().region;
  }
  failures.require(false, "time", place + ": the last step does not end at T, or hold it");
  return {};
}

namespace {

// A leaf, with the box that it must follow.
struct Part {
  const Leaf& leaf;
  Box box;
  std::string place;
};

class Follower {
 public:
  Follower(const Certificate& certificate, Failures& failures)
      : certificate_(certificate), failures_(failures) {}

  Trajectories run() {
    const Certificate& c = certificate_;
    check_enclosures();
    Trajectories found{follow_one(c.tubes.system, c.escape, "escape"),
                       follow_one(c.tubes.system, c.entry, "entry"),
                       follow_one(c.error.system, c.error_escape, "error.escape")};
    if (c.radius ? !c.radius_assumed : !c.tubes.pieces.empty()) {
      for (const Part& part : split(c.enclosure, c.tubes, "pieces")) {
        found.states.push_back(follow_part(c.tubes, part));
        if (c.radius) check_radius(part.leaf, found.states.back(), *c.radius->value);
      }
    }
    if (!c.error.pieces.empty()) {
      for (const Part& part : split(c.enclosure, c.error, "error.pieces")) {
        found.errors.push_back(follow_part(c.error, part));
      }
    }
    for (const auto& [method, majorant] : c.majorants) {
      if (!majorant.tube) continue;
      found.majorant_errors.try_emplace(method, majorant.tube->system.field,
                                        Box{{majorant.above.start, majorant.above.start}},
                                        majorant.tube->steps, name(method) + ".errors", failures_);
    }
    if (c.ranges) check_ranges(*c.ranges);
    if (c.circle) check_circle(*c.circle);
    return found;
  }

 private:
  void check_enclosures() {
    const auto holds = [&](const Interval& outer, const Side& side) {
      failures_.require(in_order({outer.lower}, side.lower) &&
                            in_order(side.upper, {outer.upper}) &&
                            (side.lower == side.upper || in_order(side.lower, side.upper)),
                        "enclosure", "a constant is not shown to lie in its enclosure");
    };
    for (std::size_t i = 0; i < certificate_.enclosure.size(); ++i) {
      holds(certificate_.enclosure[i], certificate_.problem.sides[i]);
    }
    if (!certificate_.time.value) return;
    holds({*certificate_.earliest.value, *certificate_.time.value},
          {certificate_.end, certificate_.end});
  }

  // Rule cover.
  std::vector<Part> split(const Box& whole, const Tubes& tubes, const std::string& name) {
    std::vector<Part> parts;
    std::vector<Box> waiting = {whole};
    for (std::size_t index = 0; index < tubes.pieces.size(); ++index) {
      const std::string place = name + "[" + std::to_string(index) + "]";
      if (!failures_.require(!waiting.empty(), "cover", place + ": no box is left for it")) break;
      Box box = std::move(waiting.back());
      waiting.pop_back();
      if (const Leaf* leaf = std::get_if<Leaf>(&tubes.pieces[index])) {
        parts.push_back({*leaf, std::move(box), place});
        continue;
      }
      const auto& [variable, at] = std::get<Split>(tubes.pieces[index]);
      failures_.require(box[variable].contains({at, at}), "cover",
                        place + ": the cut misses its box");
      waiting.emplace_back(box)[variable].lower = at;
      waiting.emplace_back(box)[variable].upper = at;
    }
    failures_.require(waiting.empty(), "cover",
                      "the " + name + " leave part of the initial box uncovered");
    return parts;
  }

  Followed follow_part(const Tubes& tubes, const Part& part) {
    return {tubes.system.field, part.box, part.leaf.steps, part.place, failures_};
  }

  // Rule escape.
  Tracks follow_one(const System& system, const std::optional<Escape>& escape,
                    const std::string& place) {
    if (!escape) return {};
    for (std::size_t i = 0; i < escape->point.size(); ++i) {
      const Side& side = certificate_.problem.sides[i];
      failures_.require(in_order({escape->point[i].lower}, side.upper) &&
                            in_order(side.lower, {escape->point[i].upper}),
                        "escape", place + ": the point is not in the initial set");
    }
    return {Followed(system.field, escape->point, escape->steps, place, failures_)};
  }

  void check_radius(const Leaf& leaf, const Followed& one, const Rational& radius) {
    const System& system = certificate_.tubes.system;
    one.require_on_steps("radius", "within R",
                         [&](const Step& step) { return stays_within(system, step, radius); });
    if (leaf.trap) {
      failures_.require(size_is(system, *leaf.trap, Relation::upper, radius), "radius",
                        one.place + ": the trap is larger than R");
      failures_.require(contains(*leaf.trap, one.last) && is_trap(system.field, *leaf.trap), "trap",
                        one.place + ": the steps are not shown to end in an invariant trap");
    } else if (leaf.ball) {
      failures_.require(*leaf.ball <= radius, "radius", one.place + ": the ball is larger than R");
      failures_.require(largest_norm(one.last) <= *leaf.ball && is_ball(system.field, *leaf.ball),
                        "ball",
                        one.place + ": the steps are not shown to end in an invariant ball");
    } else {
      one.require_time(certificate_.time);
    }
  }

  void check_ranges(const Ranges& ranges) {
    const auto inside = [&](const Step& step) {
      return stays_in(ranges.tubes.system.outputs, step, ranges.box);
    };
    for (const Part& part : split(certificate_.enclosure, ranges.tubes, "ranges.pieces")) {
      follow_part(ranges.tubes, part)
          .require_throughout(certificate_.time, "range", "within the coefficients' box", inside);
    }
  }

  // The last two sides are those of lambda. By conjugation, the upper half of the circle is enough.
  void check_circle(const Circle& circle) {
    const auto inside = [&](const Step& step) {
      return stays_within(circle.tubes.system, step, circle.size);
    };
    Box whole = certificate_.enclosure;
    whole.insert(whole.end(), {{-circle.r, circle.r}, {0, circle.r}});
    for (Part& part : split(whole, circle.tubes, "cauchy.pieces")) {
      Box& box = part.box;
      const Interval re = box[box.size() - 2];
      const Interval im = box.back();
      const Interval squared{power(re.least_abs(), 2) + power(im.least_abs(), 2),
                             power(re.largest_abs(), 2) + power(im.largest_abs(), 2)};
      if (part.leaf.steps.empty() && !squared.contains({power(circle.r, 2), power(circle.r, 2)}))
        continue;
      box.resize(box.size() - 2);
      for (std::size_t i = 0; i < certificate_.problem.states; ++i) {
        box.push_back(box[i] * im);
        box[i] = box[i] * re;
      }
      follow_part(circle.tubes, part)
          .require_throughout(certificate_.time, "circle", "within the circle's size", inside);
    }
  }

  const Certificate& certificate_;
  Failures& failures_;
};

}  // namespace

Trajectories follow(const Certificate& certificate, Failures& failures) {
  return Follower(certificate, failures).run();
}

}  // namespace checker
