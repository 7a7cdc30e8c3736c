#include "report/text.hpp"

#include <algorithm>

#include "language/strings.hpp"

namespace carlcert::report {
namespace {

bool within(char32_t c, char32_t first, char32_t last) { return first <= c && c <= last; }

char32_t harmless(char32_t c) {
  if (within(c, '\t', '\r') || within(c, 0x2028, 0x2029)) return ' ';
  const bool reorders = within(c, 0x202A, 0x202E) || within(c, 0x2066, 0x2069);
  const bool controls = c < ' ' || within(c, 0x7F, 0x9F);
  return controls || reorders || within(c, 0xFFFE, 0xFFFF) ? undecoded : c;
}

/// wcwidth() would make the output depend on the locale.
std::size_t columns_of(char32_t c) {
  if (within(c, 0x300, 0x36F) || within(c, 0x200B, 0x200F) || within(c, 0xFE00, 0xFE0F)) return 0;
  const bool wide = within(c, 0x1100, 0x115F) || within(c, 0x2E80, 0xA4CF) ||
                    within(c, 0xAC00, 0xD7A3) || within(c, 0xF900, 0xFAFF) ||
                    within(c, 0xFF01, 0xFF60) || within(c, 0x1F300, 0x1FAFF) ||
                    within(c, 0x20000, 0x3FFFD);
  return wide ? 2 : 1;
}

}  // namespace

std::u32string characters(std::string_view text) {
  std::u32string result;
  while (!text.empty()) result += harmless(take_code_point(text));
  return result;
}

std::string utf8(char32_t character) {
  std::string bytes;
  append_code_point(bytes, character);
  return bytes;
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char32_t c : characters(text)) append_code_point(result, c);
  return result;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) width += columns_of(harmless(take_code_point(text)));
  return width;
}

std::string shortened(std::string_view text, std::size_t width) {
  if (display_width(text) <= width) return printable(text);
  std::string result;
  std::size_t used = 1;
  for (const char32_t c : characters(text)) {
    used += columns_of(c);
    if (used > width) break;
    append_code_point(result, c);
  }
  return result + "…";
}

std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
  const std::string clean = printable(text);
  std::vector<std::string> lines;
  std::size_t used = 0;
  for (std::size_t start = 0, end = 0; start < clean.size(); start = end + 1) {
    end = std::min(clean.find(' ', start), clean.size());
    if (end == start) continue;
    const std::string word = clean.substr(start, end - start);
    const std::size_t size = display_width(word);
    if (lines.empty() || used + 1 + size > width) {
      lines.push_back(word);
      used = size;
    } else {
      lines.back().append(" ").append(word);
      used += 1 + size;
    }
  }
  return lines;
}

std::string paragraph(std::string_view text, std::size_t width, std::string_view lead) {
  const std::size_t indent = display_width(lead);
  std::string result;
  for (const std::string& line : wrapped(text, std::max(width, indent + 20) - indent)) {
    result += result.empty() ? std::string(lead) : std::string(indent, ' ');
    result.append(line).append("\n");
  }
  return result;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (const std::string& part : parts) {
    if (&part != parts.data()) result += separator;
    result += part;
  }
  return result;
}

std::string listed(const std::vector<std::string>& items, std::size_t most) {
  if (items.size() < 2) return join(items, "");
  const bool cut = items.size() > most;
  const auto head = static_cast<long>(cut ? most : items.size() - 1);
  return join({items.begin(), items.begin() + head}, ", ") + " and " +
         (cut ? std::to_string(items.size() - most) + " more" : items.back());
}

void add_once(std::vector<std::string>& items, const std::string& item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string capitalized(std::string text) {
  if (!text.empty() && 'a' <= text[0] && text[0] <= 'z') text[0] += 'A' - 'a';
  return text;
}

std::string sentence(std::string text) {
  if (!text.empty() && !text.ends_with('.')) text += '.';
  return text;
}

}  // namespace carlcert::report
