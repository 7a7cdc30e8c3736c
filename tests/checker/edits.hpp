// Certificates with parts replaced, and what the checker makes of them.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace checker::test {

/// A JSON pointer, and the JSON text to put there; an empty text removes the part.
using Edits = std::vector<std::pair<std::string, std::string>>;

std::string file_text(const std::string& path);
/// A file of tests/checker/cases.
std::string sample(const std::string& name);
std::string edited(const std::string& text, const Edits& edits);
/// The string at a pointer, or the JSON text of another value; empty if there is none.
std::string value_at(const std::string& text, const std::string& place);
/// The pointer to every value of the certificate, with that value's JSON text.
Edits parts(const std::string& text);

/// "valid", the failed rules separated by spaces, or "malformed: " and the message.
std::string verdict(const std::string& text, bool allow_assumed_radius = false);
std::string statement_of(const std::string& text);

}  // namespace checker::test
