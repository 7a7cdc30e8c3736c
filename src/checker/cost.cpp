// Estimates a check's memory and work from sizes alone, so that a small file cannot ask for hours
// or gigabytes. These floating-point figures can refuse a file, and never accept a claim.
#include <cmath>

#include "certificate.hpp"
#include "limits.hpp"

namespace checker {
namespace {

double count_of(const auto& items) { return static_cast<double>(items.size()); }
double size_of(const Rational& value) { return static_cast<double>(bits(value)); }
double size_of(const Box& box) {
  double longest = 0;
  for (const auto& [lower, upper] : box)
    longest = std::max({longest, size_of(lower), size_of(upper)});
  return longest;
}

struct Shape {
  double terms = 0;
  double degree = 2;
  double bits = 0;     // Of a sum of coefficients of one component.
  double outputs = 0;  // Other than the states of the problem.
  double output_degree = 0;

  void add_outputs(const Field& polynomials) {
    for (const Polynomial& q : polynomials) {
      add(q);
      outputs += 1;
      output_degree = std::max(output_degree, static_cast<double>(checker::degree(q)));
    }
  }

  void add(const Polynomial& polynomial) {
    terms += count_of(polynomial) + 1;
    degree = std::max(degree, static_cast<double>(checker::degree(polynomial)));
    double longest = 0;
    Integer common = 1;
    for (const auto& [monomial, c] : polynomial) {
      longest = std::max(longest, size_of(c));
      common = lcm(common, Integer(denominator(c)));
      if (checker::bits(common) <= limit::number_bits) continue;
      throw Malformed("problem: past the limit on a common denominator");
    }
    bits = std::max(bits, longest + static_cast<double>(checker::bits(common)));
  }
};

class Estimate {
 public:
  explicit Estimate(double work_limit) : left_(work_limit) {}

  // Some operations on some numbers of the given size.
  void add(const std::string& what, double operations, double numbers, double bits) {
    const double words = bits / 64 + 1;
    left_ -= operations * (20 + words * std::sqrt(words));
    if (numbers * words > limit::words) throw Malformed(what + ": past the limit on memory");
    if (left_ < 0) throw Malformed(what + ": past the limit on work");
  }

  void add(const Steps& steps, const Shape& field, double passes = 1) {
    for (const Step& step : steps) {
      double size = 1;
      double height = 0;
      double cut = 0;
      for (std::size_t i = 0; i < step.curve.size(); ++i) {
        size = std::max({size, count_of(step.curve[i]), count_of(step.error[i])});
        height =
            std::max(height, static_cast<double>(step.curve[i].height()) +
                                 static_cast<double>(step.error[i].height()) +
                                 size_of(step.region[i].lower) + size_of(step.region[i].upper));
      }
      for (const Rational& s : step.cuts) cut = std::max(cut, size_of(s));
      const double length = field.degree * size;
      add("a step", passes * field.terms * (length * length + 50 * field.degree * field.degree),
          length, field.degree * height + length + field.bits + size_of(step.length));
      add("a step's cuts", 8 * count_of(step.curve) * count_of(step.cuts) * size * size, size,
          height + 2 * size * cut);
      const double long_size = field.output_degree * size;
      add("a step's outputs",
          passes * 8 * field.outputs * count_of(step.cuts) * long_size * long_size,
          field.outputs * long_size,
          field.output_degree * height + field.bits + 2 * long_size * cut);
    }
  }

 private:
  double left_;
};

// Each claim may be tested on each step, against its figure.
Shape shape_of(const System& system, const Certificate& certificate) {
  Shape shape;
  for (const Polynomial& rate : system.field) shape.add(rate);
  if (!certificate.extended) return shape;
  for (const Field* outputs :
       {&system.outputs, &system.squares, &certificate.problem.unsafe.sides}) {
    shape.add_outputs(*outputs);
  }
  double longest = certificate.circle ? size_of(certificate.circle->size) : 0;
  for (const Claim& claim : certificate.claims) {
    longest = std::max({longest, size_of(claim.level.value.value_or(0)), size_of(claim.box)});
  }
  shape.bits += 2 * longest + (certificate.ranges ? size_of(certificate.ranges->box) : 0);
  return shape;
}

double passes_of(const Certificate& certificate) {
  return certificate.extended ? count_of(certificate.claims) : 1;
}

double operations_in(const Constant& x) {
  double count = x.is_rational() ? 0 : 1;
  for (const Constant& operand : x.operands) count += operations_in(operand);
  return count;
}

void add_comparison(Estimate& estimate, const Comparison& equation, const Certificate& certificate,
                    double claims) {
  Shape shape;
  shape.add(comparison_field(equation));
  estimate.add(equation.steps, shape);
  estimate.add("a majorant", 50 * claims * shape.terms, 1, shape.degree * size_of(equation.start));
  const double powers = shape.degree + static_cast<double>(degree(certificate.problem.observable));
  const double length = static_cast<double>(certificate.degree) + 200;
  const double stored = equation.c.size() > 1 ? static_cast<double>(certificate.degree) : 1;
  estimate.add("a majorant's series",
               8 * claims * count_of(equation.times) * powers * (length * (stored + 1) + powers),
               powers * stored, 2 * static_cast<double>(certificate.precision));
}

void add_majorant(Estimate& estimate, Method method, const Certificate& certificate,
                  const Shape& all) {
  const Majorant& majorant = certificate.majorants.at(method);
  double claims = 1;
  for (const Claim& claim : certificate.claims) claims += claim.method == method ? 1 : 0;
  add_comparison(estimate, majorant.above, certificate, claims);
  if (majorant.below) add_comparison(estimate, *majorant.below, certificate, claims);
  if (const auto& tube = majorant.tube)
    estimate.add(tube->steps, shape_of(tube->system, certificate), claims);
  const double n = count_of(majorant.scaling);
  double scale = 0;
  for (const Rational& s : majorant.scaling) scale = std::max(scale, size_of(s));
  const double entry = all.bits + std::min(n * n, all.terms) * all.degree * scale / n + 128;
  estimate.add("a scaling", 50 * claims * all.terms, all.terms, all.bits + all.degree * scale);
  if (method == Method::majorant_2) {  // Elimination lengthens entries up to n-fold.
    estimate.add("majorant-2's norms", all.degree * n * (n * n + all.terms), n * n, n * entry);
  }
}

void add_tubes(Estimate& estimate, const Certificate& certificate, const Tubes& tubes,
               std::initializer_list<const std::optional<Escape>*> escapes = {}) {
  const Shape field = shape_of(tubes.system, certificate);
  const double passes = passes_of(certificate);
  // Outputs are enclosed on the last box, which without a step is the first.
  const auto add_box = [&](double bits) {
    if (field.outputs == 0) return;
    estimate.add("the outputs", passes * 50 * field.terms * field.degree, 1,
                 field.bits + field.degree * bits);
  };
  for (const std::optional<Escape>* escape : escapes) {
    if (!*escape) continue;
    estimate.add((*escape)->steps, field, passes);
    add_box(size_of((*escape)->point));
  }
  const double ends = 2 * count_of(tubes.system.field);
  double longest = size_of(certificate.enclosure);
  double boxes = 1;
  for (const Piece& piece : tubes.pieces) {
    const Leaf* leaf = std::get_if<Leaf>(&piece);
    if (leaf == nullptr) {
      boxes += 1;
      longest = std::max(longest, size_of(std::get<Split>(piece).at));
    }
    estimate.add("the pieces", 20 * ends, boxes * ends, longest + 512);
    if (leaf == nullptr) continue;
    estimate.add(leaf->steps, field, passes);
    add_box(longest);
    const double size = leaf->trap ? size_of(*leaf->trap) : size_of(leaf->ball.value_or(0));
    estimate.add("an invariant set", 50 * field.terms * field.degree, field.terms,
                 field.bits + field.degree * size * (leaf->trap ? std::min(ends, field.terms) : 1));
  }
}

// Each term enters C(n + h - 1, h - 1) rows of the quadratic lift.
double lifted_rows(const Problem& problem) {
  long top = 2;
  for (const Polynomial& rate : problem.field) {
    for (const auto& term : rate)
      top = std::max(top, degree(parted(term.first, problem.states).first));
  }
  double rows = 1;
  for (long k = 1; k < top - 1; ++k)
    rows *= static_cast<double>(problem.states) / static_cast<double>(k) + 1;
  return rows;
}

}  // namespace

void limit_cost(const Certificate& certificate, double work_limit) {
  Estimate estimate(work_limit);
  Shape field;
  for (const Polynomial& component : certificate.problem.field) field.add(component);
  Shape all = field;
  all.add(certificate.problem.observable);

  if (certificate.enclosure.size() > certificate.problem.states) {  // The envelope's intervals.
    const double ends = size_of(certificate.enclosure) +
                        (certificate.ranges ? size_of(certificate.ranges->box) : 0);
    field.bits = all.bits +=
        all.degree * ends * std::min(all.terms, count_of(certificate.enclosure));
    estimate.add("the coefficients", 50 * all.terms * all.degree, all.terms, all.bits);
  }
  double operations = operations_in(certificate.end);
  for (const auto& [lower, upper] : certificate.problem.sides)
    operations += operations_in(lower) + operations_in(upper);
  estimate.add("the constants", 1e4 * operations, 1, static_cast<double>(certificate.precision));
  add_tubes(estimate, certificate, certificate.tubes, {&certificate.escape, &certificate.entry});
  add_tubes(estimate, certificate, certificate.error, {&certificate.error_escape});
  if (certificate.ranges) add_tubes(estimate, certificate, certificate.ranges->tubes);
  if (certificate.circle) add_tubes(estimate, certificate, certificate.circle->tubes);
  for (const auto& entry : certificate.majorants) {
    add_majorant(estimate, entry.first, certificate, all);
  }
  const double lifted = field.terms * lifted_rows(certificate.problem);
  const double sums = static_cast<double>(degree(certificate.problem.observable) + 1);
  for (const Claim& claim : certificate.claims) {
    const double terms = static_cast<double>(certificate.degree) * sums + 1000;
    estimate.add("the claims", 40 * (terms + all.terms), 1,
                 static_cast<double>(certificate.precision) + all.bits);
    if (!is_lifted(claim.method)) continue;
    if (lifted > limit::lifted_terms)
      throw Malformed("the quadratic lift: past the limit on terms");
    estimate.add("the quadratic lift", 50 * lifted, 1, field.degree * field.bits);
  }
}

}  // namespace checker
