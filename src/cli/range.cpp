#include "cli/range.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "carlcert/limits.hpp"
#include "formats/inline_problem.hpp"
#include "numeric/decimal.hpp"

namespace carlcert::cli {
namespace {

constexpr int default_time_steps = 20;
constexpr long range_number_bits = 4096;

struct Range {
  Rational first;
  Rational last;
  Rational step;
  bool multiplies = false;
};

[[noreturn]] void refuse_range(const Text& item, const std::string& cause) {
  throw InputError(item.where, fmt::format("in the range '{}', {}", item.value, cause));
}

Rational range_number(const Text& item, std::string text) {
  text.erase(0, text.find_first_not_of(' '));
  text.erase(text.find_last_not_of(' ') + 1);
  const std::optional<Rational> number = Rational::parse(text);
  if (!number) refuse_range(item, fmt::format("'{}' is not a number", text));
  return *number;
}

Range read_range(const Text& item, Axis axis) {
  const std::string& text = item.value;
  const std::size_t dots = text.find("..");
  if (dots == std::string::npos || text.find("...") != std::string::npos) {
    throw InputError(item.where, fmt::format("write the range '{}' as A..B or A..B:STEP", text));
  }
  const std::size_t colon = std::min(text.find(':', dots), text.size());
  Range range{range_number(item, text.substr(0, dots)),
              range_number(item, text.substr(dots + 2, colon - dots - 2)), 1};
  if (range.last < range.first) refuse_range(item, "the end comes before the start");
  if (colon < text.size()) {
    range.multiplies = text[colon + 1] == 'x';
    range.step = range_number(item, text.substr(colon + (range.multiplies ? 2 : 1)));
  } else if (axis == Axis::budget) {
    range.multiplies = true;
    range.step = Rational(5, 4);
  } else if (axis == Axis::time && range.first < range.last) {
    range.step = (range.last - range.first) / default_time_steps;
  }
  if (range.multiplies ? range.step <= 1 || range.first <= 0 : range.step <= 0) {
    refuse_range(item, "the values would never grow");
  }
  const bool whole = range.first.is_integer() && range.last.is_integer() &&
                     (range.multiplies || range.step.is_integer());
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

void append_range(std::vector<Text>& values, const Text& item, Axis axis) {
  const Range range = read_range(item, axis);
  const auto append = [&](const Rational& value) {
    if (value.bits() > range_number_bits) refuse_range(item, "the values have too many digits");
    append_value(values, {value_text(value, axis), item.where});
  };
  Rational value = range.first;
  while (value < range.last) {
    append(value);
    value = range.multiplies ? value * range.step : value + range.step;
    if (axis != Axis::time) value = ceil(value);
  }
  // A factor rarely lands on the end, which is wanted all the same.
  if (value == range.last || range.multiplies) append(range.last);
}

}  // namespace

bool is_range(const Text& text) {
  return text.value.find_first_of(",;:") != std::string::npos ||
         text.value.find("..") != std::string::npos;
}

std::vector<Text> expand_range(const Text& text, Axis axis) {
  std::vector<Text> values;
  for (const Text& item : split_list(text)) {
    if (is_range(item)) {
      append_range(values, item, axis);
    } else {
      append_value(values, item);
    }
  }
  return values;
}

}  // namespace carlcert::cli
