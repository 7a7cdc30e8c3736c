// Users' text, written so that each format shows it and never acts on it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace carlcert::report {

/// For the content and the attributes of XML, SVG and HTML.
std::string escape_xml(std::string_view text);

std::string escape_markdown(std::string_view text);

/// A character that pdfLaTeX may lack becomes \carlcertchar{character}{code point}.
std::string escape_latex(std::string_view text);

/// One line of CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csv_line(const std::vector<std::string>& cells);

}  // namespace carlcert::report
