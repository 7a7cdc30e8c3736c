#include "flow/sets/parts.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace carlcert {
namespace {

std::vector<int> variables_behind(const std::vector<Polynomial>& wanted, const Ivp& ivp) {
  const int n = ivp.states();
  std::set<int> found;
  std::vector<const Polynomial*> open;
  open.reserve(wanted.size());
  for (const Polynomial& p : wanted) open.push_back(&p);
  while (!open.empty()) {
    const Polynomial& next = *open.back();
    open.pop_back();
    for (const auto& term : next.terms()) {
      for (const int k : term.first) {
        if (!found.insert(k).second) continue;
        open.push_back(k < n ? &ivp.field[k] : &ivp.coefficients[k - n].rate);
      }
    }
  }
  return {found.begin(), found.end()};
}

/// Each variable of `p` becomes its place among `variables`.
Polynomial renumbered(const Polynomial& p, const std::vector<int>& variables) {
  Polynomial result;
  for (const auto& [old, weight] : p.terms()) {
    Monomial monomial = old;
    for (int& k : monomial) {
      k = static_cast<int>(std::ranges::lower_bound(variables, k) - variables.begin());
    }
    result.add(monomial, weight);
  }
  return result;
}

}  // namespace

Part::Part(const Ivp& whole, const std::vector<Polynomial>& wanted)
    : variables(variables_behind(wanted, whole)) {
  for (const Polynomial& p : wanted) outputs.push_back(renumbered(p, variables));
  for (const int variable : variables) {
    if (variable < whole.states()) {
      ivp.field.push_back(renumbered(whole.field[variable], variables));
      ivp.initial.push_back(whole.initial[variable]);
    } else {
      Coefficient& k = ivp.coefficients.emplace_back(whole.coefficients[variable - whole.states()]);
      k.rate = renumbered(k.rate, variables);
      k.frequency = renumbered(k.frequency, variables);
    }
  }
}

std::vector<Part> uncoupled_parts(const Ivp& ivp) {
  const int n = ivp.states();
  std::vector<int> leader(n);
  std::iota(leader.begin(), leader.end(), 0);
  const auto lead = [&](int state) {
    while (leader[state] != state) state = leader[state] = leader[leader[state]];
    return state;
  };
  for (int i = 0; i < n; ++i) {
    for (const auto& term : ivp.field[i].terms()) {
      for (const int other : term.first) {
        if (other < n) leader[lead(other)] = lead(i);
      }
    }
  }
  std::map<int, std::vector<Polynomial>> groups;
  for (int i = 0; i < n; ++i) groups[lead(i)].push_back(Polynomial::variable(i));
  std::vector<Part> parts;
  parts.reserve(groups.size());
  for (const auto& group : groups) parts.emplace_back(ivp, group.second);
  return parts;
}

}  // namespace carlcert
