// The compiled Coq library: found, or built once and kept.
#pragma once

#include <optional>

#include "cli/prove/coqc.hpp"

namespace carlcert::cli {

struct LibrarySource {
  std::string_view name{};
  std::vector<std::string_view> needs{};
  std::string_view text{};
};

/// The files of proofs/.
std::vector<LibrarySource> library_sources();

class Library {
 public:
  /// Takes $CARLCERT_PROOFS, or else the cache's copy for these sources and this Coq, which it
  /// builds if there is none. Throws Undecided if that fails.
  explicit Library(Compiler& compiler);

  const std::filesystem::path& path() const { return path_; }

  /// Builds the cache's copy again, as after an upgrade of a library that it uses. Returns false if
  /// that cannot help: the copy is fresh, or is the user's.
  bool rebuild();

 private:
  void build(bool replace);

  Compiler& compiler_;
  std::optional<Scratch> uncached_;
  std::filesystem::path path_;
  bool may_be_stale_ = false;
};

}  // namespace carlcert::cli
