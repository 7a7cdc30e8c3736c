// Timing for benchmarks, which report ratios between cases of one run.
#pragma once

#include <fmt/core.h>

#include <chrono>
#include <ctime>
#include <functional>

namespace carlcert::benchmark {

/// The least of several runs is the one that other programs disturbed least.
template <class Clock>
double least_time(Clock now, const std::function<void()>& work) {
  constexpr double patience = 1;
  double least = 1e300;
  double total = 0;
  for (int run = 0; run < 3 || (total < patience && run < 50); ++run) {
    const double start = now();
    work();
    const double took = now() - start;
    least = std::min(least, took);
    total += took;
  }
  return least;
}

inline double processor_time(const std::function<void()>& work) {
  return least_time([] { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }, work);
}

inline double wall_time(const std::function<void()>& work) {
  const auto now = [] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
  };
  return least_time(now, work);
}

/// Prints first/second, which meets its target when it is at most `most`.
inline void report(const std::string& what, double first, double second, const char* unit,
                   double most) {
  fmt::print("{:<52} {:>9.4g} / {:<9.4g} {:<3} = {:>6.2f}  target ≤ {:<5.3g} {}\n", what, first,
             second, unit, first / second, most, first / second <= most ? "met" : "MISSED");
}

}  // namespace carlcert::benchmark
