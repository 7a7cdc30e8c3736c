// Prints each proved bound on the error of a degree-10 Carleman truncation of logistic growth.
#include <carlcert/carlcert.hpp>
#include <iostream>

int main() {
  carlcert::Problem problem;  // Or carlcert::load_problem("logistic.toml").
  problem.equations = {"x' = x*(1 - x)"};
  problem.initial = {{"0.1"}};
  problem.time = "0.5";
  problem.degree = "10";

  try {
    const carlcert::BoundReport report = carlcert::bound(problem);
    for (const carlcert::MethodBound& bound : report.bounds) {
      if (bound.status != carlcert::Status::proved || !bound.bounds_error || !bound.value) continue;
      std::cout << bound.method << ": " << carlcert::round_outward(*bound.value, 3).upper << '\n';
    }
    return report.outcome == carlcert::Outcome::proved ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
