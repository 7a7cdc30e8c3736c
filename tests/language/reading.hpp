// What the tests of the language and of the readers share.
#pragma once

#include "language/resolve.hpp"
#include "model/coefficients.hpp"
#include "support/numbers.hpp"

namespace carlcert::test {

inline std::string repeated(const std::string& text, long count) {
  std::string result;
  for (long i = 0; i < count; ++i) result += text;
  return result;
}

/// "v0 + v1 + …", with `separator` in the place of the plus.
inline std::string numbered(const std::string& stem, long count, const std::string& separator) {
  std::string text = stem + "0";
  for (long i = 1; i < count; ++i) text.append(separator).append(stem).append(std::to_string(i));
  return text;
}

inline std::string written(const Polynomial& p, const Instance& instance) {
  return to_string(p, all_names(instance.variables, instance.ivp));
}

/// An instance on one line: "x' = y; y' = -x | 1/2; [0, 1] | g = x | T = 2/5 | D = 16".
inline std::string summary(const Problem& problem) {
  const Instance instance = resolve(problem);
  std::string text;
  std::string box;
  for (int i = 0; i < instance.ivp.states(); ++i) {
    const Side& x = instance.ivp.initial[i];
    text.append(i == 0 ? "" : "; ").append(instance.variables[i]).append("' = ");
    text += written(instance.ivp.field[i], instance);
    box.append(i == 0 ? " | " : "; ").append(x.is_point() ? "" : "[").append(x.lower.str());
    if (!x.is_point()) box.append(", ").append(x.upper.str()).append("]");
  }
  text += box;
  if (problem.observable) text += " | g = " + written(instance.observable, instance);
  if (instance.time) text += " | T = " + instance.time->str();
  if (instance.degree) text += " | D = " + std::to_string(*instance.degree);
  if (instance.budget) text += " | M = " + instance.budget->str();
  if (instance.tolerance) text += " | eps = " + instance.tolerance->str();
  if (instance.order) text += " | N = " + std::to_string(*instance.order);
  if (instance.radius) text += " | R = " + instance.radius->str();
  return text;
}

/// The message of the InputError that `action` throws, or "accepted".
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

inline void check_refused(const Problem& problem, const std::string& words) {
  CHECK_THAT(refusal([&] { resolve(problem); }), mentions(words));
}

/// A text, and what reading it gives or the words that its refusal holds.
struct Case {
  std::string text;
  std::string result;
};
using Cases = std::vector<Case>;

template <class Reader>
void check_results(Reader read, const Cases& cases) {
  for (const Case& each : cases) {
    INFO(each.text.substr(0, 400));
    CHECK(read(each.text) == each.result);
  }
}

template <class Reader>
void check_refusals(Reader read, const Cases& cases) {
  for (const Case& each : cases) {
    INFO(each.text.substr(0, 400));
    CHECK_THAT(refusal([&] { read(each.text); }), mentions(each.result));
  }
}

/// x' = `rate` and y' = 0, from the origin.
inline Problem with_rate(const std::string& rate, std::vector<Parameter> parameters = {},
                         std::vector<Text> variables = {"x", "y"}) {
  return {.variables = std::move(variables),
          .equations = {rate, "0"},
          .initial = {{"0"}, {"0"}},
          .parameters = std::move(parameters)};
}

/// The rate of the first variable, expanded.
inline std::string expanded(const Problem& problem) {
  const Instance instance = resolve(problem);
  return written(instance.ivp.field[0], instance);
}

inline void check_rates(const Cases& cases, const std::vector<Parameter>& parameters = {},
                        const std::vector<Text>& variables = {"x", "y"}) {
  check_results(
      [&](const std::string& rate) { return expanded(with_rate(rate, parameters, variables)); },
      cases);
}

inline void check_refused_rates(const Cases& cases, const std::vector<Parameter>& parameters = {},
                                const std::vector<Text>& variables = {"x", "y"}) {
  check_refusals([&](const std::string& rate) { resolve(with_rate(rate, parameters, variables)); },
                 cases);
}

}  // namespace carlcert::test
