#include "formats/spaceex/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <pugixml.hpp>
#include <set>

#include "formats/tokens.hpp"
#include "language/notation.hpp"
#include "language/system/equation.hpp"
#include "language/text/counts.hpp"

namespace carlcert::formats {
namespace {

class NetworkFlattener {
 public:
  explicit NetworkFlattener(const Cursor& model) : file_(model.where().file) {
    const std::string_view text = model.rest();
    check_count(std::count(text.begin(), text.end(), '<'), limits::file_values, "tags", {file_});
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text[i] == '\n') line_ends_.push_back(static_cast<int>(i));
    }
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      throw InputError(locate(parsed.offset),
                       std::string("not valid XML: ") + parsed.description());
    }
    const pugi::xml_node root = document_.child("sspaceex");
    if (!root) model.fail("not a SpaceEx model: there is no <sspaceex> element");
    for (const pugi::xml_node component : root.children("component")) {
      if (!components_.emplace(attribute(component, "id"), component).second) {
        fail(component, "a second component " + cite(attribute(component, "id")));
      }
    }
  }

  Network flatten(const std::optional<Text>& system) {
    const Text name = system ? *system : outermost_component();
    instantiate(component(name), name.value, {}, 0);
    // y == 2*x comes before z == y, which could define either side.
    for (const bool either : {false, true}) {
      std::erase_if(invariants_,
                    [&](const Comparison& link) { return define_output(link, either); });
    }
    return {std::move(symbols_), std::move(invariants_), std::move(locations_)};
  }

 private:
  /// A component's own names, and the symbols that they stand for.
  using Bindings = std::map<std::string, std::size_t, std::less<>>;

  static std::string attribute(pugi::xml_node node, const char* name) {
    return std::string(trim(node.attribute(name).value()));
  }

  Location locate(std::ptrdiff_t offset) const {
    return {file_, std::lower_bound(line_ends_.begin(), line_ends_.end(), offset) -
                       line_ends_.begin() + 1};
  }

  Location locate(pugi::xml_node node) const { return locate(node.offset_debug()); }

  [[noreturn]] void fail(pugi::xml_node node, const std::string& cause) const {
    throw InputError(locate(node), cause);
  }

  /// Components may bind each other many times over, so the flat size has its own count.
  void count_bytes(std::size_t bytes, pugi::xml_node node) {
    if ((flat_bytes_ += bytes) <= limits::file_bytes) return;
    fail(node,
         fmt::format("the flattened network passes the limit of {} MiB", limits::file_bytes >> 20));
  }

  void count_children(pugi::xml_node node, std::size_t each) {
    for (const pugi::xml_node child : node.children()) {
      count_bytes(each + std::strlen(child.name()) + std::strlen(child.value()), node);
      for (const auto field : child.attributes()) count_bytes(8 + std::strlen(field.value()), node);
    }
  }

  Text content(pugi::xml_node element) {
    count_children(element, 16);
    Text text("", locate(element));
    for (const pugi::xml_node piece : element.children()) {
      if (std::string_view(piece.name()) == "link") continue;  // Where an editor draws the line.
      if (piece.type() == pugi::node_element) fail(piece, "an element inside a formula");
      text.value += piece.value();
    }
    return text;
  }

  Text outermost_component() const {
    std::set<std::string> unbound;
    for (const auto& entry : components_) unbound.insert(entry.first);
    for (const auto& entry : components_) {
      for (const auto bind : entry.second.children("bind"))
        unbound.erase(attribute(bind, "component"));
    }
    if (unbound.size() == 1) return {*unbound.begin(), {file_}};
    throw InputError({file_}, "the .cfg file must say which component is the `system`");
  }

  pugi::xml_node component(const Text& id) const {
    const auto found = components_.find(id.value);
    if (found == components_.end()) {
      throw InputError(id.where, "the model has no component " + cite(id.value));
    }
    return found->second;
  }

  std::size_t add_symbol(const std::string& owner, const std::string& name, pugi::xml_node node) {
    check_count(symbols_.size() + 1, limits::model_names, "parameters", locate(node));
    NetworkSymbol symbol{owner + "." + name, {name, locate(node)}};
    if (names_.contains(name)) symbol.name.value = symbol.path.substr(symbol.path.find('.') + 1);
    std::replace(symbol.name.value.begin(), symbol.name.value.end(), '.', '_');
    for (; !names_.emplace(symbol.name.value, symbols_.size()).second; symbol.name.value += '_') {
      count_bytes(symbol.name.value.size(), node);
    }
    count_bytes(symbol.path.size(), node);
    symbols_.push_back(std::move(symbol));
    return symbols_.size() - 1;
  }

  Text renamed(const Text& expression, const Bindings& bindings, pugi::xml_node node) {
    return with_names(expression, [&](std::string_view name) {
      const auto found = bindings.find(name);
      if (found == bindings.end()) {
        if (is_mathematical(name)) return std::string(name);
        throw InputError(expression.where, cite(name) + " is not a parameter of this component");
      }
      NetworkSymbol& symbol = symbols_[found->second];
      symbol.used = true;
      count_bytes(symbol.name.value.size() + 8, node);
      return symbol.name.value;
    });
  }

  void instantiate(pugi::xml_node node, const std::string& path, Bindings bindings, long depth) {
    check_nesting(depth, locate(node));
    count_children(node, path.size() + 64);
    for (const pugi::xml_node param : node.children("param")) declare(param, path, bindings);
    if (const pugi::xml_node transition = node.child("transition")) {
      fail(transition, "a <transition> makes the model hybrid, which is not supported");
    }
    if (const pugi::xml_node second = node.child("location").next_sibling("location")) {
      fail(second, "a second <location> makes the model hybrid, which is not supported");
    }
    if (const pugi::xml_node location = node.child("location")) {
      locations_.emplace(path, attribute(location, location.attribute("name") ? "name" : "id"));
      read_location(location, bindings);
    }
    for (const pugi::xml_node bind : node.children("bind")) {
      const Text id(attribute(bind, "component"), locate(bind));
      const std::string inner = path + "." + attribute(bind, "as");
      count_children(bind, 64);
      instantiate(component(id), inner, read_maps(bind, component(id), inner, bindings), depth + 1);
    }
  }

  void declare(pugi::xml_node param, const std::string& path, Bindings& bindings) {
    if (attribute(param, "type") == "label") return;
    const std::string name = attribute(param, "name");
    if (param.attribute("d1").as_int(1) != 1 || param.attribute("d2").as_int(1) != 1) {
      fail(param, "the matrix parameter " + cite(name) + " is not supported");
    }
    if (!bindings.contains(name)) bindings[name] = add_symbol(path, name, param);
    if (attribute(param, "dynamics") == "const") symbols_[bindings[name]].constant = true;
  }

  Bindings read_maps(pugi::xml_node bind, pugi::xml_node inner, const std::string& path,
                     const Bindings& outer) {
    std::map<std::string, bool> is_label;
    for (const pugi::xml_node param : inner.children("param")) {
      is_label[attribute(param, "name")] = attribute(param, "type") == "label";
    }
    Bindings bindings;
    for (const pugi::xml_node map : bind.children("map")) {
      const std::string key = attribute(map, "key");
      const Text value = content(map);
      const auto param = is_label.find(key);
      if (param == is_label.end()) fail(map, "the bound component has no parameter " + cite(key));
      if (param->second) continue;
      if (bindings.contains(key)) fail(map, "a second <map> for " + cite(key));
      if (const auto same = outer.find(trim(value.value)); same != outer.end()) {
        bindings[key] = same->second;
        continue;
      }
      Text constant = renamed(value, outer, map);
      bindings[key] = add_symbol(path, key, map);
      symbols_.back().value = std::move(constant);
    }
    return bindings;
  }

  void read_location(pugi::xml_node location, const Bindings& bindings) {
    count_children(location, 64);
    for (const pugi::xml_node child : location.children()) {
      const std::string_view kind = child.name();
      if (kind != "invariant" && kind != "flow") continue;
      for (const Text& part : conjuncts(content(child))) {
        if (kind == "flow") {
          read_flow(part, bindings, child);
        } else {
          read_invariant(part, bindings, child);
        }
      }
    }
  }

  void read_invariant(const Text& text, const Bindings& bindings, pugi::xml_node node) {
    std::vector<Comparison> links = comparisons(text);
    if (links.empty()) refuse_invariant(text);
    for (Comparison& link : links) {
      count_bytes(sizeof(link) + text.value.size(), node);
      link.small = renamed(link.small, bindings, node);
      link.large = renamed(link.large, bindings, node);
      invariants_.push_back(std::move(link));
    }
  }

  /// The symbol that `text` is, if nothing determines it yet.
  NetworkSymbol* free_symbol(const Text& text) {
    const auto found = names_.find(text.value);
    if (found == names_.end()) return nullptr;
    NetworkSymbol& symbol = symbols_[found->second];
    return symbol.flow || symbol.value || symbol.constant || symbol.output ? nullptr : &symbol;
  }

  bool define_output(const Comparison& link, bool either) {
    NetworkSymbol* left = free_symbol(link.small);
    NetworkSymbol* right = free_symbol(link.large);
    if (link.kind != Comparison::Kind::equal || left == right) return false;
    if (left != nullptr && right != nullptr && !either) return false;
    (left != nullptr ? left : right)->output = left != nullptr ? link.large : link.small;
    return true;
  }

  void read_flow(const Text& text, const Bindings& bindings, pugi::xml_node node) {
    if (text.value.find_first_of("<>") != std::string::npos) {
      throw InputError(text.where, "the inequality " + cite(text.value) +
                                       " is a differential inclusion, which is not supported");
    }
    const auto [variable, right] = split_equation(text);
    const auto found = variable ? bindings.find(variable->value) : bindings.end();
    if (found == bindings.end()) {
      throw InputError(text.where, cite(text.value) + " is not x' == … for a declared x");
    }
    NetworkSymbol& symbol = symbols_[found->second];
    if (symbol.flow || symbol.value) {
      throw InputError(text.where, cite(symbol.path) + " already has a flow or a constant value");
    }
    symbol.flow = renamed(right, bindings, node);
  }

  std::string file_;
  std::vector<int> line_ends_;
  pugi::xml_document document_;
  std::map<std::string, pugi::xml_node> components_;
  std::vector<NetworkSymbol> symbols_;
  std::vector<Comparison> invariants_;
  std::multimap<std::string, std::string> locations_;
  Bindings names_;  ///< The symbols, by their unique names.
  std::size_t flat_bytes_ = 0;
};

}  // namespace

Network flatten_network(const Cursor& model, const std::optional<Text>& system) {
  return NetworkFlattener(model).flatten(system);
}

bool is_mathematical(std::string_view name) { return name == "pi" || is_function_name(name); }

void refuse_invariant(const Text& invariant) {
  throw InputError(invariant.where,
                   "the <invariant> " + cite(invariant.value) +
                       " restricts the flow, which is not supported; only bounds on a clock, as in "
                       "t <= c with t' == 1, and outputs, as in y == 2*x, are");
}

}  // namespace carlcert::formats
