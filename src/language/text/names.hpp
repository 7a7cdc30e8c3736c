// Names in plain notation, and their spellings.
#pragma once

#include <string>
#include <string_view>

namespace carlcert {

/// "mu" for μ and "Gamma" for Γ; empty for what is no Greek letter.
std::string greek_name(char32_t c);

/// sin, exp, sqrt and the like.
bool is_function_name(std::string_view name);

/// Removes and returns the name at the front of `text`, such as x, μ_1, u_{10} or x[1].
std::string_view take_name(std::string_view& text);

/// The same, with any further parts after dots, as in lifted.F1.
std::string_view take_dotted_name(std::string_view& text);

/// The same, with any index in square brackets, as in u[i + 1].
std::string_view take_indexed_name(std::string_view& text);

/// What the spellings of one name share: x_1, x_{1} and x[1] give "x1", and μ gives "mu".
std::string name_key(std::string_view name);

/// Whether a name_key() is that of a small Greek letter.
bool is_greek_name(std::string_view key);
/// pi or π, but not p_i.
bool spells_pi(std::string_view name);

/// Removes and returns the first factor of a run such as x_1x_2 or μx, where a digit or a Greek
/// letter marks the end of a name.
std::string_view take_marked_name(std::string_view& run);

/// Removes "i in", "i ∈" or "i =" from the front of `text`, and gives the i; otherwise nothing.
std::string_view take_counter(std::string_view& text);

}  // namespace carlcert
