// Readable text under construction: blocks parted by blank lines, then the notes that they need.
#pragma once

#include <string>
#include <vector>

#include "carlcert/results.hpp"
#include "report/subject.hpp"
#include "report/table.hpp"

namespace carlcert::report {

class Page {
 public:
  /// Starts with the subject's name, `question` and the subject's provisos.
  Page(const Subject& subject, const std::string& question, const Style& style);

  const Style& style() const { return style_; }

  /// An enclosure, and an upper bound, to the style's digits. One that is too wide is marked.
  std::string enclosure(const Real& real);
  std::string upper(const Real& real);

  void add(const Table& table);
  /// A sentence, with a table below it.
  void add(const std::string& heading, const Table& table);
  /// A paragraph for each of `sentences`, with no blank line between them.
  void add(const std::vector<std::string>& sentences);
  void add_radius(const RadiusReport& radius);

  /// Kept for the end, once.
  void note(const std::string& text);

  std::string str() const;

 private:
  std::string marked(const std::string& text, const Real& real);

  Style style_;
  std::vector<std::string> blocks_;
  std::vector<std::string> notes_;
};

Cell status_cell(Status status);

/// Shortens each long remark, in the last column, that repeats the one above it.
void elide_repeats(Table& table);

}  // namespace carlcert::report
