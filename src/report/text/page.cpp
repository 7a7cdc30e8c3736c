#include "report/text/page.hpp"

#include <fmt/core.h>

#include "report/number.hpp"
#include "report/text.hpp"

namespace carlcert::report {

Page::Page(const Subject& subject, const std::string& question, const Style& style)
    : style_(style) {
  std::vector<std::string> heading = provisos(subject);
  heading.insert(heading.begin(), titled(subject, question));
  add(heading);
}

std::string Page::marked(const std::string& text, const Real& real) {
  if (real.accurate) return text;
  note("~ This enclosure is wider than the digits asked for. It is still rigorous.");
  return text + " ~";
}

std::string Page::enclosure(const Real& real) {
  const std::string text = enclosure_text(real, style_.digits + 1);
  if (shares_digits(text)) note(bracket_key);
  return marked(text, real);
}

std::string Page::upper(const Real& real) { return marked(upper_text(real, style_.digits), real); }

void Page::add(const Table& table) {
  if (!table.rows.empty()) blocks_.push_back(laid_out(table, style_));
}

void Page::add(const std::string& heading, const Table& table) {
  blocks_.push_back(paragraph(heading, style_.width) + laid_out(table, style_));
}

void Page::add(const std::vector<std::string>& sentences) {
  std::string block;
  for (const std::string& text : sentences) block += paragraph(text, style_.width);
  if (!block.empty()) blocks_.push_back(block);
}

void Page::add_radius(const RadiusReport& radius) {
  std::string text = "The radius R";
  if (radius.value) {
    text += " = " + (radius.given ? enclosure_text(*radius.value, witness_digits)
                                  : upper_text(*radius.value, style_.digits + 3));
  }
  text += fmt::format(" is {}", name(radius.status));
  if (radius.status == RadiusStatus::assumed) {
    text += ", not proved";
  } else if (radius.status != RadiusStatus::proved && !radius.reason.empty()) {
    text += ": " + radius.reason;
  } else if (radius.supremum) {
    text += ": sup ‖x‖∞ = " + enclosure(*radius.supremum);
  }
  add(std::vector{sentence(text)});
}

void Page::note(const std::string& text) { add_once(notes_, text); }

std::string Page::str() const {
  std::string out = join(blocks_, "\n");
  if (!notes_.empty()) out += '\n';
  for (const std::string& text : notes_) out += paragraph(text, style_.width);
  return out;
}

Cell status_cell(Status status) {
  const Tone tone = status == Status::proved         ? Tone::good
                    : status == Status::invalid      ? Tone::bad
                    : status == Status::inapplicable ? Tone::plain
                                                     : Tone::warning;
  return {name(status), tone};
}

void elide_repeats(Table& table) {
  constexpr std::size_t short_remark = 20;
  for (std::size_t i = table.rows.size(); i-- > 1;) {
    std::string& text = table.rows[i].back().text;
    if (text.size() > short_remark && text == table.rows[i - 1].back().text) text = "likewise";
  }
}

}  // namespace carlcert::report
