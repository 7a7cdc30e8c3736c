#include "cli/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "api/outcomes.hpp"
#include "cli/files.hpp"
#include "cli/stop.hpp"
#include "cli/terminal.hpp"
#include "formats/keys.hpp"
#include "formats/text_file.hpp"

namespace carlcert::cli {
namespace {

void ask_about_safety(Problem& problem, const std::vector<KeyValue>& settings) {
  if (std::ranges::count(settings, "unsafe", &KeyValue::key) > 0) {
    throw InputError({"--safety"}, "it takes the file's unsafe set, so it conflicts with --unsafe");
  }
  problem.unsafe = unsafe_set_of(problem);
}

/// `--radius auto` sets aside the file's radius, so that a tight one is proved.
Problem with_options(Problem problem, std::vector<KeyValue> settings) {
  const auto is_automatic = [](const KeyValue& setting) {
    return setting.key == "radius" && setting.value.value == "auto";
  };
  if (std::erase_if(settings, is_automatic) > 0) problem.radius.reset();
  if (settings.empty()) return problem;
  return with_settings(std::move(problem), settings);
}

}  // namespace

Session::Session(Request request) : request_(std::move(request)) {
  request_.options.cancelled = stop_requested;
  request_.options.progress = show_progress;
  if (!request_.format && extension_of(request_.output.value_or("")) == ".json") {
    request_.json = true;
  }
  if (request_.format == "json") request_.json = true;
}

Exit Session::run() {
  start_timeout(request_.timeout);
  answer();
  clear_progress();
  if (print_failure_) {
    tell(print_failure_->what());
    return Exit::bad_input;
  }
  if (outcome_ == Outcome::undecided) return Exit::undecided;
  return outcome_ == Outcome::proved ? Exit::proved : Exit::refuted;
}

void Session::answer() {
  std::string why;
  try {
    request_.command->run(*this);
    return;
  } catch (const Undecided& failure) {
    why = failure.what();
  } catch (const Interrupted&) {
    why = fmt::format("{} before {}; allow more time, or ask for fewer --digits", stop_cause(),
                      printed_ ? "every file was written" : "there was a result");
  } catch (const std::bad_alloc&) {
    why = out_of_memory;
  }
  // A file from an earlier run is worth more than a note that this one failed.
  if (request_.json && !printed_) {
    request_.output.reset();
    print(report::undecided_json(why));
  }
  lacks(why);
}

report::Style Session::style(int digits) const {
  report::Style style = request_.output ? report::Style() : terminal_style();
  style.digits = options().digits.value_or(digits);
  return style;
}

const std::string& Session::input_path() {
  const Command& command = *request_.command;
  if (!request_.input) {
    throw InputError({}, fmt::format("{0} needs {1}. {2}.\nTry 'carlcert {0} --help'.",
                                     command.name, command.input, command.input_help));
  }
  return *inputs_.insert(*request_.input).first;
}

void Session::protect(const Problem& problem) { inputs_.merge(formats::files_of(problem)); }

Problem Session::problem(const std::vector<KeyValue>& settings) {
  Problem problem;
  const auto system = std::ranges::find_if(settings, [](const KeyValue& setting) {
    return setting.key == "equations" || formats::matrix_degree(setting.key);
  });
  if (request_.input || system == settings.end()) {
    problem = load_problem(input_path());
  } else if (std::ranges::count(settings, "initial", &KeyValue::key) == 0) {
    throw InputError(system->value.where, "without a file, --initial must give the initial values");
  }
  std::ranges::for_each(problem.remarks, tell);
  protect(problem);
  if (request_.safety) ask_about_safety(problem, settings);
  problem = with_options(std::move(problem), settings);
  protect(problem);
  check_outputs();
  return problem;
}

Claims Session::claims() {
  Claims claims = load_claims(input_path());
  std::ranges::for_each(claims.remarks, tell);
  for (Claim& claim : claims.claims) {
    protect(claim.problem);
    claim.problem = with_options(std::move(claim.problem), request_.settings);
    protect(claim.problem);
  }
  check_outputs();
  return claims;
}

std::string Session::input_text() {
  std::string text = read_text_file(input_path());
  check_outputs();
  return text;
}

void Session::refuse_input(const std::string& path) const {
  const auto is_it = [&](const std::string& input) { return same_file(path, input); };
  if (std::ranges::any_of(inputs_, is_it)) {
    throw InputError({path}, "this is an input, and is never overwritten; choose another name");
  }
}

void Session::check_outputs() const {
  std::vector<std::string> files = request_.reports;
  if (request_.output) files.push_back(*request_.output);
  if (request_.plot) files.push_back(*request_.plot);
  if (request_.proof_directory) check_writable_directory(*request_.proof_directory);
  if (request_.matrix_market) check_writable_directory(*request_.matrix_market);
  if (request_.certificate && request_.command->run == run_audit) {
    check_writable_directory(*request_.certificate);
  } else if (request_.certificate) {
    files.push_back(*request_.certificate);
  }
  for (auto file = files.begin(); file != files.end(); ++file) {
    check_writable_file(*file);
    refuse_input(*file);
    if (std::any_of(files.begin(), file,
                    [&](const auto& other) { return same_file(*file, other); })) {
      throw InputError({*file}, "two outputs would be written to this file");
    }
  }
}

void Session::print(const std::string& text) {
  clear_progress();
  printed_ = true;
  try {
    if (request_.output) {
      write({{*request_.output, text}});
    } else {
      write_standard_output(text);
    }
  } catch (const InputError& failure) {
    print_failure_ = failure;
  }
}

void Session::write(const std::vector<report::NamedText>& files,
                    const std::string& directory) const {
  clear_progress();
  if (!directory.empty()) make_directory(directory);
  const Undisturbed undisturbed;
  FileBatch batch;
  for (const report::NamedText& file : files) {
    const std::string path = directory.empty() ? file.name : directory + "/" + file.name;
    refuse_input(path);
    batch.add(path, file.text);
  }
  batch.commit();
}

void Session::deliver(const Certification& made, const std::string& path) {
  if (!made.text.empty()) write({{path, made.text}});
  for (const std::string& remark : made.remarks) tell(fmt::format("{}: {}", path, remark));
  if (made.text.empty()) lacks(fmt::format("{}: no certificate is written", path));
  for (const std::string& missing : made.missing) {
    lacks(fmt::format("{}: not certified: {}", path, missing));
  }
}

void Session::conclude(Outcome outcome, const std::string& why) {
  if (outcome == Outcome::undecided) tell(why);
  outcome_ = both(outcome_, outcome);
}

}  // namespace carlcert::cli
