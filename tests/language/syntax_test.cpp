#include "language/syntax.hpp"

#include "reading.hpp"

namespace carlcert::test {
namespace {

/// "f(a,b)" for a name with operands, and the kind's sign for the others.
std::string tree_text(const Syntax& tree) {
  if (tree.kind == Syntax::Kind::number) return tree.number.str();
  std::string text = tree.name;
  if (text.empty()) text = "....-+*^<&IG"[static_cast<int>(tree.kind)];
  for (const Syntax& operand : tree.operands) {
    text.append(&operand == tree.operands.data() ? "(" : ",");
    text.append(operand.link == Syntax::Link::over ? "/" : "").append(tree_text(operand));
  }
  return tree.operands.empty() ? text : text + ")";
}

}  // namespace

TEST_CASE("formulas parse without any declarations") {
  for (const auto& [text, tree] :
       Cases{{"norm2(F2)/abs(abscissa(F1, 3))", "*(norm2(F2),/abs(abscissa(F1,3)))"},
             {"0 < p <= 2 & R ≠ 1", "&(<(0,p,2),<(R,1))"},
             {"lifted.F1 - P[3]*A[1,2]", "+(lifted.F1,*(-(P[3]),A(1,2)))"},
             {"2*bound.majorant-2", "*(2,bound.majorant-2)"},
             {"factorial(5)^-D", "^(factorial(5),-(D))"},
             {"|a|*√2", "*(abs(a),sqrt(2))"},
             {"\\sqrt[3]{x}", "^(x,*(1,/3))"},
             {"sum(j for j in 1..n)", "sum(G(j,j(1,n)))"}}) {
    CHECK(tree_text(parse(text)) == tree);
  }
}

TEST_CASE("a function without brackets takes only a plain product") {
  check_rates({{"\\sin t + \\cos 2t", "sin(t) + cos(2*t)"}, {"x\\sqrt2", "x*sqrt(2)"}});
  check_refused_rates({{"sin t*x", "ambiguous"},
                       {"sin t/2", "ambiguous"},
                       {"sin t cos t", "ambiguous"},
                       {"sin^-1(1)", "unexpected"},
                       {"x < 1", "comparison"}});
}

}  // namespace carlcert::test
