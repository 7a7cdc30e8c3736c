#include "support.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>

namespace carlcert::test {

Folder::Folder() {
  const char* root = std::getenv("TMPDIR");
  path_ = std::string(root != nullptr ? root : "/tmp") + "/carlcert-XXXXXX";
  REQUIRE(mkdtemp(path_.data()) != nullptr);
}

Folder::~Folder() {
  for (const std::string& file : files_) std::remove(file.c_str());
  rmdir(path_.c_str());
}

std::string Folder::write(const std::string& name, const std::string& bytes) {
  files_.push_back(path_ + "/" + name);
  std::ofstream(files_.back(), std::ios::binary) << bytes;
  return files_.back();
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE(text.find(from) != std::string::npos);
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace carlcert::test
