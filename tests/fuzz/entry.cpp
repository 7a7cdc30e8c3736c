// libFuzzer's entry point. Each target is this file under the name fuzz_TARGET.
#include <cstddef>
#include <cstdint>
#include <string>

#include "targets.hpp"

namespace {
std::string fuzz_target;
}

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string program = (*argv)[0];
  fuzz_target = program.substr(program.rfind('_') + 1);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  carlcert::test::run_parser(fuzz_target, {reinterpret_cast<const char*>(data), size});
  return 0;
}
