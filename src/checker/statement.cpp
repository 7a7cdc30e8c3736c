// The theorem that a valid certificate proves, in words.
#include "certificate.hpp"

namespace checker {
namespace {

std::string polynomial_text(const Polynomial& polynomial, const std::vector<std::string>& names) {
  std::string text;
  for (const auto& [monomial, coefficient] : polynomial) {
    std::string term = abs(coefficient) == 1 && !monomial.empty() ? "" : abs(coefficient).str();
    for (const auto& [variable, exponent] : monomial) {
      term += (term.empty() ? "" : "*") + names[variable];
      if (exponent > 1) term += "^" + std::to_string(exponent);
    }
    if (!text.empty()) text += coefficient < 0 ? " - " : " + ";
    text += (text.empty() && coefficient < 0 ? "-" : "") + term;
  }
  return text.empty() ? "0" : text;
}

std::string tuple_text(const std::vector<Rational>& values) {
  std::string text;
  for (const Rational& value : values) text += (text.empty() ? "" : ", ") + value.str();
  return "(" + text + ")";
}

std::string problem_text(const Problem& problem) {
  std::string text = "For the system\n";
  for (std::size_t i = 0; i < problem.field.size(); ++i) {
    text += "    " + problem.variables[i] + "' = ";
    text += polynomial_text(problem.field[i], problem.variables) + "\n";
  }
  if (!problem.about.empty()) {
    text +=
        "whose variables are declared as displacements from " + tuple_text(problem.about) + ",\n";
  }
  text += "with the initial set\n";
  for (std::size_t i = 0; i < problem.field.size(); ++i) {
    const auto& [lower, upper] = problem.initial[i];
    text += "    " + problem.variables[i] + "(0) ";
    text += lower == upper ? "= " + lower.str() : "in [" + lower.str() + ", " + upper.str() + "]";
    text += "\n";
  }
  return text + "and the observable g = " + polynomial_text(problem.observable, problem.variables);
}

std::string approximation_text(const Certificate& certificate, Method method) {
  const std::string order = std::to_string(certificate.order);
  if (!is_lifted(method)) {
    return "its Carleman truncation of degree D = " + std::to_string(certificate.degree);
  }
  if (degree(certificate.problem.field) > 2) {
    return "the truncation of order N = " + order +
           " of the quadratic lift (another approximation than the Carleman truncation of degree "
           "D)";
  }
  return "its Carleman truncation of degree N = " + order +
         (certificate.order == certificate.degree
              ? ""
              : " (another approximation than that of degree D)");
}

std::string claim_text(const Certificate& certificate, const Claim& claim,
                       const std::string& span) {
  const std::string& upper = claim.upper.text;
  const std::string range =
      claim.lower.value ? " lies in [" + claim.lower.text + ", " + upper + "]" : " is infinite";
  switch (claim.kind) {
    case Claim::Kind::bound:
      return name(claim.method) + ": for every solution and every t in " + span +
             ", g differs from " + approximation_text(certificate, claim.method) + " by at most " +
             upper;
    case Claim::Kind::within:
      return "every solution has max |x_i(t)| <= " + upper + " for every t in " + span;
    case Claim::Kind::above:
      return "some solution has max |x_i(t)| > " + claim.lower.text + " for some t in " + span;
    case Claim::Kind::transition:
      return "the time T* at which rho reaches 1" + range;
    case Claim::Kind::horizon:
      break;
  }
  const auto majorant = certificate.majorants.find(claim.method);
  const bool scaled = majorant != certificate.majorants.end();
  return "the horizon T_max of " + name(claim.method) +
         (scaled ? " under the scaling " + tuple_text(majorant->second.scaling) : "") + range;
}

}  // namespace

std::string statement(const Certificate& certificate) {
  const std::string span = "[0, " + certificate.time.text + (certificate.time.value ? "]" : ")");
  std::string text = problem_text(certificate.problem) + ",\n";
  const std::string radius =
      certificate.radius
          ? "every solution exists on " + span + " with max |x_i(t)| <= " + certificate.radius->text
          : "";
  if (certificate.radius_assumed) text += "ASSUMING, without proof, that " + radius + ",\n";
  text += "it is proved that:\n";
  if (certificate.radius && !certificate.radius_assumed) text += "  - " + radius + ".\n";
  for (const Claim& claim : certificate.claims) {
    text += "  - " + claim_text(certificate, claim, span) + ".\n";
  }
  return text;
}

}  // namespace checker
