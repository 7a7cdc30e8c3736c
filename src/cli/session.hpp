// What the commands share: reading the input, and delivering the answer.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "carlcert/certificate.hpp"
#include "cli/commands.hpp"
#include "cli/request.hpp"
#include "report/documents/json.hpp"
#include "report/text/answers.hpp"

namespace carlcert::cli {

class Session {
 public:
  explicit Session(Request request);

  /// Runs the command. It throws only on bad input and on failures that nobody foresaw.
  Exit run();

  const Request& request() const { return request_; }
  const Options& options() const { return request_.options; }

  /// `digits` is shown unless --digits is given.
  report::Style style(int digits = 15) const;

  /// Each reads the input, applies the options to it, and checks the places of the output.
  Problem problem() { return problem(request_.settings); }
  Problem problem(const std::vector<KeyValue>& settings);
  Claims claims();
  std::string input_text();

  /// Sends the answer to standard output or to --output. A failure there is kept for the end of
  /// run(), so that it does not cost the other files.
  void print(const std::string& text);

  template <class Report>
  void print(const Report& answer, const report::Subject& subject, int digits = 15) {
    print(request_.json ? report::json(answer, subject)
                        : report::readable(answer, subject, style(digits)));
  }

  /// Writes all of the files or none, making `directory` first unless it is empty.
  void write(const std::vector<report::NamedText>& files, const std::string& directory = "") const;

  /// With --certificate, writes what of `answer` has a witness, and names the rest.
  template <class Report>
  void certify_if_asked(const Problem& problem, const Report& answer) {
    if (const auto& path = request_.certificate)
      deliver(certify(problem, answer, options()), *path);
  }

  /// Counts `outcome` towards the exit status. When it is undecided, standard error gets `why`.
  void conclude(Outcome outcome, const std::string& why);

  /// Tells of something that was asked for and is missing, which turns a status of 0 into 3.
  void lacks(const std::string& message) { conclude(Outcome::undecided, message); }

 private:
  const std::string& input_path();
  void protect(const Problem& problem);
  void refuse_input(const std::string& path) const;
  void check_outputs() const;
  void deliver(const Certification& made, const std::string& path);
  void answer();

  Request request_;
  std::set<std::string> inputs_;
  bool printed_ = false;
  Outcome outcome_ = Outcome::proved;
  std::optional<InputError> print_failure_;
};

}  // namespace carlcert::cli
