#include "read.hpp"
#include "systems.hpp"

namespace checker {
namespace {

Rational read_positive(const Node& node) {
  Rational value = node.number();
  node.require(value > 0, "must be positive");
  return value;
}

// Returns 0 and the listed numbers, which must increase from it.
std::vector<Rational> read_grid(const std::optional<Node>& node) {
  std::vector<Rational> grid = {0};
  for (const Node& item : items(node)) {
    grid.push_back(item.number());
    item.require(grid.back() > grid[grid.size() - 2], "must be positive and increase");
  }
  return grid;
}

Curve read_curve(const Node& node) {
  std::vector<Rational> coefficients;
  Integer common = 1;
  for (const Node& item : node.list()) {
    coefficients.push_back(item.number());
    common = lcm(common, Integer(denominator(coefficients.back())));
    node.require(bits(common) <= limit::number_bits, "past the limit on a common denominator");
    node.charge(bits(common));  // For this loop's work; the next charge is for the numerators.
  }
  node.charge(coefficients.size() * bits(common));
  std::vector<Integer> numerators;
  numerators.reserve(coefficients.size());
  for (const Rational& c : coefficients) numerators.emplace_back(numerator(c * Rational(common)));
  return {std::move(numerators), common};
}

Steps read_steps(const Node& node, std::size_t n) {
  Steps steps;
  for (const Node& item : node.list()) {
    item.allow({"length", "curve", "error", "region", "cuts"});
    Step step;
    step.length = read_positive(item["length"]);
    step.end = duration(steps) + step.length;
    item.require(bits(step.end) <= limit::number_bits, "past the limit on the size of a time");
    item.charge(bits(step.end));
    for (const Node& curve : item["curve"].list(n)) step.curve.push_back(read_curve(curve));
    for (const Node& error : item["error"].list(n)) step.error.push_back(read_curve(error));
    step.region = read_box(item["region"], n);
    step.cuts = read_grid(item.find("cuts"));
    item.require(step.cuts.back() < 1, "the cuts must be less than 1");
    step.cuts.emplace_back(1);
    steps.push_back(std::move(step));
  }
  return steps;
}

// Only the problem's own system may end in an invariant set.
Piece read_piece(const Node& node, const Names& names, std::size_t n, bool may_stay) {
  if (const auto split = node.find("split")) {
    node.allow({"split", "at"});
    return Split{variable_index(*split, split->text(), names), node["at"].number()};
  }
  node.allow({"steps", !may_stay ? "steps" : node.find("trap") ? "trap" : "ball"});
  Leaf leaf{read_steps(node["steps"], n), {}, {}};
  if (const auto trap = node.find("trap")) leaf.trap = read_box(*trap, n);
  if (const auto ball = node.find("ball")) leaf.ball = ball->number();
  return leaf;
}

Tubes read_tubes(const Node& owner, System system, const Names& names, bool may_stay = false) {
  Tubes tubes{std::move(system), {}};
  for (const Node& item : items(owner.find("pieces"))) {
    tubes.pieces.push_back(read_piece(item, names, tubes.system.field.size(), may_stay));
  }
  return tubes;
}

std::optional<Escape> read_escape(const std::optional<Node>& node, const Certificate& certificate,
                                  const System& system) {
  if (!node) return {};
  node->allow({"point", "steps"});
  Escape escape{{}, read_steps((*node)["steps"], system.field.size())};
  for (const Node& x : (*node)["point"].list(certificate.enclosure.size())) {
    const bool wide = certificate.extended && x.is_list();
    escape.point.push_back(wide ? read_interval(x) : Interval{x.number(), x.number()});
  }
  return escape;
}

// The positive entries, by their degree.
std::map<long, Rational> read_by_degree(const Node& node, long first) {
  std::map<long, Rational> values;
  long k = first;
  for (const Node& item : node.list()) {
    item.require(k <= limit::term_degree, "past the limit on a term's degree");
    if (item.number() != 0) values[k] = read_positive(item);
    ++k;
  }
  return values;
}

Rational read_size(const Node& node) { return node.number() == 0 ? 0 : read_positive(node); }

Comparison read_comparison(const Node& node, bool has_tube) {
  node.allow(has_tube ? Keys{"mu", "coefficients", "start", "forcing"}
                      : Keys{"mu", "coefficients", "start", "steps", "times"});
  Comparison equation{node["mu"].number(),
                      read_by_degree(node["coefficients"], 2),
                      (has_tube ? read_size : read_positive)(node["start"]),
                      {},
                      read_grid(node.find("times"))};
  if (const auto steps = node.find("steps")) equation.steps = read_steps(*steps, 1);
  return equation;
}

MajorantTube read_majorant_tube(const Node& node, const Comparison& equation, long truncation) {
  node.require(truncation > 0, R"(this needs the key "degree")");
  const std::optional<Node> forcing = node["above"].find("forcing");
  MajorantTube tube{forcing ? read_size(*forcing) : 0, read_by_degree(node["weights"], 1), {}, {}};
  Problem scalar;
  scalar.states = 1;
  scalar.field.emplace_back(comparison_field(equation))[{}] = tube.forcing;
  for (const auto& [d, weight] : tube.weights) scalar.observable[{{0, d}}] = weight;
  tube.system = lifted_system(scalar, truncation);
  tube.steps = read_steps(node["errors"], tube.system.field.size());
  return tube;
}

Majorant read_majorant(const Node& node, const Certificate& certificate) {
  const bool has_tube = certificate.extended && node.find("errors");
  node.allow(has_tube ? Keys{"scaling", "above", "weights", "errors"}
                      : Keys{"scaling", "above", "below"});
  Majorant majorant{{}, read_comparison(node["above"], has_tube), {}, {}};
  for (const Node& item : node["scaling"].list(certificate.problem.states)) {
    majorant.scaling.push_back(read_positive(item));
  }
  if (const auto below = node.find("below")) majorant.below = read_comparison(*below, false);
  if (has_tube) majorant.tube = read_majorant_tube(node, majorant.above, certificate.degree);
  return majorant;
}

// Rational sides and a rational T are their own enclosures.
void read_enclosures(const Node& node, Certificate& certificate) {
  const Problem& problem = certificate.problem;
  if (has_rational_sides(problem)) {
    node.require(!node.find("enclosure"), R"(a rational problem has no "enclosure")");
    for (const auto& [lower, upper] : problem.sides) {
      certificate.enclosure.push_back({lower.number, upper.number});
    }
  } else {
    certificate.enclosure = read_box(node["enclosure"], problem.sides.size());
  }
  certificate.earliest = certificate.time;
  if (certificate.end.is_rational()) {
    node.require(!node.find("until"), R"(a rational time has no "until")");
  } else {
    const auto [lower, upper] = read_interval(node["until"]);
    node["until"].require(lower >= 0, "must not be negative");
    certificate.earliest.value = lower;
    certificate.time.value = upper;
  }
}

void read_error(const Node& node, const Names& names, Certificate& certificate) {
  node.allow({"system", "pieces", "escape"});
  node.require(certificate.degree > 0, R"(this needs the key "degree")");
  const std::string kind = node["system"].text();
  node.require(kind == "lifted" || kind == "series", "unknown system " + quote(kind));
  const auto derive = kind == "lifted" ? lifted_system : series_system;
  certificate.error = read_tubes(node, derive(certificate.problem, certificate.degree), names);
  certificate.error_escape =
      read_escape(node.find("escape"), certificate, certificate.error.system);
}

Circle read_circle(const Node& node, Names names, const Problem& problem) {
  node.allow({"r", "size", "pieces"});
  node["r"].require(node["r"].number() > 1, "must be above 1");
  for (const char* part : {"Re(lambda)", "Im(lambda)"}) names.emplace(part, names.size());
  return {node["r"].number(), read_size(node["size"]),
          read_tubes(node, complex_system(problem), names)};
}

}  // namespace

void read_witness(const Node& node, const Names& names, Certificate& certificate) {
  const Problem& problem = certificate.problem;
  allow(node, certificate, {"pieces", "assume", "escape", "majorant", "majorant-2", "precision"},
        {"enclosure", "until", "entry", "error", "ranges", "cauchy"});
  read_enclosures(node, certificate);
  const bool pieces = node.find("pieces").has_value();
  const auto assume = node.find("assume");
  node.require(certificate.radius ? pieces != assume.has_value()
                                  : !assume && (certificate.extended || !pieces),
               R"(a radius comes with exactly one of "pieces" and "assume")");
  if (assume) assume->require(assume->text() == "radius", R"(only "radius" can be assumed)");
  certificate.radius_assumed = assume.has_value();
  certificate.tubes =
      read_tubes(node, field_system(problem), names, certificate.radius.has_value());
  certificate.escape = read_escape(node.find("escape"), certificate, certificate.tubes.system);
  certificate.entry = read_escape(node.find("entry"), certificate, certificate.tubes.system);
  if (const auto error = node.find("error")) read_error(*error, names, certificate);
  if (const auto ranges = node.find("ranges")) {
    ranges->allow({"box", "pieces"});
    certificate.ranges = {read_box((*ranges)["box"], problem.sides.size() - problem.states),
                          read_tubes(*ranges, coefficient_system(problem), names)};
  }
  if (const auto circle = node.find("cauchy"))
    certificate.circle = read_circle(*circle, names, problem);
  for (const Method method : {Method::majorant, Method::majorant_2}) {
    const auto item = node.find(name(method));
    if (item) certificate.majorants[method] = read_majorant(*item, certificate);
  }
  if (const auto precision = node.find("precision")) {
    certificate.precision = precision->count(32, limit::precision);
  }
}

}  // namespace checker
