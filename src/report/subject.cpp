#include "report/subject.hpp"

#include <fmt/core.h>

#include "bounds/reporting.hpp"
#include "language/resolve.hpp"
#include "numeric/decimal.hpp"
#include "report/number.hpp"
#include "report/text.hpp"

namespace carlcert::report {
namespace {

std::string exact_text(const Constant& x) {
  if (x.exact() == nullptr) return x.str();
  return enclosure_text(to_real(*x.exact(), witness_digits), witness_digits);
}

}  // namespace

Subject subject_of(const Problem& problem) {
  const Precision precision(128);
  const Instance instance = resolve(problem);
  Subject subject{.name = name_of(problem),
                  .observable = problem.observable.value_or(instance.variables.front()).value,
                  .box = !is_point(instance.ivp.initial),
                  .norm = norm_name(instance.norm),
                  .variables = instance.variables,
                  .unsafe = problem.unsafe.value_or("").value,
                  .endless = instance.time && instance.time->infinite};
  for (const Text& coordinate : problem.about) subject.about.push_back(coordinate.value);
  if (instance.time && instance.time->end.exact() == nullptr) {
    subject.time = problem.time.value_or("").value;
  }
  for (const Coefficient& coefficient : instance.ivp.coefficients) {
    if (coefficient.kind != Coefficient::Kind::parameter) continue;
    const Side& side = coefficient.start;
    const Interval outer = side.outer();
    subject.uncertain.push_back(
        {coefficient.name,
         fmt::format("[{}, {}]", exact_text(side.lower), exact_text(side.upper)),
         {to_real(outer.lower, 15).lower, to_real(outer.upper, 15).upper}});
  }
  return subject;
}

std::string name_of(const Problem& problem) {
  return problem.name ? problem.name->value : problem.where.file;
}

std::string titled(const Subject& subject, const std::string& question) {
  return subject.name.empty() ? capitalized(question) : subject.name + ": " + question;
}

std::string norm_label(const std::string& norm) {
  return norm == "inf" ? "∞-norm" : norm + "-norm";
}

std::string measure(const Subject& subject) {
  return subject.norm.empty() ? subject.observable
                              : fmt::format("the state's {}", norm_label(subject.norm));
}

std::string time_text(const Subject& subject, const Real& time) {
  return subject.time.empty() ? enclosure_text(time, witness_digits) : subject.time;
}

std::string time_span(const Subject& subject, const Real& time) {
  return time.lower == "inf" ? "[0, ∞)" : fmt::format("[0, {}]", time_text(subject, time));
}

std::vector<std::string> provisos(const Subject& subject) {
  std::vector<std::string> sentences;
  if (!subject.about.empty()) {
    sentences.push_back(fmt::format("Coordinates are shifted: the origin is the equilibrium ({}).",
                                    join(subject.about, ", ")));
  }
  std::vector<std::string> ranges;
  ranges.reserve(subject.uncertain.size());
  for (const UncertainParameter& parameter : subject.uncertain) {
    ranges.push_back(fmt::format("{} in {}", parameter.name, parameter.interval));
  }
  if (!ranges.empty()) sentences.push_back(fmt::format("It covers every {}.", listed(ranges, 12)));
  return sentences;
}

}  // namespace carlcert::report
