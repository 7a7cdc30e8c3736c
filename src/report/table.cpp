#include "report/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "report/text.hpp"

namespace carlcert::report {
namespace {

constexpr std::size_t gap = 2;
using Row = std::vector<Cell>;
using Widths = std::vector<std::size_t>;

std::vector<Row> header_rows(const Table& table) {
  if (table.header.empty()) return {};
  Row above;
  Row below;
  for (const std::string& heading : table.header) {
    const std::size_t end = heading.find('\n');
    above.emplace_back(end == std::string::npos ? "" : heading.substr(0, end));
    below.emplace_back(heading.substr(end + 1));
  }
  const bool single = std::ranges::all_of(above, [](const Cell& c) { return c.text.empty(); });
  return single ? std::vector<Row>{below} : std::vector<Row>{above, below};
}

void widen(Widths& widths, const std::vector<Row>& rows) {
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], display_width(row[i].text));
    }
  }
}

/// Narrows the last column and then the first, each no further than stays readable.
void narrow(Widths& widths, std::size_t room) {
  const auto shrink = [&](std::size_t& width, std::size_t least) {
    const std::size_t total = std::reduce(widths.begin(), widths.end()) + gap * (widths.size() - 1);
    if (total > room && width > least) width -= std::min(total - room, width - least);
  };
  shrink(widths.back(), 36);
  shrink(widths.front(), 12);
}

std::string painted(const std::string& text, Tone tone, const Style& style) {
  if (!style.colour || tone == Tone::plain) return text;
  constexpr std::array codes{0, 32, 31, 33};
  return fmt::format("\033[{}m{}\033[0m", codes.at(static_cast<std::size_t>(tone)), text);
}

void append_row(std::string& out, const Row& row, const Widths& widths, const Style& style) {
  std::size_t used = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i < row.size(); start += widths[i++] + gap) {
    const bool wraps = i + 1 == widths.size() && display_width(row[i].text) > widths[i];
    for (const std::string& line :
         wraps ? wrapped(row[i].text, widths[i]) : std::vector{printable(row[i].text)}) {
      if (line.empty()) continue;
      if (used > 0 && used + gap > start) {
        out += '\n';
        used = 0;
      }
      out.append(start - used, ' ').append(painted(line, row[i].tone, style));
      used = start + display_width(line);
    }
  }
  out += '\n';
}

}  // namespace

void Table::drop_empty_columns() {
  for (auto column = std::ssize(header) - 1; column >= 0; --column) {
    const auto is_empty = [&](const Row& row) { return row.at(column).text.empty(); };
    if (rows.empty() || !std::ranges::all_of(rows, is_empty)) continue;
    header.erase(header.begin() + column);
    for (Row& row : rows) row.erase(row.begin() + column);
  }
}

std::string laid_out(const Table& table, const Style& style) {
  std::vector<Row> header = header_rows(table);
  Widths widths;
  widen(widths, header);
  widen(widths, table.rows);
  if (widths.empty()) return "";
  narrow(widths, style.width);
  if (!header.empty()) {
    Row& rule = header.emplace_back();
    for (const std::size_t width : widths) rule.emplace_back(std::string(width, '-'));
  }
  std::string out;
  for (const Row& row : header) append_row(out, row, widths, style);
  for (const Row& row : table.rows) append_row(out, row, widths, style);
  return out;
}

}  // namespace carlcert::report
