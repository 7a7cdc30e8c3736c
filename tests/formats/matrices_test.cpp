#include <fmt/core.h>

#include <set>

#include "formats/inline_problem.hpp"
#include "formats/matrices/matrix_file.hpp"
#include "formats/toml/toml.hpp"
#include "support.hpp"

namespace carlcert::test {
namespace {

/// "F1 2x2: 1,2=10 2,2=-2", by rows and columns from 1.
std::string listed(const GivenMatrix& matrix) {
  std::set<std::string> entries;
  for (const auto& [row, column, value] : matrix.entries) {
    const std::optional<Rational> number = Rational::parse(value.value);
    entries.insert(
        fmt::format(" {},{}={}", row + 1, column + 1, number ? number->str() : value.value));
  }
  std::string text = fmt::format("F{} {}x{}:", matrix.degree, matrix.rows, matrix.columns);
  for (const std::string& entry : entries) text += entry;
  return text;
}

std::string listed(const Problem& problem) {
  std::string text;
  for (const GivenMatrix& matrix : problem.matrices) text += listed(matrix) + ";";
  return text;
}

std::string market(const std::string& text) {
  return listed(formats::read_matrix_market("%%MatrixMarket " + text, "m.mtx", 1));
}

std::string csv_matrix(const std::string& text) {
  formats::Remarks remarks;
  return listed(formats::read_matrix_file(text, "m.csv", 1, remarks));
}

std::string toml_matrices(const std::string& text) {
  return listed(formats::read_toml_problem(text, "p.toml"));
}

constexpr const char* triangular = "F1 2x2: 1,1=-1 1,2=1/10 2,2=-2";

}  // namespace

TEST_CASE("Matrix Market files are read exactly in each variant") {
  check_results(
      market,
      {{"matrix coordinate real general\n% c\n\n2 2 3\n1 1 -1\n2\t2\u00A0-2.0\n 1 2 1e-1\n",
        triangular},
       {"MATRIX Coordinate DOUBLE\n2 2 4\n1 1 -1.0D+00 % c\n2 1 0\n1 2 .1d0\n2 2 -0.2+001",
        triangular},
       {"matrix array real general\n2 2\n-1\n0\n0.1\n-2\n", triangular},
       {"matrix array complex general\n2 2\n-1 0 0 0\n0.1 0 -2 0", triangular},
       {"matrix coordinate integer general\n2 2 1\n2.0e0 1.0e0 9007199254740993",
        "F1 2x2: 2,1=9007199254740993"},
       {"matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1", "F1 2x2: 1,1=1 1,2=1 2,1=1"},
       {"matrix coordinate real hermitian\n2 2 1\n1 2 3", "F1 2x2: 1,2=3 2,1=3"},
       {"matrix array real symmetric\n2 2\n1\n2\n3", "F1 2x2: 1,1=1 1,2=2 2,1=2 2,2=3"},
       {"matrix array real skew-symmetric\n3 3\n1\n-2\n+3",
        "F1 3x3: 1,2=-1 1,3=2 2,1=1 2,3=-3 3,1=-2 3,2=3"},
       {"matrix coordinate real general\n2000 8000000000 0", "F1 2000x8000000000:"},
       {"vector coordinate real general\n3 1\n2 5", "F1 3x1: 2,1=5"}});
}

TEST_CASE("a broken Matrix Market file is refused with its line") {
  const std::string sparse = "matrix coordinate real general\n";
  check_refusals(market,
                 {{"", "m.mtx:1: the first line must be"},
                  {"matrix coordinates real general", "did you mean `coordinate`?"},
                  {"matrix array pattern general", "cannot be a `pattern`"},
                  {sparse, "size is missing"},
                  {sparse + "2 2", "m.mtx:2: a number is missing"},
                  {sparse + "2 2 2\n1 1 1", "ends after 1 of its 2"},
                  {sparse + "2 2 1\n1 1 1\n2 2 1", "m.mtx:4: there are more than the 1"},
                  {sparse + "2 2 1\n0 1 1", "m.mtx:3: the row must be a whole number from 1 to 2"},
                  {sparse + "2 2 1\n1 3 1", "the column must be"},
                  {sparse + "2 2 1\n1 1 1 1", "after an entry"},
                  {sparse + "2 2 1\n1 1 nan", "not a finite number"},
                  {sparse + "2 2 1\n1 1 1-1", "not a finite number"},
                  {sparse + "2 2 1\n1 1 0,5", "decimal point"},
                  {sparse + "2001 2 0", "from 1 to 2000"},
                  {sparse + "2 99999999999999999999 0", "number of columns"},
                  {sparse + "2 2 99999999999", "limit of 1000000"},
                  {"matrix array real general\n2000 4000000", "limit of 1000000"},
                  {"matrix array real general\n1 1 1", "after the matrix's size"},
                  {"matrix array complex general\n1 1\n1 1", "complex"},
                  {"matrix array real symmetric\n2 4", "must be square"},
                  {"matrix coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", "one triangle"},
                  {"matrix coordinate real skew-symmetric\n2 2 1\n1 1 1", "diagonal"}});
}

TEST_CASE("a CSV matrix is the same however it was saved") {
  for (const char* text :
       {"-1,0.1\n0,-2\n", "-1, 0.1,\n\n0, -2,\n,,\n", "sep=;\n-1;0,1\n0;-2", "-1\t0,1\n0\t-2",
        "-1,\t0.1\n0,\t-2", "\"-1\",\"0,1\"\n\"0\",\"-2\"", "# F1\n  -1.0e+00  1.0e-01\n 0.0 -2.0",
        ",0,1\n0,-1,0.1\n1,0,-2", "\"\",\"V1\",\"V2\"\n\"1\",-1,0.1\n\"2\",0,-2",
        "The matrix; F1\nx,y\n-1,0.1\n0,-2",
        "%MatrixMarket matrix array real general\n2 2\n-1 0 .1 -2"}) {
    INFO(text);
    CHECK(csv_matrix(text) == triangular);
  }
  CHECK(csv_matrix("#N/A,1\n#c\n0,0") == "F1 2x2: 1,1=#N/A 1,2=1");
  CHECK(csv_matrix("a,b\n1 - k,sqrt(2)") == "F1 2x2: 1,1=a 1,2=b 2,1=1 - k 2,2=sqrt(2)");
  check_refusals(csv_matrix, {{"", "`F1` is empty"},
                              {"1,2\n3", "m.csv:2: row 2 of `F1` has a length of 1"},
                              {"1,2\n,3", "entry (2, 1) of `F1` is empty"},
                              {"1,234;1\n1;1", "ambiguous"},
                              {"(1.5),1\n1,1", "m.csv:1: `(1.5)` is ambiguous"},
                              {"(1.5E-03)", "ambiguous"},
                              {"2024-01-03", "looks like a date"},
                              {"(1/2),-1-2\n1/2,(-1)", "accepted"},
                              {",5,1\n1,1,1\n1,1,1", "entry (1, 1) of `F1` is empty"},
                              {repeated("1\n", 2001), "limit of 2000"}});
}

TEST_CASE("matrices are written in TOML and on one line") {
  CHECK(toml_matrices("F3 = -1\nF1 = [[-1, 0.1], [0, '-k']]\nF0 = [0, 'cos(t)']") ==
        "F0 2x1: 2,1=cos(t);F1 2x2: 1,1=-1 1,2=1/10 2,2=-k;F3 1x1: 1,1=-1;");
  check_refusals(toml_matrices, {{"F1 = []", "empty"},
                                 {"F1 = [[1, 2],\n[3]]", "p.toml:2: row 2"},
                                 {"F1 = [[1, 2], 3]", "each row"},
                                 {"F1 = [1, [2]]", "a number or a string"},
                                 {"F1 = 1\nF01 = 1", "given twice"},
                                 {"F201 = 1", "limit of 200"},
                                 {"f1 = 1", "did you mean `F1`?"},
                                 {"\nF2 = 'none.mtx'", "p.toml:2: there is no F2 matrix file"},
                                 {"[parameters]\nF1 = [[1, 2], [3, 4]]", "move it above"},
                                 {"[parameters]\nF0 = [0, 1]", "move it above"},
                                 {"[parameters]\nF0 = 1", "accepted"}});
  for (const char* text : {"[[-1, 0.1], [0, -2]]", "[-1, 0.1; 0, -2]", "[-1 0.1; 0 -2]"}) {
    CHECK(listed(with_settings({}, {{"F1", text}})) == std::string(triangular) + ";");
  }
}

TEST_CASE("problems and claims name matrix files beside them, and replace matrices by degree") {
  Folder folder;
  folder.write("a.csv", "-1,0.1\n0,-2");
  folder.write("b.mtx", "%%MatrixMarket matrix array real general\n1 2\n0\n7");
  const Problem problem = load_problem(folder.write("p.toml", "F1 = 'a.csv'\nF0 = [1, 0]"));
  CHECK(listed(problem) == fmt::format("F0 2x1: 1,1=1;{};", triangular));
  CHECK(with_settings(problem, {{"equations", "x' = x"}}).matrices.empty());
  for (const std::string& file :
       {folder.write("c.csv", "problem,quantity,printed,f0\np.toml,K,1,b.mtx"),
        folder.write("c.toml",
                     "[[claim]]\nproblem = 'p.toml'\nquantity = 'K'\nprinted = 1\nF0 = 'b.mtx'")}) {
    CHECK(listed(load_claims(file).claims.at(0).problem) ==
          fmt::format("F0 2x1: 2,1=7;{};", triangular));
  }
}

}  // namespace carlcert::test
