// A table apart from its format, and its layout on a terminal.
#pragma once

#include <string>
#include <vector>

namespace carlcert::report {

/// How the readable text looks.
struct Style {
  int digits = 15;
  std::size_t width = 100;
  bool colour = false;
};

/// What a cell means for the reader. Colour shows it, and never alone.
enum class Tone { plain, good, bad, warning };

struct Cell {
  Cell() = default;
  Cell(const char* content) : text(content) {}
  Cell(std::string content, Tone meaning = Tone::plain) : text(std::move(content)), tone(meaning) {}

  std::string text;
  Tone tone = Tone::plain;
};

struct Table {
  std::vector<std::string> header{};  ///< May be empty. A heading may hold one line break.
  std::vector<std::vector<Cell>> rows{};

  void drop_empty_columns();
};

/// Aligned columns. Where the width is short, a long first cell gets a line of its own and the
/// last column wraps.
std::string laid_out(const Table& table, const Style& style);

}  // namespace carlcert::report
