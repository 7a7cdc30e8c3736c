// A certificate as the JSON text of docs/certificate-format.md.
#pragma once

#include <array>
#include <string_view>

#include "certificate/certificate.hpp"

namespace carlcert::cert {

/// In the oldest format that can say it. Throws Undecided if it would come near the checker's
/// limits.
std::string write(const Certificate& certificate);

/// Throws InputError. Reading proves nothing.
Certificate read(std::string_view text, std::string_view file_name);

/// The format's words, in the order of their enumerations.
inline constexpr std::array<std::string_view, 15> operation_words = {
    "", "pi", "+", "-", "*", "/", "^", "sqrt", "exp", "log", "sin", "cos", "tan", "tanh", "abs"};
inline constexpr std::array<std::string_view, 3> norm_words = {"inf", "2", "1"};
inline constexpr std::array<std::string_view, 3> quantity_words = {"supremum", "error",
                                                                   "final-error"};
inline constexpr std::array<std::string_view, 3> relation_words = {"upper", "lower", "above"};
/// The sides that follow the problem's own in the boxes of a circle.
inline constexpr std::array<std::string_view, 2> circle_words = {"Re(lambda)", "Im(lambda)"};

}  // namespace carlcert::cert
