#include "targets.hpp"

#include <map>
#include <stdexcept>

#include "audit/quantity.hpp"
#include "audit/theorem/statement.hpp"
#include "carlcert/certificate.hpp"
#include "formats/flowstar/flowstar.hpp"
#include "formats/matrices/matrix_file.hpp"
#include "formats/spaceex/spaceex.hpp"
#include "formats/table/table.hpp"
#include "formats/text_file.hpp"
#include "formats/toml/toml.hpp"
#include "language/evaluation/scope.hpp"
#include "language/figure.hpp"
#include "language/resolve.hpp"

namespace carlcert::test {
namespace {

void require_property(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

void require_utf8(std::string_view text) {
  while (!text.empty()) {
    require_property(take(text, "\uFFFD") || take_code_point(text) != undecoded,
                     "decoded text and messages are UTF-8");
  }
}

void fuzz_expression(const std::string& text) {
  const std::vector<std::string> names{"x", "y", "x1", "θ"};
  Scope scope({names.begin(), names.end()},
              {{"k", "3"}, {"mu", "1/2"}, {"s", "[1, 2]"}, {"u[i]", "i*x for i in 0..3"}});
  const Polynomial p = scope.polynomial(text);
  if (p.terms().size() > 100 || p.norm().bits() > 1000) return;
  if (scope.algebra().atoms().nature(p) == Nature::constant) {
    const Constant real = scope.real(text, "it");
    const Ball value = real.ball();
    const Ball again = scope.real(real.str(), "it").ball();
    require_property(!certainly_less(value, again) && !certainly_less(again, value),
                     "a constant reads back");
  }
  for (const auto& term : p.terms()) {
    if (!term.first.empty() && term.first.back() >= first_atom) return;
  }
  require_property(scope.polynomial(to_string(p, names)) == p, "a polynomial reads back");
}

void fuzz_figure(const std::string& text) {
  if (is_infinite_figure(text) || read_exact_figure(text)) return;
  const Decimal figure = read_figure(text);
  if (std::abs(figure.exponent) > 1000) return;
  require_property(read_figure(figure.str()).value() == figure.value(), "a figure reads back");
}

/// No path in the input is opened.
formats::NamedFiles no_files() {
  return formats::NamedFiles([](const Text& name, std::string_view) -> std::string {
    throw InputError(name.where, "a file is named");
  });
}

Problem changed(const Problem& base, Problem changes, const std::vector<KeyValue>& settings) {
  formats::NamedFiles files = no_files();
  formats::read_settings(settings, base, files, changes);
  return overridden(base, changes);
}

/// A setting on each line, as "key value".
void fuzz_settings(const std::string& text) {
  std::vector<KeyValue> settings;
  for (formats::Cursor in(text, "f"); !in.at_end();) {
    const std::string key = in.cut_before(" ").text().value;
    settings.push_back({key, in.cut_before("\n").text()});
  }
  resolve(changed({}, {}, settings));
}

/// What every claim and theorem is about.
Problem fixed_problem() {
  return with_settings(
      {}, {{"equations", "x' = k*y, y' = -x^2"}, {"initial", "1, 0"}, {"parameters", "k = 2"}});
}

void resolve_entries(const formats::ClaimEntries& claims) {
  const Problem base = fixed_problem();
  for (const formats::ClaimEntry& entry : claims.entries) {
    const Instance instance = resolve(changed(base, entry.changes, entry.settings));
    if (entry.quantity && parse_quantity(*entry.quantity).kind == Quantity::Kind::formula) {
      formula::read_formula(*entry.quantity, {instance});
    }
  }
}

void fuzz_theorems(const std::string& text) {
  const Instance instance = resolve(fixed_problem());
  formats::Remarks remarks;
  for (const Theorem& theorem : formats::read_toml_theorems(text, "f", remarks)) {
    require_property(Statement(theorem, instance).lets.size() == theorem.let.size(),
                     "every name of a theorem is read");
  }
}

void fuzz_toml(const std::string& text) {
  if (contains(text, "claim")) return resolve_entries(formats::read_toml_claims(text, "f"));
  resolve(formats::read_toml_problem(text, "f", no_files()));
}

/// The matrix is the F2 of a problem that starts from 0.
void resolve_matrix(const GivenMatrix& matrix) {
  for (const auto& [row, column, value] : matrix.entries) {
    require_property(row >= 0 && row < matrix.rows && column >= 0 && column < matrix.columns,
                     "each entry lies inside its matrix");
  }
  resolve({.initial = std::vector<InitialValue>(matrix.rows, {"0"}), .matrices = {matrix}});
}

void fuzz_market(const std::string& text) {
  resolve_matrix(formats::read_matrix_market(text, "f", 2));
}

void fuzz_matrix(const std::string& text) {
  formats::Remarks remarks;
  resolve_matrix(formats::read_csv_matrix(text, "f", 2, remarks));
}

void fuzz_table(const std::string& text) { resolve_entries(formats::read_table_claims(text, "f")); }

void fuzz_flowstar(const std::string& text) { resolve(formats::read_flowstar(text, "f")); }

/// The .cfg file, then from the first "<?" or "<s" on, the .xml file.
void fuzz_spaceex(const std::string& text) {
  formats::Cursor model(text, "f");
  const formats::Cursor configuration = model.cut(std::min(text.find("<?"), text.find("<s")));
  resolve(formats::read_spaceex(model, configuration));
}

}  // namespace

bool run_parser(std::string_view target, std::string_view bytes) {
  static const std::map<std::string_view, void (*)(const std::string&)> parsers{
      {"text", [](const std::string& text) { require_utf8(text); }},
      {"expression", fuzz_expression},
      {"figure", fuzz_figure},
      {"settings", fuzz_settings},
      {"toml", fuzz_toml},
      {"table", fuzz_table},
      {"theorems", fuzz_theorems},
      {"market", fuzz_market},
      {"matrix", fuzz_matrix},
      {"flowstar", fuzz_flowstar},
      {"spaceex", fuzz_spaceex},
      {"coq", [](const std::string& text) { to_coq(text, "f"); }}};
  // Options reach their parsers as raw bytes, and files through the decoder.
  const bool option = target == "expression" || target == "figure" || target == "settings";
  try {
    parsers.at(target)(option ? std::string(bytes) : formats::decode_text(bytes, "f"));
  } catch (const InputError& error) {
    require_utf8(error.what());
    return false;
  } catch (const Undecided&) {
    return false;
  }
  return true;
}

}  // namespace carlcert::test
