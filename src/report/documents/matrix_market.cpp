#include "report/documents/matrix_market.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "report/escape.hpp"
#include "report/lift_view.hpp"

namespace carlcert::report {
namespace {

/// The end that is nearer to zero, which for a rational is its leading digits.
std::string market_number(const Real& real) {
  const Real shown = round_outward(real, market_digits);
  if (shown.upper.starts_with('-')) return shown.upper;
  return shown.lower.starts_with('-') ? "0" : shown.lower;
}

class MarketFiles {
 public:
  void add_sparse(const char* file, const std::vector<MatrixEntry>& entries, std::size_t rows,
                  std::size_t columns, const char* comment) {
    add(file, "coordinate", comment, fmt::format("{} {} {}", rows, columns, entries.size()),
        entries, true);
  }

  /// `entries` go down each column in turn.
  void add_dense(const char* file, const std::vector<MatrixEntry>& entries, std::size_t rows,
                 const char* comment) {
    add(file, "array", comment, fmt::format("{} {}", rows, entries.size() / rows), entries, false);
  }

  void add_names(const char* file, const std::vector<std::string>& names) {
    std::string out;
    for (const std::string& monomial : names) out.append(printable(monomial)).push_back('\n');
    files_.push_back({file, std::move(out)});
  }

  std::vector<NamedText> finish() {
    files_.push_back({varying_file, std::move(varying_)});
    return std::move(files_);
  }

 private:
  void add(const char* file, const char* layout, const char* comment, const std::string& sizes,
           const std::vector<MatrixEntry>& entries, bool with_places) {
    std::string out = fmt::format("%%MatrixMarket matrix {} real general\n% {}\n", layout, comment);
    if (std::ranges::any_of(entries, &MatrixEntry::varies)) {
      out +=
          fmt::format("% An entry that varies is nan here; {} has its expression.\n", varying_file);
    }
    out.append(sizes).push_back('\n');
    for (const MatrixEntry& entry : entries) {
      if (with_places) out += fmt::format("{} {} ", entry.row + 1, entry.column + 1);
      out.append(entry.varies ? "nan" : market_number(entry.value)).push_back('\n');
      if (!entry.varies) continue;
      // In brackets, a leading sign is no formula to a spreadsheet, and so needs no apostrophe.
      varying_ += csv_line({file, std::to_string(entry.row + 1), std::to_string(entry.column + 1),
                            fmt::format("({})", entry.expression)});
    }
    files_.push_back({file, std::move(out)});
  }

  std::vector<NamedText> files_;
  std::string varying_ = csv_line({"file", "row", "column", "expression"});
};

}  // namespace

std::size_t varying_entries(const LiftReport& report) {
  std::size_t count = 0;
  for (const auto* entries :
       {&report.a, &report.b, &report.constant_entries, &report.observable_entries}) {
    count += std::ranges::count_if(*entries, &MatrixEntry::varies);
  }
  return count;
}

std::vector<NamedText> matrix_market(const LiftReport& report) {
  const std::size_t size = report.basis.size();
  std::vector<Real> constant = report.constant;
  constant.resize(size, {"0", "0"});
  std::vector<Real> initial = report.initial_lower;
  const bool point = std::ranges::equal(initial, report.initial_upper, std::not_fn(is_range));
  if (!point)
    initial.insert(initial.end(), report.initial_upper.begin(), report.initial_upper.end());

  MarketFiles files;
  files.add_sparse("A.mtx", report.a, size, size, "A in alpha' = A alpha + B psi + b");
  files.add_sparse("B.mtx", report.b, size, report.overflow.size(),
                   "B in alpha' = A alpha + B psi + b");
  files.add_dense("constant.mtx", column_entries(constant, report.constant_entries), size,
                  "b in alpha' = A alpha + B psi + b");
  files.add_dense("initial.mtx", column_entries(initial), size,
                  point ? "alpha(x0)" : "the least and the greatest alpha(x0) over the box");
  files.add_dense("observable.mtx", column_entries(report.observable, report.observable_entries),
                  size, "v, the observable in the basis");
  files.add_names("basis.txt", report.basis);
  files.add_names("overflow.txt", report.overflow);
  return files.finish();
}

}  // namespace carlcert::report
