// carlcert-check: reads each certificate, checks it, and prints what it proves.
#include <mpfr.h>

#include <boost/version.hpp>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>

#include "check.hpp"
#include "limits.hpp"

namespace checker {
namespace {

enum Exit { valid = 0, invalid = 1, unusable = 2 };

constexpr const char* usage = R"(Usage: carlcert-check [--assume-radius] CERTIFICATE...

Verifies certificates written by carlcert, and prints the statement that each one proves.
A CERTIFICATE of - is standard input.

  --assume-radius  accept a radius that is assumed, and print it as a hypothesis
  --help           show this text
  --version        show the versions of the program and its libraries

Exit status: 0 all valid; 1 a rule failed; 2 a malformed file, a limit passed, or bad usage.

Examples:
  carlcert bound problem.toml --certificate proof.json && carlcert-check proof.json
  carlcert audit claims.toml --certificate proofs && carlcert-check proofs/*.json
)";

// Stops just past the limit on size, which the reader then reports.
std::string read_file(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  std::FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throw std::runtime_error(std::strerror(errno));
  std::string text;
  std::array<char, 1 << 16> block{};
  while (std::feof(file) == 0 && text.size() <= limit::file_bytes) {
    text.append(block.data(), std::fread(block.data(), 1, block.size(), file));
    if (std::ferror(file) != 0) throw std::runtime_error(std::strerror(errno));
  }
  return text;
}

Exit complain(const std::string& message) {
  std::fprintf(stderr, "carlcert-check: %s\n", message.c_str());
  return unusable;
}

Exit print(const std::string& text) {
  if (std::fputs(text.c_str(), stdout) >= 0 && std::fflush(stdout) == 0) return valid;
  return complain(std::string("cannot write the output: ") + std::strerror(errno));
}

Exit check_file(const std::string& path, bool allow_assumed_radius) try {
  const Certificate certificate = read_certificate(read_file(path));
  const Failures failures = check(certificate, allow_assumed_radius);
  for (const auto& [rule, complaint] : failures.by_rule()) {
    std::fprintf(stderr, "carlcert-check: %s: invalid: rule %s: %s\n", path.c_str(), rule.c_str(),
                 complaint.c_str());
  }
  if (!failures.by_rule().empty()) return invalid;
  const char* verdict = certificate.radius_assumed ? ": valid under a hypothesis\n" : ": valid\n";
  return print(path + verdict + statement(certificate));
} catch (const Malformed& error) {
  return complain(path + ": malformed: " + error.what());
} catch (const std::exception& error) {
  return complain(path + ": " + error.what());
}

Exit run(const std::vector<std::string>& arguments) {
  bool allow_assumed_radius = false;
  std::vector<std::string> paths;
  for (const std::string& argument : arguments) {
    if (argument == "--help" || argument == "-h") return print(usage);
    if (argument == "--version") {
      return print(std::string("carlcert-check " CARLCERT_VERSION " (MPFR ") + mpfr_get_version() +
                   ", GMP " + gmp_version + ", Boost " BOOST_LIB_VERSION ")\n");
    }
    if (argument == "--assume-radius") {
      allow_assumed_radius = true;
    } else if (argument.size() > 1 && argument[0] == '-') {
      return complain("unknown option " + argument + "; try --help");
    } else {
      paths.push_back(argument);
    }
  }
  if (paths.empty()) return complain("no certificate is given; try --help");
  Exit worst = valid;
  for (const std::string& path : paths) {
    worst = std::max(worst, check_file(path, allow_assumed_radius));
    if (std::ferror(stdout) != 0) break;
  }
  return worst;
}

}  // namespace
}  // namespace checker

int main(int argc, char** argv) try {
  std::signal(SIGPIPE, SIG_IGN);  // A closed pipe is then an error that print() reports.
  return checker::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "carlcert-check: %s\n", error.what());
  return checker::unusable;
}
