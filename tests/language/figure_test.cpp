#include "language/figure.hpp"

#include "reading.hpp"

namespace carlcert::test {
namespace {

std::string figure_digits(const std::string& text) {
  const Decimal figure = read_figure(text);
  return figure.mantissa.str() + "e" + std::to_string(figure.exponent);
}

}  // namespace

TEST_CASE("a figure keeps its digits") {
  check_results(figure_digits, {{"0.720", "720e-3"},
                                {"150", "150e0"},
                                {"−1", "-1e0"},
                                {"0.00", "0e-2"},
                                {"5.90e-6", "590e-8"},
                                {"5.90E-06", "590e-8"},
                                {"6.31 \\cdot 10^{-5}", "631e-7"},
                                {"$\\mathbf{6.31\\times10^{-5}}$", "631e-7"},
                                {"6.31×10⁻⁵", "631e-7"},
                                {"6.31 x 10^-5", "631e-7"},
                                {"6.31*10**(-5)", "631e-7"},
                                {"6.31*^-5", "631e-7"},
                                {"10^{-5}", "1e-5"},
                                {"\\approx 0.561", "561e-3"},
                                {"0,505", "505e-3"},
                                {"6{,}31e-5", "631e-7"},
                                {"74 612", "74612e0"},
                                {"7,307,872,109", "7307872109e0"}});
  check_refusals(figure_digits, {{"74,612", "could be 74612 or 74.612"},
                                 {"", "not a figure"},
                                 {"-", "not a figure"},
                                 {"nan", "not a figure"},
                                 {"1e", "not a figure"},
                                 {"1 2", "not a figure"},
                                 {"1/3", "not a figure"},
                                 {"2^5", "not a figure"},
                                 {"1*100^5", "not a figure"},
                                 {"5%", "not a figure"},
                                 {"1e99999999999999999999", "limit"},
                                 {repeated("1", 1001), "limit"}});
}

TEST_CASE("decoration changes neither a figure nor its kind") {
  for (const std::string text :
       {"-0.100", "−0.100", "\\mathbf{-0.100}", "-\\mathbf{0.100}", "≈ −0.100", "~-0.100", "−0,100",
        "$\\mathbf{\\approx -0.100}$", "**-0.100**", "\\text{-0.100}", "\\num{-0.100}",
        "－０.１００", "\u00A0-0.100\u2009", "\\sim -0.100", "\\underline{- 0.100}"}) {
    INFO(text);
    CHECK(figure_digits(text) == "-100e-3");
    CHECK_FALSE(is_scientific_figure(text));
  }
  for (const char* text : {"1.00e-1", "1.00D-1", "1.00×10⁻¹", "\\mathbf{1.00\\cdot10^{-1}}"}) {
    CHECK(figure_digits(text) == "100e-3");
    CHECK(is_scientific_figure(text));
  }
}

TEST_CASE("fractions and infinity are figures too") {
  CHECK(must(read_exact_figure("1/3")).str() == "1/3");
  CHECK(must(read_exact_figure("$-\\frac{2}{3}$")).str() == "-2/3");
  CHECK_FALSE(read_exact_figure("0.333"));
  CHECK_THAT(refusal([] { read_exact_figure("1/0"); }), mentions("division by zero"));
  for (const char* text : {"inf", "+Inf", "Infinity", "∞", "$\\infty$"}) {
    CHECK(is_infinite_figure(text));
  }
  CHECK_FALSE(is_infinite_figure("-inf"));
  CHECK_FALSE(is_infinite_figure("1e400"));
}

}  // namespace carlcert::test
