#include "cli/request.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <charconv>

#include "cli/commands.hpp"
#include "report/text.hpp"

namespace carlcert::cli {
namespace {

using Values = std::vector<std::string>;

struct KeyOption {
  const char* flags;
  const char* key;
  const char* value;
  const char* help;
  const char* shown_in;  ///< The commands whose help lists it. Every command accepts it.
  bool repeats = false;
};

constexpr const char* every_problem = "bound horizon flow error sweep lift prove";

constexpr std::array question_keys{
    KeyOption{"--time", "time", "T", "The end of the time span, or inf",
              "bound flow error sweep prove"},
    KeyOption{"--degree", "degree", "D", "The truncation degree", "bound error sweep lift prove"},
    KeyOption{"--budget", "budget", "M", "Take the largest D with at most M monomials",
              "bound error sweep lift prove"},
    KeyOption{"--tolerance", "tolerance", "EPS", "Find the least D whose error is at most EPS",
              "bound error sweep prove"},
    KeyOption{"--order", "order", "N", "The Forets-Pouly order (default: the largest that fits)",
              "bound sweep"},
    KeyOption{"--radius", "radius", "R", "Prove or refute |x_i(t)| <= R on [0,T]; auto finds one",
              "bound horizon flow sweep prove"},
    KeyOption{"--observable", "observable", "EXPR",
              "The error is that of EXPR (default: the first variable)",
              "bound error sweep lift prove"},
    KeyOption{"--norm", "norm", "1|2|inf", "Take the whole state's error, in this norm",
              "bound error sweep prove"},
    KeyOption{"--theorem,--theorems", "theorems", "FILE",
              "Test these theorems against the true error; repeatable", "audit bound sweep prove",
              true},
    KeyOption{"--unsafe", "unsafe", "SET", R"(Is it reached? Such as "y >= 2.75 & x < 0")",
              "flow prove"},
    KeyOption{"--about", "about", "POINT", "An equilibrium to move to the origin", every_problem},
    KeyOption{"--scaling", "scaling", "LIST", "Fix the variables' scales in the majorants",
              "bound horizon sweep"}};

constexpr std::array system_keys{
    KeyOption{"-e,--equations,--equation", "equations", "LIST",
              "Such as \"x' = y; y' = -x\"; repeatable", every_problem, true},
    KeyOption{"--F0", "F0", "VECTOR", "The forcing, such as \"[0, cos(t)]\"", every_problem},
    KeyOption{"--F1", "F1", "MATRIX", "Such as \"[[-1, 10], [0, -2]]\", or a .mtx or .csv file",
              every_problem},
    KeyOption{"--F2", "F2", "MATRIX", "Likewise, and so on up to --F5", every_problem},
    KeyOption{"--F3", "F3", "MATRIX", "", ""},
    KeyOption{"--F4", "F4", "MATRIX", "", ""},
    KeyOption{"--F5", "F5", "MATRIX", "", ""},
    KeyOption{"--initial", "initial", "LIST",
              R"(Such as "0.5, 0" or "[0.45, 0.55], 0"; repeatable)", every_problem, true},
    KeyOption{"-p,--parameters,--parameter", "parameters", "LIST",
              "Such as \"k = 8/3, c = [0.9, 1.1]\"; repeatable", every_problem, true},
    KeyOption{"--variables", "variables", "LIST",
              "The names, for equations given as right sides alone", every_problem, true},
    KeyOption{"--name", "name", "TEXT", "The problem's name in the output", every_problem}};

template <class Number>
std::optional<Number> number_in(const std::string& text) {
  Number number{};
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (failure != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

int whole_option(const char* option, const std::string& text, long most) {
  const std::optional<int> number = number_in<int>(text);
  if (number && 1 <= *number && *number <= most) return *number;
  throw InputError({option},
                   fmt::format("'{}' is not a whole number from 1 to the limit of {}", text, most));
}

double seconds_option(const std::string& text) {
  const std::optional<double> seconds = number_in<double>(text);
  if (seconds && *seconds > 0) return *seconds;
  throw InputError({"--timeout"}, fmt::format("'{}' is not a positive number of seconds", text));
}

/// Declares the options of one command, each of which stores into the request.
class Declarations {
 public:
  Declarations(CLI::App& app, Request& request) : app_(app), request_(request) {}

  void declare_all(const Command& command) {
    app_.add_option_function<std::string>(
            command.input, [&r = request_](const std::string& path) { r.input = path; },
            command.input_help)
        ->type_name("");
    if (!is("coq")) {
      group_ = "The question (each overrides the file)";
      for (const KeyOption& key : question_keys) declare_key(key);
      if (is("flow prove")) {
        flag("--safety", "Is the unsafe set of a Flow* or SpaceEx file reached?", request_.safety);
      }
      group_ = "The system (with a file, or in place of one)";
      for (const KeyOption& key : system_keys) declare_key(key);
    }
    declare_work();
    declare_output();
  }

 private:
  bool is(std::string_view commands) const {
    return commands.find(app_.get_name()) != std::string_view::npos;
  }

  /// `store` sees every value of an option that repeats, and otherwise the last.
  CLI::Option* value(const char* flags, const char* type, const std::string& help, bool repeats,
                     const std::function<void(const std::string&)>& store) {
    const auto store_each = [store](const Values& values) {
      std::ranges::for_each(values, store);
      return true;
    };
    return app_.add_option(flags, store_each, help)
        ->type_name(type)
        ->group(group_)
        ->multi_option_policy(repeats ? CLI::MultiOptionPolicy::TakeAll
                                      : CLI::MultiOptionPolicy::TakeLast);
  }

  void text(const char* flags, const char* type, const char* help, std::optional<std::string>& to) {
    value(flags, type, help, false, [&to](const std::string& given) { to = given; });
  }

  CLI::Option* list(const char* flags, const char* type, const std::string& help, Values& to) {
    return value(flags, type, help, true, [&to](const std::string& given) { to.push_back(given); });
  }

  CLI::Option* flag(const char* flags, const char* help, bool& to) {
    return app_.add_flag(flags, to, help)->group(group_);
  }

  void show_in(std::string_view commands, CLI::Option* option) const {
    if (!is(commands)) option->group("");
  }

  void declare_key(const KeyOption& key) {
    const auto store = [&r = request_, &key](const std::string& given) {
      r.settings.push_back({key.key, Text(given, {std::string("--") + key.key})});
    };
    show_in(key.shown_in, value(key.flags, key.value, key.help, key.repeats, store));
  }

  void declare_work() {
    group_ = "The work";
    Options& options = request_.options;
    show_in("bound horizon sweep prove",
            list("--method", "NAME", "Use only this method; repeatable", options.methods));
    show_in("audit bound horizon sweep prove",
            flag("--assume-radius", "Trust the radius; the results become conditional",
                 options.assume_radius));
    show_in("audit bound horizon flow error sweep prove",
            value("--digits", "N", "Significant digits to aim for (default: 15; 4 over a box)",
                  false, [&options](const std::string& given) {
                    options.digits = whole_option("--digits", given, limits::digits);
                  }));
    show_in("audit bound horizon flow error sweep prove",
            value("-j,--jobs", "N", "How many jobs may run at once (default: 1)", false,
                  [&options](const std::string& given) {
                    options.jobs = whole_option("--jobs", given, limits::jobs);
                  }));
    show_in(
        "audit bound horizon flow error sweep lift prove",
        value("--timeout", "SECONDS", "Stop after this long, keeping what is reached", false,
              [&r = request_](const std::string& given) { r.timeout = seconds_option(given); }));
    if (!is("sweep")) return;
    text("--over", "AXIS", "degree, budget or time (default: the one with a range)", request_.over);
    list("--ratio", "A/B", "Show a ratio, such as dyson/error; repeatable", request_.ratios);
    flag("--rate", "Show by what factor each value changes per degree", request_.rate);
    flag("--no-error", "Leave out the true error", request_.no_error);
  }

  void declare_output() {
    group_ = "Output";
    flag("--json", "Answer in JSON", request_.json);
    if (is("prove")) {
      text("-o,--output", "DIR", "Keep the Coq files in DIR", request_.proof_directory);
      return;
    }
    text("-o,--output", "FILE", "Write the answer to FILE, not to standard output",
         request_.output);
    if (is("bound error flow")) {
      text("--certificate", "FILE", "Write a certificate for carlcert-check", request_.certificate);
    }
    if (is("flow")) {
      text("--plot", "FILE.svg", "Draw the flowpipe, with the unsafe set", request_.plot);
      text("--axes", "X,Y", "The plot's axes: variables, or t", request_.axes);
    } else if (is("audit")) {
      list("--report", "FILE", "Also write .html, .md, .tex, .xml (JUnit), .csv or .json",
           request_.reports);
      text("--certificate", "DIR", "Write certificates for carlcert-check", request_.certificate);
    } else if (is("sweep")) {
      text("--format", "NAME", "table, csv, json or svg (default: by FILE's extension)",
           request_.format);
    } else if (is("lift")) {
      text("--matrix-market", "DIR", "Write Matrix Market files into DIR", request_.matrix_market);
    }
  }

  CLI::App& app_;
  Request& request_;
  const char* group_ = "";
};

std::string version_text() {
  std::vector<std::string> libraries = library_versions();
  libraries.push_back(
      fmt::format("fmt {}.{}.{}", FMT_VERSION / 10000, FMT_VERSION / 100 % 100, FMT_VERSION % 100));
  libraries.emplace_back("CLI11 " CLI11_VERSION);
  return fmt::format("carlcert {}\nwith {}", version(), report::join(libraries, ", "));
}

std::string help_footer(const Command& command) {
  std::string footer = fmt::format("Examples:\n{}", command.examples);
  if (std::string_view("bound horizon sweep").find(command.name) != std::string_view::npos) {
    footer += "\n\nMethods: " + report::join(method_names(), ", ");
  }
  return footer;
}

std::string single_spaced(std::string help) {
  for (std::size_t at = 0; (at = help.find("\n\n\n", at)) != std::string::npos;) help.erase(at, 1);
  return help;
}

void declare_program(CLI::App& app, Request& request) {
  app.get_formatter()->column_width(34);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", version_text(),
                       "Print the versions of carlcert and its libraries");
  app.require_subcommand(0, 1);
  for (const Command& command : commands()) {
    CLI::App* sub = app.add_subcommand(command.name, command.summary);
    sub->group("Commands")->footer(help_footer(command));
    sub->callback([&request, &command] { request.command = &command; });
    Declarations(*sub, request).declare_all(command);
  }
  app.footer(program_footer);
}

/// CLI11 would take the argument after "--name=" for its value, so the empty one is spelt out.
Values with_empty_values(const CLI::App& command, const Values& arguments) {
  const auto takes_value = [&](const std::string& flag) {
    const CLI::Option* option = flag.starts_with('-') ? command.get_option_no_throw(flag) : nullptr;
    return option != nullptr && option->get_expected_min() > 0;
  };
  Values spelt;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const std::string& word = spelt.emplace_back(*next++);
    if (word == "--") {
      spelt.insert(spelt.end(), next, arguments.end());
      break;
    }
    if (takes_value(word) && next != arguments.end()) {
      spelt.push_back(*next++);
    } else if (word.starts_with("--") && word.ends_with('=') &&
               takes_value(word.substr(0, word.size() - 1))) {
      spelt.back().pop_back();
      spelt.emplace_back();
    }
  }
  return spelt;
}

}  // namespace

void require_choice(const std::string& option, const std::string& value, const Values& choices) {
  if (std::ranges::find(choices, value) != choices.end()) return;
  throw InputError({option},
                   fmt::format("'{}' is not one of {}", value, report::listed(choices, 20)));
}

Request parse_arguments(std::vector<std::string> arguments) {
  Values names;
  for (const Command& command : commands()) names.emplace_back(command.name);
  const std::string first = arguments.empty() ? "" : arguments.front();
  if (first == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  } else if (first != "-h" && first != "--help" && first != "--version" &&
             std::ranges::find(names, first) == names.end()) {
    throw InputError({}, fmt::format("{}; the commands are {}\nTry 'carlcert --help'.",
                                     first.empty() ? "no command given"
                                                   : fmt::format("'{}' is not a command", first),
                                     report::listed(names, names.size())));
  }

  Request request;
  CLI::App app("Proves, or refutes, error bounds for truncated Carleman linearization.",
               "carlcert");
  declare_program(app, request);
  if (std::ranges::find(names, first) != names.end()) {
    arguments = with_empty_values(*app.get_subcommand(first), arguments);
  }
  std::ranges::reverse(arguments);  // CLI11 takes them from the back.
  try {
    app.parse(arguments);
  } catch (const CLI::CallForVersion&) {
    return {.help = version_text() + "\n"};
  } catch (const CLI::CallForHelp&) {
    return {.help = single_spaced(app.help())};
  } catch (const CLI::ExtrasError&) {
    // CLI11's own message lists them backwards.
    throw InputError({}, fmt::format("not understood: {}\nTry 'carlcert {} --help'.",
                                     report::join(app.remaining(true), " "), first));
  } catch (const CLI::ParseError& failure) {
    throw InputError({}, fmt::format("{}\nTry 'carlcert {} --help'.", failure.what(), first));
  }
  for (const std::string& method : request.options.methods) {
    require_choice("--method", method, method_names());
  }
  return request;
}

}  // namespace carlcert::cli
