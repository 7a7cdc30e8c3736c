// From JSON to a Certificate. Checks shapes and ranges, and proves nothing.
#include "certificate.hpp"
#include "limits.hpp"
#include "node.hpp"

namespace checker {
namespace {

using Names = std::map<std::string, std::size_t>;  // Variable -> index.

Rational read_positive(const Node& node) {
  Rational value = node.number();
  node.require(value > 0, "must be positive");
  return value;
}

Figure read_finite(const Node& node, Rational value) {
  node.require(value >= 0, "must not be negative");
  return {std::move(value), node.text()};
}

Figure read_time(const Node& node) {
  return node.text() == "inf" ? Figure{{}, "inf"} : read_finite(node, node.number());
}

// Returns 0 and the listed numbers, which must increase from it.
std::vector<Rational> read_grid(const std::optional<Node>& node) {
  std::vector<Rational> grid = {0};
  for (const Node& item : node ? node->list() : std::vector<Node>()) {
    grid.push_back(item.number());
    item.require(grid.back() > grid[grid.size() - 2], "must be positive and increase");
  }
  return grid;
}

Box read_box(const Node& node, std::size_t n) {
  Box box;
  for (const Node& side : node.list(n)) {
    const std::vector<Node> ends = side.list(2);
    box.push_back({ends[0].number(), ends[1].number()});
    side.require(box.back().lower <= box.back().upper, "the ends are in the wrong order");
  }
  return box;
}

// No operator, space or control character may enter the printed statement through a name.
bool is_name(const std::string& name) {
  const auto letter = [](unsigned char c) {  // The last two ranges are UTF-8 for U+00C0..U+1FFF.
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           (c >= 0xC3 && c <= 0xE1) || (c >= 0x80 && c <= 0xBF);
  };
  return !name.empty() && name.size() <= limit::name_bytes && letter(name[0]) &&
         std::all_of(name.begin(), name.end(), [&](char c) {
           return letter(c) ||
                  std::string_view("0123456789.[]{}").find(c) != std::string_view::npos;
         });
}

std::size_t variable_index(const Node& node, const std::string& name, const Names& names) {
  node.require(names.contains(name), "unknown variable " + quote(name));
  return names.at(name);
}

Polynomial read_polynomial(const Node& node, const Names& names) {
  Polynomial polynomial;
  for (const Node& term : node.list()) {
    term.allow({"coefficient", "powers"});
    const Node powers = term["powers"];
    Monomial monomial;
    for (const std::string& name : powers.keys()) {
      monomial[variable_index(powers, name, names)] = powers[name].count(1, limit::term_degree);
    }
    const Rational coefficient = term["coefficient"].number();
    term.require(degree(monomial) <= limit::term_degree, "past the limit on a term's degree");
    term.require(coefficient != 0, "the coefficient is zero");
    term.require(polynomial.emplace(monomial, coefficient).second, "the monomial is repeated");
  }
  return polynomial;
}

Problem read_problem(const Node& node, Names& names) {
  node.allow({"variables", "field", "initial", "observable", "about"});
  Problem problem;
  for (const Node& item : node["variables"].list()) {
    item.require(names.size() < limit::variables, "past the limit on variables");
    item.require(is_name(item.text()), quote(item.text()) + " is not a name");
    item.require(names.emplace(item.text(), names.size()).second, "the name is repeated");
    problem.variables.push_back(item.text());
  }
  node.require(!names.empty(), "there are no variables");
  for (const Node& item : node["field"].list(names.size())) {
    problem.field.push_back(read_polynomial(item, names));
  }
  problem.initial = read_box(node["initial"], names.size());
  problem.observable = read_polynomial(node["observable"], names);
  if (const auto about = node.find("about")) {
    for (const Node& item : about->list(names.size())) problem.about.push_back(item.number());
  }
  return problem;
}

Method read_method(const Node& node) {
  const auto* found = std::find(method_names.begin(), method_names.end(), node.text());
  node.require(found != method_names.end(), "unknown method " + quote(node.text()));
  return static_cast<Method>(found - method_names.begin());
}

Claim read_claim(const Node& node) {
  const auto figure = [&](const char* key) { return read_finite(node[key], node[key].figure()); };
  if (!node.find("quantity")) {
    node.allow({"method", "upper"});
    return {Claim::Kind::bound, read_method(node["method"]), {}, figure("upper")};
  }
  const std::string quantity = node["quantity"].text();
  if (quantity == "supremum") {
    const bool above = node.find("above").has_value();
    node.allow({"quantity", above ? "above" : "upper"});
    return above ? Claim{Claim::Kind::above, {}, figure("above"), {}}
                 : Claim{Claim::Kind::within, {}, {}, figure("upper")};
  }
  if (quantity == "transition") {
    node.allow({"quantity", "lower", "upper"});
    return {Claim::Kind::transition, {}, read_time(node["lower"]), read_time(node["upper"])};
  }
  node.require(quantity == "horizon", "unknown quantity " + quote(quantity));
  node.allow({"quantity", "method", "lower", "upper"});
  return {Claim::Kind::horizon, read_method(node["method"]), read_time(node["lower"]),
          read_time(node["upper"])};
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

Piece read_piece(const Node& node, const Names& names) {
  if (const auto split = node.find("split")) {
    node.allow({"split", "at"});
    return Split{variable_index(*split, split->text(), names), node["at"].number()};
  }
  node.allow({"steps", node.find("trap") ? "trap" : "ball"});
  Leaf leaf{read_steps(node["steps"], names.size()), {}, {}};
  if (const auto trap = node.find("trap")) leaf.trap = read_box(*trap, names.size());
  if (const auto ball = node.find("ball")) leaf.ball = ball->number();
  return leaf;
}

Escape read_escape(const Node& node, std::size_t n) {
  node.allow({"point", "steps"});
  Escape escape{{}, read_steps(node["steps"], n)};
  for (const Node& x : node["point"].list(n)) escape.point.push_back({x.number(), x.number()});
  return escape;
}

Comparison read_comparison(const Node& node) {
  node.allow({"mu", "coefficients", "start", "steps", "times"});
  Comparison equation{node["mu"].number(), {}, read_positive(node["start"]), {}, {}};
  long k = 2;
  for (const Node& item : node["coefficients"].list()) {
    item.require(k <= limit::term_degree, "past the limit on a term's degree");
    if (item.number() != 0) equation.c[k] = read_positive(item);
    ++k;
  }
  if (const auto steps = node.find("steps")) equation.steps = read_steps(*steps, 1);
  equation.times = read_grid(node.find("times"));
  return equation;
}

Majorant read_majorant(const Node& node, std::size_t n) {
  node.allow({"scaling", "above", "below"});
  Majorant majorant{{}, read_comparison(node["above"]), {}};
  for (const Node& item : node["scaling"].list(n)) majorant.scaling.push_back(read_positive(item));
  if (const auto below = node.find("below")) majorant.below = read_comparison(*below);
  return majorant;
}

void read_witness(const Node& node, const Names& names, Certificate& certificate) {
  node.allow({"pieces", "assume", "escape", "majorant", "majorant-2", "precision"});
  const auto pieces = node.find("pieces");
  const auto assume = node.find("assume");
  node.require(certificate.radius ? pieces.has_value() != assume.has_value() : !pieces && !assume,
               R"(a radius comes with exactly one of "pieces" and "assume")");
  if (assume) assume->require(assume->text() == "radius", R"(only "radius" can be assumed)");
  certificate.radius_assumed = assume.has_value();
  for (const Node& item : pieces ? pieces->list() : std::vector<Node>()) {
    certificate.pieces.push_back(read_piece(item, names));
  }
  if (const auto escape = node.find("escape")) {
    certificate.escape = read_escape(*escape, names.size());
  }
  for (const Method method : {Method::majorant, Method::majorant_2}) {
    const auto item = node.find(name(method));
    if (item) certificate.majorants[method] = read_majorant(*item, names.size());
  }
  if (const auto precision = node.find("precision")) {
    certificate.precision = precision->count(32, limit::precision);
  }
}

}  // namespace

Certificate read_certificate(std::string_view text) {
  const Node root = Node::parse(text);
  const std::string format = root["format"].text();
  root.require(format == "carlcert/1",
               "unknown format " + quote(format) + R"(; this checker reads "carlcert/1")");
  root.allow({"format", "problem", "time", "degree", "order", "radius", "claims", "witness"});
  Certificate certificate;
  Names names;
  certificate.problem = read_problem(root["problem"], names);
  certificate.time = read_time(root["time"]);
  if (const auto d = root.find("degree")) certificate.degree = d->count(1, limit::truncation);
  if (const auto n = root.find("order")) certificate.order = n->count(1, limit::truncation);
  if (const auto r = root.find("radius")) certificate.radius = read_finite(*r, r->number());
  for (const Node& item : root["claims"].list()) {
    const Claim& claim = certificate.claims.emplace_back(read_claim(item));
    if (claim.kind != Claim::Kind::bound) continue;
    const std::string key = is_lifted(claim.method) ? "order" : "degree";
    item.require(root.find(key).has_value(), "this bound needs the key " + quote(key));
  }
  root.require(!certificate.claims.empty(), "there are no claims");
  read_witness(root["witness"], names, certificate);
  limit_cost(certificate, limit::work);
  return certificate;
}

}  // namespace checker
