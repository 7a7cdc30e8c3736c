// Checking beside producing, in CPU time within one run. Producing is everything that
// `--certificate` does: the report, and then the witness.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <limits>

#include "certificate/problems.hpp"
#include "checker/edits.hpp"

namespace carlcert::test {
namespace {

using Texts = std::vector<std::string>;

/// The best of a few runs, in milliseconds.
double time_of(const std::function<void()>& work) {
  double best = std::numeric_limits<double>::infinity();
  for (int run = 0; run < 5; ++run) {
    const std::clock_t start = std::clock();
    work();
    best = std::min(best, 1000 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return best;
}

void measure(const char* name, const std::function<void()>& report,
             const std::function<Texts()>& witness) {
  constexpr double target = 3;
  Texts texts;
  const double reporting = time_of(report);
  const double witnessing = time_of([&] { texts = witness(); });
  const double checking = time_of([&] {
    for (const std::string& text : texts) {
      if (checker::test::verdict(text) != "valid")
        throw std::runtime_error("a certificate is invalid");
    }
  });
  std::size_t bytes = 0;
  for (const std::string& text : texts) bytes += text.size();
  const double ratio = checking / (reporting + witnessing);
  std::printf("%-32s %8zu %10.1f %10.1f %10.1f %6.2f  %s\n", name, bytes, reporting, witnessing,
              checking, ratio, ratio <= target ? "met" : "MISSED");
}

void measure(const char* name, const Problem& problem) {
  BoundReport report;
  measure(
      name, [&] { report = bound(problem); }, [&] { return Texts{certificate(problem, report)}; });
}

void measure(const char* name, const Claims& claims) {
  AuditReport report;
  measure(
      name, [&] { report = audit(claims); },
      [&] {
        Texts texts;
        for (const ClaimCertificate& made : certificates(claims, report))
          texts.push_back(made.text);
        return texts;
      });
}

void measure_all() {
  std::printf("%-32s %8s %10s %10s %10s %6s  %s\n", "case", "bytes", "report/ms", "witness/ms",
              "check/ms", "ratio", "at most 3");
  measure("the paper's audit", load_claims(CARLCERT_DATA "/boreale-collodi.toml"));
  measure("Van der Pol, T = 0.4", van_der_pol("0.4"));
  measure("Van der Pol, D = 1000", van_der_pol("0.4", "1000"));
  measure("Van der Pol, box", van_der_pol_box());
  measure("Van der Pol, radius to T = 20", one_claim(van_der_pol("20"), "radius", "2.2"));
  measure("two nonlinear degrees, T = inf", posed({"-x + x^2/2 + x^3/4"}, {"0.5"}, "inf", "16"));
  measure("Burgers", load_problem(CARLCERT_DATA "/burgers.toml"));
}

}  // namespace
}  // namespace carlcert::test

int main() try {
  carlcert::test::measure_all();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
