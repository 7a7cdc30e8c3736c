// Output that is whole or absent, and never in the place of an input.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace carlcert::cli {

/// The extension in lower case, with its dot; empty if there is none.
std::string extension_of(const std::string& path);

/// Whether two paths lead to one file, or will once it is made.
bool same_file(const std::string& a, const std::string& b);

/// Throw InputError if the path plainly cannot be written, so that this is known before the work.
void check_writable_file(const std::string& path);
void check_writable_directory(const std::string& path);

void make_directory(const std::string& path);

/// Throws InputError when the disk is full or the pipe is closed.
void write_standard_output(std::string_view text);

/// Files that are written beside their places and then moved into them, all or none.
class FileBatch {
 public:
  FileBatch() = default;
  FileBatch(const FileBatch&) = delete;
  FileBatch& operator=(const FileBatch&) = delete;
  /// Removes what was not committed.
  ~FileBatch();

  /// A device or a pipe cannot be replaced, so it is written at once.
  void add(const std::string& path, std::string_view text);
  void commit();

 private:
  struct Staged {
    std::string temporary;
    std::string target;
  };
  std::vector<Staged> staged_;
};

}  // namespace carlcert::cli
