// Files just past each limit are refused, and those just within it are read.
#include "carlcert/limits.hpp"
#include "formats/spaceex/spaceex.hpp"
#include "formats/table/table.hpp"
#include "formats/text_file.hpp"
#include "formats/toml/toml.hpp"
#include "support.hpp"

namespace carlcert::test {
namespace {

void resolve_toml(const std::string& text) { resolve(formats::read_toml_problem(text, "p")); }

}  // namespace

TEST_CASE("limits on a TOML file") {
  const std::string start = "equations = \"x' = x^200 - x\"\ninitial = 1\n";
  std::string chain = start + "[parameters]\np300 = 1\n";
  for (int i = 0; i < 300; ++i) {
    chain += "p" + std::to_string(i) + " = 'p" + std::to_string(i + 1) + "'\n";
  }
  check_refusals(resolve_toml,
                 {{start + "degree = 1000000", "accepted"},
                  {start + "degree = 1000001", "p:3: `degree` must be within the limit"},
                  {start + "order = 1e30", "`order` must be within the limit"},
                  {start + "about = 1e9999", "passes the limit"},
                  {"a = " + repeated("[", 100'000), "nesting passes the limit"},
                  {"a = " + repeated("{a.b=", 100'000), "nesting passes the limit"},
                  {repeated("a.", 100'000) + "a = 1", "nesting passes the limit"},
                  {"[" + repeated("a.", 100'000) + "a]", "nesting passes the limit"},
                  {"a = [" + repeated("1,", limits::file_values), "values passes the limit"},
                  {numbered("[a", limits::model_names + 1, "]\n"), "tables passes the limit"},
                  {"a = " + repeated("11", limits::expression_bytes), "bytes in one value passes"},
                  {chain, "nesting passes the limit"}});
}

TEST_CASE("limits on a file and its claims") {
  Folder folder;
  const std::string large = folder.write("large", std::string(limits::file_bytes + 1, '#'));
  CHECK_THAT(refusal([&] { read_text_file(large); }), mentions("limit of 32 MiB"));

  const auto table = [](const std::string& text) { formats::read_table_claims(text, "c"); };
  const std::string header = "quantity,printed";
  check_refusals(table,
                 {{header + repeated("\nK,1", limits::claims + 1), "limit of 100000"},
                  {header + repeated("\n\"\"", limits::claims + 1), "empty rows passes the limit"},
                  {header + repeated(",", limits::columns), "cells in a row passes the limit"},
                  {header + repeated(",note", 1000) + repeated("\nK" + repeated(",1", 1001), 1000),
                   "values passes the limit"}});
  const std::string tables = repeated("[[claim]]\n", limits::claims + 1);
  CHECK_THAT(refusal([&] { formats::read_toml_claims(tables, "c"); }), mentions("limit of 100000"));

  folder.write("p.toml", "equations = '" + repeated("x+", 500'000) + "x'");
  const std::string claims =
      folder.write("c.csv", header + ",problem" + repeated("\nK,1,p.toml", 2000));
  CHECK_THAT(refusal([&] { load_claims(claims); }), mentions("limit of 1024 MiB"));
}

TEST_CASE("limits on a SpaceEx network") {
  const auto read = [](const std::string& components) {
    formats::read_spaceex({"<sspaceex>" + components + "</sspaceex>", "m"}, {"system = c0", "c"});
  };
  std::string doubling = "<component id='c40'/>";
  for (int i = 0; i < 40; ++i) {
    doubling += "<component id='c" + std::to_string(i) + "'>" +
                repeated("<bind as='b' component='c" + std::to_string(i + 1) + "'/>", 2) +
                "</component>";
  }
  check_refusals(
      read, {{doubling, "flattened network passes the limit"},
             {"<component id='c0'><bind component='c0'/></component>", "nesting"},
             {"<component id='c0'>" + numbered("<param name='x", 10'001, "'/>") + "'/></component>",
              "parameters passes the limit"},
             {"<component id='c0'><location><flow>" + repeated("x&amp;", 10'001) +
                  "</flow></location></component>",
              "conjuncts passes the limit"},
             {repeated("<a>", limits::file_values), "tags passes the limit"}});
}

}  // namespace carlcert::test
