#include "cli/prove/trial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "certificate/inert.hpp"
#include "cli/terminal.hpp"

namespace carlcert::cli {
namespace {

/// Coq takes seconds to load the library, so theories share files.
constexpr std::size_t theories_per_file = 32;

/// The first milestone of a file: that the library is loaded.
constexpr std::string_view loaded = "solves";

std::string module_name(std::size_t theory) { return fmt::format("Problem_{}", theory + 1); }

/// A checker that computes `false` shows as a proof of true = true that has the wrong type.
std::string refusal(const std::string& theorem, const std::string& output) {
  const std::string message = error_in(output);
  if (message.find("\"true = true\"") == std::string::npos) {
    return fmt::format("Coq fails on {}: {}", theorem, message);
  }
  return fmt::format("Coq refuses {}: its checker does not accept the figure or the witness",
                     theorem);
}

}  // namespace

Trial::Trial(const Theories& theories) : theories_(theories) {
  for (std::size_t i = 0; i < theories.size(); ++i) {
    for (const coq::Goal& goal : theories[i].goals) {
      report::ProofResult result{.id = goal.id, .words = goal.fact.words};
      if (goal.fact.name.empty()) {
        result.reason = goal.reason;
      } else {
        result.coq = goal.fact.statement;
        result.file = fmt::format("Theorems_{}.v", i / theories_per_file + 1);
        result.theorem = fmt::format("{}.{}", module_name(i), goal.fact.name);
      }
      attempts_.push_back({&goal, i, std::move(result)});
    }
  }
}

std::vector<report::ProofResult> Trial::results() const {
  std::vector<report::ProofResult> all(attempts_.size());
  std::ranges::transform(attempts_, all.begin(), &Attempt::result);
  return all;
}

std::vector<std::string> Trial::open_files() const {
  std::vector<std::string> names;
  for (const Attempt& attempt : attempts_) {
    if (attempt.is_open()) report::add_once(names, attempt.result.file);
  }
  return names;
}

std::vector<report::NamedText> Trial::files() const {
  std::vector<report::NamedText> texts;
  for (const std::string& file : open_files()) texts.push_back({file, batch(file).text});
  return texts;
}

Trial::Batch Trial::batch(const std::string& file) const {
  Batch made{.milestones = {{std::string(loaded)}}};
  made.text = fmt::format(
      "(* The theorems are proved if this file compiles: coqc -Q LIBRARY Carlcert {}\n"
      "   Definitions.v of the library gives the statements their meaning. *)\n\n{}Check {}.\n",
      file, coq::imports, loaded);
  for (auto attempt = attempts_.begin(); attempt != attempts_.end();) {
    const std::size_t index = attempt->theory;
    std::vector<std::string> wanted;
    std::string claims;
    for (; attempt != attempts_.end() && attempt->theory == index; ++attempt) {
      if (!attempt->is_open() || attempt->result.file != file) continue;
      wanted.push_back(attempt->goal->fact.name);
      claims += fmt::format("   Theorem {} is about {}.\n", wanted.back(),
                            cert::inert(attempt->goal->id));
    }
    if (wanted.empty()) continue;
    const coq::Theory& theory = theories_[index];
    made.text +=
        fmt::format("\nModule {}.\n(*\n{}{}*)\n", module_name(index), claims, theory.preface);
    for (const std::size_t i : theory.script.support(wanted)) {
      const coq::Script::Part& part = theory.script.parts()[i];
      made.text += part.text;
      if (part.statement.empty()) continue;
      made.text += fmt::format("Check {}.\n", part.name);
      made.milestones.push_back({part.name, index, i});
    }
    made.text += fmt::format("End {}.\n", module_name(index));
  }
  return made;
}

/// `Check` prints a theorem's name on a line of its own, which it can do only after `Qed`.
void Trial::follow(Batch& batch, const std::string& output) {
  for (std::size_t end = output.find('\n', batch.read);
       end != std::string::npos && batch.reached < batch.milestones.size();
       batch.read = end + 1, end = output.find('\n', batch.read)) {
    const Batch::Milestone& next = batch.milestones[batch.reached];
    if (output.compare(batch.read, end - batch.read, next.printed) != 0) continue;
    ++batch.reached;
    for (Attempt& attempt : attempts_) {
      if (attempt.theory == next.theory && attempt.goal->fact.name == next.printed) {
        attempt.result.status = report::ProofStatus::proved;
      }
    }
  }
}

void Trial::refuse(const Batch::Milestone& milestone, const std::string& output) {
  for (Attempt& attempt : attempts_) {
    if (attempt.theory != milestone.theory || !attempt.is_open()) continue;
    const auto support = theories_[attempt.theory].script.support({attempt.goal->fact.name});
    if (std::ranges::count(support, milestone.part) == 0) continue;
    attempt.result.status = report::ProofStatus::failed;
    attempt.result.reason = refusal(milestone.printed, output);
  }
}

void Trial::submit(const std::string& file, Compiler& compiler, const Library& library,
                   const Scratch& directory) {
  const auto current = std::make_shared<Batch>(batch(file));
  if (current->milestones.size() == 1) return;
  directory.write(file, current->text);
  compiler.add(
      {"-q", "-noglob", "-Q", library.path().string(), "Carlcert", file}, directory.path(),
      [=, this, &compiler, &library, &directory](const Compiler::Run& run) {
        if (current->reached == 0) {
          unloadable_ = error_in(run.output);
        } else if (current->reached < current->milestones.size()) {
          refuse(current->milestones[current->reached], run.output);
          submit(file, compiler, library, directory);
        }
      },
      [this, current](const Compiler::Run& run) { follow(*current, run.output); });
}

void Trial::run(Compiler& compiler, Library& library) {
  const Scratch directory;
  const auto count_open = [&] {
    return static_cast<double>(std::ranges::count_if(attempts_, &Attempt::is_open));
  };
  const double all = count_open();
  do {
    unloadable_.reset();
    for (const std::string& file : open_files()) submit(file, compiler, library, directory);
    compiler.finish([&] { show_progress("proving in Coq", 1 - count_open() / all); });
  } while (unloadable_ && library.rebuild());
  if (unloadable_) {
    throw Undecided(fmt::format("Coq cannot load the library in {}: {}", library.path().string(),
                                *unloadable_));
  }
}

void Trial::give_up(const std::string& reason) {
  for (Attempt& attempt : attempts_) {
    if (attempt.is_open()) attempt.result.reason = reason;
  }
}

}  // namespace carlcert::cli
