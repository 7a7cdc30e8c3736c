// UTF-8 text as a reader sees it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace carlcert::report {

/// A file to be written.
struct NamedText {
  std::string name{};
  std::string text{};
};

/// The characters of `text` on one line. White space becomes a space. Invalid bytes, and the
/// controls that could steer a terminal or that XML forbids, become U+FFFD.
std::u32string characters(std::string_view text);

std::string utf8(char32_t character);

/// characters(), as UTF-8.
std::string printable(std::string_view text);

/// The columns that `text` takes on a terminal.
std::size_t display_width(std::string_view text);

/// At most `width` columns of `text`, with an ellipsis in place of the rest.
std::string shortened(std::string_view text, std::size_t width);

/// Lines of at most `width` columns, broken at spaces. A longer word has a line to itself.
std::vector<std::string> wrapped(std::string_view text, std::size_t width);

/// wrapped(), with `lead` before the first line and the others indented as far.
std::string paragraph(std::string_view text, std::size_t width, std::string_view lead = "");

std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// "a, b and c", or "a, b, c and 7 more" past `most` items.
std::string listed(const std::vector<std::string>& items, std::size_t most);

/// Appends `item` unless it is there already.
void add_once(std::vector<std::string>& items, const std::string& item);

/// "1 claim" or "2 claims".
std::string counted(std::size_t count, std::string_view noun);

std::string capitalized(std::string text);

/// `text` ending in a full stop.
std::string sentence(std::string text);

}  // namespace carlcert::report
