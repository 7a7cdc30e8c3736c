// Chooses the reader for a file.
#include "formats/text_file.hpp"
#include "formats/toml.hpp"

namespace carlcert {

Problem load_problem(const std::string& path) {
  return formats::read_toml_problem(read_text_file(path), path);
}

Claims load_claims(const std::string& path) {
  return formats::assemble_claims(formats::read_toml_claims(read_text_file(path), path), path);
}

}  // namespace carlcert
