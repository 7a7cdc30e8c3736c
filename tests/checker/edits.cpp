#include "checker/edits.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "checker/check.hpp"
#include "checker/limits.hpp"

namespace checker::test {
namespace {

using nlohmann::json;

void list_parts(const json& value, const std::string& pointer, Edits& found) {
  if (!value.is_structured()) return;
  for (const auto& item : value.items()) {
    const std::string inner = pointer + "/" + item.key();
    found.emplace_back(inner, item.value().dump());
    list_parts(item.value(), inner, found);
  }
}

}  // namespace

std::string file_text(const std::string& path) {
  const std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::string sample(const std::string& name) {
  return file_text(CHECKER_CASES "/" + name + ".json");
}

std::string edited(const std::string& text, const Edits& edits) {
  json root = json::parse(text);
  for (const auto& [place, value] : edits) {
    const json::json_pointer pointer(place);
    if (!value.empty()) {
      root[pointer] = json::parse(value);
    } else if (json& parent = root.at(pointer.parent_pointer()); parent.is_array()) {
      parent.erase(std::stoul(pointer.back()));
    } else if (parent.erase(pointer.back()) == 0) {
      throw std::logic_error("nothing to remove at " + place);
    }
  }
  return root.dump();
}

std::string value_at(const std::string& text, const std::string& place) {
  const json value = json::parse(text).value(json::json_pointer(place), json(""));
  return value.is_string() ? value.get<std::string>() : value.dump();
}

Edits parts(const std::string& text) {
  Edits found;
  list_parts(json::parse(text), "", found);
  return found;
}

std::string verdict(const std::string& text, bool allow_assumed_radius) try {
  const Failures failures = check(read_certificate(text), allow_assumed_radius);
  std::string rules;
  for (const auto& entry : failures.by_rule()) rules += (rules.empty() ? "" : " ") + entry.first;
  return rules.empty() ? "valid" : rules;
} catch (const Malformed& error) {
  return std::string("malformed: ") + error.what();
}

std::string statement_of(const std::string& text) { return statement(read_certificate(text)); }

}  // namespace checker::test
