#include "support.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "language/evaluation/scope.hpp"

namespace carlcert::test {

std::string summary(const Problem& problem) {
  const Instance instance = resolve(problem);
  std::string field;
  std::string box;
  for (std::size_t i = 0; i < instance.ivp.field.size(); ++i) {
    const char* separator = i == 0 ? "" : "; ";
    const Interval x = instance.ivp.initial[i].outer();
    field += fmt::format("{}{}' = {}", separator, instance.variables[i],
                         to_string(instance.ivp.field[i], instance.variables));
    box += separator;
    box += x.is_point() ? x.lower.str() : fmt::format("[{}, {}]", x.lower.str(), x.upper.str());
  }
  std::string text = field + " | " + box;
  if (problem.observable) text += " | g = " + to_string(instance.observable, instance.variables);
  if (instance.time) text += " | T = " + instance.time->str();
  if (instance.degree) text += fmt::format(" | D = {}", *instance.degree);
  if (instance.budget) text += " | M = " + instance.budget->str();
  if (instance.tolerance) text += " | eps = " + instance.tolerance->str();
  if (instance.order) text += fmt::format(" | N = {}", *instance.order);
  if (instance.radius) text += " | R = " + instance.radius->str();
  return text;
}

std::string expanded(const std::string& expression, const std::vector<Text>& variables) {
  Scope scope(variables, {{"k", "3"}, {"mu", "1/2"}});
  const std::vector<std::string_view> names = scope.names();
  return to_string(scope.polynomial(expression), {names.begin(), names.end()});
}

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

std::string repeated(const std::string& text, long count) {
  std::string result;
  for (long i = 0; i < count; ++i) result += text;
  return result;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE(text.find(from) != std::string::npos);
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace carlcert::test
