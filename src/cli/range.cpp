#include "cli/range.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "carlcert/limits.hpp"
#include "formats/inline_problem.hpp"
#include "language/resolve.hpp"
#include "language/strings.hpp"
#include "numeric/decimal.hpp"

namespace carlcert::cli {
namespace {

constexpr int default_time_steps = 20;
constexpr long range_number_bits = 4096;

/// A number of a range. If it is irrational, `value` is only close, and serves to count the points.
struct RangeNumber {
  Rational value{};
  std::string irrational{};  ///< Then, as written.
};

struct Range {
  RangeNumber first{};
  RangeNumber last{};
  RangeNumber step{};
  bool multiplies = false;
};

/// The first place of `part` outside brackets, or the text's size.
std::size_t find_outside(std::string_view text, std::string_view part) {
  long depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (depth == 0 && text.substr(i).starts_with(part)) return i;
    depth += is_one_of(text[i], "([{") ? 1 : is_one_of(text[i], ")]}") ? -1 : 0;
  }
  return text.size();
}

[[noreturn]] void refuse_range(const Text& item, const std::string& cause) {
  throw InputError(item.where, fmt::format("in the range '{}', {}", item.value, cause));
}

/// An expression is read as the problem's time would be.
RangeNumber range_number(const Text& item, const std::string& written, Problem problem) {
  const std::string text(trim(written));
  if (const std::optional<Rational> number = Rational::parse(text)) return {*number};
  problem.time = Text(text, item.where);
  const Precision precision(256);
  std::optional<Time> time;
  try {
    time = resolve(problem).time;
  } catch (const InputError& failure) {
    if (failure.where().file != item.where.file) throw;
    refuse_range(item, fmt::format("'{}' is not a number: {}", text, failure.cause()));
  }
  if (!time || time->infinite) refuse_range(item, fmt::format("'{}' is not a number", text));
  if (const Rational* exact = time->end.exact()) return {*exact};
  return {time->end.ball().to_rational(), text};
}

/// In brackets, unless it is plainly a product.
std::string operand(const RangeNumber& number) {
  const std::string text = number.irrational.empty() ? number.value.str() : number.irrational;
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || is_one_of(c, "._*/^()");
  };
  return std::ranges::all_of(text, is_plain) ? text : fmt::format("({})", text);
}

RangeNumber default_time_step(const RangeNumber& first, const RangeNumber& last) {
  RangeNumber step{(last.value - first.value) / default_time_steps};
  if (first.irrational.empty() && last.irrational.empty()) return step;
  const std::string length =
      first.value.is_zero() ? operand(last) : fmt::format("({}-{})", operand(last), operand(first));
  step.irrational = fmt::format("{}/{}", length, default_time_steps);
  return step;
}

Range read_range(const Text& item, Axis axis, const Problem& problem) {
  const std::string& text = item.value;
  const std::size_t dots = find_outside(text, "..");
  const std::size_t colon = find_outside(text, ":");
  if (colon <= dots || contains(text, "...")) {
    throw InputError(item.where, fmt::format("write the range '{}' as A..B or A..B:STEP", text));
  }
  Range range{range_number(item, text.substr(0, dots), problem),
              range_number(item, text.substr(dots + 2, colon - dots - 2), problem),
              {1}};
  const Rational& first = range.first.value;
  const Rational& last = range.last.value;
  if (last < first) refuse_range(item, "the end comes before the start");
  if (colon < text.size()) {
    range.multiplies = text[colon + 1] == 'x';
    range.step = range_number(item, text.substr(colon + (range.multiplies ? 2 : 1)), problem);
  } else if (axis == Axis::budget) {
    range.multiplies = true;
    range.step = {Rational(5, 4)};
  } else if (axis == Axis::time && first < last) {
    range.step = default_time_step(range.first, range.last);
  }
  const Rational& step = range.step.value;
  if (range.multiplies ? step <= 1 || first <= 0 : step <= 0) {
    refuse_range(item, "the values would never grow");
  }
  const bool whole =
      first.is_integer() && last.is_integer() && (range.multiplies || step.is_integer());
  if (axis != Axis::time && !whole) refuse_range(item, "the numbers must be whole");
  return range;
}

std::string value_text(const Rational& value, Axis axis) {
  const Decimal decimal = round_decimal(value, 40, Rounding::down).trimmed();
  return axis == Axis::time && decimal.value() == value ? decimal.str() : value.str();
}

void append_value(std::vector<Text>& values, Text value) {
  if (std::ssize(values) == limits::sweep_points) {
    throw InputError(value.where,
                     fmt::format("a sweep has a limit of {} points", limits::sweep_points));
  }
  values.push_back(std::move(value));
}

/// The value after `count` steps, as an expression.
std::string stepped_text(const Range& range, long count) {
  std::string first = operand(range.first);
  const std::string step = operand(range.step);
  if (count == 0) return first;
  if (range.multiplies) return fmt::format("{}*({})^{}", first, step, count);
  const std::string steps = count == 1 ? step : fmt::format("{}*{}", count, step);
  return range.first.value.is_zero() ? steps : fmt::format("{}+{}", first, steps);
}

void append_range(std::vector<Text>& values, const Text& item, Axis axis, const Problem& problem) {
  const Range range = read_range(item, axis, problem);
  const Rational& last = range.last.value;
  const bool symbolic =
      axis == Axis::time && !(range.first.irrational.empty() && range.step.irrational.empty());
  // Irrational steps land on the end only to within the accuracy of their values.
  const Rational slack = symbolic ? last / pow(Rational(2), 200) : Rational();
  Rational value = range.first.value;
  for (long count = 0; value < last - slack; ++count) {
    if (value.bits() > range_number_bits) refuse_range(item, "the values have too many digits");
    append_value(values,
                 {symbolic ? stepped_text(range, count) : value_text(value, axis), item.where});
    value = range.multiplies ? value * range.step.value : value + range.step.value;
    if (axis != Axis::time) value = ceil(value);
  }
  // A factor rarely lands on the end, which is wanted all the same.
  if (value <= last + slack || range.multiplies) {
    const std::string& written = range.last.irrational;
    append_value(values, {written.empty() ? value_text(last, axis) : written, item.where});
  }
}

}  // namespace

bool is_range(const Text& text) { return range_start(text).value.size() < text.value.size(); }

Text range_start(const Text& text) {
  std::size_t end = text.value.size();
  for (const char* sign : {",", ";", ":", ".."})
    end = std::min(end, find_outside(text.value, sign));
  return {text.value.substr(0, end), text.where};
}

std::vector<Text> expand_range(const Text& text, Axis axis, const Problem& problem) {
  std::vector<Text> values;
  for (const Text& item : split_list(text)) {
    if (is_range(item)) {
      append_range(values, item, axis, problem);
    } else if (axis == Axis::time) {
      append_value(values, item);
    } else {
      // Tables and plots take a degree or a budget from this text, so it is worked out.
      const RangeNumber number = range_number(text, item.value, problem);
      append_value(values, number.irrational.empty() ? Text(number.value.str(), item.where) : item);
    }
  }
  return values;
}

}  // namespace carlcert::cli
