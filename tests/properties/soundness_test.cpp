// No proved bound may lie below the true error, on systems that nobody chose.
#include <fmt/core.h>

#include "bounds/evaluate.hpp"
#include "model/constants.hpp"
#include "support/systems.hpp"

namespace carlcert::test {
namespace {

/// Cycles through the sign of μ₁, non-normal linear parts, and starts on both sides of 1.
Instance random_instance(Dice& dice, int trial) {
  const int n = dice.between(1, 4);
  Instance instance{.ivp = {dice.field(n, dice.between(2, 5)), {}}};
  if (n > 1 && trial % 4 == 0) instance.ivp.field[0].add({1}, dice.fraction(8, 1));
  const Rational shift = (trial % 3 - 1) * Rational(dice.between(1, 9), 4) -
                         logarithmic_norm(instance.ivp.rational_field());
  for (int i = 0; i < n; ++i) instance.ivp.field[i].add({i}, shift);
  Box initial = dice.point(n, trial % 5 < 2 ? 15 : 7, 10);
  for (int i = 0; i < n; ++i) instance.observable.add({i}, dice.fraction(4, 3));
  if (trial % 7 == 0) instance.observable.add(dice.monomial(n, dice.between(2, 4)), 1);
  if (trial % 11 == 0) {
    for (int i = 0; i < n; ++i) instance.scaling.emplace_back(dice.between(1, 9), 3);
  }
  if (trial % 29 == 0) initial[0].upper += Rational(1, 50);
  instance.ivp.initial.assign(initial.begin(), initial.end());
  return instance;
}

/// One of: forcing, coefficients that vary, an irrational one, or an uncertain one. Half of the
/// problems ask for a norm of the whole state.
Problem random_varying_problem(Dice& dice, int trial) {
  const std::vector<std::string> names{"x", "y", "z"};
  const std::array factors{"cos(3*t)", "(1 - t)", "sin(2*pi*t + 1)", "exp(-t)", "sqrt(2)"};
  const int n = dice.between(1, 3);
  const Field field = dice.field(n, dice.between(2, 3));
  Problem result = problem({}, {}, "1");
  for (int i = 0; i < n; ++i) {
    const Polynomial term(dice.monomial(n, dice.between(1, 2)), dice.fraction(5, 5));
    const char* factor = trial % 16 == 1 && i == 0 ? "k" : factors.at(dice.between(0, 4));
    std::string rate =
        fmt::format("{} + {}*({})", to_string(field[i], names), factor, to_string(term, names));
    if (trial % 2 == 0) {
      rate += fmt::format(" + {}*({})", factors.at(dice.between(0, 4)), dice.fraction(6, 10).str());
    }
    result.variables.emplace_back(names[i]);
    result.equations.emplace_back(rate);
    result.initial.push_back({trial % 10 == 0 ? "0" : dice.fraction(6, 10).str()});
    if (trial % 7 == 0) result.scaling.emplace_back(std::to_string(dice.between(1, 4)));
  }
  result.parameters = {{"k", trial % 16 == 1 ? "[0.9, 1]" : "1"}};
  result.time = Rational(dice.between(1, trial % 4 == 0 ? 30 : 10), 20).str();
  if (dice.between(0, 1) == 0) {
    result.norm = std::array{"1", "2", "inf"}.at(trial % 3);
  } else if (trial % 5 == 0) {
    result.observable = "x - sqrt(3)*x^2 + t*x^3";
  }
  return result;
}

/// Counts the comparisons that could have failed.
class Tally {
 public:
  void compare(const std::string& name, const Enclosure& bound, const Enclosure& truth) {
    INFO(name);
    CHECK_FALSE(certainly_less(bound.upper(), truth.lower()));
    if (!certainly_less(0, truth.lower()) || !certainly_less(truth.upper(), bound.lower())) return;
    count(name);
    if (certainly_less(bound.upper(), 3 * truth.lower())) count("within a factor of 3");
  }
  void count(const std::string& what) { ++counts_[what]; }
  void require(const std::map<std::string, int>& needed) {
    for (const auto& [what, least] : needed) {
      INFO(what);
      CHECK(counts_[what] >= least);
    }
  }

 private:
  std::map<std::string, int> counts_;
};

/// By name, what the methods that need no search prove about the error at this degree.
std::map<std::string, Evaluation> proved_bounds(const Setting& setting, const Hypothesis& radius) {
  std::map<std::string, Evaluation> bounds;
  for (const Method& m : methods()) {
    if (m.has(Method::searched) ||
        !bounds_error(m, setting.system, setting.degree, setting.order)) {
      continue;
    }
    Evaluation e = evaluate_bound(m, setting, radius);
    if (e.status == Status::proved) bounds.emplace(m.name, std::move(e));
  }
  return bounds;
}

}  // namespace

TEST_CASE("proved bounds lie above the true error, and in order", "[large]") {
  constexpr int trials = 400;
  const Accuracy accuracy{30, 4};
  const Precision precision(128);
  Dice dice(2026);
  Tally tally;
  for (int trial = 0; trial < trials; ++trial) {
    INFO("trial " << trial);
    const System system(random_instance(dice, trial));
    const Rational size = std::max(max_norm(system.instance().ivp.rational_box()), Rational(1));
    const Time time{Rational(dice.between(1, 30), 40) / pow(size, system.h()) / system.h()};
    const long degree = dice.between(1, 9);
    const Hypothesis radius = establish_radius(system, time, std::nullopt, false, accuracy);
    if (radius.status != RadiusStatus::proved) continue;
    const Enclosure truth = system.error(time, degree, accuracy).supremum;

    const auto bounds = proved_bounds({system, time, degree, degree, accuracy}, radius);
    for (const auto& [name, e] : bounds) tally.compare(name, must(e.value), truth);
    for (const auto& [less, more] :
         {std::pair("dyson", "geometric-sum"), std::pair("geometric-sum", "geometric")}) {
      if (!bounds.contains(more)) continue;
      CHECK_FALSE(
          certainly_less(must(bounds.at(more).value).upper(), must(bounds.at(less).value).lower()));
    }
    tally.count("sign of mu " + std::to_string(logarithmic_norm(system.ivp().field).sign()));
    tally.count(at_most(must(radius.value), 1) == Truth::yes ? "R below 1" : "R above 1");
  }

  tally.require({{"dyson", 350},
                 {"geometric-sum", 300},
                 {"geometric", 220},
                 {"fp-backward", 50},
                 {"fp-series", 30},
                 {"majorant", 250},
                 {"majorant-2", 250},
                 {"within a factor of 3", 100},
                 {"sign of mu -1", 100},
                 {"sign of mu 0", 100},
                 {"sign of mu 1", 100},
                 {"R below 1", 150},
                 {"R above 1", 80}});
}

TEST_CASE("so do they with forcing, varying coefficients and norms", "[large]") {
  const Accuracy accuracy{20, 4};
  const Precision precision(128);
  Dice dice(11);
  Tally tally;
  for (int trial = 0; trial < 160; ++trial) {
    INFO("trial " << trial);
    const System system(resolve(random_varying_problem(dice, trial)));
    const Time time = must(system.instance().time);
    const long degree = dice.between(1, 5);
    const Hypothesis radius = establish_radius(system, time, std::nullopt, false, accuracy);
    if (radius.status != RadiusStatus::proved) continue;
    const Enclosure truth = system.error(time, degree, accuracy).supremum;
    for (const auto& [name, e] : proved_bounds({system, time, degree, degree, accuracy}, radius)) {
      const char* kind = e.erratic ? " from R" : system.is_forced() ? " forced" : "";
      tally.compare(name + kind, must(e.value), truth);
      if (system.instance().norm) tally.count("of a norm");
    }
  }
  tally.require({{"dyson", 60},
                 {"geometric-sum", 50},
                 {"geometric", 40},
                 {"majorant", 50},
                 {"majorant-2", 50},
                 {"majorant forced", 40},
                 {"majorant-2 forced", 40},
                 {"majorant from R", 8},
                 {"majorant-2 from R", 8},
                 {"of a norm", 200},
                 {"within a factor of 3", 30}});
}

TEST_CASE("one K and γ of Cauchy's estimate hold at every degree", "[large]") {
  const Accuracy accuracy{12, 3};
  const Precision precision(128);
  Dice dice(13);
  Tally tally;
  for (int trial = 0; trial < 40; ++trial) {
    INFO("trial " << trial);
    // An odd trial of the varying problems has no forcing.
    const System system(trial % 2 == 0 ? random_instance(dice, trial)
                                       : resolve(random_varying_problem(dice, trial)));
    const Time time = system.instance().time.value_or(Time{Rational(1, 8 * system.h())});
    const Evaluation e =
        evaluate_bound(*find_method("cauchy"), {system, time, dice.between(1, 8), 1, accuracy}, {});
    if (e.status != Status::proved || e.details.empty()) continue;
    for (const long degree : {1, 2, 5, 11}) {
      const Ball bound = e.details.at(0).second.ball() * pow(e.details.at(1).second.ball(), degree);
      const Enclosure& truth = system.error(time, degree, accuracy).supremum;
      tally.compare("cauchy", bound, truth);
      if (certainly_less(bound, 30 * truth.lower())) tally.count("within a factor of 30");
    }
  }
  tally.require({{"cauchy", 120}, {"within a factor of 30", 40}});
}

}  // namespace carlcert::test
