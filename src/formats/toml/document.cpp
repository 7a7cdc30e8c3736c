#include "formats/toml/document.hpp"

#include "formats/keys.hpp"
#include "formats/text_file.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

std::string_view line_of(std::string_view text, long number) {
  for (; number > 1 && contains(text, "\n"); --number) text.remove_prefix(text.find('\n') + 1);
  return text.substr(0, text.find('\n'));
}

}  // namespace

TomlDocument::TomlDocument(const TomlSection& section, std::string_view text,
                           const std::string& file, Remarks& remarks)
    : file_(file), first_line_(section.first_line), remarks_(remarks) {
  try {
    root_ = toml::parse(section.text);
  } catch (const toml::parse_error& error) {
    const Location where = locate(error.source());
    const Text line(std::string(trim(line_of(text, where.line))), where);
    require_decoded(line);
    throw InputError(where, "not valid TOML at " + cite(line.value) + ": " +
                                without(error.description(), "\n\x1B"));
  }
}

Location TomlDocument::locate(const toml::source_region& region) const {
  return {file_, first_line_ - 1 + region.begin.line};
}

void TomlDocument::fail(const toml::node& node, const std::string& cause) const {
  throw InputError(where(node), cause);
}

Text TomlDocument::name_of(const toml::key& key) const {
  return {std::string(key.str()), locate(key.source())};
}

Text TomlDocument::scalar(const toml::node& node, std::string_view key) const {
  // Decimal numbers arrive as strings, so this is hexadecimal, octal or binary.
  if (const auto* integer = node.as_integer()) return {std::to_string(integer->get()), where(node)};
  const auto* string = node.as_string();
  if (string == nullptr) fail(node, "a value of " + cite(key) + " must be a number or a string");
  Text text(std::string(trim(string->get())), where(node));
  if (is_label_key(key)) return as_label(text, remarks_);
  if (key != "note") require_decoded(text);
  return text;
}

std::vector<const toml::node*> TomlDocument::elements(const toml::node& node,
                                                      std::string_view key) const {
  const toml::array* array = node.as_array();
  if (node.is_table()) fail(node, cite(key) + " is a list in square brackets, and not a table");
  if (array == nullptr) return {&node};
  if (array->empty()) fail(node, cite(key) + " is empty");
  check_variable_count(array->size(), where(node));
  std::vector<const toml::node*> nodes;
  for (const toml::node& element : *array) nodes.push_back(&element);
  return nodes;
}

std::vector<Text> TomlDocument::scalars(const toml::node& node, std::string_view key) const {
  std::vector<Text> texts;
  for (const toml::node* item : elements(node, key)) texts.push_back(scalar(*item, key));
  return texts;
}

}  // namespace carlcert::formats
