// The exceptions that the library throws.
#pragma once

#include <stdexcept>
#include <string>

namespace carlcert {

/// Where a piece of input came from: a file or an option's name, and a line (0 if there is none).
struct Location {
  std::string file{};
  long line = 0;
};

/// Bad input, or input past a stated limit. what() reads "file:line: cause".
class InputError : public std::runtime_error {
 public:
  InputError(const Location& where, const std::string& cause)
      : std::runtime_error(prefix(where) + cause), where_(where), cause_(cause) {}

  const Location& where() const { return where_; }
  const std::string& cause() const { return cause_; }

 private:
  static std::string prefix(const Location& where) {
    if (where.file.empty()) return "";
    return where.file + (where.line > 0 ? ":" + std::to_string(where.line) : "") + ": ";
  }

  Location where_;
  std::string cause_;
};

/// Nothing could be proved within the limits. what() says why, and what to try.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Options::cancelled asked to stop before there was any result to keep.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("stopped before a result was reached") {}
};

}  // namespace carlcert
