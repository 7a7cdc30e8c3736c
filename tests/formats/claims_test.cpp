#include "formats/text_file.hpp"
#include "support.hpp"

namespace carlcert::test {
namespace {

using namespace std::string_literals;

/// The title and the claims of a file that lies beside p.toml.
std::string claims_in(const std::string& name, const std::string& bytes) {
  Folder folder;
  folder.write("p.toml", "equations = \"x' = k*x\"\ninitial = 1\ndegree = 2\nparameters.k = 1");
  const Claims claims = load_claims(folder.write(name, bytes));
  std::string text = claims.title;
  for (const Claim& claim : claims.claims) {
    text += "\n" + claim.id.value + " " + claim.quantity.value + " " + claim.printed.value + " " +
            claim.expect.value_or("-").value + ": " + summary(claim.problem);
  }
  return text;
}

std::string toml_claims(const std::string& bytes) { return claims_in("c.toml", bytes); }
std::string table_claims(const std::string& bytes) { return claims_in("c.csv", bytes); }
std::string decoded(const std::string& bytes) { return formats::decode_text(bytes, "f"); }

std::string widened(const std::string& ascii, const std::string& before, const std::string& after) {
  std::string bytes;
  for (const char c : ascii) bytes.append(before).append(1, c).append(after);
  return bytes;
}

constexpr const char* one_claim =
    "[[claim]]\nid = 'a'\nproblem = 'p.toml'\nquantity = 'rho'\nprinted = 0.720\n";

}  // namespace

TEST_CASE("a TOML claim keeps its digits and overrides its problem") {
  CHECK(toml_claims("title = 'T'\n"s + one_claim + R"(budget = 9
expect = "refuted"
note = "anything"
[claim.parameters]
k = 0.1
[[claim]]
equations = ["y' = 2"]
initial = [3]
quantity = "K"
printed = "6.31 \cdot 10^{-5}"
)") == "T\na rho 0.720 refuted: x' = 1/10*x | 1 | M = 9"
       "\nclaim-2 K 6.31 \\cdot 10^{-5} -: y' = 2 | 3");
}

TEST_CASE("a key below a claim's parameters is remarked on") {
  Folder folder;
  const Claims claims = load_claims(folder.write("c.toml", R"([[claim]]
equations = "x' = x"
initial = 1
quantity = "h"
printed = 1
[claim.parameters]
degree = 5
)"));
  REQUIRE(claims.remarks.size() == 1);
  CHECK_THAT(claims.remarks[0], mentions("c.toml:7: `degree` is below the line [parameters]"));
}

TEST_CASE("bad TOML claims are refused with their line") {
  const std::string claim = one_claim;
  check_refusals(toml_claims,
                 {{"", "no claims"},
                  {claim + claim, "c.toml:7: duplicate id `a`, first used on line 2"},
                  {claim + "raduis = 1", "c.toml:6: unknown key `raduis`; did you mean `radius`?"},
                  {claim + "time = -1", "c.toml:6: `time`"},
                  {claim + "degree = 1\nbudget = 1", "not both"},
                  {claim + "parameters.K = 1", "no parameter `K`"},
                  {replaced(claim, "printed = 0.720", ""), "c.toml:1: the claim has no `printed`"},
                  {replaced(claim, "quantity", "note"), "no `quantity`"},
                  {replaced(claim, "problem", "note"), "no `problem`"},
                  {replaced(claim, "p.toml", "q.toml"), "c.toml:3: there is no problem file"},
                  {replaced(claim, "p.toml", "."), "there is no problem file"},
                  {replaced(claim, "p.toml", "c.toml"), "holds claims"},
                  {replaced(claim, "[[claim]]", "[claim]"), "double brackets"},
                  {replaced(claim, "claim", "claims"), "did you mean `claim`?"},
                  {"equations = 1", "holds a problem"}});
}

TEST_CASE("ten thousand claims are read") {
  Folder folder;
  folder.write("p.toml", "equations = \"x' = x\"\ninitial = 1");
  const std::string claim = replaced(one_claim, "id = 'a'\n", "");
  const Claims claims = load_claims(folder.write("c.toml", repeated(claim, 10'000)));
  REQUIRE(claims.claims.size() == 10'000);
  CHECK(claims.claims.back().printed.where.line == 40'000);
}

TEST_CASE("a table gives the same claims however it was saved") {
  const std::string claims =
      "\na rho 0.720 -: x' = x | 1 | T = 2/5 | D = 2\nb K 1.417 refuted: x' = x | 1 | D = 2";
  const std::string clean =
      "id,problem,quantity,printed,time,expect\na,p.toml,rho,0.720,0.4,\nb,p.toml,K,1.417,,"
      "refuted\n";
  check_results(
      table_claims,
      {{clean, claims},
       {"\xEF\xBB\xBF" + clean, claims},
       {"\xFF\xFE" + widened(clean, "", "\0"s), claims},
       {"\n,,,\n" + replaced(clean, "\nb", "\n\n , ,,,,\n\"\",\"\"\n# a, \"b\nb") + "\n\n", claims},
       {replaced(clean, "\nb", "\nid,problem,quantity,printed,time,expect\nb"), claims},
       {"# " + clean, claims},
       {replaced(clean, "0.4,", "0.4"), claims},
       {replaced(clean, "0.4,", "0.4,NA"), claims},
       {replaced(clean, "0.720", "=\"0.720\""), claims},
       {replaced(clean, "a,p.toml", " \"a\" , .\\p.toml "), claims},
       {"Table 1, revised,,,\n\n" + clean, "Table 1, revised" + claims},
       {"\"A \"\"B\"\"\",,\nmore\n" + clean, "A \"B\"" + claims},
       {"sep=;\r\nID; Problem ;QUANTITY;Printed;Time;Expect\r\n"
        "a;p.toml;rho;0,720;0,4;\r\nb;p.toml;K;1,417;;refuted\r\n",
        claims},
       {"\tid\tproblem\tquantity\tprinted\ttime\texpect\tnotes\r"
        "1\ta\tp.toml\trho\t0.720\t0.4\t\t\"two\rlines\"\r2\tb\tp.toml\tK\t1.417\t\trefuted\t\xE9",
        claims}});
  CHECK(claims_in("c.txt", clean) == claims);
}

TEST_CASE("a table's cells may hold lists and parameters") {
  check_results(table_claims,
                {{"problem,quantity,printed,initial,Parameters.k\np.toml,K,1,\"[0, 1]\",1/3",
                  "\nclaim-1 K 1 -: x' = 1/3*x | [0, 1] | D = 2"},
                 {"quantity;printed;equations;initial\nK;0,5;x' = y, y' = x;\"0,5; 1\"",
                  "\nclaim-1 K 0.5 -: x' = y; y' = x | 1/2; 1"}});
}

TEST_CASE("an ambiguous or broken table is refused with its line") {
  const std::string comma = "problem,quantity,printed,time\n";
  const std::string semicolon = "problem;quantity;printed;time\n";
  check_refusals(
      table_claims,
      {{"", "no header row"},
       {"id,value\n1,2", "no header row"},
       {comma, "no claims"},
       {semicolon + "p.toml;K;1,417;1", "c.csv:2: `1,417` is ambiguous"},
       {semicolon + "p.toml;K;1.417;0,5", "`1.417` is ambiguous"},
       {semicolon + "p.toml;K;1,417;0,5\np.toml;K;1;0.5", "`1,417` is ambiguous"},
       {"problem;quantity;printed;initial\np.toml;K;0,5;0,5", "ambiguous in a table with decimal"},
       {comma + "p.toml,K,0,5,1", "c.csv:2: the row has 5 cells and the header 4"},
       {comma + "p.toml,K,1,1\np.toml,K,0,5,", "c.csv:3: the row has 5 cells"},
       {comma + "p.toml,K,\"1,1\n", "c.csv:2: a quoted cell is not closed"},
       {comma + "p.toml,K,\"1\"0,1", "after a quoted cell"},
       {comma + "p.toml,K,,1", "no `printed`"},
       {"problem,quantity,printed,\np.toml,K,1,2", "column with no name"},
       {"quantity,printed,tme", "c.csv:1: unknown key `tme`"},
       {"quantity,printed,Printed", "a second column"}});
}

TEST_CASE("text is decoded by what the file marks") {
  check_results(decoded, {{"a\r\nb\rc\n\x1A", "a\nb\nc\n"},
                          {"\xEF\xBB\xBFμ", "μ"},
                          {"\xFF\xFE\xBC\x03\x35\xD8\x65\xDC", "μ𝑥"},
                          {"\xFE\xFF\x03\xBC", "μ"},
                          {widened("ab", "", "\0"s), "ab"},
                          {widened("ab", "\0"s, ""), "ab"},
                          {"\xFF\xFE\0\0a\0\0\0"s, "a"},
                          {"\xB5\xB7x\xB2 \x96 2\xD7"
                           "10",
                           "µ·x² – 2×10"},
                          {"# coding: windows-1253\n\xEC", "# coding: windows-1253\nμ"},
                          {"<?xml encoding='iso-8859-1'?>\xE9", "<?xml encoding='iso-8859-1'?>é"}});
  check_refusals(decoded, {{"\xFF\xFEx", "cut off"},
                           {"abc\n\0"s, "f:2: a zero byte"},
                           {"PK\x03\x04", "save it as CSV"},
                           {"# coding: none\n\xE9", "unknown encoding"}});
}

TEST_CASE("a code page is guessed for labels only, with a remark") {
  CHECK(toml_claims("# Poincar\xE9\n"s + one_claim) == toml_claims(one_claim));
  Folder folder;
  folder.write("p.toml", "name = 'Li\xE9nard \x80'\nequations = \"x' = x\"\ninitial = 1");
  for (const std::string& file :
       {folder.write("c.toml",
                     "title = 'Poincar\xE9'\n" + replaced(one_claim, "'a'", "'\x8Aw\xB3'")),
        folder.write("c.csv", "Poincar\xE9\nid,problem,quantity,printed\n\x8Aw\xB3,p.toml,K,1")}) {
    const Claims claims = load_claims(file);
    CHECK(claims.title == "Poincaré");
    CHECK(claims.claims.at(0).id.value == "Šw³");
    CHECK(claims.claims.at(0).problem.name.value_or("").value == "Liénard €");
    REQUIRE(claims.remarks.size() == 2);
    CHECK_THAT(claims.remarks[0], mentions(file + ":1: `Poincaré`") && mentions("Windows-1252"));
    CHECK_THAT(claims.remarks[1], mentions("p.toml:1: `Liénard €`"));
  }
  CHECK_THAT(refusal([] { toml_claims(one_claim + "time = '\xE9'"s); }), mentions("code page"));
  check_refusals(table_claims, {{"quantity,printed\n\xD7\xE0\xF1,1", "c.csv:2: "},
                                {"quantity,printed\nK,1\xBD", "code page"}});
}

TEST_CASE("a Markdown fence around a file changes nothing") {
  const std::string table = "problem,quantity,printed\np.toml,K,1\n";
  CHECK(toml_claims("```toml\n"s + one_claim + "```\n") == toml_claims(one_claim));
  CHECK(table_claims("\r\n  ~~~ csv\r\n" + table + "~~~") == table_claims(table));
  check_results(decoded, {{"```\na\n```\nb\n```\n\n", "\na\n```\nb\n\n\n"},
                          {"```a```", "```a```"},
                          {"```", ""},
                          {"```\n# coding: windows-1253\n\xEC", "\n# coding: windows-1253\nμ"}});
}

TEST_CASE("a file that cannot be read is named") {
  check_refusals(read_text_file, {{CARLCERT_DATA "/none.toml", "none.toml: cannot read"},
                                  {CARLCERT_DATA, "cannot read"}});
}

}  // namespace carlcert::test
