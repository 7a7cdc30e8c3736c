// Puts theories before Coq, a few files in all, and finds out which goals it accepts.
#pragma once

#include "api/prove/theories.hpp"
#include "cli/prove/library.hpp"
#include "report/proof_view.hpp"
#include "report/text.hpp"

namespace carlcert::cli {

class Trial {
 public:
  /// The theories must outlive it. Until run() says otherwise, every goal is left out.
  explicit Trial(const Theories& theories);

  std::vector<report::ProofResult> results() const;
  /// The Coq files with every goal that has a theorem.
  std::vector<report::NamedText> files() const;

  /// A goal that Coq refuses costs no other. Results that were reached stay if it throws.
  void run(Compiler& compiler, Library& library);
  /// Gives the reason why the goals that are still open stay so.
  void give_up(const std::string& reason);

 private:
  struct Attempt {
    const coq::Goal* goal = nullptr;
    std::size_t theory = 0;
    report::ProofResult result{};

    /// It has a theorem, on which Coq has not spoken.
    bool is_open() const {
      return result.status == report::ProofStatus::left_out && !result.file.empty();
    }
  };

  /// A file for the open goals of some theories, and what Coq prints as it accepts each theorem.
  struct Batch {
    struct Milestone {
      std::string printed{};
      std::size_t theory = 0;
      std::size_t part = 0;
    };

    std::string text{};
    std::vector<Milestone> milestones{};
    std::size_t reached = 0;
    std::size_t read = 0;  ///< Of the output.
  };

  std::vector<std::string> open_files() const;
  Batch batch(const std::string& file) const;
  void submit(const std::string& file, Compiler& compiler, const Library& library,
              const Scratch& directory);
  void follow(Batch& batch, const std::string& output);
  void refuse(const Batch::Milestone& milestone, const std::string& output);

  const Theories& theories_;
  std::vector<Attempt> attempts_;
  std::optional<std::string> unloadable_;
};

}  // namespace carlcert::cli
