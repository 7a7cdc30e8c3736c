#include "formats/spaceex/configuration.hpp"

#include <fmt/core.h>

#include "formats/tokens.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

Text take_configuration_value(Cursor& in) {
  in.cut(in.rest().find_first_not_of(" \t"));
  if (!in.rest().starts_with('"')) return in.cut_before("#\n").text();
  in.cut(1);
  const Cursor value = in.cut_before("\"");
  if (!in.accept("\"")) value.fail("a quotation is not closed");
  if (const Text more = in.cut_before("#\n").text(); !more.value.empty()) {
    throw InputError(more.where, "unexpected " + cite(more.value) + " after a quotation");
  }
  return value.text();
}

/// A name in a .cfg file may leave out the leading parts of its path when that is unambiguous.
class NetworkPaths {
 public:
  explicit NetworkPaths(const Network& network) : network_(network) {
    for (std::size_t i = 0; i < network.symbols.size(); ++i) {
      by_last_name_.emplace(last_part(network.symbols[i].path), i);
    }
    for (const auto& [path, name] : network.locations) instances_.emplace(last_part(path), &path);
  }

  std::optional<std::size_t> find(std::string_view name, const Location& where) {
    check_count(++names_read_, 3 * limits::model_names, "names", where);
    const std::string suffix = std::string(".").append(name);
    std::vector<std::size_t> matches;
    const auto [first, last] = by_last_name_.equal_range(last_part(name));
    for (auto entry = first; entry != last; ++entry) {
      const std::string_view path = network_.symbols[entry->second].path;
      if (path == name || path.substr(path.find('.')) == suffix) return entry->second;
      if (path.ends_with(suffix)) matches.push_back(entry->second);
    }
    if (matches.size() > 1) {
      throw InputError(where, cite(name) + " is ambiguous: it could be " +
                                  cite(network_.symbols[matches[0]].path) + " or " +
                                  cite(network_.symbols[matches[1]].path));
    }
    return matches.empty() ? std::nullopt : std::optional(matches.front());
  }

  /// `expression` with each symbol replaced by what `rename` gives for its index.
  template <class Rename>
  Text with_symbols(const Text& expression, Rename rename) {
    return with_names(expression, [&](std::string_view name) -> std::string {
      if (const auto found = find(name, expression.where)) return rename(*found);
      if (is_mathematical(name)) return std::string(name);
      throw InputError(expression.where, "unknown name " + cite(name));
    });
  }

  /// Whether the conjunct is loc(…) == …. It must name the one location of an instance.
  bool is_location(const Text& conjunct) const {
    Cursor in(conjunct.value, conjunct.where.file, conjunct.where.line);
    if (!in.accept("loc") || !in.accept("(")) return false;
    const std::string instance = in.cut_before(")").text().value;
    if (!in.accept(")") || !(in.accept("==") || in.accept("="))) {
      throw InputError(conjunct.where, cite(conjunct.value) + " is not loc(instance) == name");
    }
    const std::string name = in.text().value;
    const auto& locations = network_.locations;
    // Tools that flatten a network write loc() for its only instance.
    if (instance.empty() && locations.size() == 1 && locations.begin()->second == name) return true;
    std::string cause = "the model has no instance " + cite(instance) + " with a location";
    if (instance.empty() && locations.size() == 1) cause = only(locations.begin()->second);
    const auto [first, last] = instances_.equal_range(last_part(instance));
    for (auto entry = first; entry != last; ++entry) {
      const std::string& path = *entry->second;
      if (path != instance && !path.ends_with(std::string(".").append(instance))) continue;
      const std::string& actual = locations.find(path)->second;
      if (actual == name) return true;
      cause = only(actual);
    }
    throw InputError(conjunct.where, cite(conjunct.value) + " never holds: " + cause);
  }

 private:
  static std::string_view last_part(std::string_view path) {
    return path.substr(path.rfind('.') + 1);
  }
  static std::string only(const std::string& name) { return "the only location is " + cite(name); }

  const Network& network_;
  std::multimap<std::string_view, std::size_t> by_last_name_;
  std::multimap<std::string_view, const std::string*> instances_;
  std::size_t names_read_ = 0;
};

}  // namespace

SpaceExConfiguration read_configuration(Cursor in) {
  SpaceExConfiguration configuration;
  for (; !in.at_end(); in.cut_before("\n")) {
    if (is_one_of(in.rest().front(), "#;")) continue;
    const Text key = in.cut_before("=\n").text();
    if (in.cut(1).rest() != "=") {
      throw InputError(key.where, "expected key = value at " + cite(key.value));
    }
    const Text value = take_configuration_value(in);
    const std::string name = lower_case(key.value);
    if (name == "forbidden" && !value.value.empty()) configuration.forbidden.push_back(value);
    std::optional<Text>* slot = name == "system"         ? &configuration.system
                                : name == "initially"    ? &configuration.initially
                                : name == "time-horizon" ? &configuration.horizon
                                                         : nullptr;
    if (slot == nullptr) continue;
    if (*slot) throw InputError(key.where, cite(key.value) + " is given twice");
    *slot = value;
  }
  return configuration;
}

std::vector<InitialEnds> read_initially(const Text& initially, Network& network) {
  std::vector<NetworkSymbol>& symbols = network.symbols;
  std::vector<InitialEnds> box(symbols.size());
  NetworkPaths paths(network);
  const auto record = [&](const Comparison& link, std::size_t symbol, bool from_below) {
    const Text& text = from_below ? link.small : link.large;
    const bool equal = link.kind == Comparison::Kind::equal;
    const bool lower = from_below || equal;
    const bool upper = !from_below || equal;
    InitialEnds& ends = box[symbol];
    if (symbols[symbol].value || (lower && ends.lower) || (upper && ends.upper)) {
      throw InputError(text.where, cite(symbols[symbol].path) + " already has this bound or value");
    }
    const Text value = paths.with_symbols(text, [&](std::size_t i) {
      symbols[i].used = true;
      return symbols[i].name.value;
    });
    if (lower) ends.lower = value;
    if (upper) ends.upper = value;
    ends.strict = ends.strict || link.kind == Comparison::Kind::less;
  };
  for (const Text& part : conjuncts(initially)) {
    if (paths.is_location(part)) continue;
    const std::vector<Comparison> links = comparisons(part);
    bool bounds = !links.empty();
    for (const Comparison& link : links) {
      const auto small = paths.find(link.small.value, part.where);
      const auto large = paths.find(link.large.value, part.where);
      if (large && (!small || (symbols[*large].flow && !symbols[*small].flow))) {
        record(link, *large, true);
      } else if (small) {
        record(link, *small, false);
      } else {
        bounds = false;
      }
    }
    if (bounds) continue;
    throw InputError(part.where, cite(part.value) +
                                     " is not a bound on one of the model's variables; the "
                                     "initial set must be a box");
  }
  return box;
}

Text read_forbidden(const Text& forbidden, const Network& network,
                    const std::vector<InitialEnds>& ends) {
  NetworkPaths paths(network);
  Text all("", forbidden.where);
  const auto ours = [&](const Text& side) {
    std::size_t bytes = all.value.size();
    return paths
        .with_symbols(side,
                      [&](std::size_t i) {
                        const NetworkSymbol& symbol = network.symbols[i];
                        std::string text = symbol.name.value;
                        if (!symbol.flow && !symbol.used) {
                          const std::optional<Text> value =
                              symbol.constant && ends[i].is_point() ? ends[i].lower : symbol.value;
                          if (!value)
                            throw InputError(side.where,
                                             cite(symbol.path) + " has no flow and no one value");
                          text = fmt::format("({})", value->value);
                        }
                        check_count(bytes += text.size(), limits::expression_bytes,
                                    "bytes in one expression", side.where);
                        return text;
                      })
        .value;
  };
  for (const Text& part : conjuncts(forbidden)) {
    if (paths.is_location(part)) continue;
    const std::vector<Comparison> links = comparisons(part);
    if (links.empty()) throw InputError(part.where, cite(part.value) + " is not an inequality");
    for (const Comparison& link : links) {
      const std::string small = ours(link.small);
      const std::string large = ours(link.large);
      const char* sign = link.kind == Comparison::Kind::less ? "<" : "<=";
      all.value += fmt::format("{}{} {} {}", all.value.empty() ? "" : " & ", small, sign, large);
      if (link.kind == Comparison::Kind::equal)
        all.value += fmt::format(" & {} <= {}", large, small);
    }
  }
  if (all.value.empty()) all.value = "0 <= 0";  // The whole location is forbidden.
  return all;
}

}  // namespace carlcert::formats
