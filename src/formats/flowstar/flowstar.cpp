#include "formats/flowstar/flowstar.hpp"

#include <algorithm>

#include "formats/clocks.hpp"
#include "formats/flowstar/expression.hpp"
#include "formats/flowstar/sections.hpp"
#include "formats/lists.hpp"
#include "language/evaluation/scope.hpp"
#include "language/system/equation.hpp"

namespace carlcert::formats {
namespace {

class FlowstarTranslator {
 public:
  FlowstarTranslator(const FlowstarModel& model, const std::string& file)
      : model_(model), problem_{{file}} {}

  Problem run() {
    declare_names();
    for (const Text& name : model_.variables) problem_.variables.push_back(ours(name));
    for (const auto& [name, value] : model_.parameters) {
      problem_.parameters.push_back({ours(name), parameter(value)});
    }
    for (const Text& name : model_.time_invariant) {
      problem_.parameters.push_back({ours(name), {"[-1, 1]", name.where}});
    }
    problem_.time = model_.time;
    read_initial();
    read_unsafe();
    read_equations();
    replace_clocks(problem_, names_.time);
    return std::move(problem_);
  }

 private:
  std::string unused_name(std::string name) {
    while (!taken_.insert(name).second) name += 'x';
    return name;
  }

  void declare_names() {
    std::vector<Text> names = model_.variables;
    for (const auto& parameter : model_.parameters) names.push_back(parameter.first);
    names.insert(names.end(), model_.time_invariant.begin(), model_.time_invariant.end());
    for (const Text& name : names) taken_.insert(name.value);
    for (const Text& name : names) {
      std::string plain = name.value;
      if (contains(plain, ".") && !is_one_name(name)) {
        std::replace(plain.begin(), plain.end(), '.', '_');
        plain = unused_name(plain);
        remark(problem_.remarks, name.where, cite(name.value) + " is called " + cite(plain));
      }
      names_.declared.emplace(name.value, plain);
    }
    for (const Text& name : model_.time_varying) names_.inputs.insert(name.value);
  }

  Text ours(const Text& text) const {
    return with_names(text, [&](std::string_view name) {
      const auto found = names_.declared.find(name);
      return found == names_.declared.end() ? std::string(name) : found->second;
    });
  }

  Text expression(const Cursor& in) { return flowstar_expression(in, names_, problem_.remarks); }

  /// Beyond Flow*, `k = [lower, upper]` is an uncertain parameter.
  Text parameter(const Cursor& value) {
    Cursor in = value;
    if (!in.accept("[") || !contains(in.rest(), ",")) return expression(value);
    const auto [from, to] = take_interval(in);
    in.accept(";");
    return in.at_end() ? parameter_value({expression(from), expression(to)}) : expression(value);
  }

  /// As in Flow*, a variable takes the last value that it is given, and 0 without any.
  template <class Value>
  std::vector<Value> for_each_variable(std::vector<std::pair<Text, Value>> given, const Value& zero,
                                       const std::string& what, const Location& section) {
    const Scope scope(problem_.variables, {});
    std::vector<Value> values(problem_.variables.size(), zero);
    std::vector<bool> seen(values.size());
    for (auto& [name, value] : given) {
      const std::size_t index = scope.variable(read_name(name), name.where);
      if (seen[index]) {
        remark(
            problem_.remarks, name.where,
            cite(name.value) + " has a second " + what + ", which replaces the first, as in Flow*");
      }
      seen[index] = true;
      values[index] = std::move(value);
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (seen[i]) continue;
      remark(problem_.remarks, section,
             cite(problem_.variables[i].value) + " has no " + what + ", so that is 0, as in Flow*");
    }
    return values;
  }

  void read_initial() {
    std::vector<std::pair<Text, InitialValue>> given;
    given.reserve(model_.initial.size());
    for (const auto& [name, ends] : model_.initial) {
      given.emplace_back(ours(name), InitialValue{expression(ends.first), expression(ends.second)});
    }
    problem_.initial =
        for_each_variable(std::move(given), {{"0", model_.init}}, "initial value", model_.init);
  }

  void read_equations() {
    if (model_.ltv) names_.time = unused_name("ltv_time");
    std::vector<std::pair<Text, Text>> given;
    given.reserve(model_.equations.size());
    for (const auto& [left, right] : model_.equations) {
      const Equation equation = split_equation({ours(left).value + " = 0", left.where});
      given.emplace_back(equation.variable.value_or(left), expression(right));
    }
    problem_.equations =
        for_each_variable(std::move(given), {"0", model_.ode}, "derivative", model_.ode);
    if (!model_.ltv) return;
    problem_.variables.emplace_back(names_.time, model_.ode);
    problem_.equations.emplace_back("1", model_.ode);
    problem_.initial.push_back({{"0", model_.ode}});
  }

  /// It does not change the trajectories, so a fault in it waits until the set is asked about.
  void read_unsafe() {
    if (!model_.unsafe || trim(model_.unsafe->rest()).empty()) return;
    try {
      problem_.file_unsafe = flowstar_constraints(*model_.unsafe, names_, problem_.remarks);
    } catch (const InputError& fault) {
      problem_.file_unsafe_fault = Text(fault.cause(), fault.where());
    }
  }

  const FlowstarModel& model_;
  Problem problem_;
  FlowstarNames names_;
  std::set<std::string> taken_;
};

}  // namespace

Problem read_flowstar(std::string_view text, const std::string& file) {
  const std::string plain = without_flowstar_comments(text, file);
  const FlowstarModel model = parse_flowstar({plain, file});
  return FlowstarTranslator(model, file).run();
}

}  // namespace carlcert::formats
