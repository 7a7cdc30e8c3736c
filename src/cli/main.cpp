#include <exception>
#include <new>

#include "cli/files.hpp"
#include "cli/session.hpp"
#include "cli/stop.hpp"
#include "cli/terminal.hpp"

namespace carlcert::cli {
namespace {

Exit run_program(int count, char** arguments) {
  try {
    Request request = parse_arguments({arguments + (count > 0 ? 1 : 0), arguments + count});
    if (request.command != nullptr) return Session(std::move(request)).run();
    write_standard_output(request.help);
    return Exit::proved;
  } catch (const InputError& failure) {
    tell(failure.what());
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    tell(out_of_memory);
  } catch (const std::exception& failure) {
    tell(std::string("nothing is proved, because of an unexpected failure: ") + failure.what());
  }
  return Exit::undecided;
}

}  // namespace
}  // namespace carlcert::cli

int main(int count, char** arguments) {
  using namespace carlcert::cli;
  install_stop_handlers();
  try {
    return static_cast<int>(run_program(count, arguments));
  } catch (...) {
    // Even the message could not be built.
    return static_cast<int>(Exit::undecided);
  }
}
