// libFuzzer target: any bytes give a verdict or Malformed, and never a crash or a long wait.
#include <array>
#include <cstdint>
#include <cstdlib>
#include <random>

#include "checker/check.hpp"
#include "checker/limits.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t capacity);

// Changing bytes mostly breaks the JSON, so every other mutation replaces a whole number instead.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t capacity, unsigned seed) {
  constexpr std::array numbers = {"0",    "1",     "-1",     "2",       "1/3",      "-7/2",
                                  "0.99", "17",    "1000",   "1000000", "1e30",     "1e-30",
                                  "inf",  "1e400", "-1e400", "1e-9000", "1e100000", "1\", \"2"};
  std::minstd_rand random(seed);
  std::string text(reinterpret_cast<const char*>(data), size);
  const std::size_t digit = text.find_first_of("0123456789", random() % (size + 1));
  const std::size_t open = text.rfind('"', digit);
  const std::size_t close = text.find('"', digit);
  if (random() % 2 == 0 || open == std::string::npos || close == std::string::npos) {
    return LLVMFuzzerMutate(data, size, capacity);
  }
  text.replace(open + 1, close - open - 1, numbers.at(random() % numbers.size()));
  text.resize(std::min(text.size(), capacity));
  std::copy(text.begin(), text.end(), data);
  return text.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr double work_for_a_second = 1e9;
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
