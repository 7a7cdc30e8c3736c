// What the readers' tests share.
#pragma once

#include <string>
#include <vector>

#include "language/reading.hpp"

namespace carlcert::test {

/// A temporary directory, removed with its files.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes);

 private:
  std::string path_;
  std::vector<std::string> files_;
};

/// Each case's text is "old => new".
template <class Reader>
void check_edits_refused(Reader read, const Cases& cases) {
  check_refusals(
      [&](const std::string& edit) {
        const std::size_t arrow = edit.find(" => ");
        read(edit.substr(0, arrow), edit.substr(arrow + 4));
      },
      cases);
}

/// `text` with its first `from`, which must be there, replaced.
std::string replaced(std::string text, const std::string& from, const std::string& to);

}  // namespace carlcert::test
