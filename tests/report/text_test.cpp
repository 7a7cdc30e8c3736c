#include "report/text.hpp"

#include "report/escape.hpp"
#include "report/number.hpp"
#include "report/samples.hpp"
#include "report/table.hpp"
#include "support/catch.hpp"

namespace carlcert::report {

using test::must;

TEST_CASE("controls and invalid bytes never reach the output") {
  CHECK(printable("ρ ≤ 1 中 😀") == "ρ ≤ 1 中 😀");
  CHECK(printable("a\033[2Jb\nc") == "a\uFFFD[2Jb c");
  CHECK(printable("\xC2\x9B") == "\uFFFD");
  CHECK(printable("\xC0\xAF") == "\uFFFD\uFFFD");
  CHECK(printable("\xED\xA0\x80") == "\uFFFD\uFFFD\uFFFD");
  CHECK(printable("x\xE2\x82") == "x\uFFFD\uFFFD");
}

TEST_CASE("text is measured and wrapped in columns, not bytes") {
  CHECK(display_width("‖x‖∞") == 4);
  CHECK(display_width("中e\u0301") == 3);
  CHECK(shortened("αβγδε", 4) == "αβγ…");
  CHECK(wrapped("αβ γδ  εζηθικ λ", 5) == std::vector<std::string>{"αβ γδ", "εζηθικ", "λ"});
  CHECK(listed({"a", "b", "c"}, 3) == "a, b and c");
  CHECK(listed({"a", "b", "c"}, 2) == "a, b and 1 more");
}

TEST_CASE("each format escapes what it would act on") {
  CHECK(escape_xml("<a b=\"'\">&") == "&lt;a b=&quot;&#39;&quot;&gt;&amp;");
  CHECK(escape_markdown("a|[b](c) <i> *d*") == R"(a\|\[b\](c) &lt;i&gt; \*d\*)");
  CHECK(escape_latex("\\x{%}_") == R"(\textbackslash{}x\{\%\}\_)");
  CHECK(escape_latex("[a]--b") == "{[}a{]}-{}-b");
  CHECK(escape_latex("μ₁é中") == R"($\mu${}${}_1$é\carlcertchar{中}{4E2D})");
  CHECK(csv_line({"=1+1", " @a", "-1.5e-3", "-x", "a,\"b\"", ""}) ==
        "'=1+1,' @a,-1.5e-3,'-x,\"a,\"\"b\"\"\",\n");
}

TEST_CASE("a shortened enclosure still encloses") {
  CHECK(enclosure_text({"6.306864e-5", "6.306865e-5"}, 5) == "6.306[8,9]e-5");
  CHECK(enclosure_text({"-5.909806", "-5.909805"}, 5) == "-5.909[9,8]");
  CHECK(enclosure_text({"1.2399999", "1.2400001"}, 5) == "1.2[399,401]");
  CHECK(enclosure_text({"1.25", "1.2500001"}, 5) == "1.250[0,1]");
  CHECK(enclosure_text({"9.99999e-6", "1.00001e-5"}, 3) == "[9.99e-6, 1.01e-5]");
  CHECK(enclosure_text({"120", "121"}, 6) == "[120, 121]");
  CHECK(enclosure_text({"0.5", "inf"}, 6) == "[0.5, inf]");
  CHECK(enclosure_text({"inf", "inf"}, 6) == "inf");
  CHECK(enclosure_text({"0.3333", "0.3334", "1/3"}, 6) == "1/3");
}

TEST_CASE("scientific notation keeps the value and every digit") {
  CHECK(in_scientific("0.01730") == "1.730e-2");
  CHECK(in_scientific("-120.5") == "-1.205e2");
  CHECK(in_scientific("0.005") == "5e-3");
  for (const char* same : {"6.31e-5", "2.03", "0", "inf", "1/3", ""})
    CHECK(in_scientific(same) == same);
}

TEST_CASE("an upper bound rounds up") {
  CHECK(upper_text({"6.8124e-11", "6.8125e-11"}, 3) == "6.82e-11");
  CHECK(upper_text({"5.8969e-6", "5.897e-6"}, 3) == "5.90e-6");
  CHECK(upper_text({"0.9991", "0.9992"}, 3) == "1.00");
  CHECK(upper_text(test::exactly("0"), 3) == "0");
  CHECK(upper_text({"1", "inf"}, 3) == "inf");
}

TEST_CASE("a quotient rounds outward, far outside the range of a double") {
  const Real third = must(quotient({"1e-50000", "2e-50000"}, {"3e-20", "3e-20"}));
  CHECK(third.lower == "3.33333333333333333e-49981");
  CHECK(third.upper == "6.66666666666666667e-49981");
  for (const auto& [upper, expected] : {std::pair("-4", "-1"), {"4", "2"}}) {
    const Real signed_ratio = must(quotient({"-6", upper}, {"2", "4"}));
    CHECK(signed_ratio.lower == "-3");
    CHECK(signed_ratio.upper == expected);
  }
  CHECK_FALSE(quotient(test::exactly("1"), {"0", "1"}));
  CHECK_FALSE(quotient({"1", "inf"}, test::exactly("1")));
  CHECK(approximate_log10("1e-50000") == -50000);
}

TEST_CASE("a table aligns, drops empty columns and colours only on request") {
  Table table{{"a", "none", "two\nlines"}, {{"ρρρ", "", Cell("x", Tone::bad)}}};
  table.drop_empty_columns();
  CHECK(laid_out(table, {}) == "     two\na    lines\n---  -----\nρρρ  x\n");
  CHECK_THAT(laid_out(table, {.colour = true}), test::mentions("\033[31mx\033[0m"));
}

TEST_CASE("a table that is too wide loses nothing") {
  const std::string id(55, 'i');
  const std::string text = laid_out(
      {{"id", "n", "remark"}, {{id, "1", join(std::vector<std::string>(30, "word"), " ")}}},
      {.width = 60});
  CHECK(test::widest_line(text) <= 60);
  CHECK_THAT(text, test::mentions(id + "\n"));
  CHECK(test::occurrences(text, "word") == 30);
}

}  // namespace carlcert::report
