// What a report is about, in the user's own words.
#pragma once

#include <string>
#include <vector>

#include "carlcert/problem.hpp"
#include "carlcert/results.hpp"

namespace carlcert::report {

struct UncertainParameter {
  std::string name{};
  std::string interval{};  ///< Exactly, as nothing is proved outside it.
  Real enclosure{};
};

struct Subject {
  std::string name{};
  std::string observable{};
  std::vector<std::string> about{};
  bool box = false;    ///< The initial set is more than a point.
  std::string norm{};  ///< If set, the error is the whole state's.
  std::string time{};  ///< T as written, when it is irrational.
  std::vector<UncertainParameter> uncertain{};
  std::vector<std::string> variables{};
  std::string unsafe{};
  bool endless = false;  ///< T is ∞.
};

/// Throws InputError if the problem is malformed.
Subject subject_of(const Problem& problem);

std::string name_of(const Problem& problem);

/// "Name: question", or the question alone with a capital.
std::string titled(const Subject& subject, const std::string& question);

/// "2-norm" for "2", and "∞-norm" for "inf".
std::string norm_label(const std::string& norm);

/// What the error is measured in: the observable, or "the state's 2-norm".
std::string measure(const Subject& subject);

/// `time`, which is the subject's own, as "0.4" or "2*pi"; and as "[0, 0.4]" or "[0, ∞)".
std::string time_text(const Subject& subject, const Real& time);
std::string time_span(const Subject& subject, const Real& time);

/// What a reader must know beside the title: shifted coordinates, and uncertain parameters.
std::vector<std::string> provisos(const Subject& subject);

}  // namespace carlcert::report
