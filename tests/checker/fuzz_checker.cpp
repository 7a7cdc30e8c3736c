// libFuzzer target: any bytes give a verdict or Malformed, and never a crash or a long wait.
#include <cstdint>
#include <cstdlib>

#include "checker/check.hpp"
#include "checker/limits.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr double work_for_a_second = 3e8;
  try {
    const checker::Certificate certificate =
        checker::read_certificate({reinterpret_cast<const char*>(data), size});
    checker::limit_cost(certificate, work_for_a_second);
    const bool valid = checker::check(certificate, true).by_rule().empty();
    if (valid && checker::statement(certificate).find('\x1b') != std::string::npos) std::abort();
  } catch (const checker::Malformed&) {
    return 0;
  }
  return 0;
}
