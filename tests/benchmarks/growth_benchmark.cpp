// How time and memory grow with the degree and the number of claims, and fall with threads.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>

#include "benchmarks/timing.hpp"
#include "support/problems.hpp"

namespace carlcert::benchmark {
namespace {

/// The peak resident size, in MiB, of a child that does only this work.
double peak_memory(const std::function<void()>& work) {
  const pid_t child = fork();
  if (child == 0) {
    work();
    _exit(0);
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
    throw std::runtime_error("a measuring process failed");
  }
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

/// Claims on `systems` different fields, each at its own time and degree.
Claims many_claims(int count, int systems) {
  Claims claims;
  for (int k = 0; k < count; ++k) {
    Problem p = test::van_der_pol("1");
    p.equations[1] = fmt::format("x*(1 + {}/1000)", k % systems);
    p.time = fmt::format("0.3 + {}/1e6", k);
    p.degree = std::to_string(2 + k % 6);
    claims.claims.push_back(
        {.id = std::to_string(k), .problem = p, .quantity = "bound.dyson", .printed = "1.0e-3"});
  }
  return claims;
}

void paper_bounds(int degree) {
  const Options options{
      .methods = {"dyson", "geometric-sum", "geometric", "fp-backward", "fp-series"}};
  bound(test::with(test::van_der_pol("0.4"), {.degree = std::to_string(degree)}), options);
}

void run() {
  // Memory first, since a child starts with all that its parent holds.
  report("bound, D = 10,000 / 1,000", peak_memory([] { paper_bounds(10'000); }),
         peak_memory([] { paper_bounds(1'000); }), "MiB", 12);
  report("audit, 10,000 / 1,000 claims", peak_memory([] { audit(many_claims(10'000, 10)); }),
         peak_memory([] { audit(many_claims(1'000, 10)); }), "MiB", 12);
  report("bound, D = 10,000 / 1,000", processor_time([] { paper_bounds(10'000); }),
         processor_time([] { paper_bounds(1'000); }), "s", 12);
  report("audit, 10,000 / 1,000 claims", processor_time([] { audit(many_claims(10'000, 10)); }),
         processor_time([] { audit(many_claims(1'000, 10)); }), "s", 12);

  const auto burgers = [](int degree) {
    return processor_time(
        [&] { error(test::burgers(16, "0.25", std::to_string(degree)), {.digits = 8}); });
  };
  double before = burgers(6);
  for (const int degree : {12, 24, 48}) {
    const double now = burgers(degree);
    report(fmt::format("error, Burgers, D = {} / {} (exponent {:.1f})", degree, degree / 2,
                       std::log2(now / before)),
           now, before, "s", 8);
    before = now;
  }

  const Claims claims = many_claims(1'000, 1'000);
  report("audit, 2 jobs / 1", wall_time([&] { audit(claims, {.jobs = 2}); }),
         wall_time([&] { audit(claims); }), "s", 1 / 1.7);
  std::vector<Text> times;
  for (int k = 1; k <= 200; ++k) times.emplace_back(Rational(k, 400).str());
  const auto swept = [&](int jobs) {
    return wall_time(
        [&] { sweep(test::van_der_pol("1"), Axis::time, times, true, {.jobs = jobs}); });
  };
  report("sweep, 2 jobs / 1", swept(2), swept(1), "s", 1 / 1.7);
}

}  // namespace
}  // namespace carlcert::benchmark

int main() try { carlcert::benchmark::run(); } catch (const std::exception& failure) {
  std::fputs(failure.what(), stderr);
  return 1;
}
