// Strict JSON: each accessor checks the type, and each complaint names the place.
#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "rational.hpp"

namespace checker {

class Node {
 public:
  // Refuses repeated keys, and values other than objects, lists and strings.
  static Node parse(std::string_view text);

  void allow(const std::vector<std::string_view>& keys) const;
  std::vector<std::string> keys() const;
  std::optional<Node> find(const std::string& key) const;
  Node operator[](const std::string& key) const;
  std::vector<Node> list(std::optional<std::size_t> size = {}) const;

  bool is_list() const;
  const std::string& text() const;
  Rational figure() const;  // May be as long as 1e-1000000.
  Rational number() const;
  long count(long least, long most) const;

  void charge(std::size_t stored_bits) const;  // Against the limit on all numbers together.
  void require(bool condition, const std::string& complaint) const;

 private:
  struct Document;
  Node(std::shared_ptr<Document> document, const nlohmann::json& value, std::string path)
      : document_(std::move(document)), value_(&value), path_(std::move(path)) {}

  std::shared_ptr<Document> document_;
  const nlohmann::json* value_;
  std::string path_;
};

// A text from the file, shortened and safe to show on a terminal.
std::string quote(const std::string& text);

}  // namespace checker
