#include "flow/error/subject.hpp"

#include <algorithm>

#include "flow/sets/parts.hpp"
#include "model/coefficients.hpp"

namespace carlcert {

long Subject::degree() const {
  long highest = 0;
  for (const Polynomial& p : outputs) highest = std::max(highest, state_degree(p, ivp.states()));
  return highest;
}

Subject subject_of(const Instance& instance, const std::optional<Norm>& norm) {
  const int n = instance.ivp.states();
  if (!norm) {
    return {instance.ivp, {state_part(instance.observable, n, 1, instance.observable.degree())}};
  }
  Subject whole{instance.ivp, {}, n == 1 ? Norm::maximum : *norm};
  for (int i = 0; i < n; ++i) whole.outputs.push_back(Polynomial::variable(i));
  return whole;
}

Subject restricted(const Subject& subject) {
  Part part(subject.ivp, subject.outputs);
  return {std::move(part.ivp), std::move(part.outputs), subject.norm};
}

bool starts_at_zero(const Ivp& ivp) {
  return std::ranges::all_of(ivp.initial, [](const Side& x) { return x == Side(); });
}

const char* exactness(const Subject& subject, const Time& time, long degree) {
  const Ivp& ivp = subject.ivp;
  if (starts_at_zero(ivp) && vanishes_at_origin(ivp)) return "x0 = 0, so the truncation is exact";
  if (subject.degree() > degree) return nullptr;
  if (time.is_zero()) return "T = 0, so the truncation is exact";
  return carlcert::degree(ivp) <= 1 ? "the field is linear, so the truncation is exact" : nullptr;
}

}  // namespace carlcert
