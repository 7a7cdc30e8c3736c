#include "formats/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/keys.hpp"
#include "formats/table/rows.hpp"
#include "formats/text_file.hpp"
#include "language/text/counts.hpp"
#include "language/text/decimal_mark.hpp"

namespace carlcert::formats {
namespace {

constexpr std::string_view parameter_prefix = "parameters.";

/// The key that a header cell names. Only a parameter's own name keeps its case.
std::string column_key(std::string_view heading) {
  if (take(heading, "#")) heading = trim(heading);
  std::string key = lower_case(heading);
  for (const std::string word :
       {"note", "comment", "remark", "source", "reference", "description"}) {
    if (key == word || key == word + "s") return "note";
  }
  if (key.starts_with('f') && matrix_degree(key.substr(1).insert(0, "F"))) key[0] = 'F';
  if (!key.starts_with(parameter_prefix)) return key;
  return std::string(parameter_prefix).append(heading.substr(parameter_prefix.size()));
}

bool is_number_column(std::string_view key) {
  return key == "printed" || key == "time" || key == "radius" || key == "tolerance" ||
         key == "degree" || key == "budget" || key == "order" || key.starts_with(parameter_prefix);
}

/// What spreadsheets, R and people put in a cell that has no value.
bool is_blank_cell(std::string_view cell) {
  return cell.empty() || cell == "NA" || cell == "N/A" || cell == "n/a" || cell == "-" ||
         cell == "–" || cell == "—";
}

/// The separator with which `line` has the two columns that every claim needs.
std::optional<char> header_separator(std::string_view line) {
  for (const char separator : {',', ';', '\t', '|'}) {
    bool quantity = false;
    bool printed = false;
    for (Cursor in(line, ""); !in.rest().empty(); in.cut(1)) {
      const std::string_view cell = in.cut_before({&separator, 1}).rest();
      const std::string key = lower_case(trim(without(cell, "\"")));
      quantity = quantity || key == "quantity";
      printed = printed || key == "printed";
    }
    if (quantity && printed) return separator;
  }
  return std::nullopt;
}

class ClaimsTable {
 public:
  ClaimsTable(std::string_view text, const std::string& file) : in_(text, file), file_(file) {}

  ClaimEntries read() {
    ClaimEntries claims{find_header()};
    read_header();
    // The first pass learns how the table writes its numbers, and checks its size.
    std::size_t count = 0;
    for_each_row([&](const Row& row, const Location& where) {
      check_count(++count, limits::claims, "claims", where);
      survey(row, where);
    });
    claims.entries.reserve(count);
    for_each_row([&](const Row& row, const Location& where) {
      check_width(row, where);
      ClaimEntry& entry = claims.entries.emplace_back(ClaimEntry{where});
      for (std::size_t i = 0; i < std::min(row.size(), keys_.size()); ++i) {
        if (!is_blank_cell(row[i])) set_cell(entry, keys_[i], {row[i], where});
      }
    });
    claims.shared.remarks = std::move(remarks_);
    return claims;
  }

 private:
  using Row = std::vector<std::string>;

  /// Moves to the header, and returns the title: the first line above it that says something.
  std::string find_header() {
    constexpr long lines_above = 100;
    std::optional<Cursor> title;
    for (; !in_.rest().empty() && in_.where().line <= lines_above; in_.cut(1)) {
      const std::string_view line = in_.rest().substr(0, in_.rest().find('\n'));
      if (const auto separator = header_separator(line.substr(0, 1 << 16))) {
        separator_ = *separator;
        return title ? title_of(title->text()) : "";
      }
      const Cursor above = in_.cut(line.size());
      const std::string words = lower_case(without(line, ",;| \t\"#"));
      const bool mark = words == "sep=" || words.starts_with("coding:");
      if (!title && !words.empty() && !mark) title = above;
    }
    throw InputError({file_}, "there is no header row with the columns `quantity` and `printed`");
  }

  std::string title_of(const Text& written) {
    const Text line = as_label(written, remarks_);
    const std::string padding = std::string(" #") + separator_;
    std::string_view title = line.value;
    take_while(title, [&](char c) { return is_one_of(c, padding); });
    title = title.substr(0, title.find_last_not_of(padding) + 1);
    if (title.size() < 2 || !title.starts_with('"') || !title.ends_with('"')) {
      return std::string(title);
    }
    std::string unquoted;
    for (std::size_t i = 1; i + 1 < title.size(); i += title[i] == '"' ? 2 : 1)
      unquoted += title[i];
    return unquoted;
  }

  void read_header() {
    const Location where = in_.where();
    header_ = take_row(in_, separator_);
    const std::vector<std::string_view> known = claim_keys();
    std::set<std::string> seen;
    for (const std::string& heading : header_) {
      const std::string& key = keys_.emplace_back(column_key(heading));
      if (key.empty() || key == "note") continue;
      if (!key.starts_with(parameter_prefix) && !is_problem_key(key) &&
          std::count(known.begin(), known.end(), key) == 0) {
        require_decoded({heading, where});
        refuse_key({heading, where}, known);
      }
      if (!seen.insert(key).second) throw InputError(where, "a second column " + cite(key));
    }
    // R and pandas put the rows' numbers in a first column without a name.
    if (keys_.front().empty()) keys_.front() = "note";
  }

  template <class Visit>
  void for_each_row(Visit visit) const {
    const std::string filler = std::string(" \t") + separator_;
    std::size_t skipped = 0;
    for (Cursor in = in_; !in.rest().empty();) {
      const std::string_view line = in.rest().substr(0, in.rest().find('\n'));
      const bool comment =
          line.starts_with("# ") || (line.starts_with('#') && !is_one_of(separator_, trim(line)));
      if (comment || line.find_first_not_of(filler) == std::string_view::npos) {
        in.cut(line.size() + 1);
        continue;
      }
      const Location where = in.where();
      const Row row = take_row(in, separator_);
      const bool empty = std::all_of(row.begin(), row.end(), [](auto& c) { return c.empty(); });
      if (!empty && row != header_) {
        visit(row, where);
      } else {
        check_count(++skipped, limits::claims, "empty rows", where);
      }
    }
  }

  void survey(const Row& row, const Location& where) {
    widths_.insert(row.size());
    for (std::size_t i = 0; i < std::min(row.size(), keys_.size()); ++i) {
      if (row[i].empty()) continue;
      check_count(++values_, limits::file_values, "values", where);
      if (is_number_column(keys_[i])) marks_.insert(evident_mark({row[i], where}));
    }
  }

  /// A row that is wider than the others may have had a number cut at its comma.
  void check_width(const Row& row, const Location& where) const {
    if (row.size() <= keys_.size()) return;
    const bool padded = std::all_of(row.begin() + std::ssize(keys_), row.end(),
                                    [](const std::string& cell) { return cell.empty(); });
    if (padded && widths_.size() == 1) return;
    throw InputError(where, fmt::format("the row has {} cells and the header {}; put quotes around "
                                        "a cell that holds the separator or a decimal comma",
                                        row.size(), keys_.size()));
  }

  void check_list_commas(const Text& cell) const {
    const std::string& text = cell.value;
    if (!marks_.contains(DecimalMark::comma) || contains(text, ";")) return;
    for (std::size_t i = 1; i + 1 < text.size(); ++i) {
      if (text[i] != ',' || !is_digit(text[i - 1]) || !is_digit(text[i + 1])) continue;
      throw InputError(cell.where,
                       cite(text) +
                           " is ambiguous in a table with decimal commas; write decimal "
                           "points, and a space after each comma of a list");
    }
  }

  void set_cell(ClaimEntry& entry, const std::string& key, Text cell) {
    if (key == "note") return;
    if (key.empty())
      throw InputError(cell.where, cite(cell.value) + " is in a column with no name");
    if (is_label_key(key)) {
      cell = as_label(cell, remarks_);
    } else {
      require_decoded(cell);
    }
    if (is_number_column(key)) cell = plain_number(cell, marks_);
    if (auto* own = claim_key(entry, key)) {
      *own = std::move(cell);
    } else if (key.starts_with(parameter_prefix)) {
      if (cell.value.starts_with('[')) check_list_commas(cell);
      cell.value = key.substr(parameter_prefix.size()) + " = " + cell.value;
      entry.settings.push_back({"parameters", std::move(cell)});
    } else {
      if (!is_label_key(key)) check_list_commas(cell);
      entry.settings.push_back({key, std::move(cell)});
    }
  }

  Cursor in_;
  const std::string& file_;
  char separator_ = ',';
  Row header_;
  std::vector<std::string> keys_;
  std::set<DecimalMark> marks_;
  std::set<std::size_t> widths_;
  std::size_t values_ = 0;
  Remarks remarks_;
};

}  // namespace

ClaimEntries read_table_claims(std::string_view text, const std::string& file) {
  return ClaimsTable(text, file).read();
}

}  // namespace carlcert::formats
