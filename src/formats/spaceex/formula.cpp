#include "formats/spaceex/formula.hpp"

#include <algorithm>

#include "formats/cursor.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

/// Without the round brackets that group conjuncts, as in (x >= 0 & x <= 1) & (y == 0).
std::string_view without_grouping(std::string_view text) {
  long open = std::count(text.begin(), text.end(), '(') - std::count(text.begin(), text.end(), ')');
  for (; open > 0 && take(text, "("); --open) text = trim(text);
  for (; open < 0 && text.ends_with(')'); ++open) text = trim(text.substr(0, text.size() - 1));
  // A bracket that is open at the comparison encloses all of it.
  const std::string_view left = text.substr(0, text.find_first_of("<>="));
  open = std::count(left.begin(), left.end(), '(') - std::count(left.begin(), left.end(), ')');
  for (; open > 0 && text.starts_with('(') && text.ends_with(')'); --open) {
    text = trim(text.substr(1, text.size() - 2));
  }
  return text;
}

}  // namespace

std::vector<Text> conjuncts(const Text& formula) {
  std::vector<Text> parts;
  for (Cursor in(formula.value, formula.where.file, formula.where.line); !in.at_end(); in.cut(1)) {
    const Cursor part = in.cut_before("&");
    if (contains(part.rest(), "|")) part.fail("a disjunction (`|`) is not supported");
    const Text text = part.text();
    const std::string_view plain = without_grouping(text.value);
    if (!plain.empty() && plain != "true") parts.emplace_back(std::string(plain), text.where);
    check_count(parts.size(), limits::model_names, "conjuncts", formula.where);
  }
  return parts;
}

std::vector<Comparison> comparisons(const Text& conjunct) {
  using Kind = Comparison::Kind;
  constexpr std::string_view signs = "<>=!";
  constexpr std::size_t longest = 16;  // Each link holds a copy of the conjunct.
  Cursor in(conjunct.value, conjunct.where.file, conjunct.where.line);
  std::vector<Comparison> links;
  for (Text left = in.cut_before(signs).text(); !in.at_end();) {
    check_count(links.size() + 1, longest, "comparisons in a chain", conjunct.where);
    const std::string_view sign = in.cut(in.rest().find_first_not_of(signs)).rest();
    const Text right = in.cut_before(signs).text();
    if (sign == "=" || sign == "==") {
      links.push_back({conjunct, left, right, Kind::equal});
    } else if (sign == "<" || sign == "<=") {
      links.push_back({conjunct, left, right, sign == "<" ? Kind::less : Kind::at_most});
    } else if (sign == ">" || sign == ">=") {
      links.push_back({conjunct, right, left, sign == ">" ? Kind::less : Kind::at_most});
    } else {
      return {};
    }
    left = right;
  }
  return links;
}

}  // namespace carlcert::formats
