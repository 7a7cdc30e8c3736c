// A JSON value that knows its place in the file, so that each refusal can name it.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "carlcert/errors.hpp"
#include "carlcert/limits.hpp"
#include "certificate/inert.hpp"

namespace carlcert::cert {

/// Refuses repeated keys, of which the parser would keep the last, and text past the limits.
inline nlohmann::json parse_strictly(std::string_view text, const Location& where) {
  using Json = nlohmann::json;
  if (std::ssize(text) > limits::file_bytes) {
    throw InputError(where,
                     fmt::format("the file is past the limit of {} bytes", limits::file_bytes));
  }
  std::vector<std::set<std::string>> keys;
  long values = 0;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& value) {
    using Event = Json::parse_event_t;
    if (depth > limits::nesting) throw InputError(where, "the nesting is past the limit");
    if (event == Event::object_start) keys.emplace_back();
    if (event == Event::object_end) keys.pop_back();
    if (event == Event::key && !keys.back().insert(value.get<std::string>()).second) {
      throw InputError(where, "the key " + quoted_text(value.get<std::string>()) + " is repeated");
    }
    if (event == Event::value || event == Event::object_start || event == Event::array_start) {
      if (++values > limits::file_values) throw InputError(where, "the file has too many values");
    }
    // Nothing is kept, since the parser would scan a list again after each object in it.
    return event == Event::key || event == Event::object_start || event == Event::array_start;
  };
  try {
    std::ignore = Json::parse(text, watch);
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    const std::string_view before = text.substr(0, error.byte > 0 ? error.byte - 1 : 0);
    throw InputError({where.file, 1 + std::count(before.begin(), before.end(), '\n')},
                     "not a certificate: the JSON is invalid or cut off");
  } catch (const Json::out_of_range&) {
    throw InputError(where, "not a certificate: numbers must be written as strings");
  }
}

class Node {
 public:
  Node(const nlohmann::json& json, const Location& where, std::string path = "")
      : json_(&json), where_(&where), path_(std::move(path)) {}

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(*where_, path_.empty() ? cause : path_ + ": " + cause);
  }
  void require(bool condition, const std::string& cause) const {
    if (!condition) refuse(cause);
  }

  const std::string& text() const {
    require(json_->is_string(), "must be a string");
    return json_->get_ref<const std::string&>();
  }

  bool is_list() const { return json_->is_array(); }

  std::vector<std::string> keys() const {
    require(json_->is_object(), "must be an object");
    std::vector<std::string> names;
    for (const auto& item : json_->items()) names.push_back(item.key());
    return names;
  }

  void allow(std::initializer_list<std::string_view> known) const {
    for (const std::string& key : keys()) {
      require(std::find(known.begin(), known.end(), key) != known.end(),
              "unknown key " + quoted_text(key));
    }
  }

  std::optional<Node> find(const std::string& key) const {
    require(json_->is_object(), "must be an object");
    const auto found = json_->find(key);
    if (found == json_->end()) return std::nullopt;
    return Node(*found, *where_, (path_.empty() ? "" : path_ + ".") + inert(key));
  }

  Node operator[](const std::string& key) const {
    const std::optional<Node> found = find(key);
    if (!found) refuse("the key " + quoted_text(key) + " is missing");
    return *found;
  }

  /// Applies `read` to each entry of a list, which must have `count` entries if that is given.
  template <class Read>
  auto list(Read read, std::optional<std::size_t> count = {}) const {
    require(json_->is_array(), "must be a list");
    if (count && json_->size() != *count) refuse(fmt::format("must have {} entries", *count));
    std::vector<std::invoke_result_t<Read, Node>> values;
    for (const nlohmann::json& item : *json_) {
      values.push_back(read(Node(item, *where_, fmt::format("{}[{}]", path_, values.size()))));
    }
    return values;
  }
  std::vector<Node> items(std::optional<std::size_t> count = {}) const {
    return list([](const Node& item) { return item; }, count);
  }

 private:
  const nlohmann::json* json_;
  const Location* where_;
  std::string path_;
};

}  // namespace carlcert::cert
