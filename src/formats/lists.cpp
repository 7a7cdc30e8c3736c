#include "formats/lists.hpp"

#include "language/evaluation/family.hpp"
#include "language/notation.hpp"
#include "language/strings.hpp"
#include "language/text/counts.hpp"
#include "language/text/decimal_mark.hpp"

namespace carlcert {
namespace formats {
namespace {

/// The positions of any of `separators` outside brackets.
std::vector<std::size_t> outer_positions(std::string_view text, std::string_view separators) {
  std::vector<std::size_t> positions;
  long depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (is_one_of(text[i], "([{")) ++depth;
    if (is_one_of(text[i], ")]}")) --depth;
    const bool latex_space = i > 0 && text[i - 1] == '\\';
    if (depth == 0 && !latex_space && is_one_of(text[i], separators)) positions.push_back(i);
  }
  return positions;
}

/// Whether the text is a range such as "j in 1..n", and not "y in [0, 1]" or another family.
bool is_clause(std::string_view text) {
  text = text.substr(0, text.find(" for "));
  return !take_counter(text).empty() && (contains(text, "..") || contains(text, ":"));
}

}  // namespace

std::optional<Text> inside_brackets(const Text& text) {
  const std::string_view all = trim(text.value);
  if (!all.starts_with('[') && !all.starts_with('(')) return std::nullopt;
  const std::vector<std::size_t> ends = outer_positions(all, all.front() == '[' ? "]" : ")");
  if (ends.empty() || ends.front() + 1 != all.size()) return std::nullopt;
  return Text(std::string(all.substr(1, all.size() - 2)), text.where);
}

std::vector<Text> list_items(const Text& list) {
  return split_list(inside_brackets(list).value_or(list));
}

InitialValue point_or_interval(const Text& text) {
  if (!inside_brackets(text)) return {text};
  const std::vector<Text> ends = list_items(text);
  if (ends.size() == 1) return {text};
  if (ends.size() != 2) {
    throw InputError(text.where, cite(text.value) + " is not an interval [lower, upper]");
  }
  return {ends[0], ends[1]};
}

Text parameter_value(const InitialValue& value) {
  if (!value.upper) return value.lower;
  std::string text = "[";
  text.append(with_decimal_point(value.lower).value).append(", ");
  return {text.append(with_decimal_point(*value.upper).value).append("]"), value.lower.where};
}

}  // namespace formats

std::vector<Text> split_list(const Text& list) {
  using namespace formats;
  check_count(list.value.size(), limits::expression_bytes, "bytes in one list", list.where);
  const std::string_view text = trim(list.value);
  std::vector<std::size_t> ends = outer_positions(text, ";\n");
  if (ends.empty()) ends = outer_positions(text, ",");
  if (ends.empty() || ends.back() + 1 < text.size()) ends.push_back(text.size());
  check_count(ends.size(), limits::sweep_points, "items in a list", list.where);
  std::vector<Text> items;
  std::size_t start = 0;
  bool in_family = false;
  for (const std::size_t end : ends) {
    std::string_view item = trim(text.substr(start, end - start));
    if (item.size() > 1 && item.starts_with('"') && item.ends_with('"')) {
      item = item.substr(1, item.size() - 2);
    }
    if (item.empty()) throw InputError(list.where, cite(text) + " has an empty item");
    if (in_family && is_clause(item)) {
      items.back().value.append(", ").append(item);
    } else {
      items.emplace_back(std::string(item), list.where);
      in_family = is_family(items.back());
    }
    start = end + 1;
  }
  return items;
}

}  // namespace carlcert
